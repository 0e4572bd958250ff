package dev.drover.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Scorer;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.Trend;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.testing.Naive;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.StreamSupport;
import org.hipparchus.util.Combinations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Searches under the criteria of Sections 4 to 6 of Pronzato and Müller (2012). */
class KrigingOptimaTest {
  private static final Distribution SQUARE = Distribution.unitCube(2);
  private static final Distribution LINE = Distribution.unitCube(1);
  private static final Kernel EXPONENTIAL = Kernel.matern12(1 / 7.0).isotropic();

  private static Optimizer quick(Criterion criterion, Distribution distribution) {
    return Optimizer.of(criterion, distribution).with(EXPONENTIAL).withRestarts(2).withSteps(250);
  }

  /** The process is Markov on a line, so each gap counts alone, and equal ones are best. */
  @ParameterizedTest
  @EnumSource(names = {"ENTROPY", "TREND_INFORMATION"})
  void onALineEqualGapsTellMost(Criterion criterion) {
    double[] points = Tiles.of(quick(criterion, LINE).run(5, 1).points()).column(0);
    Arrays.sort(points);
    assertThat(points).containsExactly(new double[] {0, 0.25, 0.5, 0.75, 1}, within(1e-4));
  }

  /** The variance is tanh(ν g / 2) amid a gap g, and 1 − exp(−2 ν e) at a distance e beyond. */
  @Test
  void onALineTheGreatestVarianceIsLeastWhenAllItsPeaksAreEqual() {
    double variance = quick(Criterion.MAX_VARIANCE, LINE).run(5, 1).score().value();
    double gap = Math.log((1 + variance) / (1 - variance)) / 7;
    double end = -Math.log(1 - variance) / 14;
    assertThat(4 * gap + 2 * end).isCloseTo(1, within(1e-3));
  }

  @ParameterizedTest
  @EnumSource(names = {"MAX_VARIANCE_UNKNOWN_MEAN", "ENTROPY", "COMPOUND", "MODIFIED_VARIANCE"})
  void annealingFindsTheBestThreeOfEightCandidates(Criterion criterion) {
    Distribution rows = Distribution.ofSample(Naive.uniform(8, 2, 4));
    Points all = rows.sample().orElseThrow();
    Scorer scorer = Scorer.of(EXPONENTIAL, rows);
    DoubleSummaryStatistics values =
        StreamSupport.stream(new Combinations(8, 3).spliterator(), false)
            .mapToDouble(chosen -> scorer.score(all.rows(chosen), criterion).value())
            .summaryStatistics();
    assertThat(quick(criterion, rows).run(3, 1).score().value())
        .isCloseTo(
            criterion.better() == Criterion.Better.LOWER ? values.getMin() : values.getMax(),
            withinPercentage(1e-6));
  }

  @ParameterizedTest
  @EnumSource(names = {"VARIANCE_BOUND", "VARIANCE_BOUND_UNKNOWN_MEAN"})
  void aBoundIsLoweredBelowThatOfTheLatinHypercubeOfExample3(Criterion criterion) {
    assertThat(quick(criterion, SQUARE).withSteps(600).run(7, 1).score().value())
        .isLessThan(criterion == Criterion.VARIANCE_BOUND ? 0.992301 : 1.141223);
  }

  @Test
  void aDirectSearchBeatsTheShiftedDesignOfExample3() {
    assertThat(quick(Criterion.MODIFIED_VARIANCE, SQUARE).run(7, 1).score().value())
        .isLessThan(1.510982);
  }

  @Test
  void theCombinedProcedureGivesUpAFewPointsToTheKernel() {
    Optimum combined =
        quick(Criterion.MODIFIED_VARIANCE, SQUARE).combining(Criterion.COVERING_RADIUS).run(7, 1);
    Scorer scorer = Scorer.of(EXPONENTIAL, SQUARE);
    Points minimax = quick(Criterion.COVERING_RADIUS, SQUARE).run(7, 1).points();
    assertThat(combined.score().value())
        .isEqualTo(scorer.score(combined.points(), Criterion.MODIFIED_VARIANCE).value())
        .isLessThan(scorer.score(minimax, Criterion.MODIFIED_VARIANCE).value())
        .isLessThan(1.510982);
    assertThat(combined.estimationPoints()).isBetween(1, 3);
    Points filling = combined.points().range(0, 7 - combined.estimationPoints());
    assertThat(scorer.score(filling, Criterion.PACKING_RADIUS).value()).isGreaterThan(0.1);
    assertThat(scorer.score(combined.points(), Criterion.PACKING_RADIUS).value())
        .isStrictlyBetween(0.0, 0.02);
  }

  @Test
  void contradictionsAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> quick(Criterion.ENTROPY, SQUARE).combining(Criterion.MAXPRO))
        .withMessageContaining("not entropy");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> quick(Criterion.COMPOUND, SQUARE).with(Trend.LINEAR).run(2, 1))
        .withMessageContaining("3 terms");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Optimizer.of(Criterion.VARIANCE_BOUND, SQUARE).run(5, 1))
        .withMessageContaining("isotropic");
  }
}
