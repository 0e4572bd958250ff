/** Distances, holes and Voronoi cells of a design. */
package dev.drover.criteria.internal.geometry;
