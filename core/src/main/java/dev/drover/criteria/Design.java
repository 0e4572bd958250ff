package dev.drover.criteria;

import dev.drover.criteria.internal.Distances;
import dev.drover.criteria.internal.ProcessModel;
import dev.drover.criteria.internal.SpanningTree;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;

/** A design being scored, with the intermediate results that several criteria share. */
final class Design {
  private final Points points;
  private final Target target;
  private final int neighbours;
  private final Function<Tuning, OptionalDouble> parameters;
  private final Lazy<Points> placed = new Lazy<>(() -> target().place(points()));
  private final Lazy<SpanningTree> tree = new Lazy<>(() -> SpanningTree.of(placed()));
  private final Lazy<Score> coveringRadius = new Lazy<>(() -> Radii.cover(this));
  private final Lazy<KernelSystem> system = new Lazy<>(() -> new KernelSystem(points(), target()));
  private final Lazy<Imse> imse = new Lazy<>(() -> Imse.of(system(), target()));
  private final Lazy<KrigingSystem> kriging =
      new Lazy<>(() -> new KrigingSystem(points(), target().distribution(), model()));
  private final Lazy<VarianceBounds> bounds =
      new Lazy<>(() -> new VarianceBounds(points(), target().distribution(), model()));

  Design(
      Points points, Target target, int neighbours, Function<Tuning, OptionalDouble> parameters) {
    this.neighbours = neighbours;
    this.points = points;
    this.target = target;
    this.parameters = parameters;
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

  Target target() {
    return target;
  }

  /** Returns the most points from which the IMSE may predict a node. */
  int neighbours() {
    return neighbours;
  }

  double parameter(Tuning parameter) {
    return parameters.apply(parameter).orElseThrow();
  }

  OptionalDouble gridLevels() {
    return parameters.apply(Tuning.GRID);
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

  Score coveringRadius() {
    return coveringRadius.get();
  }

  KernelSystem system() {
    return system.get();
  }

  Imse imse() {
    return imse.get();
  }

  KrigingSystem kriging() {
    return kriging.get();
  }

  VarianceBounds bounds() {
    return bounds.get();
  }

  private ProcessModel model() {
    return new ProcessModel(
        target.givenKernel(), (int) parameter(Tuning.DEGREE), parameter(Tuning.NUGGET));
  }

  /** Evaluates a criterion of the distances between points, which one point does not have. */
  Score ofPairs(Supplier<Score> criterion) {
    return size() < 2 ? Score.undefined("it needs at least two points") : criterion.get();
  }

  /** Returns the score of a value that is infinite if two points coincide. */
  Score unlessRepeated(double value) {
    return Double.isInfinite(value) && leastDistance() == 0
        ? Score.infinite(value, "two points coincide")
        : Score.exact(value);
  }
}
