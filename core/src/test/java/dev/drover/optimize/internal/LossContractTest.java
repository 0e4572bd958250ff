package dev.drover.optimize.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Tuning;
import dev.drover.criteria.internal.Tunings;
import dev.drover.criteria.internal.geometry.Box;
import dev.drover.criteria.internal.variance.ProcessModel;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.Trend;
import dev.drover.optimize.internal.discrepancy.InverseSquares;
import dev.drover.optimize.internal.distance.CoveringNodes;
import dev.drover.optimize.internal.distance.VertexCover;
import dev.drover.optimize.internal.domain.ColumnSwaps;
import dev.drover.optimize.internal.local.Moves;
import dev.drover.optimize.internal.local.MutableDesign;
import dev.drover.optimize.internal.local.ProjectedLbfgs;
import dev.drover.optimize.internal.local.SmoothLoss;
import dev.drover.optimize.internal.local.Tracker;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What every loss owes: the scorer's value, a true gradient, and updates that match a fresh start.
 */
class LossContractTest {
  private static final int SIZE = 9;
  private static final Distribution CUBE = Distribution.unitCube(3);
  private static final Distribution MIXED =
      Distribution.of(
          List.of(Marginal.normal(5, 2), Marginal.uniform(-10, 30), Marginal.logNormal(0, 0.5)));
  private static final Distribution AROUND_ZERO =
      Distribution.of(
          List.of(Marginal.uniform(-2, 2), Marginal.uniform(-10, 30), Marginal.uniform(4, 5)));
  private static final Distribution SAMPLE = Distribution.ofSample(MIXED.sequence(9).first(200));

  private static SearchGoal goal(Criterion criterion, Distribution distribution, int fixed) {
    return SearchGoal.of(criterion, distribution)
        .after(distribution.randomSequence(4).first(fixed));
  }

  private static SearchProblem problem(SearchGoal goal) {
    return SearchProblem.of(goal, SearchRegion.ALL, SIZE);
  }

  private static MutableDesign layout(SearchProblem problem, long seed) {
    return problem.layout(problem.domain().draw(Seeds.generator(seed)));
  }

  private static double score(SearchProblem problem, MutableDesign layout) {
    SearchGoal goal = problem.goal();
    Points all = goal.train().concat(problem.restore(layout));
    return goal.scorer(SIZE).score(all, goal.criterion()).value();
  }

  private static SmoothLoss last(SearchProblem problem, MutableDesign layout) {
    List<Recipe.Stage> stages = new Recipes(problem).recipe().stages();
    return stages.get(stages.size() - 1).at(layout);
  }

  /** The losses that equal their criterion. */
  static Stream<SearchProblem> exact() {
    Stream<SearchGoal> families =
        Stream.of(Kernel.Family.MATERN12, Kernel.Family.MATERN52, Kernel.Family.GAUSSIAN)
            .map(family -> Kernel.of(family, Kernel.Form.PRODUCT, 0.3, 0.2, 0.5))
            .flatMap(
                kernel ->
                    Stream.of(
                        goal(Criterion.MMD, MIXED, 2).with(kernel),
                        goal(Criterion.QUADRATURE, SAMPLE, 2).with(kernel.isotropic())));
    Kernel mixed =
        Kernel.product(
            Kernel.of(Kernel.Family.CAUCHY, Kernel.Form.PRODUCT, 0.3),
            Kernel.of(Kernel.Family.SHIFTED_RIESZ, Kernel.Form.PRODUCT, 0.5).withExponent(2.5),
            Kernel.of(Kernel.Family.TRIANGULAR, Kernel.Form.PRODUCT, 0.6));
    Kernel brownian = Kernel.of(Kernel.Family.BROWNIAN, Kernel.Form.PRODUCT, 1, 2, 0.5);
    Stream<SearchGoal> anchored =
        Stream.of(
            goal(Criterion.MMD, CUBE, 0).with(brownian),
            goal(Criterion.MMD, AROUND_ZERO, 2)
                .with(
                    Kernel.product(
                        brownian.factor(0).withExponent(1.5), brownian.factor(1), mixed.factor(0))),
            goal(Criterion.MMD, SAMPLE, 2).with(brownian.withExponent(1.5)),
            goal(Criterion.MMD, SAMPLE, 2).with(brownian.isotropic()),
            goal(Criterion.MMD, SAMPLE, 0).with(brownian.isotropic().withExponent(0.7)));
    Stream<SearchGoal> criteria =
        Stream.of(
                Criterion.MMD,
                Criterion.QUADRATURE,
                Criterion.CENTRED_L2,
                Criterion.WRAP_AROUND_L2,
                Criterion.MIXTURE_L2,
                Criterion.STAR_L2)
            .flatMap(c -> Stream.of(goal(c, CUBE, 0), goal(c, MIXED, 3), goal(c, SAMPLE, 3)));
    return Stream.of(
            families,
            anchored,
            criteria,
            Stream.of(
                goal(Criterion.ENERGY_DISTANCE, SAMPLE, 2),
                goal(Criterion.QUADRATURE, CUBE, 2).with(mixed)))
        .flatMap(goals -> goals)
        .map(LossContractTest::problem);
  }

  static Stream<SearchProblem> all() {
    Stream<SearchProblem> others =
        Stream.of(Criterion.PACKING_RADIUS, Criterion.COVERING_RADIUS, Criterion.MAXPRO)
            .flatMap(c -> Stream.of(goal(c, CUBE, 0), goal(c, CUBE, 3), goal(c, SAMPLE, 3)))
            .map(LossContractTest::problem);
    return Stream.of(exact(), others, kriging()).flatMap(problems -> problems);
  }

  /** Each criterion of kriging, between them with every family, form and trend. */
  static Stream<SearchProblem> kriging() {
    List<Criterion> criteria =
        List.of(
            Criterion.MAX_VARIANCE,
            Criterion.MAX_VARIANCE_UNKNOWN_MEAN,
            Criterion.ENTROPY,
            Criterion.TREND_INFORMATION,
            Criterion.KERNEL_INFORMATION,
            Criterion.COMPOUND,
            Criterion.MODIFIED_VARIANCE);
    Stream<SearchGoal> plain =
        criteria.stream()
            .map(criterion -> goal(criterion, CUBE, 0).with(Tunings.DEFAULT.withNugget(1e-6)));
    Stream<SearchGoal> sloped =
        criteria.stream()
            .map(
                criterion ->
                    goal(criterion, MIXED, 3)
                        .with(Kernel.matern52(0.3, 0.2, 0.5))
                        .with(Tunings.DEFAULT.with(Trend.LINEAR).withNugget(0.05)));
    Stream<SearchGoal> families =
        EnumSet.range(Kernel.Family.MATERN12, Kernel.Family.WENDLAND).stream()
            .flatMap(
                family ->
                    Stream.of(Kernel.Form.values())
                        .map(form -> Kernel.of(family, form, 0.7, 0.9, 0.6)))
            .filter(kernel -> kernel.has(Kernel.Property.POSITIVE_DEFINITE, 3))
            .map(
                kernel ->
                    goal(Criterion.MODIFIED_VARIANCE, SAMPLE, 3)
                        .with(kernel)
                        .with(Tunings.DEFAULT.withNugget(1e-3)));
    return Stream.of(plain, sloped, families)
        .flatMap(goals -> goals)
        .map(LossContractTest::problem);
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("kriging")
  void aLossOfKrigingFollowsFromItsScore(SearchProblem problem) {
    MutableDesign layout = layout(problem, 1);
    double score = score(problem, layout);
    ProcessModel model = problem.goal().model(SIZE);
    double terms = model.terms(3);
    double lengths = model.kernel().lengthScales().length;
    double expected =
        switch (problem.goal().criterion()) {
          case ENTROPY ->
              problem.total() * Math.log(2 * Math.PI * Math.E * (1 + model.nugget())) - 2 * score;
          case TREND_INFORMATION -> Math.pow(score, -1 / terms);
          case KERNEL_INFORMATION -> Math.pow(score, -1 / lengths);
          case COMPOUND -> Math.pow(score, -2 / (terms + lengths));
          default -> Math.sqrt(score);
        };
    assertThat(last(problem, layout).value(layout)).isCloseTo(expected, withinPercentage(1e-3));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("exact")
  void theLossIsTheScore(SearchProblem problem) {
    MutableDesign layout = layout(problem, 1);
    assertThat(last(problem, layout).value(layout))
        .isCloseTo(score(problem, layout), withinPercentage(1e-5));
  }

  @Test
  void theOtherLossesFollowFromTheirScores() {
    SearchProblem phi =
        problem(goal(Criterion.PHI_Q, CUBE, 0).with(Tunings.DEFAULT.with(Tuning.POWER, 10)));
    MutableDesign layout = layout(phi, 2);
    assertThat(last(phi, layout).value(layout) * score(phi, layout)).isCloseTo(1, within(1e-12));

    SearchProblem maxPro = problem(goal(Criterion.MAXPRO, CUBE, 0));
    assertThat(last(maxPro, layout).value(layout) / score(maxPro, layout))
        .isCloseTo(InverseSquares.TYPICAL * Math.cbrt((SIZE - 1.0) / SIZE), within(1e-9));

    double radius = score(problem(goal(Criterion.COVERING_RADIUS, CUBE, 0)), layout);
    assertThat(new VertexCover(1 << 20).value(layout)).isCloseTo(radius, within(1e-6));
    CoveringNodes witnesses = new CoveringNodes(2048, 3, 1).sharpen(layout);
    assertThat(witnesses.cover(1 << 20).value(layout)).isBetween(0.99 * radius, 1.00001 * radius);
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("all")
  void theGradientIsThatOfFiniteDifferences(SearchProblem problem) {
    // Off the rows of a sample, where a kernel may have a kink.
    MutableDesign layout = layout(problem, 3);
    RandomGenerator random = Seeds.generator(3);
    for (int i = layout.fixed(); i < layout.size(); i++) {
      double[] point = layout.point(i);
      Arrays.setAll(point, j -> problem.box().reflect(j, point[j] + 0.01 * random.nextDouble()));
      layout.set(i, point);
    }
    List<Recipe.Stage> stages = new Recipes(problem).recipe().stages();
    for (Recipe.Stage stage : stages.subList(0, Math.min(4, stages.size()))) {
      SmoothLoss loss = stage.at(layout);
      double[][] gradient = new double[layout.size()][layout.dimension()];
      double value = loss.evaluate(layout, gradient);
      for (int i = layout.fixed(); i < layout.size(); i++) {
        int j = i % layout.dimension();
        double slope = difference(loss, layout, i, j);
        assertThat(gradient[i][j]).isCloseTo(slope, within(1e-5 * (value + Math.abs(slope))));
      }
    }
  }

  private static double difference(SmoothLoss loss, MutableDesign layout, int row, int column) {
    double step = 1e-7;
    MutableDesign moved = layout.copy();
    moved.column(column)[row] += step;
    double above = loss.value(moved);
    moved.column(column)[row] -= 2 * step;
    return (above - loss.value(moved)) / (2 * step);
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("all")
  void updatesMatchRecomputation(SearchProblem problem) {
    Recipe.Exchanges exchanges = new Recipes(problem).recipe().exchanges();
    MutableDesign layout = layout(problem, 4);
    Tracker tracker = exchanges.tracker().apply(layout);
    Moves moves = problem.domain().moves(layout);
    Moves swaps = new ColumnSwaps(layout);
    RandomGenerator random = Seeds.generator(5);
    for (int trial = 0; trial < 60; trial++) {
      Points before = layout.points(0);
      double previous = tracker.value();
      Moves chosen = trial < 30 ? moves : swaps;
      double promised = chosen.propose(tracker, random);
      assertThat(layout.points(0)).isEqualTo(before);
      if (trial % 3 > 0 && promised < 10 * previous) {
        tracker.accept();
        chosen.accepted();
        double fresh = exchanges.tracker().apply(layout.copy()).value();
        assertThat(tracker.value()).isCloseTo(fresh, withinPercentage(1e-6));
        assertThat(promised).isCloseTo(fresh, within(1e-8 * fresh + 1e-14 * previous));
      }
    }
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("all")
  void theOrderOfTheRowsDoesNotMatter(SearchProblem problem) {
    MutableDesign layout = layout(problem, 6);
    MutableDesign shuffled =
        problem.layout(layout.points(layout.fixed()).rows(4, 8, 0, 7, 1, 3, 2, 6, 5));
    SmoothLoss loss = last(problem, layout);
    assertThat(loss.value(shuffled)).isCloseTo(loss.value(layout), withinPercentage(1e-8));
  }

  @Test
  void descentSolvesRosenbrocksProblemWithAnActiveBound() {
    SmoothLoss rosenbrock =
        (layout, gradient) -> {
          double x = layout.column(0)[0];
          double y = layout.column(1)[0];
          gradient[0][0] = -400 * x * (y - x * x) - 2 * (1 - x);
          gradient[0][1] = 200 * (y - x * x);
          return 1 + 100 * (y - x * x) * (y - x * x) + (1 - x) * (1 - x);
        };
    for (double bound : new double[] {2, 0.5}) {
      MutableDesign layout = MutableDesign.of(Points.empty(2), Points.of(new double[] {-1.2, 1}));
      Box box = new Box(new double[] {-2, -2}, new double[] {bound, 2});
      new ProjectedLbfgs(rosenbrock, layout, box).run(120, 0.1, 0);
      double x = Math.min(1, bound);
      assertThat(layout.point(0)).containsExactly(new double[] {x, x * x}, within(1e-6));
    }
  }
}
