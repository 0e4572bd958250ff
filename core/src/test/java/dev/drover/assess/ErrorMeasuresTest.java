package dev.drover.assess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.distribution.Distribution;
import dev.drover.functions.FunctionFamily;
import dev.drover.functions.TestFunction;
import dev.drover.kriging.internal.Observations;
import dev.drover.kriging.internal.fit.ActiveInputs;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each measure is compared with its mean over a large sample of the function. */
class ErrorMeasuresTest {
  private static final Distribution SQUARE = Distribution.unitCube(2);
  private static final Points LARGE = SQUARE.sequence(9).first(1 << 15);
  private static final Points SAMPLE = SQUARE.sequence(3).first(1 << 12);
  private static final TestFunction TRUTH =
      TestFunction.of(x -> Math.sin(4 * x[0]) + x[1] * x[1] + 0.8 * Math.pow(x[0] * x[1], 4));
  private static final TestFunction MODEL =
      TestFunction.of(x -> Math.min(1.6, Math.sin(4 * x[0]) + x[1]));
  private static final double[] ERRORS =
      Vectors.difference(TRUTH.values(LARGE), MODEL.values(LARGE));

  private static final Assessment RESULT =
      Assessment.of(
          runs(SQUARE.sequence(1).first(25)),
          runs(SQUARE.sequence(2).first(15)),
          SQUARE,
          ErrorModel.fitted(),
          Predictions.of(SAMPLE, MODEL.values(SAMPLE)));

  private static Residuals runs(Points points) {
    return Residuals.of(points, TRUTH.values(points), MODEL.values(points));
  }

  private static double mean(double[] values, DoubleUnaryOperator term) {
    return Arrays.stream(values).map(term).average().orElseThrow();
  }

  private static void assertHolds(IntervalEstimate found, double truth, double widest) {
    assertThat(truth).as("%s", found).isBetween(found.low(), found.high());
    assertThat(found.value()).isBetween(found.low(), found.high());
    assertThat(found.high() - found.low()).as("%s", found).isLessThan(widest);
  }

  @Test
  void theIntervalsHoldTheTruthAndAreNarrowerThanFifteenRunsAllow() {
    ErrorMeasures errors = RESULT.errors(0.95);

    assertThat(errors.isPosterior()).isTrue();
    assertHolds(errors.meanAbsolute(), mean(ERRORS, Math::abs), 0.02);
    assertHolds(errors.bias(), mean(ERRORS, e -> e), 0.02);
    assertHolds(errors.beyond(0.2), mean(ERRORS, e -> Math.abs(e) > 0.2 ? 1 : 0), 0.1);
    assertHolds(
        errors.quantile(0.5),
        Arrays.stream(ERRORS).map(Math::abs).sorted().toArray()[ERRORS.length / 2],
        0.03);
  }

  @Test
  void aRareEventThatTheModelDeniesIsFound() {
    double truth = mean(TRUTH.values(LARGE), y -> y > 1.95 ? 1 : 0);

    assertThat(truth).isBetween(0.001, 0.01);
    assertHolds(RESULT.errors(0.95).exceedance(1.95), truth, 0.02);
    assertThat(RESULT.errors(0.95).predictedExceedance(1.95)).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void aResponseThatLevelsOffDoesNotSpillOverAThreshold(int sign) {
    Distribution cube = Distribution.unitCube(6);
    TestFunction wells = FunctionFamily.named("hartmann-6").draw(6, 0);
    Function<Points, double[]> truth = points -> Vectors.scaled(sign, wells.values(points));
    Function<Points, Residuals> runs =
        points -> Residuals.of(points, truth.apply(points), new double[points.size()]);
    double share = sign > 0 ? 0.01 : 0.99;
    double threshold =
        Arrays.stream(truth.apply(cube.sequence(9).first(10_000)))
            .sorted()
            .toArray()[(int) (10_000 * (1 - share))];
    IntervalEstimate found =
        Assessment.of(
                runs.apply(cube.sequence(1).first(50)),
                runs.apply(cube.sequence(2).first(20)),
                cube)
            .errors(0.9)
            .exceedance(threshold);
    assertHolds(found, share, 0.4);
    assertThat(found.value()).isCloseTo(share, within(0.05));
  }

  @Test
  void anEventThatNothingSuggestsKeepsSomeProbability() {
    for (IntervalEstimate never :
        List.of(RESULT.errors(0.9).exceedance(100), RESULT.errors(0.9).beyond(100))) {
      assertThat(never.low()).isZero();
      assertThat(never.high()).isCloseTo(1 - Math.pow(0.05, 1.0 / SAMPLE.size()), within(1e-9));
    }
  }

  @Test
  void aPartHasItsOwnError() {
    ErrorMeasures.Part low = RESULT.errors(0.95).where(x -> x[1] < 0.1).orElseThrow();
    double truth =
        IntStream.range(0, ERRORS.length)
            .filter(i -> LARGE.get(i, 1) < 0.1)
            .mapToDouble(i -> ERRORS[i] * ERRORS[i])
            .average()
            .orElseThrow();

    assertThat(low.share()).isCloseTo(0.1, within(0.002));
    assertThat(truth).isBetween(low.interval().iseLow(), low.interval().iseHigh());
    assertThat(low.interval().iseHigh()).isLessThan(RESULT.estimate().ise() / 3);
    assertThat(RESULT.errors(0.9).where(x -> x[1] > 1)).isEmpty();
  }

  /**
   * Of 20 errors, 5 are beyond 15. Jeffreys' 90% interval for that is from the beta distribution
   * with 5.5 and 15.5.
   */
  @Test
  void overASampleOfTheRunsTheMeasuresArePlainMeans() {
    Points all = SQUARE.sequence(4).first(40);
    double[] errors = IntStream.rangeClosed(1, 20).mapToDouble(i -> i % 2 == 0 ? i : -i).toArray();
    Residuals test = Residuals.of(all.range(20, 20), errors, new double[20]);
    ErrorMeasures plain =
        Assessment.of(
                Residuals.of(all.range(0, 20), errors, new double[20]),
                test,
                Distribution.ofSample(all))
            .errors(0.9);
    BetaDistribution jeffreys = BetaDistribution.of(5.5, 15.5);

    assertThat(plain.isPosterior()).isFalse();
    assertThat(plain.meanAbsolute().value()).isEqualTo(10.5);
    assertThat(plain.bias().value()).isEqualTo(0.5);
    assertThat(plain.bias().high())
        .isCloseTo(0.5 + 1.729133 * Math.sqrt((143.5 - 0.25) / 19), within(1e-5));
    assertThat(plain.quantile(0.5).value()).isCloseTo(10.5, within(1e-12));
    assertThat(plain.beyond(15).high())
        .isCloseTo(jeffreys.inverseCumulativeProbability(0.95), within(1e-9));
    assertThat(plain.coverage(Vectors.filled(20, 10), 0.5).value()).isEqualTo(6.0 / 20);
  }

  @Test
  void fourActiveInputsOfThirtyAreFound() {
    Distribution cube = Distribution.unitCube(30);
    TestFunction truth =
        TestFunction.of(x -> Math.sin(4 * x[3]) + 2 * x[11] * x[17] + x[28] * x[28]);
    TestFunction model = TestFunction.of(x -> Math.sin(4 * x[3]) + x[11] + x[17] + x[28] - 0.6);
    Function<Points, Residuals> runs =
        points -> Residuals.of(points, truth.values(points), model.values(points));
    Assessment result =
        Assessment.of(
            runs.apply(cube.sequence(1).first(50)), runs.apply(cube.sequence(2).first(20)), cube);
    Interval interval = result.interval(0.95);

    // The error is 2 (a − 1/2)(b − 1/2) + c² − c + 0.1.
    assertThat(1.0 / 36 + 1.0 / 180 + 1.0 / 225).isBetween(interval.iseLow(), interval.iseHigh());
    assertThat(interval.iseHigh() / interval.iseLow()).isLessThan(1.15);
    ErrorMeasures errors = result.errors(0.9);
    assertThat(IntStream.range(0, 30).filter(j -> errors.importance(j) > 0))
        .containsExactly(3, 11, 17, 28);
    assertThat(errors.importance(28))
        .isCloseTo(
            4.0 / 45 / Vectors.variance(truth.values(cube.sequence(5).first(1 << 14))),
            withinPercentage(15));
  }

  @Test
  void withAmpleRowsNoWeakInputIsDropped() {
    Points rows = Distribution.unitCube(11).sequence(1).first(176);
    Observations runs =
        new Observations(
            rows, Vectors.centred(TestFunction.of(x -> Math.sin(4 * x[3]) + x[5]).values(rows)));

    assertThat(ActiveInputs.of(runs)).isEmpty();
    assertThat(ActiveInputs.of(runs.range(0, 80)).orElseThrow()).containsExactly(3, 5);
  }

  @Test
  void refusesWhatCannotBeAsked() {
    ErrorMeasures errors = RESULT.errors(0.9);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> RESULT.errors(1))
        .withMessageContaining("level");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> errors.beyond(-1))
        .withMessageContaining("tolerance");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> errors.quantile(95))
        .withMessageContaining("between 0 and 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> errors.exceedance(Double.NaN))
        .withMessageContaining("finite");
  }
}
