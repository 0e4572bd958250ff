package dev.drover.validate.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.Workers;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.EmulatorPrior;
import dev.drover.kriging.internal.Observations;
import dev.drover.kriging.internal.PosteriorCovariance;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

/**
 * The gain against the variance of what the posterior would say, by quadrature over the new run.
 */
class GainTest {
  private static final EmulatorPrior PRIOR = EmulatorPrior.of(Kernel.matern52(0.4), 2, 1e-3);
  private static final Points RUNS = Sobol.scrambled(2, 1).first(9);
  private static final Points NODES = Sobol.scrambled(2, 2).first(300);
  private static final Points CANDIDATES = Sobol.scrambled(2, 3).first(1300);
  private static final double[] GAPS =
      Arrays.stream(NODES.toArray()).mapToDouble(x -> Math.sin(5 * x[0]) * x[1] / 3).toArray();

  private static Gain gain(Points runs) {
    return new Gain(
        new PosteriorCovariance(PRIOR.given(runs), List.of(), NODES),
        new int[] {0, 1},
        Vectors.scaled(2.0 / NODES.size(), GAPS),
        Vectors.filled(NODES.size(), 2.0 / NODES.size()),
        PRIOR.nugget());
  }

  @Test
  void isTheVarianceOfTheExpectedIseOverWhatTheRunMayGive() {
    Gain.Scores scores = gain(RUNS).new Scores(CANDIDATES);
    for (int candidate : new int[] {0, 7, 1299}) {
      Points point = CANDIDATES.rows(candidate);
      double deviation = Math.sqrt(PRIOR.given(RUNS).variances(point)[0] + PRIOR.nugget());
      // Three Gauss-Hermite nodes are exact for the square of a quadratic.
      double[] weights = {1.0 / 6, 2.0 / 3, 1.0 / 6};
      double[] ises =
          DoubleStream.of(-Math.sqrt(3), 0, Math.sqrt(3))
              .map(
                  z ->
                      Vectors.meanSquare(
                          Vectors.linear(
                              1,
                              GAPS,
                              1,
                              PRIOR
                                  .mean(
                                      new Observations(
                                          RUNS.concat(point),
                                          Vectors.concat(new double[RUNS.size()], z * deviation)))
                                  .apply(NODES))))
              .toArray();
      double mean = Vectors.dot(weights, ises);
      assertThat(scores.of(candidate))
          .isCloseTo(
              Vectors.dot(weights, Vectors.product(ises, ises)) - mean * mean,
              withinPercentage(1e-5));
    }
  }

  @Test
  void updatesByRankOneAsANewProcessWould() {
    Gain.Scores updated = gain(RUNS).new Scores(CANDIDATES);
    IntStream.of(5, 900, 6).forEach(updated::pick);
    Gain.Scores anew = gain(RUNS.concat(CANDIDATES.rows(5, 900, 6))).new Scores(CANDIDATES);
    IntStream.range(0, CANDIDATES.size())
        .forEach(c -> assertThat(updated.of(c)).isCloseTo(anew.of(c), withinPercentage(1e-4)));
  }

  @Test
  void aBatchTakesTheBestCandidateGivenThoseBefore() {
    Points few = CANDIDATES.range(0, 200);
    Points runs = RUNS;
    for (int pick :
        new GreedyBatch(List.of(gain(RUNS)), 4)
            .pick(few, Vectors.filled(200, 1), Workers.cores())) {
      assertThat(pick)
          .isEqualTo(
              Vectors.argMax(
                  IntStream.range(0, 200).mapToDouble(gain(runs).new Scores(few)::of).toArray()));
      runs = runs.concat(few.rows(pick));
    }
  }

  @Test
  void blocksAgreeOnTheBestOfAllAndHeedTheWorths() {
    double[] gains =
        IntStream.range(0, CANDIDATES.size())
            .mapToDouble(gain(RUNS).new Scores(CANDIDATES)::of)
            .toArray();
    double[] worths = Vectors.filled(gains.length, 1);
    worths[Vectors.argMax(gains)] = 0;
    int[] picks = new GreedyBatch(List.of(gain(RUNS)), 5).pick(CANDIDATES, worths, Workers.cores());
    assertThat(picks)
        .hasSize(5)
        .doesNotHaveDuplicates()
        .startsWith(Vectors.argMax(Vectors.product(worths, gains)));
  }

  @Test
  void eachTermIsTheNormalMeanWithItsDerivatives() {
    Map<Quantity, DoubleUnaryOperator> terms =
        Map.of(
            new Quantity.Ise(),
            shift -> (0.3 + shift) * (0.3 + shift),
            new Quantity.Beyond(0.5),
            shift -> Math.abs(0.3 + shift) > 0.5 ? 1 : 0,
            new Quantity.Exceedance(2.4),
            shift -> 2 + shift > 2.4 ? 1 : 0);
    double[] scores =
        IntStream.range(0, 20_000)
            .mapToDouble(
                k -> NormalDistribution.of(0, 0.4).inverseCumulativeProbability((k + 0.5) / 20_000))
            .toArray();
    terms.forEach(
        (quantity, term) -> {
          DoubleUnaryOperator at = shift -> quantity.term(0.3 + shift, 2 + shift, 0.4).value();
          Quantity.Term found = quantity.term(0.3, 2, 0.4);
          assertThat(found.value())
              .isCloseTo(Arrays.stream(scores).map(term).average().orElseThrow(), within(1e-4));
          assertThat(found.slope())
              .isCloseTo((at.applyAsDouble(1e-4) - at.applyAsDouble(-1e-4)) / 2e-4, within(1e-6));
          assertThat(found.curvature())
              .isCloseTo(
                  (at.applyAsDouble(1e-4) - 2 * found.value() + at.applyAsDouble(-1e-4)) / 1e-8,
                  within(1e-5));
        });
  }

  @Test
  void anImportanceSampleKeepsTheTailAndTheMean() {
    double[] values =
        IntStream.rangeClosed(1, 30_000)
            .mapToDouble(k -> 1 / Math.pow(k / 30_000.0, 1.2))
            .toArray();
    ImportanceSample sample = ImportanceSample.of(values, 400);
    assertThat(sample.rows()).hasSizeBetween(200, 450).startsWith(0, 1, 2, 3);
    assertThat(Vectors.sum(sample.weigh(values)))
        .isCloseTo(Vectors.mean(values), withinPercentage(8));
  }
}
