package dev.drover.select;

import static dev.drover.linalg.internal.CoarseLoop.GROUP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.kernel.Kernel;
import dev.drover.linalg.internal.CoarseLoop;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
import dev.drover.select.internal.LocalPool;
import dev.drover.select.internal.block.CandidateRange;
import dev.drover.testing.Naive;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Blocks of 8,192 rows or more are screened in single precision. Smaller ones are the reference.
 */
class ScreenTest {
  private static void assertSamePicks(Herding herding, Points candidates, int size) {
    long[] exact =
        herding
            .run(new UnreliablePool(candidates, candidates.size() / 8000 + 1).asCandidates(), size)
            .rows();

    assertThat(herding.run(Candidates.of(candidates), size).rows()).containsExactly(exact);
    assertThat(herding.run(new UnreliablePool(candidates, 1).asCandidates(), size).rows())
        .containsExactly(exact);
  }

  @ParameterizedTest
  @CsvSource({
    "HERDING, 1, 0.02",
    "HERDING, 2, 0.1",
    "HERDING, 8, 0.5",
    "HERDING, 32, 1",
    "HERDING, 3, 300",
    "HERDING, 3, 0.004",
    "GREEDY_MMD, 4, 0.3",
    "OPTIMAL_STEP, 4, 0.3",
    "VERTEX_EXCHANGE, 4, 0.3"
  })
  void changesNoPick(Rule rule, int dimension, double lengthScale) {
    Distribution cube = Distribution.unitCube(dimension);
    Points candidates = cube.sequence(1).first(9001);
    Herding herding = Herding.of(Kernel.matern32(lengthScale), cube).by(rule);

    assertSamePicks(herding, candidates, 50);
    assertSamePicks(herding.after(candidates.range(100, 40)), candidates, 50);
  }

  /** At the shortest length scale the screen gives up, and the sites are made after all. */
  @ParameterizedTest
  @CsvSource({"HERDING, 0.3", "HERDING, 0.004", "OPTIMAL_STEP, 0.3", "FREE_WEIGHTS, 0.3"})
  void sitesThatAreNotKeptGiveTheSameSelection(Rule rule, double lengthScale) {
    Distribution cube = Distribution.unitCube(3);
    Herding herding = Herding.of(Kernel.matern32(lengthScale), cube).by(rule);
    CandidateRange remade = new CandidateRange(cube.sequence(4), 77, 170_001);

    Selection selection = herding.run(new LocalPool(remade, 3).asCandidates(), 30);

    Selection kept = herding.run(Candidates.of(cube.sequence(4).range(77, 170_001)), 30);
    assertThat(selection.rows()).containsExactly(kept.rows());
    assertThat(selection.points()).isEqualTo(kept.points());
    assertThat(selection.squaredMmd()).containsExactly(kept.squaredMmd());
  }

  @Test
  void namesTheFirstGeneratedCandidateThatLiesOutside() {
    Distribution box = Distribution.of(List.of(Marginal.uniform(0, 0.999), Marginal.uniform(0, 1)));
    Herding herding = Herding.of(Kernel.matern32(0.3), box);
    Sobol sobol = Sobol.scrambled(2, 1);
    String kept = catchThrowable(() -> herding.select(sobol.first(9000), 1)).getMessage();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> herding.run(Candidates.of(sobol, 9000), 1))
        .withMessage(kept);
  }

  /** So many rows leave the shortlists short, and many a round then ends on a late wrong guess. */
  @Test
  void takesWrongGuessesOutAgain() {
    Distribution cube = Distribution.unitCube(5);

    assertSamePicks(Herding.of(Kernel.matern32(0.3), cube), cube.sequence(2).first(60_000), 200);
  }

  @Test
  void tellsApartRowsThatAreEqualInSinglePrecision() {
    Distribution far =
        Distribution.of(List.of(Marginal.uniform(1e6, 1e6 + 1), Marginal.uniform(0, 1)));
    SplittableRandom random = new SplittableRandom(1);
    Points.Builder clusters = Points.builder(2);
    for (int i = 0; i < 9000; i++) {
      clusters.add(
          1e6 + (i % 30 + 0.5) / 30 + 1e-8 * random.nextDouble(), (i / 30 % 30 + 0.5) / 30);
    }

    assertSamePicks(Herding.of(Kernel.matern32(0.2), far), clusters.build(), 60);
  }

  /** The updates of so many training points fill several batches, the first only in part. */
  @Test
  void catchesUpWithALongDesign() {
    Distribution cube = Distribution.unitCube(4);
    Herding herding = Herding.of(Kernel.matern32(0.25), cube).after(cube.sequence(3).first(150));

    assertSamePicks(herding, cube.sequence(2).first(20_011), 80);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 8, 32})
  void theCoarseKernelKeepsItsBound(int dimension) {
    SplittableRandom random = new SplittableRandom(dimension);
    CoarseLoop loop = CoarseLoop.create().orElseThrow();
    float[] group = new float[(dimension + 1) * GROUP];
    double[][] rows = new double[GROUP][dimension];
    float[] values = new float[GROUP];

    for (double reach = 1e-3; reach < 1e4; reach *= 1.07) {
      for (int i = 0; i < GROUP; i++) {
        for (int j = 0; j < dimension; j++) {
          group[j * GROUP + i] = (float) (reach * random.nextDouble());
          rows[i][j] = group[j * GROUP + i];
        }
      }
      CoarseLoop.Batch atOrigin =
          new CoarseLoop.Batch(
              new float[dimension],
              new float[] {0},
              new float[] {1},
              new float[] {0},
              new float[] {0},
              reach * dimension);
      loop.trace(group, 0, atOrigin, values, 0, 1, values);
      for (int i = 0; i < GROUP; i++) {
        assertThat((double) values[i])
            .isCloseTo(
                Naive.kernel(Kernel.matern32(Math.sqrt(3)), rows[i], new double[dimension]),
                within(0x1p-24 * (dimension * (dimension + 6) + 16)));
      }
    }
  }
}
