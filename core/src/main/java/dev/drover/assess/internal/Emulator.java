package dev.drover.assess.internal;

import dev.drover.kriging.internal.Prior;
import dev.drover.kriging.internal.Prior.Forecast;
import dev.drover.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A {@link Stack} of Gaussian processes for the true function, at all {@link Sites}.
 *
 * @param responses its forecast of the response
 * @param errors its forecast of the model's error, from the errors at the runs
 * @param shape how the variance of those forecasts varies: about 1 at the runs
 * @param misses each response minus its forecast from the other runs
 */
record Emulator(double[] responses, double[] errors, double[] shape, double[] misses) {
  /**
   * The share of a variance that is the same everywhere. A process is surest near the runs, but
   * only as far as it is the right one.
   */
  private static final double FLAT_SHARE = 1.0 / 3;

  static Emulator of(List<Prior> priors, Runs runs, Sites sites) {
    List<double[]> responses = new ArrayList<>();
    List<double[]> errors = new ArrayList<>();
    List<double[]> variances = new ArrayList<>();
    List<double[]> misses = new ArrayList<>();
    for (Prior prior : priors) {
      Forecast forecast = sites.forecast(prior, runs.responses(), runs.errors());
      double[] missed = Vectors.linear(1, runs.responses(), -1, forecast.means()[0]);
      responses.add(forecast.means()[0]);
      errors.add(forecast.means()[1]);
      variances.add(shape(forecast.variances(), 0, runs.size()));
      misses.add(missed);
    }
    Stack stack = Stack.of(misses);
    return new Emulator(
        stack.mix(responses), stack.mix(errors), stack.mix(variances), stack.mix(misses));
  }

  /** Scales variances to a mean of 1 over a range of sites, and evens them out in part. */
  static double[] shape(double[] variances, int from, int to) {
    double mean = Vectors.mean(Arrays.copyOfRange(variances, from, to));
    return Vectors.linear(
        (1 - FLAT_SHARE) / mean, variances, FLAT_SHARE, Vectors.filled(variances.length, 1));
  }

  /** Returns its forecast of the model's prediction, from the predictions at the runs. */
  double[] predictions() {
    return Vectors.linear(1, responses, -1, errors);
  }
}
