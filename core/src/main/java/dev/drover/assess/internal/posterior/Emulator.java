package dev.drover.assess.internal.posterior;

import dev.drover.kriging.internal.EmulatorPrior;
import dev.drover.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * A {@link StackingWeights} of Gaussian processes for the true function, at all {@link
 * PredictionPoints}.
 *
 * @param responses its prediction of the response
 * @param errors its prediction of the model's error, from the errors at the runs
 * @param shape how the variance of those predictions varies: about 1 at the runs
 * @param residuals each response minus its prediction from the other runs
 * @param best the process with the most weight
 */
record Emulator(
    double[] responses, double[] errors, double[] shape, double[] residuals, EmulatorPrior best) {
  /** Conditions the processes on the runs. The first is the roughest, and steadies the others. */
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

    for (CalibratedPrediction calibrated : all) {
      CalibratedPrediction steadied = calibrated.steadiedBy(all.get(0));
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
        priors.get(Vectors.argMax(stack.weights())));
  }

  /** Returns its prediction of the model's prediction, from the predictions at the runs. */
  double[] predictions() {
    return Vectors.difference(responses, errors);
  }
}
