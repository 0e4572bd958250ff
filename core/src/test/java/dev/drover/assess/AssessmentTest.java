package dev.drover.assess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.NumericalException;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.fit.Interpolator;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.testing.Case;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AssessmentTest {
  private static final Case CASE = Case.ORDINARY;

  /** See reference/cases.py. */
  @ParameterizedTest
  @EnumSource
  void givesTheKnownEstimates(Case problem) {
    ErrorModel model = ErrorModel.of(Kernel.matern32(problem.expected("weightLengthScale")));

    Assessment result = Assessment.of(problem.train(), problem.test(), problem.cube(), model);

    Estimate plain = result.estimate(Estimator.PLAIN);
    Estimate weighted = result.estimate(Estimator.WEIGHTED);
    assertThat(plain.ise()).isCloseTo(problem.expected("plain", "ise")[0], within(1e-14));
    assertThat(plain.q2().orElseThrow())
        .isCloseTo(problem.expected("plain", "q2")[0], within(1e-14));
    assertThat(weighted.ise())
        .isCloseTo(problem.expected("weighted", "ise")[0], withinPercentage(0.1));
    assertThat(weighted.q2().orElseThrow())
        .isCloseTo(problem.expected("weighted", "q2")[0], within(1e-4));
    assertThat(result.recommended()).isEqualTo(Estimator.WEIGHTED);
  }

  @Test
  void theDefaultKernelIsTheLeaveOneOutFit() {
    Residuals train = CASE.train();

    assertThat(Assessment.of(train, CASE.test(), CASE.cube()).weights().kernel())
        .isEqualTo(Interpolator.fit(Kernel.matern32(1), train.points(), train.observed()).kernel());
  }

  @Test
  void aFittedLengthScaleIsShortenedUntilItCanBeResolved() {
    Distribution square = Distribution.unitCube(2);
    Points train = square.sequence(1).first(100);
    Points test = square.sequence(1).range(100, 20);
    double[] plane = Stream.of(train.toArray()).mapToDouble(x -> x[0] + x[1]).toArray();

    Assessment result =
        Assessment.of(
            Residuals.of(train, plane, plane),
            Residuals.of(test, Vectors.filled(20, 1), new double[20]),
            square,
            ErrorModel.fitted(Kernel.gaussian(1)));

    assertThat(result.weights().kernel().lengthScales()[0])
        .isLessThan(Interpolator.fit(Kernel.gaussian(1), train, plane).kernel().lengthScales()[0]);
  }

  @Test
  void anErrorRightNextToATrainingPointGetsThePlainEstimate() {
    double[] near = CASE.train().points().row(0);
    near[0] += 1e-4;
    Residuals test =
        Residuals.of(
            Points.of(near, new double[] {0.5, 0.5, 0.9}), new double[] {1, 2}, new double[2]);

    Assessment result =
        Assessment.of(CASE.train(), test, CASE.cube(), ErrorModel.of(Kernel.matern32(0.3)));

    assertThat(result.recommended()).isEqualTo(Estimator.PLAIN);
    assertThat(result.reason()).contains("outside the range");
  }

  @Test
  void repeatsThatDifferRefuteWeightsWithoutNoise() {
    Points points = CASE.test().points();
    double[] errors = Vectors.concat(CASE.test().values(), CASE.test().values()[0] + 0.1);
    Residuals test = Residuals.of(points.concat(points.range(0, 1)), errors, new double[21]);

    Assessment result =
        Assessment.of(CASE.train(), test, CASE.cube(), ErrorModel.of(Kernel.matern32(0.3)));

    assertThat(result.recommended()).isEqualTo(Estimator.PLAIN);
    assertThat(result.reason()).contains("different responses");
  }

  @Test
  void oneHugeTestErrorDoesNotMakeAModelInterpolate() {
    Residuals train = CASE.train();
    Residuals rough =
        Residuals.of(train.points(), train.observed(), Vectors.scaled(0.8, train.observed()));
    double[] errors = CASE.test().values();
    errors[3] = 1000;

    assertThat(
            Assessment.of(
                    rough, Residuals.of(CASE.test().points(), errors, new double[20]), CASE.cube())
                .interpolates())
        .isFalse();
  }

  @Test
  void equalTestResponsesHaveNoQ2() {
    Residuals flat = Residuals.of(CASE.test().points(), Vectors.filled(20, 0.1), new double[20]);

    assertThat(Assessment.of(CASE.train(), flat, CASE.cube()).estimate(Estimator.PLAIN).q2())
        .isEmpty();
  }

  @Test
  void squaresBeyondDoublePrecisionAreRefused() {
    for (double unit : new double[] {1e200, 1e-200}) {
      Residuals test =
          Residuals.of(
              CASE.test().points(), Vectors.scaled(unit, CASE.test().observed()), new double[20]);

      assertThatThrownBy(() -> Assessment.of(CASE.train(), test, CASE.cube()))
          .isInstanceOf(NumericalException.class);
    }
  }
}
