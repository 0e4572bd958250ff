package dev.drover.kriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.fit.Interpolator;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.testing.Naive;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class KrigingTest {
  private static final Points TRAIN = Naive.uniform(25, 2, 4);
  private static final double[] RESPONSES = responses(TRAIN);

  static Stream<Kernel> kernels() {
    return Naive.kernels(0.2, 0.3);
  }

  private static double[] responses(Points points) {
    return Stream.of(points.toArray())
        .mapToDouble(x -> 5 + Math.sin(9 * x[0]) * Math.abs(x[1] - 0.4))
        .toArray();
  }

  private static double predict(Kernel kernel, int[] rows, double[] x) {
    double mean = Arrays.stream(RESPONSES).average().orElseThrow();
    double[][] train = TRAIN.rows(rows).toArray();
    double[] coefficients =
        Naive.solve(
            Naive.matrix((a, b) -> Naive.kernel(kernel, a, b), train),
            IntStream.of(rows).mapToDouble(i -> RESPONSES[i] - mean).toArray());
    return mean
        + Naive.dot(
            coefficients,
            Stream.of(train).mapToDouble(row -> Naive.kernel(kernel, row, x)).toArray());
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void interpolatesAndPredictsLikeAPlainSolve(Kernel kernel) {
    Kriging model = Kriging.of(kernel, TRAIN, RESPONSES);
    double[] x = {0.31, 0.62};

    assertThat(model.predict(TRAIN)).containsExactly(RESPONSES, within(1e-10));
    assertThat(model.predict(Points.of(x))[0])
        .isCloseTo(predict(kernel, IntStream.range(0, 25).toArray(), x), within(1e-10));
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void leaveOneOutEqualsRefittingWithoutEachPoint(Kernel kernel) {
    double[] refitted = new double[25];
    Arrays.setAll(
        refitted,
        i ->
            RESPONSES[i]
                - predict(
                    kernel, IntStream.range(0, 25).filter(j -> j != i).toArray(), TRAIN.row(i)));
    Kriging model = Kriging.of(kernel, TRAIN, RESPONSES);

    assertThat(model.leaveOneOutResiduals()).containsExactly(refitted, within(1e-9));
    assertThat(model.leaveOneOutError())
        .isCloseTo(Naive.dot(refitted, refitted) / 25, within(1e-9));
  }

  @Test
  void theFittedLengthScaleBeatsAFineGridInAnyUnits() {
    Kriging fitted = Interpolator.fit(Kernel.matern32(1), TRAIN, RESPONSES);

    for (double length = 0.034; length < 100; length *= 1.05) {
      assertThat(Kriging.of(Kernel.matern32(length), TRAIN, RESPONSES).leaveOneOutError())
          .isGreaterThan(fitted.leaveOneOutError() * (1 - 1e-6));
    }
    assertThat(
            Interpolator.fit(Kernel.matern32(1), TRAIN, Vectors.scaled(0x1p600, RESPONSES))
                .kernel())
        .isEqualTo(fitted.kernel());
  }

  @Test
  void aRepeatedPointGetsAReportedJitterAndTheSamePredictions() {
    Points repeated = TRAIN.concat(TRAIN.range(0, 1));

    Kriging model = Kriging.of(Kernel.matern32(0.3), repeated, responses(repeated));

    assertThat(model.jitter()).isBetween(1e-14, 1e-8);
    assertThat(model.predict(TRAIN)).containsExactly(RESPONSES, within(1e-9));
  }

  @Test
  void aConstantResponseIsPredictedEverywhere() {
    Kriging model = Interpolator.fit(Kernel.gaussian(1), TRAIN, Vectors.filled(25, 0.1));

    assertThat(model.predict(Naive.uniform(3, 2, 9)))
        .containsExactly(Vectors.filled(3, 0.1), within(1e-12));
  }

  @Test
  void refusesAResponseThatIsNaN() {
    double[] responses = RESPONSES.clone();
    responses[7] = Double.NaN;

    assertThatIllegalArgumentException()
        .isThrownBy(() -> Kriging.of(Kernel.matern32(1), TRAIN, responses))
        .withMessageContaining("entry 7 is NaN");
  }

  @ParameterizedTest
  @EnumSource(Trend.class)
  void thePredictiveVarianceIsThatOfTheBorderedSystem(Trend trend) {
    Kernel kernel = Kernel.matern52(0.3, 0.6);
    Points design = Naive.uniform(12, 2, 1);
    Points points = Naive.uniform(300, 2, 2);
    double[] responses = Naive.uniform(1, 12, 3).row(0);
    int terms = List.of(0, 1, 3).get(trend.ordinal());
    Function<double[], double[]> basis =
        x ->
            DoubleStream.concat(
                    Stream.of(design.toArray()).mapToDouble(row -> Naive.kernel(kernel, x, row)),
                    DoubleStream.of(1, x[0], x[1]).limit(terms))
                .toArray();
    double[][] bordered = new double[12 + terms][12 + terms];
    for (int i = 0; i < 12; i++) {
      bordered[i] = basis.apply(design.row(i));
      bordered[i][i] += 0.01;
      for (int k = 12; k < bordered.length; k++) {
        bordered[k][i] = bordered[i][k];
      }
    }

    Kriging model = Kriging.of(kernel, trend, 0.01, design, responses);

    double[] expected =
        Stream.of(points.toArray())
            .map(basis)
            .mapToDouble(
                k -> model.processVariance() * (1 - Naive.dot(k, Naive.solve(bordered, k))))
            .toArray();
    assertThat(model.predictiveVariance(points)).containsExactly(expected, within(1e-10));
  }
}
