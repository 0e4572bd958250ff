package dev.drover.assess;

import static dev.drover.assess.Study.SMOOTH;
import static dev.drover.assess.Study.SQUARE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Coordinates;
import dev.drover.functions.FunctionFamily;
import dev.drover.functions.TestFunction;
import dev.drover.linalg.internal.Vectors;
import dev.drover.models.ModelFamily;
import dev.drover.models.Surrogate;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PosteriorTest {
  private static final Study TREE = Study.of(SMOOTH, "tree", 40, 20, 0, 1);

  private static final Assessment UNAIDED = TREE.assess();

  private static double posterior(Assessment result) {
    return result.estimate(Estimator.POSTERIOR).ise();
  }

  @Test
  void withPredictionsAnEasyFunctionGivesTheTruthOfAnyModel() {
    Assessment result = TREE.assess(TREE.predictions());

    assertThat(result.recommended()).isEqualTo(Estimator.POSTERIOR);
    assertThat(result.warnings()).isEmpty();
    assertThat(posterior(result)).isCloseTo(TREE.ise(), withinPercentage(3));
    assertThat(result.interval(0.9).iseHigh()).isLessThan(1.15 * result.interval(0.9).iseLow());
    assertThat(result.estimate(Estimator.POSTERIOR).q2AboutTrainingMean().orElseThrow())
        .isCloseTo(1 - TREE.ise() / TREE.aboutTrainingMean(), within(0.005));
  }

  @ParameterizedTest
  @ValueSource(strings = {"kriging", "linear", "nearest-neighbour", "five-neighbours"})
  void withoutThemACommonModelIsImitated(String family) {
    Study study = Study.of(SMOOTH, family, 40, 20, 0, 2);

    assertThat(posterior(study.assess())).isCloseTo(study.ise(), withinPercentage(8));
  }

  @ParameterizedTest
  @CsvSource({"1e-60, 0", "-3e7, 5e9", "1, 273.15"})
  void theUnitAndOffsetOfTheResponseChangeNothing(double unit, double offset) {
    Study study = Study.of(SMOOTH, "forest", 30, 15, 0.05, 3);
    UnaryOperator<double[]> convert = y -> Arrays.stream(y).map(v -> unit * v + offset).toArray();
    UnaryOperator<Residuals> both =
        runs ->
            Residuals.of(
                runs.points(), convert.apply(runs.observed()), convert.apply(runs.predicted()));
    Study other =
        new Study(
            SQUARE,
            SMOOTH,
            points -> convert.apply(study.model().values(points)),
            0,
            both.apply(study.train()),
            both.apply(study.test()));

    assertThat(figures(other.assess(), unit))
        .containsExactly(figures(study.assess(), 1), within(1e-7));
    assertThat(figures(other.assess(other.predictions()), unit))
        .containsExactly(figures(study.assess(study.predictions()), 1), within(1e-7));
  }

  private static double[] figures(Assessment result, double unit) {
    Interval interval = result.interval(0.9);
    return new double[] {
      Math.log(posterior(result) / unit / unit),
      Math.log(interval.iseLow() / unit / unit),
      Math.log(interval.iseHigh() / unit / unit),
      interval.q2Low().orElseThrow(),
      interval.q2High().orElseThrow()
    };
  }

  @Test
  void copiedTestRowsAreNoFurtherEvidence() {
    Residuals test = TREE.test();
    int[] rows = IntStream.range(0, 25).map(i -> i % 20).toArray();
    UnaryOperator<double[]> pick = y -> Arrays.stream(rows).mapToDouble(i -> y[i]).toArray();
    Residuals copied =
        Residuals.of(
            test.points().rows(rows), pick.apply(test.observed()), pick.apply(test.predicted()));

    Interval interval = TREE.testedBy(copied).assess().interval(0.9);

    assertThat(interval.iseLow()).isEqualTo(UNAIDED.interval(0.9).iseLow());
  }

  @Test
  void predictionsThatCannotServeAreIgnoredWithAReason() {
    Points sample = TREE.predictions().points();
    Points corner =
        Points.of(
            Arrays.stream(sample.toArray())
                .map(x -> Vectors.scaled(0.8, x))
                .toArray(double[][]::new));

    assertIgnored(predictedAt(sample.range(0, 50)), "fewer than 100");
    assertIgnored(predictedAt(corner), "input 1 does not follow");
    assertIgnored(
        Predictions.of(sample, Vectors.scaled(10, TREE.model().values(sample))), "another model's");
  }

  @Test
  void predictionsAtTheRunsDoNotHideTheErrorBetweenThem() {
    Study study = Study.of(SMOOTH, "nearest-neighbour", 128, 20, 0, 1);
    Points rounded = Coordinates.map(study.train().points(), j -> x -> (float) x);

    Assessment result = study.assess(Predictions.of(rounded, study.model().values(rounded)));

    assertThat(result.estimate().ise()).isCloseTo(study.ise(), withinPercentage(5));
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .contains("100% of them are at training");
  }

  private static Predictions predictedAt(Points points) {
    return Predictions.of(points, TREE.model().values(points));
  }

  private static void assertIgnored(Predictions predictions, String reason) {
    Assessment result = TREE.assess(predictions);

    assertThat(result.warnings()).singleElement().asString().contains(reason);
    for (Estimator estimator : Estimator.values()) {
      assertThat(result.estimate(estimator))
          .usingRecursiveComparison()
          .isEqualTo(UNAIDED.estimate(estimator));
    }
  }

  @Test
  void aPerfectModelHasNoError() {
    Assessment result = Assessment.of(exact(TREE.train()), exact(TREE.test()), SQUARE);

    assertThat(result.interval(0.9))
        .usingRecursiveComparison()
        .isEqualTo(new Interval(0.9, 0, 0, OptionalDouble.of(1), OptionalDouble.of(1)));
    assertThat(result.warnings()).singleElement().asString().contains("every test error is 0");
    assertThat(result.interval(0.9).decide(0.5)).isEqualTo(Decision.UNDECIDED);
  }

  private static Residuals exact(Residuals runs) {
    return Residuals.of(runs.points(), runs.observed(), runs.observed());
  }

  @Test
  void swappedRunsOfAnInterpolatorBoundNothing() {
    Study study = Study.of(SMOOTH, "kriging", 15, 12, 0, 1);

    Assessment result = Assessment.of(study.test(), study.train(), SQUARE);

    assertThat(result.interval(0.9).iseHigh()).isInfinite();
    assertThat(result.interval(0.9).decide(0.5)).isEqualTo(Decision.UNDECIDED);
    assertThat(result.warnings()).singleElement().asString().contains("swapped");
  }

  @Test
  void aModelFarBetterThanTheEmulatorIsJudgedByItsOwnErrors() {
    TestFunction rough = FunctionFamily.named("genz-kinked").draw(2, 1);
    TestFunction error = TestFunction.of(x -> 1e-7 * Math.cos(3 * x[0] + x[1]));
    TestFunction model = x -> Vectors.linear(1, rough.values(x), 1, error.values(x));
    Points train = TREE.train().points();
    Points test = TREE.test().points();
    Study study =
        new Study(
            SQUARE,
            rough,
            model,
            0,
            Residuals.of(train, rough.values(train), model.values(train)),
            Residuals.of(test, rough.values(test), model.values(test)));

    assertThat(posterior(study.assess())).isCloseTo(study.ise(), withinPercentage(5));
    assertThat(posterior(study.assess(study.predictions())))
        .isCloseTo(study.ise(), withinPercentage(5));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void tooFewTestPointsGetAnotherEstimateAndAWideInterval(int tests) {
    Assessment result = Study.of(SMOOTH, "tree", 20, tests, 0, 4).assess();

    double estimate = result.estimate(result.recommended()).ise();
    assertThat(result.recommended()).isNotEqualTo(Estimator.POSTERIOR);
    assertThat(posterior(result)).isPositive().isFinite();
    assertThat(result.interval(0.9).iseLow()).isBetween(0.0, estimate / 2);
    assertThat(result.interval(0.9).iseHigh()).isGreaterThan(2 * estimate).isFinite();
  }

  /** The emulator of so smooth a function would extrapolate the steps of a forest wildly. */
  @Test
  void aRoughModelIsNotImitatedWildlyInTheTailsOfNormalInputs() {
    FunctionFamily family = FunctionFamily.named("fekhari-2");
    Distribution normal = family.distribution(2);
    TestFunction function = family.draw(2, 1);
    Points train = normal.sequence(1).first(100);
    Surrogate model = Surrogate.of(ModelFamily.named("forest"), train, function.values(train));
    Function<Points, Residuals> at = x -> Residuals.of(x, function.values(x), model.predict(x));
    double truth = Vectors.meanSquare(at.apply(normal.sequence(2).first(8192)).values());

    Assessment result =
        Assessment.of(at.apply(train), at.apply(normal.sequence(1).range(100, 50)), normal);

    assertThat(posterior(result)).isBetween(truth / 2, 2 * truth);
  }

  @Test
  void manyRunsAreEmulatedInCells() {
    Study study = Study.of(SMOOTH, "nearest-neighbour", 660, 30, 0, 5);

    assertThat(posterior(study.assess())).isCloseTo(study.ise(), withinPercentage(3));
  }

  @Test
  void theForecastIsAboutTheIntervalThatMoreRunsGive() {
    Assessment few = Study.of(SMOOTH, "linear", 30, 30, 1, 6).assess();
    Assessment many = Study.of(SMOOTH, "linear", 30, 120, 1, 6).assess();

    assertThat(width(few.forecast(0.9, 90)))
        .isLessThan(0.7 * width(few.interval(0.9)))
        .isCloseTo(width(many.interval(0.9)), withinPercentage(25));
  }

  private static double width(Interval interval) {
    return Math.log(interval.iseHigh() / interval.iseLow());
  }

  @ParameterizedTest
  @CsvSource({"0.7, PASS", "0.8, PASS", "0.85, UNDECIDED", "0.9, UNDECIDED", "0.91, FAIL"})
  void aDecisionNeedsTheWholeInterval(double required, Decision decision) {
    Interval interval = new Interval(0.9, 1, 2, OptionalDouble.of(0.8), OptionalDouble.of(0.9));

    assertThat(interval.decide(required)).isEqualTo(decision);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 90, Double.NaN})
  void aLevelIsAProbability(double level) {
    Assessment result = Study.of(SMOOTH, "linear", 8, 5, 0, 1).assess();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> result.interval(level))
        .withMessageContaining("between 0 and 1");
  }

  @Test
  void modelsAreRankedAndEqualOnesShareTheirChance() {
    Assessment linear = Study.of(SMOOTH, "linear", 40, 20, 0, 1).assess();
    Assessment kriging = Study.of(SMOOTH, "kriging", 40, 20, 0, 1).assess();

    List<Ranking.Place> places = Ranking.of(List.of(linear, kriging, kriging)).places();

    assertThat(places).extracting(Ranking.Place::model).containsExactly(1, 2, 0);
    assertThat(places.stream().mapToDouble(Ranking.Place::probabilityBest).toArray())
        .containsExactly(new double[] {0.5, 0.5, 0}, within(0.015));
    Assessment elsewhere = Study.of(SMOOTH, "linear", 40, 20, 0, 2).assess();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Ranking.of(List.of(linear, elsewhere)))
        .withMessageContaining("same test points");
  }

  @Test
  void theTrainingRunsCannotRankModels() {
    List<Assessment> models =
        Stream.of("linear", "tree")
            .map(family -> Study.of(SMOOTH, family, 12, 1, 0, 1))
            .map(study -> study.testedBy(study.train()).assess())
            .toList();

    assertThat(Ranking.of(models).places())
        .extracting(Ranking.Place::probabilityBest)
        .containsExactly(0.5, 0.5);
  }

  @Test
  void sharedNoiseDoesNotHideWhichModelIsBetter() {
    Study study = Study.of(SMOOTH, "polynomial", 60, 60, 0.5, 7);
    UnaryOperator<Residuals> worsen =
        runs ->
            Residuals.of(
                runs.points(),
                runs.observed(),
                Arrays.stream(runs.predicted()).map(y -> y + 0.3).toArray());
    Assessment better = study.assess();
    Assessment worse =
        Assessment.of(worsen.apply(study.train()), worsen.apply(study.test()), SQUARE);

    Ranking.Place first = Ranking.of(List.of(worse, better)).places().get(0);

    assertThat(worse.interval(0.9).iseLow()).isLessThan(better.interval(0.9).iseHigh());
    assertThat(first.model()).isEqualTo(1);
    assertThat(first.probabilityBest()).isBetween(0.8, 0.9999);
  }
}
