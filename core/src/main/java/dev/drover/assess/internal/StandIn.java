package dev.drover.assess.internal;

import dev.drover.assess.internal.Sites.Patch;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.LatticeSearch;
import dev.drover.kriging.internal.LatticeSearch.Minimum;
import dev.drover.kriging.internal.Observations;
import dev.drover.kriging.internal.Prior;
import dev.drover.kriging.internal.Prior.Forecast;
import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The model's predictions at the test runs and nodes of some {@link Sites}, as far as they are
 * known. Where they are not given, a model is imitated: its predictions at the test points tell
 * which interpolators and which means of neighbours behave like it.
 *
 * @param variances the expected squared errors of the values, which are 0 if they were given
 */
record StandIn(double[] values, double[] variances) {
  private static final List<Kernel> SHAPES =
      List.of(
          Kernel.matern32(1),
          Kernel.matern12(1).isotropic(),
          Kernel.matern32(1).isotropic(),
          Kernel.matern52(1).isotropic(),
          Kernel.gaussian(1));

  private static final LatticeSearch.Axis LENGTHS = new LatticeSearch.Axis(0x1p-4, 0x1p6, 6);

  /** So many of the kernels go on to the stack, unless there are cells, which take longer. */
  private static final int FINALISTS = 3;

  private record Trial(Prior prior, double loss) {}

  /** Takes the predictions at the nodes as given. */
  static StandIn exact(Runs runs, double[] atNodes) {
    double[] values = Arrays.copyOf(runs.predicted(), runs.size() + atNodes.length);
    System.arraycopy(atNodes, 0, values, runs.size(), atNodes.length);
    return new StandIn(values, new double[values.length]);
  }

  /** Takes the emulator's own forecast of the predictions, which needs no further fit. */
  static StandIn emulated(Runs runs, Emulator emulator) {
    return stacked(runs, List.of(emulator.predictions()), emulator.shape());
  }

  /** Imitates the model. Distances count in multiples of the scales. */
  static StandIn imitated(Runs runs, Sites sites, Emulator emulator, double[] scales) {
    double[] predicted = runs.predicted();
    List<double[]> candidates = new ArrayList<>(List.of(emulator.predictions()));
    candidates.addAll(NeighbourMeans.likest(runs, sites, scales));
    List<Forecast> forecasts =
        trials(runs, sites, scales).stream()
            .sorted(Comparator.comparingDouble(Trial::loss))
            .limit(sites.patches().size() == 1 ? FINALISTS : 1)
            .map(trial -> sites.forecast(trial.prior, predicted))
            .toList();
    forecasts.forEach(forecast -> candidates.add(forecast.means()[0]));
    return stacked(
        runs,
        candidates,
        Emulator.shape(forecasts.get(0).variances(), runs.trainSize(), runs.size()));
  }

  private static StandIn stacked(Runs runs, List<double[]> candidates, double[] shape) {
    double[] predicted = runs.atTests(runs.predicted());
    List<double[]> misses = new ArrayList<>();
    for (double[] candidate : candidates) {
      misses.add(Vectors.linear(1, predicted, -1, runs.atTests(candidate)));
    }
    Stack stack = Stack.of(misses);
    double scale = Vectors.meanSquare(stack.mix(misses)) / Vectors.mean(runs.atTests(shape));
    return new StandIn(stack.mix(candidates), Vectors.scaled(scale, shape));
  }

  /** Fits each kernel's length scale, in the cell that knows the most test runs. */
  private static List<Trial> trials(Runs runs, Sites sites, double[] scales) {
    int[] rows =
        sites.patches().stream()
            .map(Patch::known)
            .max(Comparator.comparingInt(known -> known.length - trainCount(runs, known)))
            .orElseThrow();
    Observations all = new Observations(runs.points(), runs.predicted());
    Observations data = all.rows(rows);
    int trainCount = trainCount(runs, rows);
    // The scales may be in any common unit, and the search is for inputs that span about 1.
    double[] spreads = all.spreads();
    Arrays.setAll(spreads, j -> spreads[j] / scales[j]);
    double span = Math.scalb(1.0, Math.getExponent(Math.sqrt(2 * Vectors.meanSquare(spreads))));
    double[] units = Vectors.scaled(span, scales);
    List<Trial> trials = new ArrayList<>();
    for (Kernel shape : SHAPES) {
      Minimum best =
          LatticeSearch.minimise(
              List.of(LENGTHS), length -> loss(prior(shape, length, units), data, trainCount));
      trials.add(new Trial(prior(shape, best.parameters(), units), best.loss()));
    }
    return trials;
  }

  private static int trainCount(Runs runs, int[] rows) {
    return (int) Arrays.stream(rows).filter(row -> row < runs.trainSize()).count();
  }

  private static Prior prior(Kernel shape, double[] length, double[] units) {
    return Prior.of(shape.withLengthScales(length).scaledBy(units), units.length, 0);
  }

  /** Returns the negative log-likelihood of the later values, given the first ones. */
  private static double loss(Prior prior, Observations data, int given) {
    int size = data.size();
    Cholesky factor = prior.factorise(data.points());
    double[] later = Arrays.copyOfRange(factor.whiten(data.values()), given, size);
    double variance = Math.max(Double.MIN_NORMAL, Vectors.meanSquare(later));
    return (later.length * StrictMath.log(variance)
            + factor.logDeterminant(size)
            - factor.logDeterminant(given))
        / 2;
  }
}
