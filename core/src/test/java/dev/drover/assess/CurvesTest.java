package dev.drover.assess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.distribution.Distribution;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CurvesTest {
  private static final Distribution SQUARE = Distribution.unitCube(2);

  /** The model lacks the damping. */
  private static Residuals runs(Points points, int steps) {
    return Residuals.ofCurves(points, curves(points, steps, 1), curves(points, steps, 0));
  }

  private static double[][] curves(Points points, int steps, double damping) {
    return Arrays.stream(points.toArray())
        .map(
            x ->
                IntStream.range(0, steps)
                    .mapToDouble(step -> (double) step / steps)
                    .map(t -> Math.exp(-damping * x[1] * t) * Math.cos((4 + 4 * x[0]) * t))
                    .toArray())
        .toArray(double[][]::new);
  }

  private static Assessment assess(int steps) {
    return Assessment.of(
        runs(SQUARE.sequence(1).first(16), steps),
        runs(SQUARE.sequence(2).first(10), steps),
        SQUARE);
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 1000})
  void theErrorIsTheMeanOverTheStepsAndHoldsAtEach(int steps) {
    Residuals large = runs(SQUARE.sequence(9).first(1 << 10), steps);
    double ise = Vectors.meanSquare(large.values());
    Assessment result = assess(steps);
    ErrorMeasures errors = result.errors(0.95);

    assertThat(ise).isBetween(result.interval(0.95).iseLow(), result.interval(0.95).iseHigh());
    assertThat(result.estimate().ise()).isCloseTo(ise, withinPercentage(5));
    assertThat(result.estimate().q2().orElseThrow())
        .isCloseTo(1 - ise / Vectors.meanSquare(large.truth().centred().values()), within(0.03));
    assertThat(
            IntStream.range(0, steps)
                .mapToDouble(step -> errors.atStep(step).estimate().ise())
                .average()
                .orElseThrow())
        .isCloseTo(result.estimate().ise(), withinPercentage(1e-6));
    Interval late = errors.atStep(steps - 1).interval();
    assertThat(Vectors.meanSquare(large.errors().at(steps - 1)))
        .isBetween(late.iseLow(), late.iseHigh());
    assertThat(errors.atStep(0).estimate().ise()).isCloseTo(0, within(1e-20));
  }

  @Test
  void copiesOfOneStepAreNoMoreEvidenceThanThatStep() {
    BiFunction<Points, Integer, Residuals> copied =
        (points, steps) ->
            Residuals.ofCurves(
                points,
                Arrays.stream(points.toArray())
                    .map(x -> Vectors.filled(steps, Math.abs(x[0] - x[1]) + Math.sin(9 * x[0])))
                    .toArray(double[][]::new),
                Arrays.stream(points.toArray())
                    .map(x -> Vectors.filled(steps, 0.3 + Math.sin(9 * x[0])))
                    .toArray(double[][]::new));
    IntFunction<Interval> interval =
        steps ->
            Assessment.of(
                    copied.apply(SQUARE.sequence(1).first(16), steps),
                    copied.apply(SQUARE.sequence(2).first(10), steps),
                    SQUARE)
                .interval(0.9);
    Interval one = interval.apply(1);
    Interval many = interval.apply(200);

    assertThat(many.iseLow()).isCloseTo(one.iseLow(), withinPercentage(1));
    assertThat(many.iseHigh()).isCloseTo(one.iseHigh(), withinPercentage(1));
  }

  @Test
  void refusesCurvesOfDifferentLengths() {
    Points points = SQUARE.sequence(1).first(8);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> Assessment.of(runs(points, 5), runs(points, 6), SQUARE))
        .withMessage("the test curves have 6 steps, not 5");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Residuals.ofCurves(
                    points.range(0, 2), new double[][] {{1, 2}, {1}}, new double[2][2]))
        .withMessageContaining("curve 1 has 1");
  }
}
