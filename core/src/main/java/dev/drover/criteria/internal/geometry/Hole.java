package dev.drover.criteria.internal.geometry;

/**
 * A ball with no design point inside it.
 *
 * @param centre a point of the unit cube
 * @param radius its distance to the nearest design point
 */
public record Hole(double[] centre, double radius) {}
