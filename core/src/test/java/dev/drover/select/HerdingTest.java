package dev.drover.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.TooLargeException;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
import dev.drover.testing.Case;
import dev.drover.testing.Naive;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HerdingTest {
  private static final Distribution SQUARE = Distribution.unitCube(2);
  private static final Herding HERDING = Herding.of(Kernel.matern32(0.3), SQUARE);

  /** See reference/cases.py. */
  @ParameterizedTest
  @CsvSource({
    "ORDINARY, HERDING, herdingRows",
    "ORDINARY, MIN_NORM, minNormRows",
    "ORDINARY, FREE_WEIGHTS, freeWeightsRows",
    "SMOOTH, HERDING, herdingRows",
    "SMOOTH, MIN_NORM, minNormRows",
    "SMOOTH, FREE_WEIGHTS, freeWeightsRows"
  })
  void picksTheKnownRows(Case problem, Rule rule, String key) {
    long[] expected = Arrays.stream(problem.expected(key)).mapToLong(Math::round).toArray();
    Kernel kernel = Kernel.matern32(problem.expected("designLengthScale"));

    Selection selection =
        Herding.of(kernel, problem.cube())
            .after(problem.train().points())
            .by(rule)
            .run(Candidates.of(problem.candidates()), expected.length);

    assertThat(selection.rows()).containsExactly(expected);
  }

  /**
   * The example of Fekhari et al. (2022), recomputed with their package. Without it,
   * reference/published_package.py gives the same.
   */
  @Test
  void picksWhatThePublishedPackageDoes() {
    Points train = Points.of(new double[][] {{.1, .2}, {.35, .85}, {.6, .4}, {.9, .75}, {.8, .05}});

    Selection selection =
        Herding.of(Kernel.matern52(0.3), SQUARE)
            .after(train)
            .run(Candidates.of(Sobol.unscrambled(2).range(1, 4096)), 10);

    assertThat(selection.rows())
        .containsExactly(2934, 152, 115, 3481, 3358, 3648, 3803, 481, 1482, 2511);
  }

  /** Section 4.3 of Pronzato and Zhigljavsky (2020), recomputed. See reference/quadrature.py. */
  @Test
  void reachesThePublishedDiscrepancies() {
    double[] squaredMmd =
        Herding.of(Kernel.matern32(0.1), SQUARE)
            .run(Candidates.of(Sobol.unscrambled(2), 4096), 100)
            .squaredMmd();

    assertThat(squaredMmd[9]).isCloseTo(5.5675469e-2, withinPercentage(1e-4));
    assertThat(squaredMmd[24]).isCloseTo(1.2304285e-2, withinPercentage(1e-4));
    assertThat(squaredMmd[99]).isCloseTo(8.3704642e-4, withinPercentage(1e-4));
  }

  /** Theorem 1 of Pronzato and Rendas (2021). */
  @Test
  void freeWeightsAfterATrainingDesignEqualFreeWeightsOnItsConditionalKernel() {
    Kernel kernel = Kernel.matern32(0.3);
    Points train = Naive.uniform(9, 2, 3);
    Points candidates = Naive.uniform(150, 2, 4);
    double[] trainWeights =
        Naive.solve(
            Naive.matrix((x, y) -> Naive.kernel(kernel, x, y), train.toArray()),
            SQUARE.potential(kernel, train));
    double[] potential = SQUARE.potential(kernel, candidates);
    for (int i = 0; i < potential.length; i++) {
      double[] x = candidates.row(i);
      potential[i] -=
          Naive.dot(
              trainWeights,
              Stream.of(train.toArray()).mapToDouble(y -> Naive.kernel(kernel, x, y)).toArray());
    }
    double[][] conditional = Naive.matrix(Naive.conditional(kernel, train), candidates.toArray());

    assertThat(HERDING.after(train).by(Rule.FREE_WEIGHTS).run(Candidates.of(candidates), 20).rows())
        .containsExactly(
            new BruteForce(conditional, potential, Rule.FREE_WEIGHTS, 0, -1).pick(20).rows());
  }

  @Test
  void picksOnTrainingPointsOnlyLowerTheMass() {
    Points train = HERDING.select(SQUARE.sequence(1).first(1024), 20);

    double[] weights =
        HERDING
            .after(train)
            .conditional()
            .run(Candidates.of(SQUARE.sequence(2), 1024), 20)
            .weights();

    double steps = 1 / weights[0];
    assertThat(weights).containsOnly(weights[0]);
    assertThat(steps).isGreaterThan(21).isCloseTo(Math.rint(steps), within(1e-9));
  }

  @Test
  void tiesGoToTheLowestRowInAnyBlock() {
    Points twins = Points.of(new double[][] {{0.1, 0.1}, {0.25, 0.5}, {0.1, 0.2}, {0.5, 0.25}});

    assertThat(HERDING.run(Candidates.of(twins), 1).rows()).containsExactly(1);
    assertThat(HERDING.run(new UnreliablePool(twins, 6).asCandidates(), 1).rows())
        .containsExactly(1);
  }

  @Test
  void severalThreadsPickWhatOneDoes() {
    Sobol sobol = Sobol.scrambled(2, 1);

    assertThat(HERDING.run(Candidates.of(sobol, 40_001), 30).points())
        .isEqualTo(HERDING.select(sobol.first(40_001), 30));
  }

  @Test
  void aRepeatedTrainingPointGetsAReportedJitter() {
    Points train = Naive.uniform(5, 2, 1);
    Candidates candidates = Candidates.of(SQUARE.sequence(1), 500);

    Selection selection = HERDING.after(train.concat(train)).by(Rule.MIN_NORM).run(candidates, 8);

    assertThat(selection.jitter()).isBetween(1e-11, 1e-9);
    assertThat(selection.rows())
        .containsExactly(HERDING.after(train).by(Rule.MIN_NORM).run(candidates, 8).rows());
  }

  @Test
  void aStateThatWouldNotFitIsRefusedAtOnce() {
    Candidates many = Candidates.of(SQUARE.sequence(1), 2_000_000_000);

    assertThatThrownBy(() -> HERDING.run(many, 5))
        .isInstanceOf(TooLargeException.class)
        .hasMessageContainingAll("2000000000 candidates", "98.8 GiB", "fewer candidates");
    assertThatThrownBy(() -> HERDING.by(Rule.MIN_NORM).run(many, 100_000))
        .isInstanceOf(TooLargeException.class)
        .hasMessageContainingAll("100000 points", "37.3 GiB", "plain herding");
  }

  @Test
  void refusesImpossibleRequests() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> HERDING.select(Naive.uniform(3, 2, 1), 4))
        .withMessage("cannot pick 4 points from 3 candidates");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> HERDING.select(Naive.uniform(3, 5, 1), 1))
        .withMessage("the candidates have dimension 5, not 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> HERDING.conditional().select(Naive.uniform(3, 2, 1), 1))
        .withMessageContaining("needs training points");
  }
}
