package dev.drover.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Nodes;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import dev.drover.testing.Naive;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What every rule promises. */
class RuleContractTest {
  private static final Distribution SQUARE = Distribution.unitCube(2);
  private static final Kernel KERNEL = Kernel.matern32(0.25);
  private static final Points TRAIN = Naive.uniform(7, 2, 1);
  private static final Points CANDIDATES = Naive.uniform(270, 2, 2);
  private static final Herding HERDING = Herding.of(KERNEL, SQUARE).after(TRAIN);
  private static final int SIZE = 14;

  private static final double[][] ERROR_KERNEL = errorKernel();
  private static final double[] ERROR_POTENTIAL = errorPotential();

  static Stream<Rule> kernelRules() {
    return Stream.of(Rule.values()).filter(Rule::usesKernel);
  }

  private static List<Herding> variants(Rule rule) {
    Herding plain = HERDING.by(rule);
    return rule.usesKernel() ? List.of(plain, plain.conditional()) : List.of(plain);
  }

  static Stream<Arguments> rulesAndKernels() {
    return kernelRules()
        .flatMap(
            rule ->
                Stream.of(
                    Arguments.of(rule, KERNEL, 0),
                    Arguments.of(rule, KERNEL, 7),
                    Arguments.of(rule, Kernel.matern12(0.3, 0.6).isotropic(), 7),
                    Arguments.of(rule, Kernel.gaussian(0.15), 2),
                    Arguments.of(rule, Kernel.matern52(0.9), 1)));
  }

  @ParameterizedTest
  @MethodSource("rulesAndKernels")
  void equalsItsBruteForceVersion(Rule rule, Kernel kernel, int trainSize) {
    Points train = TRAIN.range(0, trainSize);
    Points all = train.concat(CANDIDATES);
    double[][] matrix = Naive.matrix((x, y) -> Naive.kernel(kernel, x, y), all.toArray());
    BruteForce expected =
        new BruteForce(matrix, SQUARE.potential(kernel, all), rule, trainSize, -1).pick(SIZE);

    Selection selection =
        Herding.of(kernel, SQUARE).after(train).by(rule).run(Candidates.of(CANDIDATES), SIZE);

    assertThat(selection.rows()).containsExactly(expected.rows());
    assertThat(selection.points())
        .isEqualTo(
            CANDIDATES.rows(Arrays.stream(expected.rows()).mapToInt(Math::toIntExact).toArray()));
    assertThat(selection.weights()).containsExactly(expected.weights(), within(1e-8));
    if (kernel.form() == Kernel.Form.PRODUCT) {
      assertThat(selection.squaredMmd()[SIZE - 1])
          .isCloseTo(expected.excess() + SQUARE.energy(kernel), within(1e-12));
    }
  }

  @ParameterizedTest
  @MethodSource("kernelRules")
  void equalsItsBruteForceVersionOnTheConditionalKernel(Rule rule) {
    BruteForce expected =
        new BruteForce(ERROR_KERNEL, ERROR_POTENTIAL, rule, 0, CANDIDATES.size()).pick(SIZE);

    Selection selection = HERDING.conditional().by(rule).run(Candidates.of(CANDIDATES), SIZE);

    assertThat(selection.rows()).containsExactly(expected.rows());
    assertThat(selection.weights()).containsExactly(expected.weights(), within(1e-8));
  }

  @ParameterizedTest
  @EnumSource
  void makesSeveralPicksPerRoundWithTheSameResultOnAnyBlocks(Rule rule) {
    Points candidates = SQUARE.sequence(5).first(3000);
    for (Herding herding : variants(rule)) {
      Selection stepwise = herding.run(Candidates.of(candidates), 40);
      assertThat(stepwise.rounds()).isGreaterThanOrEqualTo(40);

      for (int blocks : new int[] {1, 7}) {
        Selection batched = herding.run(new UnreliablePool(candidates, blocks).asCandidates(), 40);

        assertThat(batched.rows()).containsExactly(stepwise.rows());
        assertThat(batched.weights()).containsExactly(stepwise.weights());
        assertThat(batched.rounds()).isLessThan(stepwise.rounds() * 3 / 4);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "VERTEX_EXCHANGE")
  void isNested(Rule rule) {
    for (Herding herding : variants(rule)) {
      assertThat(herding.select(CANDIDATES, 30).range(0, 11))
          .isEqualTo(herding.select(CANDIDATES, 11));
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "VERTEX_EXCHANGE")
  void neverRepeatsAPointOrTakesATrainingPoint(Rule rule) {
    Points few = CANDIDATES.range(0, 9);
    Points repeats = TRAIN.concat(few).concat(few);
    for (Herding herding : variants(rule)) {
      assertThat(herding.run(new UnreliablePool(repeats, 4).asCandidates(), 9).rows())
          .containsExactlyInAnyOrder(7, 8, 9, 10, 11, 12, 13, 14, 15);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> herding.select(repeats, 10))
          .withMessageContaining("ran out after 9 of 10");
    }
  }

  /** The kernel (5) on the candidates, with a last row and column of zeros for the idle point. */
  private static double[][] errorKernel() {
    double[][] covariance = Naive.matrix(Naive.conditional(KERNEL, TRAIN), CANDIDATES.toArray());
    double[][] matrix = new double[covariance.length + 1][covariance.length + 1];
    for (int i = 0; i < covariance.length; i++) {
      for (int j = 0; j < covariance.length; j++) {
        matrix[i][j] =
            2 * covariance[i][j] * covariance[i][j] + covariance[i][i] * covariance[j][j];
      }
    }
    return matrix;
  }

  private static double[] errorPotential() {
    ToDoubleBiFunction<double[], double[]> covariance = Naive.conditional(KERNEL, TRAIN);
    double[][] nodes = Nodes.of(SQUARE).first(4096).toArray();
    double imse = Stream.of(nodes).mapToDouble(y -> covariance.applyAsDouble(y, y)).sum() / 4096;
    double[] potential =
        Stream.of(CANDIDATES.toArray())
            .mapToDouble(
                x ->
                    Stream.of(nodes)
                                .mapToDouble(y -> Math.pow(covariance.applyAsDouble(x, y), 2))
                                .sum()
                            / 2048
                        + imse * covariance.applyAsDouble(x, x))
            .toArray();
    return Arrays.copyOf(potential, potential.length + 1);
  }
}
