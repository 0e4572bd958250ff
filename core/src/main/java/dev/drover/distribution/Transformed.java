package dev.drover.distribution;

import dev.drover.distribution.internal.Distributions;
import dev.drover.distribution.internal.KeptPoints;
import dev.drover.distribution.internal.NodeMeans;
import dev.drover.distribution.internal.Nodes;
import dev.drover.distribution.internal.Range;
import dev.drover.distribution.internal.Transform;
import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.points.PointSequence;
import dev.drover.points.Points;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A distribution that is known by its draws: those of another, after a {@link Transform}. Its
 * integrals are means over nodes.
 */
final class Transformed extends NodeDistribution {
  private static final long serialVersionUID = 1L;

  private final Distribution base;
  private final Transform transform;
  private final List<Range> bounds;

  private final PointSequence nodes;
  private transient @Nullable Distribution standIn;

  Transformed(Distribution base, Transform transform, double[] scales) {
    super(scales, "discrete, dependent or constrained inputs");
    this.base = base;
    this.transform = transform;
    this.bounds = transform.bounds(base);

    StationaryKernel.requireDimension(bounds.size());
    this.nodes = draws(Nodes.SEED, false);
  }

  private record Images(PointSequence sequence, Transform transform, int dimension)
      implements PointSequence {
    @Override
    public Points range(long first, int count) {
      return transform.apply(sequence.range(first, count), first);
    }
  }

  private PointSequence draws(long seed, boolean random) {
    return transform instanceof Transform.Region region
        ? new KeptPoints(base, region, seed, random)
        : new Images(
            random ? base.randomSequence(seed) : base.sequence(seed), transform, dimension());
  }

  @Override
  public int dimension() {
    return bounds.size();
  }

  @Override
  public double lower(int input) {
    return bounds.get(input).low();
  }

  @Override
  public double upper(int input) {
    return bounds.get(input).high();
  }

  @Override
  public Distribution withScales(double[] others) {
    return new Transformed(base, transform, others);
  }

  @Override
  public Distribution transformed(Transform next) {
    return new Transformed(this, next, next.scales(this));
  }

  @Override
  public PointSequence sequence(long seed) {
    return seed == Nodes.SEED ? nodes : draws(seed, false);
  }

  @Override
  public PointSequence randomSequence(long seed) {
    return draws(seed, true);
  }

  @Override
  public synchronized Distribution standIn() {
    if (standIn == null) {
      standIn = EmpiricalDistribution.of(nodes.first(NodeMeans.MAX_NODES)).withScales(scales());
    }
    return standIn;
  }

  @Override
  public Optional<Transform.Region> region() {
    return transform instanceof Transform.Region region ? Optional.of(region) : Optional.empty();
  }

  @Override
  public Optional<Points> fromCube(IntFunction<Points> design) {
    return transform instanceof Transform.Region
        ? Optional.empty()
        : Distributions.fromCube(base, design).map(points -> transform.apply(points, 0));
  }

  @Override
  public Points probabilities(Points points) {
    requireContains(points, "the points");
    return standIn().probabilities(points);
  }

  /** Only the bounds count: a model may well be trained beyond the region in which it is used. */
  @Override
  public void requireContains(Points points, String name) {
    Range.requireWithin(this, points, name);
  }

  @Override
  public String toString() {
    return "a distribution of %s coordinates that is known by its draws".formatted(dimension());
  }
}
