package dev.drover.assess;

import dev.drover.assess.internal.Emulation.Posterior;
import dev.drover.assess.internal.ErrorProcess;
import dev.drover.assess.internal.Evidence;
import dev.drover.assess.internal.OffsetNodes;
import dev.drover.assess.internal.Weighting;
import dev.drover.distribution.Distribution;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;

/**
 * The ISE of always predicting the mean training response: the denominator of Remark 2 in Fekhari
 * et al. (2022).
 */
final class Baseline {
  /** An error below this share of the response's spread is rounding, and counts as this much. */
  private static final double LEAST_DEVIATION = 1e-6;

  private final Residuals test;
  private final Evidence evidence;
  private final ErrorProcess process;
  private final double mean;
  private final double[] squares;

  Baseline(Residuals train, Residuals test, Evidence evidence, ErrorProcess process) {
    double[] responses = train.observed();
    this.test = test;
    this.evidence = evidence;
    this.process = process;
    // Equal responses must be their own mean, which their sum may not give.
    this.mean =
        responses[0] + Vectors.mean(Arrays.stream(responses).map(y -> y - responses[0]).toArray());
    double[] gaps = gaps(test.observed(), 1);
    this.squares = Vectors.product(gaps, gaps);
  }

  /** Returns the mean over the test points, as in (8). */
  double plain() {
    return Vectors.mean(squares);
  }

  /** Returns the weighted sum, with the kriging of the training responses in place of the model. */
  double weighted(Distribution distribution) {
    double[] responses = gaps(evidence.responses().averaged().values(), 1);
    return sum(
        process.standardised(responses, responses),
        new double[squares.length],
        OffsetNodes.of(distribution));
  }

  /** Returns the weighted sum, for a response that is the model's prediction plus its error. */
  double weighted(Predictions predictions) {
    if (plain() == 0) {
      return 0;
    }
    double[] residuals = evidence.train().averaged().values();
    double deviation =
        Math.max(
            LEAST_DEVIATION * Math.sqrt(plain()),
            evidence.interpolates()
                ? process.deviationFromTests(test.values())
                : process.deviationFromTraining(residuals));
    return sum(
        Vectors.scaled(1 / deviation, residuals),
        gaps(test.predicted(), deviation),
        OffsetNodes.of(
            new Observations(predictions.points(), gaps(predictions.values(), deviation))));
  }

  /** Returns the integral over the distribution, by the emulator. */
  double posterior(Posterior posterior) {
    double offset = posterior.meanResponse() - mean;
    return posterior.variance().median() + offset * offset;
  }

  private double sum(double[] trainValues, double[] testOffsets, OffsetNodes nodes) {
    int size = squares.length;
    return Vectors.dot(
        Weighting.of(process, trainValues, testOffsets, nodes, size).weights(size), squares);
  }

  private double[] gaps(double[] responses, double unit) {
    return Arrays.stream(responses).map(response -> (response - mean) / unit).toArray();
  }
}
