package dev.drover.assess.internal.posterior;

import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * The two means that the gap between the true function and a predictor may have, at all {@link
 * PredictionPoints}. The runs tell which to believe, except where the two differ far more than at
 * any run. That happens at a spike of the predictor, and in the tails of an unbounded input.
 *
 * @param direct the emulator less the predictor
 * @param emulated the gap as it is emulated from its values at the runs
 */
record GapMeans(Runs runs, double[] direct, double[] emulated) {
  /** A difference is untested if it is this many times the largest at a run. */
  private static final double UNTESTED_DIFFERENCE = 5;

  /**
   * Beyond this multiple it may be the emulator's own error. Chosen by trial on functions with
   * tails: with less, the true errors of kriging models were discounted too.
   */
  private static final double SUSPECT_DIFFERENCE = 20;

  /** With this standard error for each unit of a logarithm, a 90% interval reaches that far. */
  private static final double UNTESTED_DOUBT = 0.5;

  static GapMeans of(Runs runs, Emulator emulator, SurrogateApproximation predictor) {
    return new GapMeans(
        runs, Vectors.difference(emulator.responses(), predictor.values()), predictor.gaps());
  }

  /**
   * Returns these means without what may be the emulator's own error, if there is any. A polynomial
   * can follow a function further into a tail than any process does. So where the difference is
   * suspect, the direct mean gives up as much as the processes differ among themselves, down to the
   * size of the emulated mean.
   */
  Optional<GapMeans> discounted(double[] spread) {
    double[] differences = Vectors.difference(direct, emulated);
    double bound = SUSPECT_DIFFERENCE * largestAtRuns(differences);
    double[] kept = direct.clone();
    for (int i = runs.size(); i < kept.length; i++) {
      double size = Math.abs(direct[i]);
      double excess = Math.min(Math.abs(differences[i]) - bound, size - Math.abs(emulated[i]));
      if (excess > 0) {
        kept[i] = Math.copySign(size - Math.min(excess, spread[i]), direct[i]);
      }
    }
    return Arrays.equals(kept, direct)
        ? Optional.empty()
        : Optional.of(new GapMeans(runs, kept, emulated));
  }

  /**
   * Returns a standard error for a feature of the predictor, such as a spike, that no run has met.
   * The emulator takes it for an error, and the error process takes it for true.
   *
   * @param believed the weight of the emulator
   */
  double untestedFeature(double believed, double integral) {
    double[] differences = Vectors.difference(direct, emulated);
    double bound = UNTESTED_DIFFERENCE * largestAtRuns(differences);
    double[] untested =
        Arrays.stream(runs.atNodes(differences))
            .map(gap -> Math.abs(gap) > bound ? gap : 0)
            .toArray();
    double overlooked = Math.max(0, 1 - believed * believed) * Vectors.meanSquare(untested);
    return UNTESTED_DOUBT * StrictMath.log1p(overlooked / integral);
  }

  private double largestAtRuns(double[] values) {
    return Arrays.stream(values, 0, runs.size()).map(Math::abs).max().orElseThrow();
  }
}
