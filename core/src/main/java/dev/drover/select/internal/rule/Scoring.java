package dev.drover.select.internal.rule;

import java.io.Serializable;

/**
 * The design and weights of some consecutive steps of a rule, in the form that is broadcast. The
 * candidate with the lowest score wins a step.
 *
 * <p>Each candidate has one running sum, which saves starting afresh at each step. It is only a
 * cache: a scoring holds all that is needed to bring it up from zero, to the same bits.
 */
public interface Scoring extends Serializable {
  /**
   * Returns how many terms the running sums hold after the first step, which is the certain one.
   */
  int settledTerms();

  /** Returns how many terms they hold after the last step. */
  int guessedTerms();

  /** Returns a scorer, for one thread, of candidates whose sums hold {@code appliedTerms}. */
  TileScorer open(Objective objective, int appliedTerms);

  /** Scores one tile after another. */
  @FunctionalInterface
  interface TileScorer {
    /**
     * Brings the sums up to the settled terms, and reports the scores of each step in order. If
     * there are several steps, it leaves the sums of the last in {@code guessed}; if not, that may
     * be the same array as the sums.
     */
    void score(double[][] tile, int count, double[] sums, double[] guessed, Receiver receiver);
  }

  /** Takes the scores of a tile, which are valid during the call. */
  @FunctionalInterface
  interface Receiver {
    /** Takes the scores at one step. */
    void accept(int step, double[] scores);
  }
}
