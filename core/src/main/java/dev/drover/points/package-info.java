/**
 * Immutable {@link dev.drover.points.Points}, and the plain designs in the unit cube: the Sobol'
 * and Halton sequences, and Latin hypercubes.
 */
package dev.drover.points;
