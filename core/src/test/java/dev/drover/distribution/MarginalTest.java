package dev.drover.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.kernel.Kernel;
import dev.drover.kernel.Kernel.Family;
import dev.drover.kernel.Kernel.Form;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.hipparchus.distribution.RealDistribution;
import org.hipparchus.distribution.continuous.BetaDistribution;
import org.hipparchus.distribution.continuous.GumbelDistribution;
import org.hipparchus.distribution.continuous.LogNormalDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TriangularDistribution;
import org.hipparchus.distribution.continuous.UniformRealDistribution;
import org.hipparchus.distribution.continuous.WeibullDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class MarginalTest {
  enum Hard {
    NORMAL(Marginal.normal(0, 1)),
    FAR_NORMAL_TAIL(Marginal.normal(0, 1).truncated(12, POSITIVE_INFINITY)),
    LOG_NORMAL(Marginal.logNormal(0, 1.5)),
    TRIANGULAR(Marginal.triangular(0, 0.25, 1)),
    SINGULAR_BETA(Marginal.beta(0.5, 0.125, 0, 1)),
    SINGULAR_WEIBULL(Marginal.weibull(0.5, 1)),
    GUMBEL(Marginal.gumbel(0, 1)),
    TRUNCATED_GUMBEL(Marginal.gumbel(0, 1).truncated(-1, 3));

    final Distribution line;

    Hard(Marginal marginal) {
      line = line(marginal);
    }
  }

  private static Distribution line(Marginal marginal) {
    return Distribution.of(List.of(marginal));
  }

  private static double potential(Distribution line, Kernel kernel, double x) {
    return line.potential(kernel, Points.of(new double[] {x}))[0];
  }

  /** See reference/potentials.py. */
  @ParameterizedTest
  @CsvFileSource(resources = "/marginals/potentials.csv")
  void potentialsMatchMultiplePrecisionQuadrature(
      Hard marginal, Family family, double length, double x, double expected) {
    assertThat(potential(marginal.line, Kernel.of(family, Form.PRODUCT, length), x))
        .isCloseTo(expected, within(1e-9 * expected + 1e-28));
  }

  /** A truncation that cuts nothing takes the normal distribution down the general path. */
  @ParameterizedTest
  @EnumSource(names = {"MATERN12", "MATERN32", "MATERN52", "GAUSSIAN"})
  void theClosedNormalFormsAgreeWithQuadrature(Family family) {
    Distribution closed = line(Marginal.normal(5, 2));
    Distribution general = line(Marginal.normal(5, 2).truncated(-1000, 1000));
    for (double length : new double[] {1e-9, 0.05, 0.4, 0.7, 3, 1e7}) {
      Kernel kernel = Kernel.of(family, Form.PRODUCT, length);
      assertThat(general.energy(kernel)).isCloseTo(closed.energy(kernel), withinPercentage(1e-9));
      for (double x = -9; x < 19; x += 0.37) {
        assertThat(potential(general, kernel, x))
            .isCloseTo(potential(closed, kernel, x), withinPercentage(1e-8));
      }
    }
  }

  /** The distance between two exponential draws is exponential too. */
  @Test
  void theExponentialEnergyHasItsClosedForm() {
    for (double length : new double[] {1e-7, 0.01, 3, 1e5}) {
      assertThat(line(Marginal.weibull(1, 2)).energy(Kernel.matern12(length)))
          .isCloseTo(length / (length + 2), withinPercentage(1e-9));
    }
  }

  @ParameterizedTest
  @EnumSource
  void theEnergyIsTheMeanPotential(Hard marginal) {
    Kernel kernel = Kernel.matern32(0.2).scaledBy(marginal.line.scales());
    double[] potentials = marginal.line.potential(kernel, marginal.line.sequence(1).first(1 << 14));
    assertThat(marginal.line.energy(kernel))
        .isCloseTo(Arrays.stream(potentials).average().orElseThrow(), within(1e-5));
  }

  static Stream<Arguments> twins() {
    return Stream.of(
        Arguments.of(Marginal.uniform(-3, 5), new UniformRealDistribution(-3, 5)),
        Arguments.of(Marginal.normal(30, 8), new NormalDistribution(30, 8)),
        Arguments.of(Marginal.logNormal(2, 0.5), new LogNormalDistribution(2, 0.5)),
        Arguments.of(Marginal.logNormal(-9, 5), new LogNormalDistribution(-9, 5)),
        Arguments.of(Marginal.logNormal(1, 1e-4), new LogNormalDistribution(1, 1e-4)),
        Arguments.of(Marginal.triangular(49, 49.5, 51), new TriangularDistribution(49, 49.5, 51)),
        Arguments.of(Marginal.triangular(0, 0, 2), new TriangularDistribution(0, 0, 2)),
        Arguments.of(Marginal.triangular(0, 2, 2), new TriangularDistribution(0, 2, 2)),
        Arguments.of(Marginal.beta(2, 5, 0, 1), new BetaDistribution(2, 5)),
        Arguments.of(Marginal.beta(0.7, 0.9, 0, 1), new BetaDistribution(0.7, 0.9)),
        Arguments.of(Marginal.beta(3e4, 800, 0, 1), new BetaDistribution(3e4, 800)),
        Arguments.of(Marginal.weibull(0.6, 7), new WeibullDistribution(0.6, 7)),
        Arguments.of(Marginal.weibull(40, 7), new WeibullDistribution(40, 7)),
        Arguments.of(Marginal.gumbel(1013, 558), new GumbelDistribution(1013, 558)));
  }

  @ParameterizedTest
  @MethodSource("twins")
  void agreesWithAnotherLibrary(Marginal marginal, RealDistribution twin) {
    assertThat(marginal.spread())
        .isCloseTo(Math.sqrt(12 * twin.getNumericalVariance()), withinPercentage(1e-8));
    for (double p : new double[] {1e-7, 0.003, 0.3, 0.5, 0.81, 0.9999}) {
      double x = marginal.quantile(p);
      assertThat(twin.cumulativeProbability(x)).isCloseTo(p, within(1e-10));
      assertThat(marginal.probability(x)).isCloseTo(p, within(1e-10));
    }
  }

  @ParameterizedTest
  @MethodSource("twins")
  void aTruncationRescalesTheProbabilities(Marginal marginal, RealDistribution twin) {
    Marginal truncated = marginal.truncated(marginal.quantile(0.2), marginal.quantile(0.7));
    for (double p : new double[] {1e-7, 0.3, 0.9999}) {
      assertThat(twin.cumulativeProbability(truncated.quantile(p)))
          .isCloseTo(0.2 + 0.5 * p, within(1e-10));
    }
  }

  static Stream<Marginal> extremes() {
    return Stream.of(
        Marginal.beta(0.01, 0.01, 0, 1),
        Marginal.beta(1e6, 0.01, 0, 1),
        Marginal.beta(0.01, 1e6, 0, 1),
        Marginal.beta(1e6, 1e6, 0, 1),
        Marginal.beta(1, 1, 0, 1),
        Marginal.weibull(0.1, 1),
        Marginal.weibull(1e6, 1),
        Marginal.logNormal(0, 1e-6),
        Marginal.logNormal(0, 5),
        Marginal.gumbel(0, 1).truncated(NEGATIVE_INFINITY, -5),
        Marginal.gumbel(0, 1).truncated(300, POSITIVE_INFINITY),
        Marginal.normal(0, 1).truncated(0.5, 0.5 + 1e-7),
        Marginal.normal(0, 1).truncated(NEGATIVE_INFINITY, -29),
        Marginal.normal(0, 1).truncated(-1e90, 1e90),
        Marginal.triangular(0, 1e-13, 1));
  }

  @ParameterizedTest
  @MethodSource("extremes")
  void atTheLimitsOfTheParametersAPotentialIsStillAMeanOverDraws(Marginal marginal) {
    Distribution line = line(marginal);
    Points draws = line.sequence(1).first(1 << 12);
    Kernel kernel = Kernel.matern52(0.3).scaledBy(line.scales());
    assertThat(line.potential(kernel, draws.range(0, 4)))
        .containsExactly(
            Distribution.ofSample(draws).potential(kernel, draws.range(0, 4)), within(5e-4));
  }

  @Test
  void theRoundingOfAShiftedBoundCutsNothingOff() {
    Kernel kernel = Kernel.matern32(1000);
    for (Marginal marginal : List.of(Marginal.beta(2, 0.05, 0, 0.3), Marginal.uniform(0, 0.3))) {
      for (double offset : new double[] {0.1, 0.7, 273.15}) {
        Marginal shifted = marginal.shifted(offset);
        assertThat(shifted.spread()).isEqualTo(marginal.spread());
        assertThat(potential(line(shifted), kernel, shifted.upper()))
            .isCloseTo(potential(line(marginal), kernel, 0.3), within(1e-14));
      }
    }
  }

  @Test
  void randomDrawsAreUniformInProbabilityAndTheSameInAnyRange() {
    Distribution plane = Distribution.of(List.of(Marginal.gumbel(3, 2), Marginal.uniform(0, 1)));
    Points draws = plane.randomSequence(7).first(20_000);
    assertThat(plane.randomSequence(7).range(300, 9)).isEqualTo(draws.range(300, 9));
    assertThat(plane.randomSequence(8).first(9)).isNotEqualTo(draws.range(0, 9));
    long inCorner =
        Stream.of(plane.probabilities(draws).toArray())
            .filter(u -> u[0] < 0.5 && u[1] < 0.2)
            .count();
    assertThat(inCorner).isBetween(1850L, 2150L);
  }

  @Test
  void namesTheValueThatIsOutOfRange() {
    assertRefused(() -> Marginal.normal(0, 0), "standard deviation must be positive, not 0.0");
    assertRefused(() -> Marginal.gumbel(Double.NaN, 1), "location must be from");
    assertRefused(() -> Marginal.uniform(2, 2), "they are 2.0 and 2.0");
    assertRefused(() -> Marginal.triangular(0, 3, 2), "mode must be from 0.0 to 2.0, not 3.0");
    assertRefused(() -> Marginal.weibull(2, 1).truncated(-2, -1), "keeps nothing");
    assertRefused(() -> Marginal.normal(0, 1).truncated(50, 60), "too little of the probability");
    assertRefused(
        () -> potential(line(Marginal.weibull(2, 1).shifted(5)), Kernel.matern32(1), 4),
        "from 5.0 to Infinity, but row 0 has 4.0 in column 0");
  }

  private static void assertRefused(ThrowingCallable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
  }
}
