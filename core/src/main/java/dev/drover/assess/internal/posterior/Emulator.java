package dev.drover.assess.internal.posterior;

import dev.drover.kriging.internal.EmulatorPrior;
import dev.drover.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A {@link StackingWeights} of Gaussian processes for the true function, at all {@link
 * PredictionPoints}.
 *
 * @param responses its prediction of the response
 * @param errors its prediction of the model's error, from the errors at the runs
 * @param shape how the variance of those predictions varies: about 1 at the runs
 * @param residuals each response minus its prediction from the other runs
 * @param spread how far apart the processes' predictions of the response lie
 * @param best the process with the most weight
 */
record Emulator(
    double[] responses,
    double[] errors,
    double[] shape,
    double[] residuals,
    double[] spread,
    EmulatorPrior best) {
  /**
   * Conditions the processes on the runs. They come from the most cautious to the boldest, and each
   * steadies the next.
   */
  static Emulator of(List<EmulatorPrior> priors, Runs runs, PredictionPoints sites) {
    List<CalibratedPrediction> all =
        priors.parallelStream()
            .map(prior -> sites.predict(prior, runs.responses(), runs.errors()))
            .map(
                prediction ->
                    CalibratedPrediction.of(
                        prediction.means(), prediction.variances(), runs.responses(), 0))
            .toList();
    List<double[]> responses = new ArrayList<>();
    List<double[]> errors = new ArrayList<>();
    List<double[]> shapes = new ArrayList<>();
    List<double[]> residuals = new ArrayList<>();

    CalibratedPrediction steadied = all.get(0);
    for (CalibratedPrediction calibrated : all) {
      steadied = calibrated.steadiedBy(steadied);
      responses.add(steadied.means()[0]);
      errors.add(steadied.means()[1]);
      shapes.add(steadied.shape());
      residuals.add(Vectors.difference(runs.responses(), steadied.means()[0]));
    }
    StackingWeights stack = StackingWeights.of(residuals);
    return new Emulator(
        stack.mix(responses),
        stack.mix(errors),
        stack.mix(shapes),
        stack.mix(residuals),
        spread(responses),
        priors.get(Vectors.argMax(stack.weights())));
  }

  private static double[] spread(List<double[]> predictions) {
    double[] spread = new double[predictions.get(0).length];
    for (double[] one : predictions) {
      for (double[] other : predictions) {
        Arrays.setAll(spread, i -> Math.max(spread[i], one[i] - other[i]));
      }
    }
    return spread;
  }

  /** Returns its prediction of the model's prediction, from the predictions at the runs. */
  double[] predictions() {
    return Vectors.difference(responses, errors);
  }
}
