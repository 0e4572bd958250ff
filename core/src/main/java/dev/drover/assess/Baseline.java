package dev.drover.assess;

import dev.drover.assess.internal.ResidualData;
import dev.drover.assess.internal.weights.ErrorProcess;
import dev.drover.assess.internal.weights.OffsetNodes;
import dev.drover.assess.internal.weights.WeightSolver;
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
  private static final double MIN_DEVIATION = 1e-6;

  private final Residuals test;
  private final ResidualData data;
  private final ErrorProcess process;
  private final double mean;
  private final double[] squares;

  Baseline(Residuals train, Residuals test, ResidualData data, ErrorProcess process) {

    this.test = test;
    this.data = data;
    this.process = process;
    this.mean = meanOf(train)[0];
    double[] gaps = gaps(test.observed(), 1);
    this.squares = Vectors.product(gaps, gaps);
  }

  /**
   * Returns the mean training response at each step. Equal responses must be their own mean, which
   * their sum may not give.
   */
  static double[] meanOf(Residuals train) {
    double[] first = train.truth().row(0);
    return Vectors.linear(1, first, 1, train.truth().minus(first).mean());
  }

  /** Returns the mean over the test points, as in (8). */
  private double plain() {
    return Vectors.mean(squares);
  }

  /** Returns the weighted sum, with the kriging of the training responses in place of the model. */
  double weighted(Distribution distribution) {
    double[] responses = gaps(data.responses().averaged().values(), 1);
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
    double[] residuals = data.train().averaged().values();
    double deviation =
        Math.max(
            MIN_DEVIATION * Math.sqrt(plain()),
            data.interpolates()
                ? process.deviationFromTests(test.values())
                : process.deviationFromTraining(residuals));
    return sum(
        Vectors.scaled(1 / deviation, residuals),
        gaps(test.predicted(), deviation),
        OffsetNodes.of(
            new Observations(predictions.points(), gaps(predictions.values(), deviation))));
  }

  private double sum(double[] trainValues, double[] testOffsets, OffsetNodes nodes) {
    int size = squares.length;
    return Vectors.dot(
        WeightSolver.of(process, trainValues, testOffsets, nodes, size).weights(size), squares);
  }

  private double[] gaps(double[] responses, double unit) {
    return Arrays.stream(responses).map(response -> (response - mean) / unit).toArray();
  }
}
