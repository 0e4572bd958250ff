package dev.drover.distribution;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.distribution.internal.Nodes;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.PointSequence;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;

/** The uniform distribution on the unit cube. */
record UnitCube(int dimension) implements Distribution {
  private static final int NODE_COUNT = 1 << 14;

  UnitCube {
    if (dimension < 1 || dimension > StationaryKernel.MAX_DIMENSION) {
      throw new IllegalArgumentException(
          "the dimension must be from 1 to %s, not %s"
              .formatted(StationaryKernel.MAX_DIMENSION, dimension));
    }
  }

  @Override
  public PointSequence sequence(long seed) {
    return Sobol.scrambled(dimension, seed);
  }

  @Override
  public void requireContains(Points points, String name) {
    points.requireDimension(dimension, name);
    Tiles tiles = points.tiles();
    for (int t = 0; t < tiles.tileCount(); t++) {
      int count = tiles.count(t);
      for (int j = 0; j < dimension; j++) {
        double[] strip = tiles.tile(t)[j];
        for (int i = 0; i < count; i++) {
          if (strip[i] < 0 || strip[i] > 1) {
            throw new IllegalArgumentException(
                "%s must lie in the unit cube, but row %s has %s in column %s"
                    .formatted(name, t * STRIP + i, strip[i], j));
          }
        }
      }
    }
  }

  @Override
  public double[] potential(Kernel kernel, Points points) {
    requireContains(points, "the points");
    StationaryKernel bound = StationaryKernel.of(kernel, dimension);
    if (!bound.isSeparable()) {
      return bound.expansion(
          points.tiles(), nodes().tiles(), Vectors.filled(NODE_COUNT, 1.0 / NODE_COUNT));
    }
    UnitInterval[] factors = factors(kernel, bound);
    double[][] scratch = new double[UnitInterval.SCRATCH_STRIPS][STRIP];
    double[] factor = new double[STRIP];
    return points
        .tiles()
        .evaluate(
            (tile, count, out) -> {
              Arrays.fill(out, 1);
              for (int j = 0; j < dimension; j++) {
                factors[j].potential(tile[j], count, factor, scratch);
                Loops.get().multiply(out, factor, count, out);
              }
            });
  }

  @Override
  public double energy(Kernel kernel) {
    StationaryKernel bound = StationaryKernel.of(kernel, dimension);
    if (!bound.isSeparable()) {
      // The energy of the very nodes that give the potential, so that no squared MMD is negative.
      return Vectors.mean(potential(kernel, nodes()));
    }
    return Arrays.stream(factors(kernel, bound))
        .mapToDouble(UnitInterval::energy)
        .reduce(1, (product, factor) -> product * factor);
  }

  private UnitInterval[] factors(Kernel kernel, StationaryKernel bound) {
    UnitInterval[] factors = new UnitInterval[dimension];
    Arrays.setAll(factors, j -> UnitInterval.of(kernel.family(), bound.rate(j)));
    return factors;
  }

  private Points nodes() {
    return Nodes.of(this).first(NODE_COUNT);
  }
}
