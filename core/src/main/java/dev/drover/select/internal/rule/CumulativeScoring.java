package dev.drover.select.internal.rule;

/** A scoring in which each step adds terms to the running sums of the step before. */
interface CumulativeScoring extends Scoring {
  /** Returns how many terms the sums hold after each step. */
  int[] ends();

  @Override
  default int settledTerms() {
    return ends()[0];
  }

  @Override
  default int guessedTerms() {
    return ends()[ends().length - 1];
  }
}
