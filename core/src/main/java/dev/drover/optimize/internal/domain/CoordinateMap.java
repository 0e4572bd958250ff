package dev.drover.optimize.internal.domain;

import dev.drover.criteria.internal.geometry.Box;
import dev.drover.criteria.internal.geometry.ScaledUnits;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Nodes;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.io.Serializable;
import java.util.Arrays;

/** The coordinates in which a criterion measures, and so those in which a search moves. */
public sealed interface CoordinateMap extends Serializable {
  Distribution distribution();

  /** Takes points from the user's units to these coordinates. */
  Points place(Points points);

  /** Takes points back to the user's units. */
  Points restore(Points placed);

  /** Returns where a design of so many points may lie, if it is to include the given ones. */
  Box box(int size, Points placed);

  /** Returns √12 standard deviations of each coordinate, which is 1 in the unit cube. */
  default double[] spreads() {
    Points nodes = place(Nodes.atMost(distribution(), 256));
    double[] spreads = new double[nodes.dimension()];
    Arrays.setAll(
        spreads,
        j -> Math.sqrt(12 * Vectors.meanSquare(Vectors.centred(Tiles.of(nodes).column(j)))));
    return spreads;
  }

  /** Each input's probability, in the unit cube. */
  record Probabilities(Distribution distribution) implements CoordinateMap {
    @Override
    public Points place(Points points) {
      return distribution.probabilities(points);
    }

    @Override
    public Points restore(Points placed) {
      return distribution.quantiles(placed);
    }

    /** An input without a bound stops at the middle of the outermost of n equal intervals. */
    @Override
    public Box box(int size, Points placed) {
      return Box.ofProbabilities(distribution, 0.5 / size);
    }
  }

  /** Each of some independent inputs over its scale, within the {@link Box#of box} of them all. */
  record Confined(Distribution distribution) implements InScaledUnits {
    @Override
    public Box box(int size, Points placed) {
      return Box.of(distribution);
    }
  }

  /** Each input over its scale. */
  sealed interface InScaledUnits extends CoordinateMap {
    @Override
    default Points place(Points points) {
      return ScaledUnits.place(distribution(), points);
    }

    @Override
    default Points restore(Points placed) {
      return ScaledUnits.restore(distribution(), placed);
    }
  }

  /** Each input over its scale, as far into the tails as a design may go. */
  record Scaled(Distribution distribution) implements InScaledUnits {
    /** No point of a design that resembles the distribution lies in so thin a tail. */
    private static final double TAIL = 1e-7;

    @Override
    public Box box(int size, Points placed) {
      int dimension = distribution.dimension();
      Points tails =
          Points.of(Vectors.filled(dimension, TAIL), Vectors.filled(dimension, 1 - TAIL));
      Points all =
          distribution.sample().isPresent()
              ? placed
              : place(distribution.quantiles(tails)).concat(placed);
      Box box = Box.unit(dimension);
      for (int j = 0; j < dimension; j++) {
        box.lower()[j] = Arrays.stream(Tiles.of(all).column(j)).min().orElseThrow();
        box.upper()[j] = Arrays.stream(Tiles.of(all).column(j)).max().orElseThrow();
      }
      return box;
    }
  }
}
