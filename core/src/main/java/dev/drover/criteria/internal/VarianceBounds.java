package dev.drover.criteria.internal;

import dev.drover.criteria.KrigingAccuracy.Variance;
import dev.drover.criteria.internal.Definition.Proxy;
import dev.drover.criteria.internal.Definition.Trait;
import dev.drover.criteria.internal.geometry.Box;
import dev.drover.criteria.internal.geometry.Distances;
import dev.drover.criteria.internal.geometry.ScaledUnits;
import dev.drover.criteria.internal.geometry.SpanningTree;
import dev.drover.criteria.internal.geometry.Voronoi;
import dev.drover.criteria.internal.variance.ProcessModel;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.Trend;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The bounds (22) to (25) of Pronzato and Müller (2012) on the kriging variance. They know of a
 * design only its size n, the greatest correlation a within it, and the greatest correlation m with
 * the point to predict.
 *
 * <p>The paper offers those for an unknown mean "when the correlation is weak enough", and they do
 * fail otherwise. Here each must be proven first. Any weights that sum to one give an upper bound,
 * so give s to the nearest point and the rest in equal parts to the others: ρ² ≤ 1 − 2 s m + a + (1
 * − a)(s² + (1 − s)² / (n − 1)). The paper's figure is reported if it is at least the least of
 * that.
 */
public final class VarianceBounds {
  public static final Definition KNOWN_MEAN =
      Definition.of(
              design -> design.bounds().everywhere(Variance.KNOWN_MEAN),
              Proxy.MINIMAX,
              Trait.BEYOND_SPACE_FILLING,
              Trait.FINDS_HOLES)
          .finishing(Definition.LONG_FINISH);
  public static final Definition UNKNOWN_MEAN =
      Definition.of(
              design -> design.bounds().everywhere(Variance.UNKNOWN_MEAN),
              Proxy.MINIMAX,
              Trait.BEYOND_SPACE_FILLING,
              Trait.FINDS_HOLES,
              Trait.USES_TREND)
          .finishing(Definition.LONG_FINISH);

  private static final double ROUNDING = 1e-14;

  private final Distribution distribution;
  private final ProcessModel model;
  private final Points design;

  /** The design in multiples of the length scales. */
  private final Points sites;

  private final double closest;

  VarianceBounds(Points points, Distribution distribution, ProcessModel model) {
    this.distribution = distribution;
    this.model = model;
    design = points.rows(points.distinctRows());
    sites = inLengths(design);
    closest =
        Arrays.stream(SpanningTree.of(sites).edges()).min().stream().map(this::correlation).sum();
  }

  /** Returns (22) or (24). */
  public CriterionValue at(Variance variance, double[] point) {
    return bound(
        variance,
        () ->
            CriterionValue.exact(
                new Distances(sites).nearest(inLengths(Points.of(point)).row(0), 0)));
  }

  /** Returns (23) or (25). */
  CriterionValue everywhere(Variance variance) {
    return bound(variance, this::coveringRadius);
  }

  private CriterionValue bound(Variance variance, Supplier<CriterionValue> distance) {
    Kernel kernel = model.kernel();
    boolean gaussian = !kernel.isMixed() && kernel.family() == Kernel.Family.GAUSSIAN;
    if (kernel.form() != Kernel.Form.ISOTROPIC && design.dimension() > 1 && !gaussian) {
      return CriterionValue.undefined("it holds only for an isotropic kernel");
    }
    if (variance == Variance.MODIFIED
        || model.nugget() > 0
        || (variance == Variance.UNKNOWN_MEAN && model.trend() == Trend.LINEAR)) {
      return CriterionValue.undefined(
          "it holds only for a known kernel, a constant mean and no nugget");
    }
    CriterionValue farthest = distance.get();
    if (!farthest.isFinite()) {
      return farthest;
    }
    double nearest = correlation(farthest.value());
    int others = design.size() - 1;
    double eigenvalue = 1 + others * closest;
    double known = 1 - nearest * nearest / eigenvalue;
    if (variance == Variance.KNOWN_MEAN) {
      return CriterionValue.difference(known, Math.ulp(1.0));
    }
    double bias = 1 - nearest * (1 - others * closest) / (1 - others * closest * closest);
    double unknown = known + eigenvalue / design.size() * bias * bias;
    return Double.isFinite(unknown) && unknown >= proven(nearest) - ROUNDING
        ? CriterionValue.difference(unknown, Math.ulp(1.0))
        : CriterionValue.undefined("the correlation is too strong for it to be sure");
  }

  private double proven(double nearest) {
    int size = design.size();
    if (size == 1 || nearest >= 1 - closest) {
      return 2 - 2 * nearest;
    }
    return 1
        + (1 + (size - 1) * closest - 2 * nearest - nearest * nearest * (size - 1) / (1 - closest))
            / size;
  }

  /** Returns it in length scales. Of a box that is no cube in those, it is an upper bound. */
  private CriterionValue coveringRadius() {
    Optional<Points> rows = distribution.sample();
    if (rows.isPresent()) {
      return CriterionValue.exact(Radii.farthest(inLengths(rows.get()), new Distances(sites)));
    }
    int dimension = design.dimension();
    if (dimension > Voronoi.MAX_DIMENSION
        || IntStream.range(0, dimension)
            .anyMatch(j -> Double.isInfinite(distribution.upper(j) - distribution.lower(j)))) {
      return CriterionValue.undefined(
          "it needs the exact covering radius, and so a sample or at most %s bounded inputs"
              .formatted(Voronoi.MAX_DIMENSION));
    }
    Box box = Box.of(distribution);
    double[][] scaled = ScaledUnits.place(distribution, design).toArray();
    Points unit = Points.of(Arrays.stream(scaled).map(box::toCube).toArray(double[][]::new));
    double side =
        IntStream.range(0, dimension)
            .mapToDouble(j -> box.width(j) / length(j))
            .max()
            .orElseThrow();
    return CriterionValue.exact(side * Voronoi.of(unit).largestHole().radius());
  }

  private Points inLengths(Points points) {
    double[] units = distribution.scales();
    Arrays.setAll(units, j -> units[j] * length(j));
    return ScaledUnits.divide(points, units);
  }

  private double length(int input) {
    return model.kernel().factor(input).lengthScales()[0];
  }

  private double correlation(double lengths) {
    return model
        .kernel()
        .factor(0)
        .withLengthScales(1)
        .value(new double[] {0}, new double[] {lengths});
  }
}
