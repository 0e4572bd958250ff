package dev.drover.distribution;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.distribution.internal.Coordinates;
import dev.drover.distribution.internal.Distributions;
import dev.drover.distribution.internal.NodeMeans;
import dev.drover.distribution.internal.Range;
import dev.drover.distribution.internal.Transform;
import dev.drover.internal.Registry;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.CurveKernel;
import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.kernel.internal.family.Logarithmic;
import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.PointSequence;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Independent inputs, each with its own marginal. */
final class Independent implements Distribution, Distributions.Hidden {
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
    return withScales(Vectors.filled(dimension(), 1));
  }

  @Override
  public Distribution withScales(double[] others) {
    return new Independent(marginals, others);
  }

  @Override
  public Distribution transformed(Transform transform) {
    return new Transformed(this, transform, transform.scales(this));
  }

  @Override
  public Distribution standIn() {
    return this;
  }

  @Override
  public Optional<Points> fromCube(IntFunction<Points> design) {
    return Optional.of(quantiles(design.apply(dimension())));
  }

  @Override
  public boolean isUniform() {
    return marginals.stream().allMatch(Marginal::isUniform);
  }

  @Override
  public Optional<List<Marginal>> marginals() {
    return Optional.of(marginals);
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
    Distributions.requireContains(
        Distribution.unitCube(dimension()), probabilities, "the probabilities");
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
    Range.requireWithin(this, points, name);
  }

  @Override
  public boolean hasExactPotential(Kernel kernel) {
    CurveKernel bound = CurveKernel.of(kernel, dimension());
    for (int j = 0; j < dimension(); j++) {
      if (bound.curve(j).isSingular()) {
        requireClosedForm(bound, j, Registry.label(kernel.factor(j).family()));
      }
    }
    return bound.isSeparable()
        && IntStream.range(0, dimension())
            .allMatch(j -> marginals.get(j).integrates(bound.curve(j)));
  }

  /** A mean over nodes is no substitute for a singular kernel: it is infinite at every node. */
  private void requireClosedForm(CurveKernel kernel, int input, String family) {
    String reason = "the %s kernel is singular, so its potential ".formatted(family);
    if (!kernel.isSeparable()) {
      throw new IllegalArgumentException(reason + "is known only in the product form");
    }
    for (int j = 0; j < dimension(); j++) {
      if (j == input
          ? !marginals.get(j).isUniform()
          : !marginals.get(j).integrates(kernel.curve(j))) {
        throw new IllegalArgumentException(
            reason
                + "is known only for uniform inputs, and column %s is %s: use the shifted-riesz kernel"
                    .formatted(j, marginals.get(j)));
      }
    }
    double widths = 1 / (kernel.rate(input) * (upper(input) - lower(input)));
    if (kernel.curve(input) instanceof Logarithmic && dimension() > 1 && widths < 1 - 1e-12) {
      throw new IllegalArgumentException(
          "a product with the logarithmic kernel is sound only where that is not negative, so its"
              + " length scale must be at least the width of its input, not %s of it in column %s"
                  .formatted((float) widths, input));
    }
  }

  @Override
  public double[] potential(Kernel kernel, Points points) {
    requireContains(points, "the points");
    if (!hasExactPotential(kernel)) {
      return NodeMeans.potential(this, TileKernel.of(kernel, dimension()), points);
    }
    Factor[] factors = factors(kernel);
    double[][] scratch = new double[Factor.SCRATCH_STRIPS][STRIP];
    double[] standardised = new double[STRIP];
    double[] factor = new double[STRIP];
    return Tiles.of(points)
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
    if (!hasExactPotential(kernel)) {
      return NodeMeans.energy(this, TileKernel.of(kernel, dimension()));
    }
    return Arrays.stream(factors(kernel))
        .mapToDouble(Factor::energy)
        .reduce(1, (product, factor) -> product * factor);
  }

  @Override
  public String toString() {
    return isUnitCube() ? "the unit cube of dimension " + dimension() : marginals.toString();
  }

  private Factor[] factors(Kernel kernel) {
    CurveKernel bound = CurveKernel.of(kernel, dimension());
    Factor[] factors = new Factor[dimension()];
    Arrays.setAll(factors, j -> marginals.get(j).factor(bound.curve(j), bound.rate(j)));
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
