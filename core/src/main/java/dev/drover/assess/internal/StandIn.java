package dev.drover.assess.internal;

import dev.drover.assess.internal.Sites.Patch;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.LatticeSearch;
import dev.drover.kriging.internal.LatticeSearch.Axis;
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
 * @param gaps the forecast of the model's error from its errors at the runs
 */
record StandIn(double[] values, double[] variances, double[] gaps) {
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
    Prior prior(double[] lengthAndNugget, double[] units) {
      Kernel scaled = kernel.withLengthScales(lengthAndNugget[0]).scaledBy(units);
      return Prior.of(scaled, units.length, lengthAndNugget[1]);
    }
  }

  private record Trial(Prior prior, double loss) {}

  /** Takes the predictions at the nodes as given. */
  static StandIn exact(Runs runs, Emulator emulator, double[] atNodes) {
    double[] values = Arrays.copyOf(runs.predicted(), runs.size() + atNodes.length);
    System.arraycopy(atNodes, 0, values, runs.size(), atNodes.length);
    return new StandIn(values, new double[values.length], emulator.errors());
  }

  /** Takes the emulator's own forecast of the predictions, which needs no further fit. */
  static StandIn emulated(Runs runs, Emulator emulator) {
    return stacked(runs, List.of(emulator.predictions()), emulator.shape(), emulator.errors());
  }

  /** Imitates the model. Distances count in multiples of the scales. */
  static StandIn imitated(Runs runs, Sites sites, Emulator emulator, double[] scales) {
    double[] predicted = runs.predicted();
    double[] units = units(runs, scales);
    // The emulator suits the function. On a rougher model it can run wild, which this cannot.
    Forecast rough =
        sites.forecast(ROUGHEST.prior(new double[] {1, 0}, units), predicted, runs.errors());
    Guess steady = checked(runs, rough.means()[0], rough.variances(), predicted);
    Guess gaps =
        checked(runs, emulator.errors(), emulator.shape(), runs.errors())
            .steadiedBy(checked(runs, rough.means()[1], rough.variances(), runs.errors()));
    Guess emulated =
        checked(runs, emulator.predictions(), emulator.shape(), predicted).steadiedBy(steady);
    List<Guess> guesses =
        trials(runs, sites, units).stream()
            .sorted(Comparator.comparingDouble(Trial::loss))
            .limit(sites.patches().size() == 1 ? FINALISTS : 1)
            .map(trial -> sites.forecast(trial.prior, predicted))
            .map(made -> checked(runs, made.means()[0], made.variances(), predicted))
            .map(guess -> guess.steadiedBy(steady))
            .toList();
    List<double[]> candidates = new ArrayList<>(List.of(emulated.means()[0]));
    candidates.addAll(NeighbourMeans.likest(runs, sites, scales));
    guesses.forEach(guess -> candidates.add(guess.means()[0]));
    return stacked(runs, candidates, guesses.get(0).shape(), gaps.means()[0]);
  }

  private static Guess checked(Runs runs, double[] means, double[] variances, double[] values) {
    return Guess.of(new double[][] {means}, variances, values, runs.trainSize());
  }

  /**
   * The scales may be in any common unit, and the length scales are for inputs that span about 1.
   */
  private static double[] units(Runs runs, double[] scales) {
    double[] spreads = new Observations(runs.points(), runs.responses()).spreads();
    Arrays.setAll(spreads, j -> spreads[j] / scales[j]);
    int exponent = Math.getExponent(Math.sqrt(2 * Vectors.meanSquare(spreads)));
    return Vectors.scaled(Math.scalb(1.0, exponent), scales);
  }

  private static StandIn stacked(
      Runs runs, List<double[]> candidates, double[] shape, double[] gaps) {
    double[] predicted = runs.atTests(runs.predicted());
    List<double[]> misses = new ArrayList<>();
    for (double[] candidate : candidates) {
      misses.add(Vectors.linear(1, predicted, -1, runs.atTests(candidate)));
    }
    Stack stack = Stack.of(misses);
    double scale = Vectors.meanSquare(stack.mix(misses)) / Vectors.mean(runs.atTests(shape));
    return new StandIn(stack.mix(candidates), Vectors.scaled(scale, shape), gaps);
  }

  /** Fits each kernel's length scale, in the cell that knows the most test runs. */
  private static List<Trial> trials(Runs runs, Sites sites, double[] units) {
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
              both -> loss(shape.prior(both, units), data, trainCount));
      trials.add(new Trial(shape.prior(best.parameters(), units), best.loss()));
    }
    return trials;
  }

  private static int trainCount(Runs runs, int[] rows) {
    return (int) Arrays.stream(rows).filter(row -> row < runs.trainSize()).count();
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
