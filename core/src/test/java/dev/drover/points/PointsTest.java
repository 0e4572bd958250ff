package dev.drover.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PointsTest {
  @Property(tries = 60, seed = "1")
  void rangesAndJoinsKeepEveryRow(
      @ForAll @IntRange(min = 1, max = 800) int size, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] rows = new double[size][];
    Arrays.setAll(rows, i -> random.doubles(3).toArray());
    int cut = random.nextBoolean() ? random.nextInt(size) : size / 256 * 256;
    Points points = Points.of(rows);

    assertThat(points.toArray()).isDeepEqualTo(rows);
    assertThat(points.range(0, cut).concat(points.range(cut, size - cut))).isEqualTo(points);
  }

  @Test
  void appendingToASharedRangeLeavesTheOriginalAlone() {
    Points points = Points.of(new double[][] {{1}, {2}, {3}});

    Points changed = Tiles.of(points.range(0, 1)).withRow(new double[] {9}).asPoints();

    assertThat(changed.toArray()).isDeepEqualTo(new double[][] {{1}, {9}});
    assertThat(points.toArray()).isDeepEqualTo(new double[][] {{1}, {2}, {3}});
  }

  @Test
  void distinctRowsTreatsBothZerosAlike() {
    Points points = Points.of(new double[][] {{0, 1}, {1, 0}, {-0.0, 1}, {1, 0}, {1, 1}});

    assertThat(points.distinctRows()).containsExactly(0, 1, 4);
  }

  @Test
  void badRowsAreRefusedWithTheirPlace() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Points.of(new double[][] {{0, 1}, {0, Double.NaN}}))
        .withMessageContaining("row 1 has NaN in column 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Points.of(new double[][] {{0, 1}, {0}}))
        .withMessageContaining("row 1 has 1 coordinates, not 2");
    assertThatThrownBy(() -> Points.of(new double[] {1}).get(1, 0))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }
}
