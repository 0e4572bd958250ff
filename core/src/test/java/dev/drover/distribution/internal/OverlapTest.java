package dev.drover.distribution.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import dev.drover.select.Herding;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OverlapTest {
  private static final Distribution LOADS =
      Distribution.of(
          List.of(Marginal.uniform(0, 1), Marginal.normal(20, 8), Marginal.logNormal(0, 1)));
  private static final Distribution ROWS =
      Distribution.ofSample(LOADS.randomSequence(-1).first(200));

  @ParameterizedTest
  @CsvSource({"0, 2.54, 0", "0, 0.6, 0", "1, 1000, 0", "1, 0.001, 0", "1, 1, 273.15", "2, 0.01, 0"})
  void anInputInOtherUnitsIsNamed(int input, double factor, double offset) {
    Points runs =
        Coordinates.map(
            LOADS.sequence(1).first(40), j -> x -> j == input ? factor * x + offset : x);

    assertThat(Overlap.warning(ROWS, runs, "the runs").orElseThrow().message())
        .startsWith("input " + (input + 1) + " goes from");
    assertThat(Overlap.warning(ROWS, runs, "the runs").orElseThrow().inputs())
        .containsExactly(input);
  }

  @Test
  void soIsOneInACornerOfItsMarginal() {
    Points runs = Coordinates.map(LOADS.sequence(1).first(10), j -> x -> j == 0 ? x / 100 : x);

    assertThat(Overlap.warning(LOADS, runs, "the runs").orElseThrow().message())
        .contains("input 1", "from 0.000 to 1.000 in the distribution");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 10, 30})
  void drawsFromTheDistributionPass(int size) {
    for (int seed = 0; seed < 100; seed++) {
      Points runs = LOADS.randomSequence(seed).first(size);

      assertThat(Overlap.warning(LOADS, runs, "the runs")).isEmpty();
      assertThat(Overlap.warning(ROWS, runs, "the runs")).isEmpty();
    }
  }

  @Test
  void soDoSwitchesAndConstants() {
    Points rows =
        Coordinates.map(LOADS.sequence(1).first(200), j -> x -> j == 0 ? Math.rint(x) : 7);

    assertThat(Overlap.warning(Distribution.ofSample(rows), rows.range(0, 40), "the runs"))
        .isEmpty();
  }

  @Test
  void picksThatMakeUpForLopsidedRunsAreBunchedAndNotInOtherUnits() {
    Distribution square = Distribution.unitCube(2);
    Points train = Coordinates.map(square.sequence(1).first(200), j -> x -> j == 0 ? 0.7 * x : x);
    Points picks =
        Herding.of(Kernel.matern32(0.1), square)
            .after(train)
            .select(square.sequence(2).first(2048), 20);
    Points shrunk = Coordinates.map(square.sequence(3).first(20), j -> x -> j == 0 ? 0.3 * x : x);

    assertThat(Overlap.ofPicks(square, train, picks).orElseThrow().message())
        .contains("input 1 is low", "--method sobol");
    assertThat(Overlap.warning(square, picks, "the picks")).isPresent();
    assertThat(Overlap.ofTests(square, train, picks)).isEmpty();
    assertThat(Overlap.ofTests(square, train, shrunk).orElseThrow().message())
        .contains("same units");
    assertThat(Overlap.ofPicks(square, train, square.sequence(2).first(20))).isEmpty();
  }
}
