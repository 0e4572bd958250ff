package dev.drover.assess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.Warning;
import dev.drover.Warning.Code;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.distribution.internal.Coordinates;
import dev.drover.functions.FunctionFamily;
import dev.drover.functions.TestFunction;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.Kriging;
import dev.drover.kriging.KrigingFit;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.quadrature.Quadrature;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Ordinary problems on which an estimate could be confidently wrong. The truth is a large sample's.
 */
class HardCasesTest {
  private static final Distribution CUBE = Distribution.unitCube(3);
  private static final TestFunction WAVE =
      TestFunction.of(x -> Math.sin(5 * x[0]) * Math.exp(x[1]) + Math.abs(x[2] - 0.4));

  private static void assertHolds(Assessment result, double ise) {
    assertThat(ise).isBetween(result.interval(0.9).iseLow(), result.interval(0.9).iseHigh());
  }

  private static Warning warning(List<Warning> warnings, Code code) {
    assertThat(warnings).extracting(Warning::code).containsOnlyOnce(code);
    return warnings.stream().filter(each -> each.code() == code).findAny().orElseThrow();
  }

  @Test
  void aFloodInTheTailsGetsABoundedInterval() {
    FunctionFamily flood = FunctionFamily.named("flood");
    Points large = flood.distribution(4).sequence(8).first(1 << 17);
    Points sample = flood.distribution(4).sequence(7).first(4096);
    int held = 0;
    for (int seed = 1; seed <= 6; seed++) {
      Study study =
          Study.herded(flood.distribution(4), flood.draw(4, 0), "kriging-anisotropic", 60, seed);
      double truth =
          Vectors.meanSquare(
              Vectors.difference(study.function().values(large), study.model().values(large)));
      Assessment result = study.assess(Predictions.of(sample, study.model().values(sample)));
      Interval interval = result.interval(0.9);

      assertThat(result.estimate().ise() / truth).isBetween(0.5, 2.0);
      assertThat(interval.iseHigh()).isLessThan(30 * interval.iseLow());
      held += interval.iseLow() <= truth && truth <= interval.iseHigh() ? 1 : 0;
    }
    assertThat(held).isGreaterThanOrEqualTo(4);
  }

  @Test
  void aPolynomialThatFollowsTheTailsIsNotChargedWithTheEmulatorsError() {
    Distribution inputs = Distribution.of(Collections.nCopies(3, Marginal.normal(0, 1)));
    TestFunction growth = TestFunction.of(x -> Math.exp(0.4 * x[0] - 0.2 * x[1] + 0.1 * x[2]));
    Points large = inputs.sequence(8).first(1 << 16);
    Points sample = inputs.sequence(7).first(4096);
    double[] logRatiosWithoutPredictions = new double[8];
    for (int seed = 1; seed <= logRatiosWithoutPredictions.length; seed++) {
      Study study = Study.herded(inputs, growth, "polynomial", 50, seed);
      double truth =
          Vectors.meanSquare(Vectors.difference(growth.values(large), study.model().values(large)));
      Assessment result = study.assess(Predictions.of(sample, study.model().values(sample)));
      Assessment imitated = Assessment.of(study.train(), study.test(), inputs, ErrorModel.fitted());

      assertThat(result.estimate().ise() / truth).isBetween(0.5, 2.0);
      assertHolds(result, truth);
      logRatiosWithoutPredictions[seed - 1] = Math.log(imitated.estimate().ise() / truth);
    }
    assertThat(Math.exp(Vectors.mean(logRatiosWithoutPredictions))).isBetween(0.5, 2.0);
  }

  @Test
  void aSpikeOfTheModelThatNoRunHasMetIsWithinTheInterval() {
    TestFunction truth = TestFunction.of(x -> Math.sin(4 * x[0]) + x[1] * x[1] + 0.3 * x[0] * x[1]);
    TestFunction model =
        TestFunction.of(
            x -> Math.sin(4 * x[0]) + x[1] * x[1] + (x[0] > 0.95 && x[1] > 0.95 ? 10 : 0));
    Points sample = Study.SQUARE.sequence(7).first(8192);
    Points runs = Study.SQUARE.sequence(2).first(30);
    assertThat(Arrays.stream(model.values(runs)))
        .as("no run is in the spike")
        .allMatch(value -> value < 5);
    Function<Points, Residuals> at =
        points -> Residuals.of(points, truth.values(points), model.values(points));
    assertHolds(
        Assessment.of(
            at.apply(runs.range(0, 15)),
            at.apply(runs.range(15, 15)),
            Study.SQUARE,
            ErrorModel.fitted(),
            Predictions.of(sample, model.values(sample))),
        Vectors.meanSquare(Vectors.difference(truth.values(sample), model.values(sample))));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void thePosteriorDividesByTheVarianceOverTheDistribution(int seed) {
    Distribution inputs =
        Distribution.of(
            List.of(Marginal.normal(30, 7), Marginal.uniform(1, 3), Marginal.uniform(0.2, 0.5)));
    Study study =
        Study.herded(inputs, TestFunction.of(x -> x[0] * x[0] * x[1] * x[2]), "linear", 10, seed);
    Assessment result = study.assess(study.predictions());
    Estimate posterior = result.estimate(Estimator.POSTERIOR);
    Estimate plain = result.estimate(Estimator.PLAIN);
    double q2 = posterior.q2().orElseThrow();

    assertThat(posterior.ise() / (1 - q2)).isCloseTo(study.variance(), withinPercentage(3));
    assertThat(plain.ise() / (1 - plain.q2().orElseThrow()))
        .isCloseTo(Vectors.variance(study.test().observed()), withinPercentage(1e-9));
    assertThat(q2)
        .isStrictlyBetween(
            result.interval(0.9).q2Low().orElseThrow(),
            result.interval(0.9).q2High().orElseThrow());
  }

  /** Returns a row for each of eight times of each run. */
  private static Points curves(Points runs) {
    return Points.of(
        Arrays.stream(runs.toArray())
            .flatMap(x -> IntStream.rangeClosed(1, 8).mapToObj(time -> Vectors.concat(x, time)))
            .toArray(double[][]::new));
  }

  @ParameterizedTest
  @CsvSource({"1, true", "2, false", "3, false"})
  void curvesAreLeftOutWhole(int seed, boolean overRows) {
    TestFunction rough = FunctionFamily.named("gaussian-process-rough").draw(2, seed);
    TestFunction function =
        TestFunction.of(
            x -> rough.values(Points.of(new double[] {x[0], x[1]}))[0] * Math.sqrt(x[2]));
    Points sample = curves(Study.SQUARE.sequence(9).first(256));
    Distribution inputs =
        overRows
            ? Distribution.ofSample(sample)
            : Distribution.of(
                List.of(Marginal.uniform(0, 1), Marginal.uniform(0, 1), Marginal.uniform(1, 8)));
    Study study =
        Study.of(
            inputs,
            function,
            "radial-basis",
            curves(Study.SQUARE.sequence(seed).first(15)),
            curves(Study.SQUARE.randomSequence(seed).first(15)),
            0,
            seed);
    double[] predicted = study.model().values(sample);

    Assessment result = study.assess(Predictions.of(sample, predicted));

    assertHolds(result, Vectors.meanSquare(Vectors.difference(function.values(sample), predicted)));
    // Fifteen curves tell less than 120 independent rows would.
    assertThat(result.interval(0.9).iseHigh()).isGreaterThan(2 * result.interval(0.9).iseLow());
    List<Code> codes = result.codedWarnings().stream().map(Warning::code).toList();
    assertThat(codes).doesNotContain(Code.PREDICTIONS_IGNORED);
    assertThat(codes.contains(Code.CURVES_AT_STEPS)).isEqualTo(!overRows);
  }

  @Test
  void runsThatFailedInACornerWidenTheIntervalDownToTheRest() {
    Function<Points, Points> feasible =
        all ->
            all.rows(
                IntStream.range(0, all.size())
                    .filter(i -> all.get(i, 0) + all.get(i, 1) < 1.4)
                    .toArray());
    TestFunction stall = TestFunction.of(x -> Math.log(1.5 - x[0] - x[1]) * (1 + x[2]));
    Study study =
        Study.of(
            CUBE,
            stall,
            "kriging",
            feasible.apply(CUBE.sequence(1).first(60)),
            feasible.apply(CUBE.sequence(2).first(20)),
            0,
            1);
    Points rest = feasible.apply(CUBE.sequence(3).first(1 << 14));

    Assessment result = study.assess(study.predictions());

    assertThat(warning(result.codedWarnings(), Code.EMPTY_REGION).message())
        .contains("input 1 is high and input 2 is high");
    assertThat(warning(result.codedWarnings(), Code.WIDE_INTERVAL).message())
        .containsPattern("cannot tell.* near input 1 = 0.[89].*, input 2 = 0.[89]");
    assertThat(result.reason())
        .contains("times the plain mean", "places that the test points miss");
    assertHolds(
        result,
        Vectors.meanSquare(Vectors.difference(stall.values(rest), study.model().values(rest))));
    warning(LeaveOneOut.of(study.train(), CUBE, Study.FITTED).codedWarnings(), Code.EMPTY_REGION);
  }

  @Test
  void herdedPointsOfManyNormalInputsAreKnownToMissTheTails() {
    Distribution inputs = Distribution.of(Collections.nCopies(20, Marginal.normal(0, 1)));
    Study study =
        Study.herded(
            inputs, TestFunction.of(x -> x[0] + Vectors.dot(x, x) * x[1]), "linear", 100, 1);

    Assessment result = study.assess(study.predictions());

    assertThat(result.estimate(Estimator.PLAIN).ise()).isLessThan(study.ise());
    assertThat(result.codedWarnings())
        .extracting(Warning::code)
        .contains(Code.TAILS_MISSED)
        .doesNotContain(Code.RUNS_APART_FROM_DISTRIBUTION, Code.PREDICTIONS_IGNORED);
  }

  @Test
  void anEmulatorThatExplainsNothingIsNotRecommended() {
    Distribution inputs = Distribution.unitCube(500);
    Study study =
        Study.of(
            inputs,
            TestFunction.of(x -> Math.sin(Vectors.sum(x))),
            "five-neighbours",
            inputs.randomSequence(1).first(40),
            inputs.randomSequence(2).first(20),
            0,
            1);

    assertThat(study.assess(study.predictions()).recommended()).isEqualTo(Estimator.PLAIN);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-11, 1e-6})
  void nearCopiesCountAsExactOnes(double shift) {
    Study study = Study.herded(CUBE, WAVE, "kriging", 30, 1);
    Function<Double, double[]> figures =
        moved -> {
          Points once = study.train().points();
          Points points = once.concat(Coordinates.map(once, j -> x -> j == 0 ? x + moved : x));
          double[] responses = WAVE.values(points);
          Residuals train = Residuals.of(points, responses, responses);
          Assessment result =
              Assessment.of(train, study.test(), CUBE, Study.FITTED, study.predictions());
          assertThat(result.warnings()).isEmpty();
          return new double[] {
            result.estimate(Estimator.WEIGHTED).ise(),
            result.estimate().ise(),
            result.interval(0.9).iseHigh(),
            Quadrature.fitted(CUBE).integrate(points, responses).standardDeviation(),
            KrigingFit.of(Kernel.matern32(1)).fit(points, responses).kernel().lengthScales()[0]
          };
        };
    double[] exact = figures.apply(0.0);
    double[] near = figures.apply(shift);

    IntStream.range(0, exact.length)
        .forEach(k -> assertThat(near[k]).isCloseTo(exact[k], withinPercentage(0.01)));
  }

  @Test
  void aCodeForAMissingValueIsNamed() {
    Study study = Study.herded(CUBE, WAVE, "kriging", 30, 1);
    UnaryOperator<double[]> spoil =
        values -> {
          values[6] = -9999;
          return values;
        };
    UnaryOperator<Residuals> observed =
        runs -> Residuals.of(runs.points(), spoil.apply(runs.observed()), runs.predicted());
    Residuals predicted =
        Residuals.of(
            study.test().points(), study.test().observed(), spoil.apply(study.test().predicted()));
    Predictions sample = study.predictions();
    Function<Assessment, String> message =
        result -> warning(result.codedWarnings(), Code.DOMINANT_ROWS).message();

    assertThat(message.apply(study.testedBy(observed.apply(study.test())).assess()))
        .contains("row 7 of the test runs (response -9999");
    assertThat(message.apply(study.testedBy(predicted).assess()))
        .contains("row 7 of the test runs (residual");
    assertThat(message.apply(Assessment.of(observed.apply(study.train()), study.test(), CUBE)))
        .contains("row 7 of the training runs");
    assertThat(
            message.apply(
                study.assess(Predictions.of(sample.points(), spoil.apply(sample.values())))))
        .contains("row 7 of the predictions");
    warning(
        LeaveOneOut.of(observed.apply(study.train()), CUBE, Study.FITTED).codedWarnings(),
        Code.DOMINANT_ROWS);
  }

  /** Bent inputs alone would fit the flat part, and then run wild in the corner. */
  @Test
  void aResponseThatIsMostlyZeroIsNotExtrapolatedWildly() {
    TestFunction hinge = TestFunction.of(x -> Math.max(0, x[0] + x[1] - 1.55));
    double[] ratios =
        IntStream.range(0, 15)
            .parallel()
            .mapToObj(seed -> Study.herded(CUBE, hinge, "kriging-anisotropic", 40, seed))
            .mapToDouble(study -> study.assess(study.predictions()).estimate().ise() / study.ise())
            .sorted()
            .toArray();

    assertThat(ratios[7]).isBetween(0.6, 1.6);
  }

  @Test
  void rowsAtOnePointAreNoIndependentTests() {
    Study study = Study.herded(CUBE, WAVE, "linear", 30, 1);
    int[] rows = IntStream.range(0, 200).map(i -> i % 20).toArray();
    double[] observed = study.test().observed();
    Points points = study.test().points().rows(rows);
    Residuals often =
        Residuals.of(
            points,
            IntStream.range(0, 200).mapToDouble(i -> observed[rows[i]] + 1e-6 * i).toArray(),
            study.model().values(points));

    Interval interval = study.testedBy(often).assess().interval(0.9);

    // Twenty normal errors give a factor of 2.9 by the chi-squared distribution, and 200 one of
    // 1.4.
    assertThat(interval.iseHigh() / interval.iseLow()).isGreaterThan(2.5);
  }

  @Test
  void leavingOutOneRowOfACurveIsExplained() {
    Distribution inputs =
        Distribution.of(
            List.of(Marginal.uniform(0, 1), Marginal.uniform(0, 1), Marginal.uniform(1, 8)));
    Points rows = curves(Study.SQUARE.sequence(1).first(12));
    double[] responses = TestFunction.of(x -> Math.sin(9 * x[0]) * x[1] * x[2]).values(rows);

    assertThat(
            LeaveOneOut.of(Kriging.of(Kernel.matern32(0.3, 0.3, 20), rows, responses), inputs)
                .reason())
        .contains("times the plain mean, because a left-out run is far nearer");
  }
}
