package dev.drover.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.distribution.internal.Distributions;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.Kernel.Family;
import dev.drover.kernel.Kernel.Form;
import dev.drover.points.Points;
import dev.drover.testing.Naive;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The kernels of Table 3.1 in Pronzato and Zhigljavsky (2020). See reference/quadrature.py. */
class KernelTableTest {
  private static final Distribution LINE = Distribution.unitCube(1);

  private static Kernel kernel(Family family, double length) {
    return Kernel.of(family, Form.PRODUCT, length);
  }

  private static double potential(Distribution distribution, Kernel kernel, double... x) {
    return distribution.potential(kernel, Points.of(x))[0];
  }

  /** The factor takes a kernel that is 1 at 0 to the form of the table. */
  @ParameterizedTest
  @CsvSource({
    "MATERN12,      0.5,            0,   1,             0.5676676416, 0.4323323584, 0.6022957000",
    "MATERN32,      0.866025403784, 0,   1,             0.8383382081, 0.7293294335, 0.8673300344",
    "CAUCHY,        0.316227766017, 0,   10,            5.5996248283, 3.9987600506, 6.0258939441",
    "SHIFTED_RIESZ, 0.1,            1,   10,            3.2753696002, 2.3978952728, 3.4657359028",
    "SHIFTED_RIESZ, 0.1,            0.5, 3.16227766017, 1.7272674863, 1.4651621643, 1.7888543820",
    "TRIANGULAR,    2,              0,   1,             0.8333333333, 0.75,         0.855",
    "RIESZ,         1,              0.5, 1,             2.6666666667, 2,            2.7687651681",
    "LOGARITHMIC,   1,              0,   1,             1.5,          1,            1.6108643021",
    "BROWNIAN,      1,              1,   1,             0.6666666667, 0,            0.51",
    "BROWNIAN,      1,              0.5, 1,             0.8,          0,            0.7144033670"
  })
  void theTable(
      Family family, double length, double s, double factor, double energy, double end, double in) {
    Kernel kernel = s == 0 ? kernel(family, length) : kernel(family, length).withExponent(s);
    assertThat(factor * LINE.energy(kernel)).isCloseTo(energy, within(1e-9));
    assertThat(factor * potential(LINE, kernel, 0)).isCloseTo(end, within(1e-9));
    assertThat(factor * potential(LINE, kernel, 0.3)).isCloseTo(in, within(1e-9));
  }

  static Stream<Kernel> bounded() {
    return Stream.of(0.05, 0.7, 3.0, 1e7)
        .flatMap(
            length ->
                Stream.of(
                    kernel(Family.CAUCHY, length),
                    kernel(Family.RATIONAL_QUADRATIC, length),
                    kernel(Family.RATIONAL_QUADRATIC, 4 * length).withExponent(0.1),
                    kernel(Family.RATIONAL_QUADRATIC, length).withExponent(15),
                    kernel(Family.TRIANGULAR, length),
                    kernel(Family.WENDLAND, length),
                    kernel(Family.SHIFTED_RIESZ, length),
                    kernel(Family.SHIFTED_RIESZ, length).withExponent(2),
                    kernel(Family.SHIFTED_RIESZ, length).withExponent(0.3),
                    kernel(Family.BROWNIAN, length),
                    kernel(Family.BROWNIAN, length).withExponent(1.5)));
  }

  @ParameterizedTest
  @MethodSource("bounded")
  void closedFormsAgreeWithQuadratureOnAnyInterval(Kernel kernel) {
    double length = kernel.lengthScales()[0];
    for (double lower : new double[] {-0.5, 1, 500}) {
      Distribution interval = Distribution.of(List.of(Marginal.uniform(lower, lower + 2)));
      double[] x = {lower + 0.6};
      double direct =
          integrate(
              u -> Naive.kernel(kernel, x, new double[] {lower + 2 * u}),
              0.3,
              0.25,
              0.3 - length / 2,
              0.3 + length / 2);
      assertThat(potential(interval, kernel, x)).isCloseTo(direct, withinPercentage(1e-6));
      double energy =
          integrate(
              u -> potential(interval, kernel, lower + 2 * u), 0.25, length / 2, 1 - length / 2);
      assertThat(interval.energy(kernel)).isCloseTo(energy, withinPercentage(1e-6));
    }
  }

  private static double integrate(DoubleUnaryOperator function, double... kinks) {
    return Naive.integrate(function, Arrays.stream(kinks).filter(u -> u > 0 && u < 1).toArray());
  }

  /** Substituting distance = u⁸ removes the singularity. */
  @ParameterizedTest
  @EnumSource(names = {"RIESZ", "LOGARITHMIC"})
  void singularFormsAgreeWithQuadrature(Family family) {
    Kernel kernel =
        family == Family.RIESZ ? kernel(family, 3).withExponent(0.75) : kernel(family, 3);
    DoubleUnaryOperator at = r -> Naive.kernel(kernel, new double[] {0}, new double[] {r});
    DoubleUnaryOperator upTo =
        end ->
            Naive.integrate(u -> at.applyAsDouble(end * Math.pow(u, 8)) * 8 * end * Math.pow(u, 7));
    Distribution interval = Distribution.of(List.of(Marginal.uniform(5, 7)));
    assertThat(potential(interval, kernel, 5.5))
        .isCloseTo((upTo.applyAsDouble(0.5) + upTo.applyAsDouble(1.5)) / 2, within(1e-10));
    double energy =
        Naive.integrate(u -> upTo.applyAsDouble(2 * Math.pow(u, 8)) * 8 * Math.pow(u, 7));
    assertThat(interval.energy(kernel)).isCloseTo(energy, within(1e-10));
  }

  @ParameterizedTest
  @EnumSource(names = {"CAUCHY", "RATIONAL_QUADRATIC", "SHIFTED_RIESZ", "TRIANGULAR", "BROWNIAN"})
  void otherMarginalsAgreeWithQuadrature(Family family) {
    Distribution normal = Distribution.of(List.of(Marginal.normal(0, 1)));
    double[] kinks = IntStream.range(1, 200).mapToDouble(i -> i / 200.0).toArray();
    for (double length : new double[] {0.1, 4}) {
      Kernel kernel = kernel(family, length);
      double direct =
          Naive.integrate(
              u -> {
                double y = 20 * u - 10;
                double density = 20 * Math.exp(-y * y / 2) / Math.sqrt(2 * Math.PI);
                return density * Naive.kernel(kernel, new double[] {0.7}, new double[] {y});
              },
              kinks);
      assertThat(potential(normal, kernel, 0.7))
          .isCloseTo(
              direct,
              withinPercentage(Distributions.hasExactPotential(normal, kernel) ? 1e-8 : 0.05));
    }
  }

  @Test
  void aProductOfDifferentKernelsMultiplies() {
    Kernel[] factors = {Kernel.matern52(0.4), kernel(Family.RIESZ, 1), kernel(Family.BROWNIAN, 2)};
    Kernel product = Kernel.product(factors);
    double[] x = {0.1, 0.6, 0.8};
    double[] y = {0.3, 0.2, 0.5};
    double potential = 1;
    double energy = 1;
    for (int j = 0; j < 3; j++) {
      potential *= potential(LINE, factors[j], x[j]);
      energy *= LINE.energy(factors[j]);
    }
    assertThat(potential(Distribution.unitCube(3), product, x)).isCloseTo(potential, within(1e-14));
    assertThat(Distribution.unitCube(3).energy(product)).isCloseTo(energy, within(1e-14));
    assertThat(product.value(x, y)).isCloseTo(Naive.kernel(product, x, y), within(1e-14));
    assertThat(product.value(x, new double[] {0.3, 0.6, 0})).isInfinite();
    assertThat(Kernel.product(Kernel.gaussian(1), Kernel.gaussian(2)))
        .isEqualTo(Kernel.gaussian(1, 2));
  }

  @ParameterizedTest
  @EnumSource
  void valuesFollowTheFormulasInBothForms(Family family) {
    double[] x = {0.1, -0.6, 0.8};
    double[] y = {0.3, 0.2, 0.5};
    for (Form form : Form.values()) {
      Kernel kernel = Kernel.of(family, form, 1, 2, 0.9);
      assertThat(kernel.value(x, y)).isCloseTo(Naive.kernel(kernel, x, y), within(1e-14));
    }
  }

  @Test
  void unsoundPotentialsAreRefused() {
    Kernel riesz = kernel(Family.RIESZ, 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Distribution.of(List.of(Marginal.normal(0, 1))).energy(riesz))
        .withMessageContaining("only for uniform inputs");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Distribution.ofSample(Naive.uniform(5, 1, 1)).energy(riesz))
        .withMessageContaining("needs a bounded kernel");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Distribution.unitCube(2).energy(riesz.isotropic()))
        .withMessageContaining("only in the product form");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Distribution.unitCube(2).energy(kernel(Family.LOGARITHMIC, 0.5)))
        .withMessageContaining("at least the width");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> riesz.withExponent(1))
        .withMessageContaining("below 1.0, not 1.0");
  }
}
