package dev.drover.select.internal.rule;

import dev.drover.kernel.internal.Expansions;
import dev.drover.linalg.internal.Loops;
import dev.drover.points.internal.Tiles;

/**
 * Scores Σ wᵢ K(x, zᵢ) − P(x) for weights that all change at each step.
 *
 * <p>The kernel values are computed anew in each round and shared by its steps. That takes about as
 * long as reading them back from memory would, and needs none.
 *
 * @param weights one vector for each step
 */
record WeightScoring(Tiles design, double[][] weights) implements Scoring {
  @Override
  public int settledTerms() {
    return 0;
  }

  @Override
  public int guessedTerms() {
    return 0;
  }

  @Override
  public TileScorer open(Objective objective, int appliedTerms) {
    Expansions expansions = new Expansions(objective.kernel(), design, weights);
    return (tile, count, sums, guessed, receiver) -> {
      double[][] fields = expansions.at(tile, count);
      for (int step = 0; step < fields.length; step++) {
        double[] scores = fields[step];
        Loops.get().linear(-1, tile[objective.potentialColumn()], 1, scores, count, scores);
        receiver.accept(step, scores);
      }
    };
  }
}
