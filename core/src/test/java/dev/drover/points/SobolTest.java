package dev.drover.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.hipparchus.random.SobolSequenceGenerator;
import org.junit.jupiter.api.Test;

class SobolTest {
  @Test
  void theUnscrambledSequenceIsTheLibrarys() {
    SobolSequenceGenerator library = new SobolSequenceGenerator(1200);
    Sobol sobol = Sobol.unscrambled(1200);

    for (double[] point : sobol.first(300).toArray()) {
      assertThat(point).isEqualTo(library.nextVector());
    }
    assertThat(sobol.range(2_000_000_011L, 1).row(0)).isEqualTo(library.skipTo(2_000_000_011));
  }

  @Test
  void anyRangeIsThatPartOfTheWhole() {
    Sobol sobol = Sobol.scrambled(5, 3);

    assertThat(sobol.range(777, 600)).isEqualTo(sobol.first(2000).range(777, 600));
    assertThat(sobol.range(Sobol.LENGTH - 3, 3).range(2, 1))
        .isEqualTo(sobol.range(Sobol.LENGTH - 1, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> sobol.range(Sobol.LENGTH - 3, 4));
  }

  @Test
  void onePointIsThatOfItsRange() {
    Sobol sobol = Sobol.scrambled(5, 3);
    Points last = sobol.range(Sobol.LENGTH - 300, 300);

    for (int i = 0; i < last.size(); i++) {
      assertThat(sobol.point(Sobol.LENGTH - 300 + i)).isEqualTo(last.row(i));
    }
    assertThatIllegalArgumentException().isThrownBy(() -> sobol.point(Sobol.LENGTH));
    assertThatIllegalArgumentException().isThrownBy(() -> sobol.point(-1));
  }

  @Test
  void scramblingKeepsOnePointInEveryElementaryInterval() {
    Points points = Sobol.scrambled(1000, 7).first(256);

    for (int j = 0; j < points.dimension(); j++) {
      assertThat(cells(points, j, 256, 0, 1)).isEqualTo(256);
    }
    for (int across = 1; across <= 256; across *= 2) {
      assertThat(cells(points, 0, across, 1, 256 / across)).isEqualTo(256);
    }
  }

  @Test
  void scramblingIsMoreThanAShift() {
    // A digital shift alone would leave all points at the same place within their intervals.
    Points points = Sobol.scrambled(1, 7).first(256);

    assertThat(IntStream.range(0, 256).mapToDouble(i -> points.get(i, 0) * 256 % 1).distinct())
        .hasSize(256);
  }

  @Test
  void aPointIsUniformOverSeeds() {
    double[] values =
        LongStream.range(0, 2000)
            .mapToDouble(seed -> Sobol.scrambled(2, seed).range(5, 1).get(0, 1))
            .sorted()
            .toArray();

    for (int i = 0; i < values.length; i++) {
      // The 1% point of the Kolmogorov–Smirnov statistic.
      assertThat(values[i]).isCloseTo((i + 0.5) / values.length, within(1.63 / Math.sqrt(2000)));
    }
  }

  private static long cells(Points points, int first, int across, int second, int down) {
    return IntStream.range(0, points.size())
        .map(
            i ->
                (int) (points.get(i, first) * across) * down + (int) (points.get(i, second) * down))
        .distinct()
        .count();
  }
}
