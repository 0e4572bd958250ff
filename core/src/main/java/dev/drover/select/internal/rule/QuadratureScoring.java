package dev.drover.select.internal.rule;

import dev.drover.kernel.internal.Expansions;
import dev.drover.linalg.internal.GrowingCholesky;
import dev.drover.linalg.internal.Loops;
import dev.drover.points.internal.Tiles;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Scores a candidate by the change that it would bring to the variance of the quadrature, (4.10) in
 * Pronzato and Zhigljavsky (2020).
 *
 * <p>That change is −r(x)² / ρ²(x), where r = Σ wᵢ K(x, zᵢ) − P(x) − λ and ρ² is the kriging
 * variance with an unknown mean. Unlike the paper's form, this needs no reduced kernel and so no
 * energy. The running sum is |L⁻¹ k(x)|², the part of the variance that the design explains.
 *
 * @param inverseRows the rows of L⁻¹
 */
record QuadratureScoring(Tiles design, double[][] inverseRows, List<Step> steps)
    implements Scoring {

  /**
   * The weights at one step.
   *
   * @param constrained whether they sum to one, which amounts to an unknown mean
   * @param multiplier λ
   * @param meanWeights K⁻¹ 1 if constrained, otherwise empty
   * @param meanPrecision 1ᵀ K⁻¹ 1
   */
  public record Step(
      double[] weights,
      boolean constrained,
      double multiplier,
      double[] meanWeights,
      double meanPrecision)
      implements Serializable {}

  @Override
  public int settledTerms() {
    return steps.get(0).weights.length;
  }

  @Override
  public int guessedTerms() {
    return inverseRows.length;
  }

  @Override
  public TileScorer open(Objective objective, int appliedTerms) {
    double[][] vectors =
        Stream.concat(
                steps.stream().flatMap(step -> Stream.of(step.weights, step.meanWeights)),
                Arrays.stream(inverseRows).skip(appliedTerms))
            .toArray(double[][]::new);
    Expansions expansions = new Expansions(objective.kernel(), design, vectors);
    int firstRow = 2 * steps.size() - appliedTerms;
    return (tile, count, sums, guessed, receiver) -> {
      double[][] strips = expansions.at(tile, count);
      double[] explained = sums;
      int row = appliedTerms;
      for (int s = 0; s < steps.size(); s++) {
        for (; row < steps.get(s).weights.length; row++) {
          Loops.get().addProduct(strips[firstRow + row], strips[firstRow + row], count, explained);
        }
        toScores(steps.get(s), objective, tile, count, explained, strips[2 * s + 1], strips[2 * s]);
        receiver.accept(s, strips[2 * s]);
        if (s == 0) {
          System.arraycopy(sums, 0, guessed, 0, count);
          explained = guessed;
        }
      }
    };
  }

  /** Replaces Σ wᵢ K(x, zᵢ) in {@code field} by the scores. */
  private static void toScores(
      Step step,
      Objective objective,
      double[][] tile,
      int count,
      double[] explained,
      double[] meanField,
      double[] field) {
    double[] potential = tile[objective.potentialColumn()];
    double[] diagonal = tile[objective.diagonalColumn()];
    if (step.constrained && step.weights.length == 0) {
      // The first point gets weight 1, so its score is its squared discrepancy less the energy.
      Loops.get().linear(-2, potential, 1, diagonal, count, field);
      return;
    }
    double meanVariance = step.constrained ? 1 / step.meanPrecision : 0;
    for (int i = 0; i < count; i++) {
      double residual = field[i] - potential[i] - step.multiplier;
      double unexplainedMean = 1 - meanField[i];
      double variance =
          diagonal[i] - explained[i] + unexplainedMean * unexplainedMean * meanVariance;
      double least = GrowingCholesky.MIN_PIVOT * diagonal[i];
      // Where a Brownian kernel vanishes, a run still tells the unknown mean.
      boolean tells = least > 0 || (variance > 0 && !objective.hasIdlePoints());
      field[i] = tells ? -residual * residual / Math.max(variance, least) : 0;
    }
  }
}
