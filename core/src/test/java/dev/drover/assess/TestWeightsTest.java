package dev.drover.assess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.drover.NumericalException;
import dev.drover.assess.internal.weights.SharedNodeWeights;
import dev.drover.assess.internal.weights.WeightSystem;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.ConditionalKernel;
import dev.drover.kriging.internal.SquaredErrorKernel;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
import dev.drover.points.internal.Tiles;
import dev.drover.select.Herding;
import dev.drover.testing.Case;
import dev.drover.testing.Naive;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class TestWeightsTest {
  private static final Distribution SQUARE = Distribution.unitCube(2);
  private static final Kernel KERNEL = Kernel.matern32(0.3);
  private static final Points TRAIN = Sobol.scrambled(2, 1).first(12);
  private static final Points TEST = Sobol.scrambled(2, 1).range(12, 6);

  static Stream<Kernel> kernels() {
    return Naive.kernels(0.2, 0.3);
  }

  /** See reference/cases.py. */
  @ParameterizedTest
  @EnumSource
  void matchTheFiftyDigitWeights(Case problem) {
    Kernel kernel = Kernel.matern32(problem.expected("weightLengthScale"));

    TestWeights weights =
        TestWeights.of(kernel, problem.train().points(), problem.test().points(), problem.cube());

    assertThat(weights.values()).containsExactly(problem.expected("weights"), within(1e-4));
    assertThat(weights.integrationError()).isLessThan(5e-4);
    assertThat(weights.jitter()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"1, 0.05", "1, 30", "2, 0.1", "2, 1", "2, 100", "5, 0.3", "5, 1000"})
  void matchTheClosedFormsFromShortToVeryLongLengthScales(int dimension, double lengthScale) {
    Distribution cube = Distribution.unitCube(dimension);
    Points train = cube.sequence(1).first(14);
    Points test =
        Herding.of(Kernel.matern32(Kernel.spacing(14, dimension)), cube)
            .after(train)
            .select(cube.sequence(2).first(512), 5);

    assertThat(TestWeights.of(Kernel.matern32(lengthScale), train, test, cube).values())
        .containsExactly(new ClosedForms(lengthScale, 60).weights(train, test), within(3e-4));
  }

  @Test
  void theClosedFormsThemselvesFailWithTheDigitsOfADouble() {
    double[] exact = new ClosedForms(100, 60).weights(TRAIN, TEST);
    double[] rounded = new ClosedForms(100, 16).weights(TRAIN, TEST);

    assertThat(Math.abs(rounded[0] / exact[0] - 1)).isGreaterThan(0.5);
  }

  @Test
  void rivalDesignsGetTheirOwnWeightsInAnyUnits() {
    Points rival = Sobol.scrambled(2, 5).first(4);
    Distribution box = Distribution.of(List.of(Marginal.uniform(0, 1000), Marginal.uniform(5, 6)));

    List<SharedNodeWeights> found =
        SharedNodeWeights.of(
            KERNEL,
            box.quantiles(TRAIN),
            List.of(box.quantiles(TEST), box.quantiles(rival)),
            box,
            1 << 15);

    assertThat(found.get(0).weights())
        .containsExactly(new ClosedForms(0.3, 60).weights(TRAIN, TEST), within(3e-4));
    assertThat(found.get(1).weights())
        .containsExactly(new ClosedForms(0.3, 60).weights(TRAIN, rival), within(3e-4));
    assertThat(found.get(1).kernel()).isEqualTo(KERNEL);
  }

  /**
   * No mean over nodes comes this close. The last cases are as exact as the matrix of the weights
   * is in doubles.
   */
  @ParameterizedTest
  @CsvSource({"1, 0.05, 1e-12", "2, 0.3, 1e-12", "5, 1, 1e-12", "2, 30, 1e-6", "5, 1000, 1e-5"})
  void onTheCubeRivalDesignsHaveTheClosedForms(
      int dimension, double lengthScale, double tolerance) {
    Distribution cube = Distribution.unitCube(dimension);
    Points train = cube.sequence(1).first(14);
    Points test = cube.sequence(1).range(14, 5);

    assertThat(
            SharedNodeWeights.of(Kernel.matern32(lengthScale), train, List.of(test), cube, 4096)
                .get(0)
                .weights())
        .containsExactly(new ClosedForms(lengthScale, 60).weights(train, test), within(tolerance));
  }

  @Test
  void rivalDesignsShortenALengthScaleThatRoundingWouldDecide() {
    SharedNodeWeights found =
        SharedNodeWeights.of(Kernel.matern32(1e7), TRAIN, List.of(TEST), SQUARE, 1 << 15).get(0);

    double length = found.kernel().lengthScales()[0];
    assertThat(length).isLessThan(1e5);
    assertThat(found.weights())
        .containsExactly(new ClosedForms(length, 60).weights(TRAIN, TEST), within(3e-4));
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void theConditionalKernelsFollowTheirDefinitions(Kernel kernel) {
    var naive = Naive.conditional(kernel, TRAIN);
    ConditionalKernel covariance = ConditionalKernel.of(kernel, TRAIN, SQUARE);
    Tiles embedded = covariance.embed(TEST);
    double[][] rows = TEST.toArray();

    assertThat(covariance.matrix(embedded))
        .containsExactly(flat(Naive.matrix(naive, rows)), within(1e-12));
    assertThat(new SquaredErrorKernel(covariance).matrix(embedded))
        .containsExactly(
            flat(
                Naive.matrix(
                    (x, y) ->
                        2 * Math.pow(naive.applyAsDouble(x, y), 2)
                            + naive.applyAsDouble(x, x) * naive.applyAsDouble(y, y),
                    rows)),
            within(1e-12));
  }

  /**
   * The example of Fekhari et al. (2022), recomputed with their package on the same nodes. Without
   * it, reference/published_package.py gives the same.
   */
  @Test
  void matchThePublishedPackage() {
    Points train = Points.of(new double[][] {{.1, .2}, {.35, .85}, {.6, .4}, {.9, .75}, {.8, .05}});
    Points test = Points.of(new double[][] {{.2, .6}, {.55, .7}, {.4, .15}, {.85, .35}});
    SquaredErrorKernel kernel =
        new SquaredErrorKernel(ConditionalKernel.of(Kernel.matern52(0.3), train, SQUARE));
    Tiles embedded = kernel.covariance().embed(test);

    double[] weights =
        new WeightSystem(kernel, embedded, 2)
            .solve(kernel.potential(embedded, Sobol.unscrambled(2).range(1, 4096)));

    assertThat(weights)
        .containsExactly(
            new double[] {0.154383069, 0.159252550, 0.136843719, 0.145389883}, within(1e-9));
  }

  @Test
  void repeatsShareAWeightAndTrainingPointsGetNone() {
    double[] expected = Arrays.copyOf(TestWeights.of(KERNEL, TRAIN, TEST, SQUARE).values(), 8);
    expected[0] /= 2;
    expected[6] = expected[0];

    TestWeights weights =
        TestWeights.of(
            KERNEL,
            TRAIN.concat(TRAIN.range(2, 3)),
            TEST.concat(TEST.range(0, 1)).concat(TRAIN.range(3, 1)),
            SQUARE);

    assertThat(weights.values()).containsExactly(expected, within(1e-12));
    assertThat(weights.pointsOnTraining()).isEqualTo(1);
  }

  @Test
  void aNearlyRepeatedTrainingPointGetsAReportedJitter() {
    Points twin = Points.of(new double[] {TRAIN.get(0, 0) + 1e-12, TRAIN.get(0, 1)});

    TestWeights weights = TestWeights.of(KERNEL, TRAIN.concat(twin), TEST, SQUARE);

    assertThat(weights.jitter()).isPositive();
    assertThat(weights.values())
        .containsExactly(TestWeights.of(KERNEL, TRAIN, TEST, SQUARE).values(), within(1e-6));
  }

  @Test
  void aVarianceLostInRoundingIsAnErrorAndNotANumber() {
    Points dense = SQUARE.sequence(1).first(100);

    assertThatThrownBy(
            () -> TestWeights.of(Kernel.gaussian(3), dense, Naive.uniform(5, 2, 1), SQUARE))
        .isInstanceOf(NumericalException.class)
        .hasMessageContaining("shorter length scale");
  }

  private static double[] flat(double[][] matrix) {
    return Stream.of(matrix).flatMapToDouble(Arrays::stream).toArray();
  }
}
