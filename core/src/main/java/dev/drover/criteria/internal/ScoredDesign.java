package dev.drover.criteria.internal;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Tuning;
import dev.drover.criteria.internal.geometry.Distances;
import dev.drover.criteria.internal.geometry.SpanningTree;
import dev.drover.criteria.internal.variance.ProcessModel;
import dev.drover.internal.Lazy;
import dev.drover.kriging.Trend;
import dev.drover.kriging.internal.GaussianProcess;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** A design being scored, with the intermediate results that several criteria share. */
public final class ScoredDesign {
  private final Points points;
  private final ScoringTarget target;
  private final Tunings settings;
  private final int neighbours;
  private final Lazy<Points> placed = new Lazy<>(() -> target().place(points()));
  private final Lazy<SpanningTree> tree = new Lazy<>(() -> SpanningTree.of(placed()));
  private final Lazy<CriterionValue> coveringRadius = new Lazy<>(() -> Radii.covering(this));
  private final Lazy<GaussianProcess> interpolator = new Lazy<>(this::interpolate);
  private final Lazy<double[]> potentials =
      new Lazy<>(
          () -> target().distribution().potential(target().kernel(), interpolator().design()));
  private final Lazy<Optional<ImseScores>> closedImse =
      new Lazy<>(() -> ImseScores.closedForm(this));
  private final Lazy<ImseScores> imseOverNodes = new Lazy<>(() -> ImseScores.overNodes(this));
  private final Lazy<DesignKriging> kriging =
      new Lazy<>(() -> new DesignKriging(points(), target().distribution(), model()));
  private final Lazy<VarianceBounds> bounds =
      new Lazy<>(() -> new VarianceBounds(points(), target().distribution(), model()));

  /** Takes at least one point, all within the distribution. */
  public ScoredDesign(Points points, ScoringTarget target, Tunings settings, int neighbours) {
    this.points = points;
    this.target = target;
    this.settings = settings;
    this.neighbours = neighbours;
  }

  /** Evaluates a criterion that the kernel suits. */
  public CriterionValue score(Criterion criterion) {
    return Definition.of(criterion).formula().apply(this);
  }

  /** Returns the points in the user's units. */
  Points points() {
    return points;
  }

  /** Returns the points in the space in which distances are measured. */
  Points placed() {
    return placed.get();
  }

  int size() {
    return points.size();
  }

  int dimension() {
    return points.dimension();
  }

  ScoringTarget target() {
    return target;
  }

  /** Returns the most points from which the IMSE may predict a node. */
  int neighbours() {
    return neighbours;
  }

  Trend trend() {
    return settings.trend();
  }

  double tuning(Tuning tuning) {
    return settings.value(tuning, size(), dimension()).orElseThrow();
  }

  OptionalDouble gridLevels() {
    return settings.value(Tuning.GRID, size(), dimension());
  }

  Distances distances() {
    return new Distances(placed());
  }

  double[] neighbourDistances() {
    return tree.get().neighbours();
  }

  double leastDistance() {
    return Arrays.stream(neighbourDistances()).min().orElseThrow();
  }

  double[] treeEdges() {
    return tree.get().edges();
  }

  CriterionValue coveringRadius() {
    return coveringRadius.get();
  }

  /** Returns the process given the distinct points, in the user's units, without noise or trend. */
  GaussianProcess interpolator() {
    return interpolator.get();
  }

  private GaussianProcess interpolate() {
    return GaussianProcess.of(target.kernel(), points.rows(points.distinctRows()), 0);
  }

  /** Returns the kernel's potential at each point of the {@link #interpolator}. */
  double[] potentials() {
    return potentials.get();
  }

  Optional<ImseScores> closedImse() {
    return closedImse.get();
  }

  ImseScores imseOverNodes() {
    return imseOverNodes.get();
  }

  /** Returns kriging in scaled units, with the nugget and the trend. */
  public DesignKriging kriging() {
    return kriging.get();
  }

  /** Returns the bounds on its variance. */
  public VarianceBounds bounds() {
    return bounds.get();
  }

  private ProcessModel model() {
    return new ProcessModel(target.givenKernel(), settings.trend(), settings.nugget());
  }

  /** Evaluates a criterion of the distances between points, which one point does not have. */
  CriterionValue ofPairs(Supplier<CriterionValue> criterion) {
    return size() < 2 ? CriterionValue.undefined("it needs at least two points") : criterion.get();
  }

  /** Returns the figure of a value that is infinite if two points coincide. */
  CriterionValue unlessRepeated(double value) {
    return Double.isInfinite(value) && leastDistance() == 0
        ? CriterionValue.infinite(value, "two points coincide")
        : CriterionValue.exact(value);
  }
}
