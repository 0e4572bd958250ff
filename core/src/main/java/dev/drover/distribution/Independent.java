package dev.drover.distribution;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.distribution.internal.NodeMeans;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.PointSequence;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.List;

/** Independent inputs, each with its own marginal. */
final class Independent implements Distribution {
  private static final long serialVersionUID = 1L;

  private final List<Marginal> marginals;
  private final double[] scales;

  private Independent(List<Marginal> marginals, double[] scales) {
    this.marginals = marginals;
    this.scales = scales;
  }

  static Independent of(List<Marginal> marginals) {
    StationaryKernel.requireDimension(marginals.size());
    return new Independent(
        List.copyOf(marginals), marginals.stream().mapToDouble(Marginal::spread).toArray());
  }

  @Override
  public int dimension() {
    return marginals.size();
  }

  @Override
  public double lower(int input) {
    return marginals.get(input).lower();
  }

  @Override
  public double upper(int input) {
    return marginals.get(input).upper();
  }

  @Override
  public double[] scales() {
    return scales.clone();
  }

  @Override
  public Distribution unscaled() {
    return new Independent(marginals, Vectors.filled(dimension(), 1));
  }

  @Override
  public boolean isUniform() {
    return marginals.stream().allMatch(Marginal::isUniform);
  }

  @Override
  public PointSequence sequence(long seed) {
    return following(Sobol.scrambled(dimension(), seed));
  }

  @Override
  public PointSequence randomSequence(long seed) {
    return following(new UniformDraws(dimension(), seed));
  }

  private PointSequence following(PointSequence uniform) {
    return isUnitCube() ? uniform : new Quantiles(uniform, marginals);
  }

  @Override
  public Points probabilities(Points points) {
    requireContains(points, "the points");
    return Coordinates.map(points, j -> marginals.get(j)::probability);
  }

  @Override
  public Points quantiles(Points probabilities) {
    Distribution.unitCube(dimension()).requireContains(probabilities, "the probabilities");
    Points.Builder points = Points.builder(dimension());
    for (double[] row : probabilities.toArray()) {
      Arrays.setAll(row, j -> quantile(marginals.get(j), row[j]));
      points.add(row);
    }
    return points.build();
  }

  private static double quantile(Marginal marginal, double probability) {
    if (probability == 0 || probability == 1) {
      return probability == 0 ? marginal.lower() : marginal.upper();
    }
    return marginal.quantile(probability);
  }

  @Override
  public void requireContains(Points points, String name) {
    points.requireDimension(dimension(), name);
    Tiles tiles = points.tiles();
    for (int t = 0; t < tiles.tileCount(); t++) {
      int count = tiles.count(t);
      for (int j = 0; j < dimension(); j++) {
        double[] strip = tiles.tile(t)[j];
        double lower = lower(j);
        double upper = upper(j);
        for (int i = 0; i < count; i++) {
          if (strip[i] < lower || strip[i] > upper) {
            String range = isUnitCube() ? "in the unit cube" : "from " + lower + " to " + upper;
            throw new IllegalArgumentException(
                "%s must lie %s, but row %s has %s in column %s"
                    .formatted(name, range, t * STRIP + i, strip[i], j));
          }
        }
      }
    }
  }

  @Override
  public double[] potential(Kernel kernel, Points points) {
    requireContains(points, "the points");
    StationaryKernel bound = StationaryKernel.of(kernel, dimension());
    if (!bound.isSeparable()) {
      return NodeMeans.potential(this, bound, points);
    }
    Factor[] factors = factors(kernel, bound);
    double[][] scratch = new double[Factor.SCRATCH_STRIPS][STRIP];
    double[] standardised = new double[STRIP];
    double[] factor = new double[STRIP];
    return points
        .tiles()
        .evaluate(
            (tile, count, out) -> {
              Arrays.fill(out, 1);
              for (int j = 0; j < factors.length; j++) {
                double[] strip = standardise(marginals.get(j), tile[j], count, standardised);
                factors[j].potential(strip, count, factor, scratch);
                Loops.get().multiply(out, factor, count, out);
              }
            });
  }

  private static double[] standardise(Marginal marginal, double[] x, int count, double[] out) {
    if (marginal.isUnitInterval()) {
      return x;
    }
    for (int i = 0; i < count; i++) {
      out[i] = marginal.standardised(x[i]);
    }
    return out;
  }

  @Override
  public double energy(Kernel kernel) {
    StationaryKernel bound = StationaryKernel.of(kernel, dimension());
    if (!bound.isSeparable()) {
      return NodeMeans.energy(this, bound);
    }
    return Arrays.stream(factors(kernel, bound))
        .mapToDouble(Factor::energy)
        .reduce(1, (product, factor) -> product * factor);
  }

  @Override
  public String toString() {
    return isUnitCube() ? "the unit cube of dimension " + dimension() : marginals.toString();
  }

  private Factor[] factors(Kernel kernel, StationaryKernel bound) {
    Factor[] factors = new Factor[dimension()];
    Arrays.setAll(factors, j -> marginals.get(j).factor(kernel.family(), bound.rate(j)));
    return factors;
  }

  private boolean isUnitCube() {
    return marginals.stream().allMatch(Marginal::isUnitInterval);
  }

  /** The inverse probability transform of a sequence in the open unit cube. */
  private record Quantiles(PointSequence uniform, List<Marginal> marginals)
      implements PointSequence {
    @Override
    public int dimension() {
      return marginals.size();
    }

    @Override
    public Points range(long first, int count) {
      return Coordinates.map(uniform.range(first, count), j -> marginals.get(j)::quantile);
    }
  }
}
