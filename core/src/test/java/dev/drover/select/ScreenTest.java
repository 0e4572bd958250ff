package dev.drover.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.kernel.Kernel;
import dev.drover.linalg.internal.CoarseLoop;
import dev.drover.linalg.internal.Loops;
import dev.drover.points.Points;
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

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 8, 32})
  void theCoarseKernelKeepsItsBound(int dimension) {
    SplittableRandom random = new SplittableRandom(dimension);
    CoarseLoop loop = CoarseLoop.create().orElseThrow();
    float[] tile = new float[(dimension + 1) * Loops.STRIP];
    double[][] rows = new double[Loops.STRIP][dimension];
    float[] values = new float[Loops.STRIP];
    for (double reach = 1e-3; reach < 1e4; reach *= 1.3) {
      for (int i = 0; i < Loops.STRIP; i++) {
        for (int j = 0; j < dimension; j++) {
          tile[CoarseLoop.index(i, j, dimension)] = (float) (reach * random.nextDouble());
          rows[i][j] = tile[CoarseLoop.index(i, j, dimension)];
        }
      }
      loop.step(tile, new float[dimension], 0, 1, 0, values, values);
      for (int i = 0; i < Loops.STRIP; i++) {
        assertThat((double) values[i])
            .isCloseTo(
                Naive.kernel(Kernel.matern32(Math.sqrt(3)), rows[i], new double[dimension]),
                within(0x1p-24 * (dimension * (dimension + 6) + 16)));
      }
    }
  }
}
