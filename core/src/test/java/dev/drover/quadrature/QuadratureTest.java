package dev.drover.quadrature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.Kernel.Family;
import dev.drover.kernel.Kernel.Form;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.kriging.internal.BlueSolver;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.testing.Naive;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class QuadratureTest {
  private static final Distribution SQUARE = Distribution.unitCube(2);
  private static final Integrand WAVE = Integrand.WAVE;
  private static final Points POINTS = Naive.uniform(40, 2, 1);

  static Stream<Integrand> integrands() {
    return Integrand.ALL.stream();
  }

  /** See reference/quadrature.py. */
  @Test
  void variancesOfThePaper() {
    Points six = IntegralsTest.DESIGN.concat(IntegralsTest.NEXT);
    Points five = IntegralsTest.DESIGN;
    Quadrature quadrature = Quadrature.of(Kernel.matern32(0.5), SQUARE);
    assertThat(quadrature.withKnownMean(0).integrate(five, WAVE.at(five)).unitVariance())
        .isCloseTo(0.009691739723, withinPercentage(1e-5));
    assertThat(quadrature.integrate(five, WAVE.at(five)).unitVariance())
        .isCloseTo(0.009990926757, withinPercentage(1e-5));
    assertThat(quadrature.integrate(six, WAVE.at(six)).unitVariance())
        .isCloseTo(0.008714480350, withinPercentage(1e-5));
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"RIESZ", "LOGARITHMIC"})
  void agreesWithTheTextbookFormulas(Family family) {
    Kernel kernel = Kernel.of(family, Form.PRODUCT, 0.2, 0.3);
    Points points = POINTS.range(0, 12);
    double[] observed = WAVE.at(points);
    for (double nugget : new double[] {0, 0.1}) {
      double[][] matrix = Naive.matrix((x, y) -> Naive.kernel(kernel, x, y), points.toArray());
      for (int i = 0; i < 12; i++) {
        matrix[i][i] += nugget;
      }
      double[] potentials = SQUARE.potential(kernel, points);
      double[] free = Naive.solve(matrix, potentials);
      double[] level = Naive.solve(matrix, Vectors.filled(12, 1));
      double missing = (1 - Vectors.sum(free)) / Vectors.sum(level);
      double[] weights = Vectors.linear(1, free, missing, level);
      double unitVariance =
          SQUARE.energy(kernel) - Naive.dot(free, potentials) + missing * (1 - Vectors.sum(free));
      double blue = Naive.dot(level, observed) / Vectors.sum(level);
      double[] rest = Arrays.stream(observed).map(y -> y - blue).toArray();
      double variance = Naive.dot(rest, Naive.solve(matrix, rest)) / 11 * unitVariance;

      Integral integral =
          Quadrature.of(kernel, SQUARE).withNugget(nugget).integrate(points, observed);
      assertThat(integral.weights()).containsExactly(weights, within(1e-9));
      assertThat(integral.mean()).isCloseTo(Naive.dot(weights, observed), within(1e-9));
      assertThat(integral.halfWidth(0.95))
          .isCloseTo(2.200985160 * Math.sqrt(variance), withinPercentage(1e-5));
    }
  }

  @ParameterizedTest
  @MethodSource("integrands")
  void beatsThePlainMeanOfTheSamePoints(Integrand f) {
    double[] plain = new double[6];
    double[] errors = new double[6];
    for (int seed = 0; seed < errors.length; seed++) {
      Points points = f.distribution().randomSequence(1000 + seed).first(50);
      plain[seed] = Vectors.mean(f.at(points)) - f.mean();
      errors[seed] =
          Quadrature.fitted(f.distribution()).integrate(points, f.at(points)).mean() - f.mean();
    }
    assertThat(Vectors.meanSquare(errors)).isLessThan(Vectors.meanSquare(plain));
  }

  @ParameterizedTest
  @EnumSource(names = {"MATERN12", "MATERN32", "MATERN52", "GAUSSIAN", "CAUCHY"})
  void staysHonestWhereRoundingSwampsTheKernel(Family family) {
    double[] observed = WAVE.at(POINTS);
    for (double length : new double[] {1e-100, 1e-3, 100, 1e3, 1e4, 1e6, 1e9, 1e100}) {
      Integral integral =
          Quadrature.of(Kernel.of(family, Form.PRODUCT, length), SQUARE)
              .integrate(POINTS, observed);
      assertThat(Vectors.sum(integral.weights())).isCloseTo(1, within(1e-9));
      assertThat(Math.abs(integral.mean() - WAVE.mean()))
          .as("length %s", length)
          .isLessThan(integral.halfWidth(0.999))
          .isLessThan(0.5);
    }
  }

  /**
   * The reference solves (4.3) in 60-digit arithmetic. The true mean is another matter. See
   * reference/long_length_scales.py.
   */
  @Test
  void aLongLengthScaleCostsFewDigits() {
    assertThat(Quadrature.of(Kernel.matern52(10), SQUARE).integrate(POINTS, WAVE.at(POINTS)).mean())
        .isCloseTo(-0.04994104, within(1e-3));
  }

  @Test
  void repeatedRowsShareTheirWeightAndAddNoCertainty() {
    Points repeated = POINTS.concat(POINTS.rows(3, 3));
    Integral once = Quadrature.fitted(SQUARE).integrate(POINTS, WAVE.at(POINTS));
    Integral again = Quadrature.fitted(SQUARE).integrate(repeated, WAVE.at(repeated));
    assertThat(again.mean()).isEqualTo(once.mean());
    assertThat(again.standardDeviation()).isEqualTo(once.standardDeviation());
    assertThat(again.weights()[41]).isEqualTo(once.weights()[3] / 3);
    assertThat(once.nugget()).isZero();
  }

  @Test
  void nearlyRepeatedPointsChangeLittle() {
    Points close =
        POINTS.concat(Points.of(new double[] {POINTS.get(0, 0) + 1e-13, POINTS.get(0, 1)}));
    Quadrature quadrature = Quadrature.of(Kernel.matern52(0.5), SQUARE);
    assertThat(quadrature.integrate(close, WAVE.at(close)).mean())
        .isCloseTo(quadrature.integrate(POINTS, WAVE.at(POINTS)).mean(), within(1e-8));
  }

  @Test
  void noiseIsFoundAndCovered() {
    int covered = 0;
    for (int seed = 0; seed < 20; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Points design = SQUARE.sequence(seed).first(30);
      Points points = design.concat(design.range(0, 10));
      double[] observed =
          Arrays.stream(WAVE.at(points)).map(y -> y + 0.2 * random.nextGaussian()).toArray();
      Integral integral = Quadrature.fitted(SQUARE).integrate(points, observed);
      assertThat(integral.nugget()).isPositive();
      assertThat(integral.standardDeviation()).isBetween(0.015, 0.07);
      covered += Math.abs(integral.mean() - WAVE.mean()) < integral.halfWidth(0.95) ? 1 : 0;
    }
    assertThat(covered).isGreaterThanOrEqualTo(16);
  }

  /** The model's own interval holds this mean for about half of such designs. */
  @Test
  void theIntervalAllowsForGrowthInTheTails() {
    Distribution normals = Distribution.of(Collections.nCopies(2, Marginal.normal(0, 1)));
    Integrand growth =
        new Integrand("growth", normals, x -> Math.exp(0.6 * x[0] - 0.2 * x[1]), Math.exp(0.2));
    int covered = 0;
    for (int seed = 0; seed < 20; seed++) {
      Points points = normals.sequence(500 + seed).first(40);
      Integral integral = Quadrature.fitted(normals).integrate(points, growth.at(points));
      assertThat(integral.standardDeviation()).isLessThan(0.03);
      covered += Math.abs(integral.mean() - growth.mean()) < integral.halfWidth(0.95) ? 1 : 0;
    }
    assertThat(covered).isGreaterThanOrEqualTo(18);
  }

  @Test
  void theLocalVarianceIsThatOfLeavingEachRunOut() {
    Quadrature given = Quadrature.of(Kernel.matern32(0.4), SQUARE);
    Points points = POINTS.range(0, 10);
    Integral all = given.integrate(points, WAVE.at(points));
    double changes = 0;
    double expected = 0;
    for (int i = 0; i < 10; i++) {
      Points rest = points.range(0, i).concat(points.range(i + 1, 9 - i));
      Integral without = given.integrate(rest, WAVE.at(rest));
      changes += Math.pow(without.mean() - all.mean(), 2);
      expected += without.unitVariance() - all.unitVariance();
    }
    double[] matrix = TileKernel.of(all.kernel(), 2).matrix(Tiles.of(points));
    assertThat(
            new BlueSolver(matrix, 0, Vectors.filled(10, 1))
                .localVariance(WAVE.at(points), all.weights()))
        .isCloseTo(changes / expected, withinPercentage(1e-5));
  }

  @Test
  void unitsChangeNothing() {
    Distribution box =
        Distribution.of(List.of(Marginal.uniform(1000, 1064), Marginal.uniform(0, 1e-6)));
    Points moved =
        Points.of(
            Arrays.stream(POINTS.toArray())
                .map(x -> new double[] {1000 + 64 * x[0], 1e-6 * x[1]})
                .toArray(double[][]::new));
    double[] huge = Arrays.stream(WAVE.at(POINTS)).map(y -> 1e200 * (y + 5)).toArray();
    Integral plain = Quadrature.fitted(SQUARE).integrate(POINTS, WAVE.at(POINTS));
    Integral scaled = Quadrature.fitted(box).integrate(moved, huge);
    assertThat(scaled.kernel()).isEqualTo(plain.kernel());
    assertThat(scaled.mean() / 1e200 - 5).isCloseTo(plain.mean(), within(1e-7));
    assertThat(scaled.standardDeviation() / 1e200)
        .isCloseTo(plain.standardDeviation(), withinPercentage(0.1));
  }

  @Test
  void aSampleThatWasRunInFullHasItsPlainMean() {
    double[] observed = WAVE.at(POINTS);
    Integral integral =
        Quadrature.of(Kernel.matern32(0.3), Distribution.ofSample(POINTS))
            .integrate(POINTS, observed);
    assertThat(integral.mean()).isCloseTo(Vectors.mean(observed), within(1e-10));
    assertThat(integral.standardDeviation()).isLessThan(1e-6);
  }

  @Test
  void theErrorOfNodesIsCounted() {
    Points points = SQUARE.sequence(1).first(150);
    Integral integral =
        Quadrature.of(Kernel.matern52(2).isotropic(), SQUARE).integrate(points, WAVE.at(points));
    assertThat(Math.abs(integral.mean() - WAVE.mean())).isLessThan(integral.halfWidth(0.99));
    assertThat(integral.standardDeviation()).isLessThan(1e-3);
  }

  @Test
  void aConstantIsItsOwnMean() {
    Integral integral = Quadrature.fitted(SQUARE).integrate(POINTS, Vectors.filled(40, 0.1));
    assertThat(integral.mean()).isEqualTo(0.1);
    assertThat(integral.standardDeviation()).isZero();
  }

  @Test
  void refusesWithTheReason() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Quadrature.of(Kernel.of(Family.RIESZ, Form.PRODUCT, 1), SQUARE))
        .withMessageContaining("quadrature needs a bounded kernel");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Quadrature.fitted(SQUARE).integrate(POINTS.rows(0, 1, 2, 2), new double[4]))
        .withMessageContaining("at least 4 distinct points, not 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Quadrature.fitted(SQUARE).integrate(POINTS, new double[3]))
        .withMessageContaining("3 observed values for 40 points");
  }
}
