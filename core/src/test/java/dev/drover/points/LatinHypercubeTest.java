package dev.drover.points;

import static org.assertj.core.api.Assertions.assertThat;

import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LatinHypercubeTest {
  @Test
  void eachIntervalHoldsOnePoint() {
    for (int size : new int[] {1, 7, 300}) {
      Points points = LatinHypercube.random(size, 3, size);
      for (int j = 0; j < 3; j++) {
        double[] column = Tiles.of(points).column(j);
        assertThat(Arrays.stream(column).mapToInt(x -> (int) (x * size)).sorted().toArray())
            .isEqualTo(IntStream.range(0, size).toArray());
      }
    }
  }

  @Test
  void centredPointsLieInTheMiddles() {
    assertThat(Tiles.of(LatinHypercube.centred(4, 2, 1)).column(1))
        .containsExactlyInAnyOrder(0.125, 0.375, 0.625, 0.875);
  }

  @Test
  void theSeedPairsTheInputsAtRandom() {
    Points points = LatinHypercube.random(4000, 2, 5);
    long lowInBoth = Arrays.stream(points.toArray()).filter(x -> x[0] < 0.5 && x[1] < 0.5).count();
    // The count is hypergeometric, with mean 1000 and standard deviation 16.
    assertThat(lowInBoth).isBetween(936L, 1064L);
    assertThat(points)
        .isEqualTo(LatinHypercube.random(4000, 2, 5))
        .isNotEqualTo(LatinHypercube.random(4000, 2, 6));
  }
}
