package dev.drover.assess.internal;

import dev.drover.kriging.internal.EmulatorPrior;
import dev.drover.kriging.internal.GaussianProcess.Prediction;
import dev.drover.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * A {@link StackingWeights} of Gaussian processes for the true function, at all {@link Sites}.
 *
 * @param responses its forecast of the response
 * @param errors its forecast of the model's error, from the errors at the runs
 * @param shape how the variance of those forecasts varies: about 1 at the runs
 * @param misses each response minus its forecast from the other runs
 */
record Emulator(double[] responses, double[] errors, double[] shape, double[] misses) {
  /** Conditions the processes on the runs. The first is the roughest, and steadies the others. */
  static Emulator of(List<EmulatorPrior> priors, Runs runs, Sites sites) {
    List<Guess> guesses = new ArrayList<>();
    List<double[]> responses = new ArrayList<>();
    List<double[]> errors = new ArrayList<>();
    List<double[]> shapes = new ArrayList<>();
    List<double[]> misses = new ArrayList<>();
    for (EmulatorPrior prior : priors) {
      Prediction forecast = sites.predict(prior, runs.responses(), runs.errors());
      guesses.add(Guess.of(forecast.means(), forecast.variances(), runs.responses(), 0));
    }
    for (Guess guess : guesses) {
      Guess steadied = guess.steadiedBy(guesses.get(0));
      responses.add(steadied.means()[0]);
      errors.add(steadied.means()[1]);
      shapes.add(steadied.shape());
      misses.add(Vectors.difference(runs.responses(), steadied.means()[0]));
    }
    StackingWeights stack = StackingWeights.of(misses);
    return new Emulator(
        stack.mix(responses), stack.mix(errors), stack.mix(shapes), stack.mix(misses));
  }

  /** Returns its forecast of the model's prediction, from the predictions at the runs. */
  double[] predictions() {
    return Vectors.difference(responses, errors);
  }
}
