package dev.drover.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.kernel.internal.family.Curve;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.testing.Naive;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The contract of every family and form. */
class KernelTest {
  static Stream<Kernel> kernels() {
    return Stream.concat(Naive.kernels(0.3), Naive.kernels(0.1, 2, 30));
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void followsItsFormulaOnEveryLaneOfSeveralTiles(Kernel kernel) {
    Points points = Naive.uniform(531, 3, 1);
    double[] centre = {0.2, 0.7, 0.5};

    double[] values = StationaryKernel.of(kernel, 3).values(Tiles.of(points), centre);

    for (int i = 0; i < values.length; i++) {
      assertThat(values[i])
          .isCloseTo(Naive.kernel(kernel, points.row(i), centre), withinPercentage(1e-11));
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void isExactlySymmetricOneAtZeroAndZeroFarAway(Kernel kernel) {
    double[] x = {0.11, 0.52, 0.93};
    double[] y = {0.4, 0.1, 0.77};

    assertThat(kernel.value(x, y)).isEqualTo(kernel.value(y, x));
    assertThat(kernel.value(x, x)).isEqualTo(1);
    assertThat(kernel.value(Vectors.filled(3, -1e308), Vectors.filled(3, 1e308))).isZero();
  }

  @Test
  void doesNotOverflowInHighDimension() {
    assertThat(Kernel.matern52(0.01).value(new double[2000], Vectors.filled(2000, 1))).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
  void refusesABadLengthScale(double lengthScale) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Kernel.matern32(lengthScale))
        .withMessageEndingWith("not " + lengthScale);
  }

  @Test
  void refusesTheWrongNumberOfLengthScales() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Kernel.matern32(1, 2).value(new double[3], new double[3]))
        .withMessageContaining("2 length scales for 3 inputs");
  }

  @ParameterizedTest
  @EnumSource(Kernel.Family.class)
  void theSlopesOfACorrelationAreThoseOfItsLogarithm(Kernel.Family family) {
    Kernel kernel = Kernel.of(family, Kernel.Form.PRODUCT, 1);
    Curve curve = Curve.of(kernel.exponent().isPresent() ? kernel.withExponent(0.7) : kernel);
    assertThat(curve instanceof Curve.Correlation)
        .isEqualTo(
            Stream.of(Kernel.Property.values()).allMatch(property -> kernel.has(property, 1)));
    if (curve instanceof Curve.Correlation correlation) {
      double step = 1e-6;
      assertThat(correlation.logSlope(0.4))
          .isCloseTo(
              Math.log(curve.at(0.4 + step) / curve.at(0.4 - step)) / (2 * step), within(1e-7));
      assertThat(correlation.logCurvature(0.4))
          .isCloseTo(
              (correlation.logSlope(0.4 + step) - correlation.logSlope(0.4 - step)) / (2 * step),
              within(1e-7));
    }
  }
}
