package dev.drover.assess.internal.posterior;

import dev.drover.assess.internal.posterior.PredictionPoints.Patch;
import dev.drover.distribution.internal.Coordinates;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.EmulatorPrior;
import dev.drover.kriging.internal.GaussianProcess.Prediction;
import dev.drover.kriging.internal.Observations;
import dev.drover.kriging.internal.fit.LatticeSearch;
import dev.drover.kriging.internal.fit.LatticeSearch.Axis;
import dev.drover.kriging.internal.fit.LatticeSearch.Minimum;
import dev.drover.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The model's predictions at the test runs and nodes of some {@link PredictionPoints}, as far as
 * they are known. Where they are not given, a model is imitated: its predictions at the test points
 * tell which interpolators and which means of neighbours behave like it.
 *
 * @param variances the expected squared errors of the values, which are 0 if they were given
 * @param gaps the prediction of the model's error from its errors at the runs
 */
record SurrogateApproximation(double[] values, double[] variances, double[] gaps) {
  private static final Axis LENGTHS = new Axis(0x1p-4, 0x1p6, 6);
  private static final Axis EXACT = Axis.fixed(0);
  private static final Shape ROUGHEST = new Shape(Kernel.matern12(1).isotropic(), EXACT);

  /** The last is for a model with steps, such as a forest, which look like noise. */
  private static final List<Shape> SHAPES =
      List.of(
          new Shape(Kernel.matern32(1), EXACT),
          ROUGHEST,
          new Shape(Kernel.matern32(1).isotropic(), EXACT),
          new Shape(Kernel.matern52(1).isotropic(), EXACT),
          new Shape(Kernel.gaussian(1), EXACT),
          new Shape(Kernel.matern12(1), new Axis(0x1p-8, 1, 2)));

  /** So many of the kernels go on to the stack, unless there are cells, which take longer. */
  private static final int FINALISTS = 3;

  private record Shape(Kernel kernel, Axis nuggets) {
    EmulatorPrior prior(double[] lengthAndNugget, double[] units) {
      Kernel scaled = kernel.withLengthScales(lengthAndNugget[0]).scaledBy(units);
      return EmulatorPrior.of(scaled, units.length, lengthAndNugget[1]);
    }
  }

  private record Trial(EmulatorPrior prior, double loss) {}

  /** Takes the predictions at the nodes as given. */
  static SurrogateApproximation exact(Runs runs, Emulator emulator, double[] atNodes) {
    double[] values = Vectors.concat(runs.predicted(), atNodes);
    return new SurrogateApproximation(values, new double[values.length], emulator.errors());
  }

  /** Takes the emulator's own prediction of the predictions, which needs no further fit. */
  static SurrogateApproximation emulated(Runs runs, Emulator emulator) {
    return stacked(runs, List.of(emulator.predictions()), emulator.shape(), emulator.errors());
  }

  /** Imitates the model. Distances count in multiples of the scales. */
  static SurrogateApproximation imitated(
      Runs runs, PredictionPoints sites, Emulator emulator, double[] scales) {
    double[] predicted = runs.predicted();
    double[] units = units(runs, scales);
    // The emulator suits the function. On a rougher model it can run wild, which this cannot.
    Prediction rough =
        sites.predict(ROUGHEST.prior(new double[] {1, 0}, units), predicted, runs.errors());
    CalibratedPrediction steady = checked(runs, rough.means()[0], rough.variances(), predicted);
    CalibratedPrediction gaps =
        checked(runs, emulator.errors(), emulator.shape(), runs.errors())
            .steadiedBy(checked(runs, rough.means()[1], rough.variances(), runs.errors()));
    CalibratedPrediction emulated =
        checked(runs, emulator.predictions(), emulator.shape(), predicted).steadiedBy(steady);
    List<CalibratedPrediction> finalists =
        trials(runs, sites, units).stream()
            .sorted(Comparator.comparingDouble(Trial::loss))
            .limit(sites.patches().size() == 1 ? FINALISTS : 1)
            .map(trial -> sites.predict(trial.prior, predicted))
            .map(made -> checked(runs, made.means()[0], made.variances(), predicted))
            .map(calibrated -> calibrated.steadiedBy(steady))
            .toList();
    List<double[]> candidates = new ArrayList<>(List.of(emulated.means()[0]));
    candidates.addAll(NeighbourMeans.likest(runs, sites, scales));
    finalists.forEach(calibrated -> candidates.add(calibrated.means()[0]));
    return stacked(runs, candidates, finalists.get(0).shape(), gaps.means()[0]);
  }

  private static CalibratedPrediction checked(
      Runs runs, double[] means, double[] variances, double[] values) {
    return CalibratedPrediction.of(new double[][] {means}, variances, values, runs.trainSize());
  }

  /**
   * The scales may be in any common unit, and the length scales are for inputs that span about 1.
   */
  private static double[] units(Runs runs, double[] scales) {
    double[] spreads = Coordinates.spreads(runs.points());
    Arrays.setAll(spreads, j -> spreads[j] / scales[j]);
    int exponent = Math.getExponent(Math.sqrt(2 * Vectors.meanSquare(spreads)));
    return Vectors.scaled(Math.scalb(1.0, exponent), scales);
  }

  private static SurrogateApproximation stacked(
      Runs runs, List<double[]> candidates, double[] shape, double[] gaps) {
    double[] predicted = runs.atTests(runs.predicted());
    List<double[]> residuals = new ArrayList<>();
    for (double[] candidate : candidates) {
      residuals.add(Vectors.difference(predicted, runs.atTests(candidate)));
    }
    StackingWeights stack = StackingWeights.of(residuals);
    double scale = Vectors.meanSquare(stack.mix(residuals)) / Vectors.mean(runs.atTests(shape));
    return new SurrogateApproximation(stack.mix(candidates), Vectors.scaled(scale, shape), gaps);
  }

  /**
   * Fits each kernel's length scale to the predictions at the test runs, given those at the
   * training runs, in the cell that knows the most test runs.
   */
  private static List<Trial> trials(Runs runs, PredictionPoints sites, double[] units) {
    int[] rows =
        sites.patches().stream()
            .map(Patch::known)
            .max(Comparator.comparingInt(known -> known.length - trainCount(runs, known)))
            .orElseThrow();
    Observations data = new Observations(runs.points(), runs.predicted()).rows(rows);
    int trainCount = trainCount(runs, rows);
    List<Trial> trials = new ArrayList<>();
    for (Shape shape : SHAPES) {
      Minimum best =
          LatticeSearch.minimise(
              List.of(LENGTHS, shape.nuggets),
              both ->
                  shape
                      .prior(both, units)
                      .given(data.points())
                      .likelihood(data.values(), trainCount)
                      .loss());
      trials.add(new Trial(shape.prior(best.parameters(), units), best.loss()));
    }
    return trials;
  }

  private static int trainCount(Runs runs, int[] rows) {
    return (int) Arrays.stream(rows).filter(row -> row < runs.trainSize()).count();
  }
}
