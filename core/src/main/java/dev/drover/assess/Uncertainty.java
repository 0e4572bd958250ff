package dev.drover.assess;

import dev.drover.assess.internal.posterior.LogStudentPosterior;
import dev.drover.linalg.internal.Vectors;
import java.util.OptionalDouble;

/**
 * The posteriors behind an {@link Interval}.
 *
 * @param variance the posterior of the variance of the response, which is 0 if there is no Q²
 */
record Uncertainty(LogStudentPosterior ise, LogStudentPosterior variance) {
  /** Returns the uncertainty of the plain mean of the squared residuals. */
  static Uncertainty ofMean(Residuals test, int[] blocks) {
    return ofSum(equalWeights(test), test, blocks);
  }

  /** Returns the uncertainty of their weighted sum. */
  static Uncertainty ofSum(double[] weights, Residuals test, int[] blocks) {
    int distinct = test.responses().originalRows().length;
    return new Uncertainty(
        LogStudentPosterior.ofSum(weights, test.errors().meanSquares(), distinct, blocks),
        LogStudentPosterior.ofSum(
            equalWeights(test), test.truth().centred().meanSquares(), distinct, blocks));
  }

  /** Allows for a bias as large as the distance from another estimate. */
  Uncertainty doubtedBy(Estimate rival) {
    return new Uncertainty(ise.doubtedBy(rival.ise()), variance);
  }

  private static double[] equalWeights(Residuals test) {
    return Vectors.filled(test.points().size(), 1.0 / test.points().size());
  }

  /** Returns the interval after so many more test runs, if they left the estimates alone. */
  Interval interval(double level, int more) {
    Interval.requireLevel(level);
    if (more < 0) {
      throw new IllegalArgumentException("the number of further runs is negative: " + more);
    }
    LogStudentPosterior error = ise.after(more);
    double reach = error.reach(level);
    OptionalDouble low = OptionalDouble.empty();
    OptionalDouble high = OptionalDouble.empty();
    if (variance.median() > 0) {
      LogStudentPosterior unexplained = error.over(variance.after(more));
      low = OptionalDouble.of(1 - unexplained.at(reach));
      high = OptionalDouble.of(1 - unexplained.at(-reach));
    }
    return new Interval(level, error.at(-reach), error.at(reach), low, high);
  }
}
