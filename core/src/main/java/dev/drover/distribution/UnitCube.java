package dev.drover.distribution;

import static dev.drover.linalg.internal.Loops.STRIP;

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
  UnitCube {
    StationaryKernel.requireDimension(dimension);
  }

  @Override
  public double[] scales() {
    return Vectors.filled(dimension, 1);
  }

  @Override
  public Distribution unscaled() {
    return this;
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
      return NodeMeans.potential(this, kernel, points);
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
      return NodeMeans.energy(this, kernel);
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
}
