package dev.drover.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.KrigingAccuracy.Variance;
import dev.drover.criteria.Scorer;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.Kriging;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class KrigingSequenceTest {
  private static final Distribution SQUARE = Distribution.unitCube(2);
  private static final Kernel KERNEL = Kernel.matern52(0.3, 0.45);
  private static final Distribution ROWS =
      Distribution.ofSample(
          Distribution.of(List.of(Marginal.normal(50, 9), Marginal.logNormal(0, 0.3)))
              .sequence(1)
              .first(300));
  private static final Points CANDIDATES = ROWS.sequence(2).first(40);

  @ParameterizedTest
  @CsvSource({"IMSE, 0", "IMSE, 4", "IMSE_UNKNOWN_MEAN, 0", "IMSE_UNKNOWN_MEAN, 4"})
  void eachPickLowersTheImseMost(Criterion criterion, int trainSize) {
    Scorer scorer = Scorer.of(KERNEL, ROWS);
    Points design = CANDIDATES.range(0, trainSize);
    Points picks = KrigingSequence.of(criterion, KERNEL, ROWS).after(design).select(CANDIDATES, 6);
    for (int i = 0; i < picks.size(); i++) {
      Points before = design;
      int best =
          IntStream.range(0, CANDIDATES.size())
              .boxed()
              .min(
                  Comparator.comparingDouble(
                      row -> scorer.score(before.concat(CANDIDATES.rows(row)), criterion).value()))
              .orElseThrow();
      assertThat(picks.row(i)).isEqualTo(CANDIDATES.row(best));
      design = design.concat(picks.rows(i));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "MAX_VARIANCE, KNOWN_MEAN, 0",
    "MAX_VARIANCE_UNKNOWN_MEAN, UNKNOWN_MEAN, 0",
    "MAX_VARIANCE_UNKNOWN_MEAN, UNKNOWN_MEAN, 0.01",
    "MODIFIED_VARIANCE, MODIFIED, 0"
  })
  void eachPickHasTheGreatestVariance(Criterion criterion, Variance variance, double nugget) {
    Scorer scorer = Scorer.of(KERNEL, ROWS).withNugget(nugget);
    Points candidates = ROWS.sample().orElseThrow();
    Points design = CANDIDATES.rows(0, 1, 2, 3, 3);
    KrigingSequence.Picks picks =
        KrigingSequence.of(criterion, KERNEL, ROWS)
            .withNugget(nugget)
            .after(design)
            .run(candidates, 8, count -> {});
    for (int i = 0; i < 8; i++) {
      assertThat(picks.points().row(i))
          .containsExactly(scorer.kriging(design).worstPoint(variance), within(1e-9));
      assertThat(picks.variances()[i])
          .isCloseTo(scorer.score(design, criterion).value(), withinPercentage(1e-4));
      design = design.concat(picks.points().rows(i));
    }
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "IMSE",
        "IMSE_UNKNOWN_MEAN",
        "MAX_VARIANCE",
        "MAX_VARIANCE_UNKNOWN_MEAN",
        "MODIFIED_VARIANCE"
      })
  void everyCandidateCanBePickedOnceHoweverSmoothTheKernel(Criterion criterion) {
    KrigingSequence rule = KrigingSequence.of(criterion, Kernel.gaussian(5), ROWS);
    Points twice = CANDIDATES.concat(CANDIDATES);
    Points all = rule.select(twice, 40);
    assertThat(all.distinctRows()).hasSize(40);
    assertThat(rule.select(twice, 7)).isEqualTo(all.range(0, 7));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> rule.after(all.range(0, 1)).select(twice, 40))
        .withMessageContaining("from 39 candidates");
  }

  @Test
  void responsesSteerThePicksAlongTheInputThatMatters() {
    ToDoubleFunction<double[]> response = x -> Math.sin(25 * x[0]) + 0.3 * x[1];
    Points train = SQUARE.randomSequence(3).first(24);
    KrigingSequence rule = KrigingSequence.of(Criterion.IMSE, Kernel.matern52(0.2), SQUARE);
    KrigingSequence adaptive = rule.after(train, values(response, train));
    double[] lengths = adaptive.kernel().lengthScales();
    assertThat(lengths[1]).isGreaterThan(10 * lengths[0]);

    Points test = SQUARE.sequence(4).first(512);
    ToDoubleFunction<KrigingSequence> error =
        each -> {
          Points all = train.concat(each.select(SQUARE.sequence(5).first(256), 10));
          double[] predicted =
              Kriging.of(adaptive.kernel(), all, values(response, all)).predict(test);
          return Vectors.meanSquare(Vectors.linear(1, predicted, -1, values(response, test)));
        };
    assertThat(error.applyAsDouble(adaptive))
        .isLessThan(error.applyAsDouble(rule.after(train)) / 2);
  }

  @Test
  void refusesWithTheReason() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> KrigingSequence.of(Criterion.MAXPRO, KERNEL, SQUARE))
        .withMessageContaining("not maxpro");
    KrigingSequence rule = KrigingSequence.of(Criterion.IMSE, KERNEL, ROWS);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> rule.after(CANDIDATES, new double[40]))
        .withMessageContaining("all equal");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> rule.after(CANDIDATES.range(0, 3), new double[] {1, 2, 3}))
        .withMessageContaining("at least 4 distinct points");
  }

  private static double[] values(ToDoubleFunction<double[]> function, Points points) {
    return Arrays.stream(points.toArray()).mapToDouble(function).toArray();
  }
}
