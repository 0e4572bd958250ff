package dev.drover.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Scorer;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
import dev.drover.select.Herding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Known optima, and the designs of the papers. A small budget keeps the large cases quick. */
class PublishedOptimaTest {
  private static final Distribution SQUARE = Distribution.unitCube(2);

  /** Figure 1 of Pronzato and Müller (2012). */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, -77})
  void sevenPointsInTheSquareReachTheMaximinDistance(long seed) {
    Optimum optimum = Optimizer.of(Criterion.PACKING_RADIUS, SQUARE).run(7, seed);
    assertThat(2 * optimum.score().value()).isCloseTo(4 - 2 * Math.sqrt(3), within(1e-5));
  }

  /** Their Figure 2: one Latin hypercube of the 5040 is both maximin and minimax. */
  @Test
  void theBestLatinHypercubeOfSevenPointsIsFound() {
    Optimizer maximin = Optimizer.of(Criterion.PACKING_RADIUS, SQUARE).latin(Levels.ENDS);
    assertThat(2 * maximin.run(7, 1).score().value()).isCloseTo(0.4714045, within(1e-7));
    Optimizer minimax = Optimizer.of(Criterion.COVERING_RADIUS, SQUARE).latin(Levels.ENDS);
    assertThat(minimax.withRestarts(2).withSteps(500).run(7, 1).score().value())
        .isCloseTo(1 / 3.0, within(1e-9));
  }

  @Test
  void smallMinimaxDesignsAreTheKnownOnes() {
    Optimizer optimizer =
        Optimizer.of(Criterion.COVERING_RADIUS, SQUARE).withRestarts(2).withSteps(1000);
    assertThat(optimizer.run(3, 1).score().value()).isCloseTo(Math.sqrt(65) / 16, within(1e-4));
    assertThat(optimizer.run(7, 1).score().value()).isCloseTo(1 / (1 + Math.sqrt(7)), within(1e-4));
  }

  @Test
  void aHundredPointsCoverTheSquare() {
    Optimizer optimizer =
        Optimizer.of(Criterion.COVERING_RADIUS, SQUARE).withRestarts(1).withSteps(600);
    assertThat(optimizer.run(100, 1).score().value()).isLessThan(0.072);
  }

  @Test
  void inFiveDimensionsMinimaxBeatsTheGridOfHalves() {
    Optimizer optimizer = Optimizer.of(Criterion.COVERING_RADIUS, Distribution.unitCube(5));
    assertThat(optimizer.withRestarts(2).withSteps(100).run(34, 1).score().value())
        .isLessThanOrEqualTo(Math.sqrt(5) / 4 + 1e-9);
  }

  @Test
  void aLatinHypercubeInTenDimensionsHasALowDiscrepancy() {
    Optimizer optimizer =
        Optimizer.of(Criterion.CENTRED_L2, Distribution.unitCube(10)).latin(Levels.CENTRES);
    assertThat(optimizer.withRestarts(1).withSteps(300).run(100, 1).score().value())
        .isLessThan(0.0174);
  }

  /** Section 4.3 of Pronzato and Zhigljavsky (2020), whose θ = 10 is the length scale 0.1. */
  @Test
  void refiningTheHerdedDesignGivesThePapersLocalOptima() {
    Kernel kernel = Kernel.matern32(0.1);
    Points centre = Points.of(new double[] {0.5, 0.5});
    Points herded =
        centre.concat(
            Herding.of(kernel, SQUARE).after(centre).select(Sobol.unscrambled(2).first(4096), 99));
    Scorer scorer = Scorer.of(kernel, SQUARE);
    assertThat(scorer.score(herded, Criterion.MMD).value()).isCloseTo(8.3704642e-4, within(1e-9));

    Optimum variance =
        Optimizer.of(Criterion.QUADRATURE, SQUARE).with(kernel).from(herded).run(100, 1);
    assertThat(variance.score().value()).isLessThan(3.2e-4);
    assertThat(scorer.score(variance.points(), Criterion.COVERING_RADIUS).value())
        .isLessThan(0.095);

    Optimum mmd = Optimizer.of(Criterion.MMD, SQUARE).with(kernel).from(herded).run(100, 1);
    assertThat(mmd.score().value()).isLessThan(3.5e-4);
    assertThat(scorer.score(mmd.points(), Criterion.COVERING_RADIUS).value()).isLessThan(0.105);
  }

  /** In one dimension the middles of n equal intervals are optimal, with the value 1 / (12 n²). */
  @Test
  void theStarDiscrepancyOnALineIsThatOfTheMidpoints() {
    Optimizer optimizer = Optimizer.of(Criterion.STAR_L2, Distribution.unitCube(1));
    Points start = Distribution.unitCube(1).randomSequence(1).first(10);
    assertThat(optimizer.from(start).run(10, 1).score().value())
        .isCloseTo(1 / 1200.0, within(1e-10));
  }
}
