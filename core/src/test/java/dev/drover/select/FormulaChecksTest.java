package dev.drover.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;

/**
 * Formulas of Pronzato and Zhigljavsky (2020) on five points, against independent values. See
 * reference/quadrature.py.
 */
class FormulaChecksTest {
  private static final Percentage CLOSE = withinPercentage(1e-5);
  private static final Distribution SQUARE = Distribution.unitCube(2);
  private static final Kernel KERNEL = Kernel.matern32(0.5);
  private static final Points POINTS =
      Points.of(new double[][] {{.5, .5}, {.2, .1}, {.9, .3}, {.1, .8}, {.7, .9}, {.35, .65}});

  /** Makes the rule pick point number {@code count}, after those before it. */
  private static Selection add(Rule rule, int count) {
    return Herding.of(KERNEL, SQUARE)
        .after(POINTS.range(0, count - 1))
        .by(rule)
        .run(Candidates.of(POINTS.range(count - 1, 1)), 1);
  }

  @Test
  void energyAndDiscrepancy() {
    assertThat(SQUARE.energy(KERNEL)).isCloseTo(0.4739259532, CLOSE);
    assertThat(add(Rule.HERDING, 5).squaredMmd()[0]).isCloseTo(0.01274518576, CLOSE);
  }

  @Test
  void quadratureVariances() {
    assertThat(add(Rule.FREE_WEIGHTS, 5).squaredMmd()[0])
        .as("(2.13)")
        .isCloseTo(0.009691739723, CLOSE);
    assertThat(add(Rule.MIN_NORM, 5).squaredMmd()[0]).as("(4.9)").isCloseTo(0.009990926757, CLOSE);
    assertThat(add(Rule.QUADRATURE, 6).squaredMmd()[0])
        .as("(4.10)")
        .isCloseTo(0.008714480350, CLOSE);
  }

  @Test
  void stepLengths() {
    assertThat(add(Rule.OPTIMAL_STEP, 6).weights()[0]).as("(A.4)").isCloseTo(0.05627833157, CLOSE);
    assertThat(add(Rule.VERTEX_EXCHANGE, 6).weights()[0])
        .as("(A.10)")
        .isCloseTo(0.07506945260, CLOSE);
  }
}
