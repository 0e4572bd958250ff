package dev.drover.distribution;

import dev.drover.distribution.internal.Coordinates;
import dev.drover.distribution.internal.Nodes;
import dev.drover.distribution.internal.Transform;
import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.PointSequence;
import dev.drover.points.Points;
import dev.drover.points.internal.Checks;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The distribution that gives each row of a table the same probability. */
final class EmpiricalDistribution extends NodeDistribution {
  private static final long serialVersionUID = 1L;

  private final Points rows;

  private final RowOrder nodes;
  private final Transform.@Nullable Region region;
  private transient @Nullable List<Ranks> ranks;

  private EmpiricalDistribution(
      Points rows, double[] scales, RowOrder nodes, Transform.@Nullable Region region) {
    super(scales, "a sample");
    this.rows = rows;
    this.region = region;

    this.nodes = nodes;
  }

  static EmpiricalDistribution of(Points rows) {
    StationaryKernel.requireDimension(rows.dimension());
    if (rows.size() == 0) {
      throw new IllegalArgumentException("a sample needs at least one row");
    }
    double[] scales = new double[rows.dimension()];
    Arrays.setAll(scales, j -> scale(Tiles.of(rows).column(j)));
    return new EmpiricalDistribution(
        rows, scales, new RowOrder(rows, RowOrder.Kind.BALANCED, Nodes.SEED), null);
  }

  /** Works in shares of the range, so that no square overflows and no offset costs digits. */
  private static double scale(double[] values) {
    DoubleSummaryStatistics extent = Arrays.stream(values).summaryStatistics();
    double range = extent.getMax() - extent.getMin();
    if (range == 0) {
      return 1;
    }
    double[] shares = Arrays.stream(values).map(x -> (x - extent.getMin()) / range).toArray();
    return range * Math.sqrt(12 * Vectors.variance(shares));
  }

  @Override
  public int dimension() {
    return rows.dimension();
  }

  @Override
  public double lower(int input) {
    return Double.NEGATIVE_INFINITY;
  }

  @Override
  public double upper(int input) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public Distribution withScales(double[] others) {
    return new EmpiricalDistribution(rows, others, nodes, region);
  }

  @Override
  public Distribution transformed(Transform transform) {
    EmpiricalDistribution images = of(transform.apply(rows, 0));
    return new EmpiricalDistribution(
        images.rows,
        transform.scales(this),
        images.nodes,
        transform instanceof Transform.Region part ? part : null);
  }

  @Override
  public Optional<Transform.Region> region() {
    return Optional.ofNullable(region);
  }

  @Override
  public Distribution standIn() {
    return this;
  }

  @Override
  public Optional<Points> fromCube(IntFunction<Points> design) {
    return Optional.empty();
  }

  @Override
  public Optional<Points> sample() {
    return Optional.of(rows);
  }

  @Override
  public PointSequence sequence(long seed) {
    return seed == Nodes.SEED ? nodes : new RowOrder(rows, RowOrder.Kind.BALANCED, seed);
  }

  @Override
  public PointSequence randomSequence(long seed) {
    return new RowOrder(rows, RowOrder.Kind.SHUFFLED, seed);
  }

  @Override
  public Points probabilities(Points points) {
    requireContains(points, "the points");
    return Coordinates.map(points, j -> ranks().get(j)::probability);
  }

  private synchronized List<Ranks> ranks() {
    if (ranks == null) {
      ranks =
          IntStream.range(0, dimension()).mapToObj(Tiles.of(rows)::column).map(Ranks::new).toList();
    }
    return ranks;
  }

  @Override
  public void requireContains(Points points, String name) {
    Checks.requireDimension(points, dimension(), name);
  }

  @Override
  public String toString() {
    return "a sample of " + rows;
  }
}
