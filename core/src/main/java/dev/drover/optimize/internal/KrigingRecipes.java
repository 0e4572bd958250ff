package dev.drover.optimize.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.criteria.internal.Definition.Trait;
import dev.drover.criteria.internal.geometry.Box;
import dev.drover.criteria.internal.variance.ConditionedModel;
import dev.drover.criteria.internal.variance.Peaks;
import dev.drover.criteria.internal.variance.ProcessModel;
import dev.drover.criteria.internal.variance.VarianceField;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.NodeMeans;
import dev.drover.distribution.internal.Nodes;
import dev.drover.kriging.Trend;
import dev.drover.optimize.internal.Recipe.Exchanges;
import dev.drover.optimize.internal.Recipe.Stage;
import dev.drover.optimize.internal.distance.CoveringNodes;
import dev.drover.optimize.internal.local.MutableDesign;
import dev.drover.optimize.internal.local.SmoothLoss;
import dev.drover.optimize.internal.variance.Determinants;
import dev.drover.optimize.internal.variance.VarianceNorm;
import dev.drover.optimize.internal.variance.VarianceTracker;
import dev.drover.points.Points;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * The {@link Recipe} of each criterion of a kriging model. An instance serves one restart.
 *
 * <p>A greatest variance is lowered through a norm over nodes, whose power grows while the peaks of
 * the current design join the nodes. A trial of annealing costs O(n) for each node, or O(n²) for
 * the modified variance or a linear trend. It costs O(n²) in all for the entropy, and O(n³) for an
 * information.
 */
final class KrigingRecipes {
  /**
   * The least nugget of a search. It keeps every loss continuous, and stops points that the
   * information draws together while a scorer can still tell them apart.
   */
  private static final double MIN_NUGGET = 1e-8;

  /** Beyond this trace of K⁻¹ for an even design, updates of K⁻¹ lose too many digits. */
  private static final double MAX_MAGNIFICATION = 1e7;

  /** The powers of the norms: first on fixed nodes, and then with the peaks found anew for each. */
  private static final int[] SOFT = {8, 32, 128};

  private static final int[] SHARP = {256, 256, 1024, 1024, 4096, 16384, Recipes.HARDEST};
  private static final int ANNEALED = 256;
  private static final int PROBES = 1024;

  /** The peaks of so many earlier designs stay among the nodes. */
  private static final int REMEMBERED = 4;

  private final SearchProblem problem;
  private final boolean modified;
  private final ProcessModel model;
  private final int total;
  private final int dimension;
  private final Deque<Points> peaks = new ArrayDeque<>();

  KrigingRecipes(SearchProblem problem) {
    this.problem = problem;
    modified = problem.goal().has(Trait.ESTIMATES_KERNEL);
    model = problem.goal().model(problem.size()).withNoise(MIN_NUGGET);
    total = problem.total();
    dimension = problem.dimension();
  }

  Recipe entropy() {
    Determinants.Redundancy loss = new Determinants.Redundancy(model);
    double update = 1500 + total * (2.5 * total + 2 * dimension);
    Exchanges exchanges =
        canUpdate()
            ? new Exchanges(loss::track, 2 * update, update)
            : Exchanges.rescoring(loss::value, matrixCost(3));
    return new Recipe(List.of(Stage.of(loss)), matrixCost(3), exchanges, 0, 0);
  }

  /** Takes the weight of the information on the trend. */
  Recipe information(double weight) {
    ProcessModel needed = weight > 0 ? model : model.with(Trend.SAMPLE_MEAN);
    SmoothLoss loss = new Determinants.Ignorance(needed, weight);
    int parameters = weight < 1 ? parameters() : 0;
    return new Recipe(
        List.of(Stage.of(loss)),
        matrixCost(3 + 6 * parameters),
        Exchanges.rescoring(loss::value, matrixCost(1 + 2 * parameters)),
        0,
        0);
  }

  Recipe variance() {
    Points coarse = nodes(Math.max(256, 16 * total));
    Stream<Stage> soft =
        Arrays.stream(SOFT).mapToObj(p -> Stage.of(new VarianceNorm(this::field, coarse, p)));
    Stream<Stage> sharp =
        Arrays.stream(SHARP)
            .mapToObj(
                p ->
                    new Stage(
                        layout -> new VarianceNorm(this::field, sharpen(coarse, layout), p), 1));
    Recipe recipe =
        new Recipe(
            Stream.concat(soft, sharp).toList(),
            3 * fieldCost(coarse.size() + climbers()),
            varianceExchanges(),
            0,
            0);
    // The maximum over a sample is cheap enough to anneal on, where a norm might misjudge a near
    // tie.
    OptionalInt rows = Nodes.count(problem.goal().distribution());
    return rows.isPresent() ? recipe.finishing(0.2, 2 * fieldCost(rows.getAsInt())) : recipe;
  }

  private Exchanges varianceExchanges() {
    Points nodes = nodes(Math.max(1024, 32 * total));
    if (modified || model.trend() == Trend.LINEAR || !canUpdate()) {
      return Exchanges.rescoring(
          new VarianceNorm(this::field, nodes, ANNEALED)::value, fieldCost(nodes.size()));
    }
    double update = 2000 + nodes.size() * (0.6 * total + 2 * dimension + 12) + 2.5 * total * total;
    return new Exchanges(
        layout -> new VarianceTracker(layout, model, nodes, ANNEALED), 2 * update, update);
  }

  /** Returns the cost of the variance of one design at so many nodes. */
  private double fieldCost(int nodes) {
    int parameters = modified ? parameters() : 0;
    double correlations =
        total * (dimension + 3.0) * (1 + 3 * Math.min(parameters, 1) + parameters / 2.0);
    double solutions = 0.05 * total * total * (1 + 4 * parameters);
    return Math.max(STRIP, nodes) * (20 + correlations + solutions)
        + matrixCost(1 + 2 * parameters);
  }

  private int parameters() {
    return model.kernel().lengthScales().length;
  }

  /** Returns the cost of so many passes over the kernel matrix, each with a triangular solution. */
  private double matrixCost(double passes) {
    return 3000 + passes * total * (300 + total * (2.0 * dimension + 4 + 0.1 * total));
  }

  private boolean canUpdate() {
    Points even = problem.coordinates().place(Nodes.of(problem.goal().distribution()).first(total));
    return ConditionedModel.withKnownMean(model, even).process().inverseTrace() < MAX_MAGNIFICATION;
  }

  private Optional<VarianceField> field(Points design) {
    Optional<ConditionedModel> equations = ConditionedModel.of(model, design);
    return modified ? equations.flatMap(VarianceField::modified) : equations.map(VarianceField::of);
  }

  /** Returns about so many nodes. Of a sample, whose peaks are its outliers, it takes many more. */
  private Points nodes(int count) {
    Distribution distribution = problem.goal().distribution();
    if (problem.goal().isSample()) {
      return problem
          .coordinates()
          .place(Nodes.atMost(distribution, Math.max(count, NodeMeans.MAX_NODES)));
    }
    double[][] unit = new CoveringNodes(count, dimension, Nodes.SEED).cover(2).nodes();
    return Points.of(
        Arrays.stream(unit).map(Box.of(distribution)::fromCube).toArray(double[][]::new));
  }

  private int climbers() {
    return Math.min(STRIP, 16 + 2 * total * dimension);
  }

  /** Adds the peaks of a design, which soon learns to leave them between any fixed nodes. */
  private Points sharpen(Points nodes, MutableDesign layout) {
    if (problem.goal().isSample()) {
      return nodes;
    }
    field(layout.points(0))
        .map(field -> new Peaks(field, Box.of(problem.goal().distribution())))
        .map(search -> search.rough(PROBES, climbers()))
        .ifPresent(
            found ->
                peaks.addLast(
                    Points.of(found.stream().map(Peaks.Peak::point).toArray(double[][]::new))));
    if (peaks.size() > REMEMBERED) {
      peaks.removeFirst();
    }
    return peaks.stream().reduce(nodes, Points::concat);
  }
}
