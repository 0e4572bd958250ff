package dev.drover.distribution.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.drover.distribution.Distribution;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmptyRegionTest {
  private static final Distribution CUBE = Distribution.unitCube(6);

  private static EmptyRegion without(Predicate<double[]> gap) {
    Points runs =
        Points.of(
            Arrays.stream(CUBE.randomSequence(1).first(400).toArray())
                .filter(gap.negate())
                .limit(150)
                .toArray(double[][]::new));
    return EmptyRegion.of(runs, CUBE).orElseThrow();
  }

  private static void assertFound(Predicate<double[]> gap, double share, String words) {
    EmptyRegion region = without(gap);

    assertThat(region.share()).isCloseTo(share, within(0.04));
    assertThat(region.warning("so").message()).contains("where " + words + ":");
  }

  /** The shares are the volumes of the gaps. */
  @Test
  void eachKindOfGapIsFoundWithItsSize() {
    assertFound(x -> x[4] < 0.2, 0.2, "input 5 is low");
    assertFound(x -> Math.abs(x[4] - 0.5) > 0.4, 0.2, "input 5 is high or low");
    assertFound(x -> x[1] - x[3] > 0.4, 0.18, "input 2 is high and input 4 is low");
    assertFound(
        x -> Math.abs(x[0] - x[1]) > 0.5,
        0.25,
        "input 1 is high and input 2 is low, or the reverse");
    assertFound(
        x -> Math.hypot(x[2] - 0.5, x[5] - 0.5) < 0.25,
        Math.PI / 16,
        "input 3 is middling and input 6 is middling");
    assertFound(
        x -> x[0] + x[1] + x[2] > 2,
        1.0 / 6,
        "input 1 is high and input 2 is high and input 3 is high");
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 40, 150})
  void independentDrawsRarelyLeaveOne(int size) {
    assertThat(
            IntStream.range(0, 200)
                .filter(
                    seed -> EmptyRegion.of(CUBE.randomSequence(seed).first(size), CUBE).isPresent())
                .count())
        .isLessThan(4);
  }

  @Test
  void theEdgesOfACoarseGridAreNone() {
    Points grid =
        Coordinates.map(CUBE.sequence(1).first(300), j -> x -> (Math.floor(3 * x) + 0.5) / 3);

    assertThat(EmptyRegion.of(grid, CUBE)).isEmpty();
  }
}
