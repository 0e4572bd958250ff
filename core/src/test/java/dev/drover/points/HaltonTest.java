package dev.drover.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.random.HaltonSequenceGenerator;
import org.junit.jupiter.api.Test;

class HaltonTest {
  @Test
  void thePlainSequenceIsThatOfHipparchus() {
    HaltonSequenceGenerator reference =
        new HaltonSequenceGenerator(5, new int[] {2, 3, 5, 7, 11}, null);
    for (double[] point : Halton.unscrambled(5).first(500).toArray()) {
      assertThat(point).containsExactly(reference.nextVector(), within(1e-15));
    }
  }

  @Test
  void scramblingKeepsOneValueInEachInterval() {
    int[] counts = {256, 243, 125, 343};
    Halton halton = Halton.scrambled(4, 3);
    for (int j = 0; j < counts.length; j++) {
      int count = counts[j];
      double[] column = Tiles.of(halton.first(count)).column(j);
      assertThat(Arrays.stream(column).mapToInt(x -> (int) (x * count)).sorted().toArray())
          .isEqualTo(IntStream.range(0, count).toArray());
    }
    assertThat(halton.first(5)).isNotEqualTo(Halton.scrambled(4, 4).first(5));
  }

  @Test
  void anyRangeCanBeMadeAlone() {
    Halton halton = Halton.scrambled(300, 1);
    assertThat(halton.range(290, 20)).isEqualTo(halton.first(310).range(290, 20));
    assertThat(Arrays.stream(halton.range(Halton.LENGTH - 1, 1).row(0)).boxed())
        .allMatch(x -> x > 0 && x < 1);
    assertThatIllegalArgumentException().isThrownBy(() -> halton.range(Halton.LENGTH, 1));
  }
}
