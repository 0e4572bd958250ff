package dev.drover.kriging.internal.fit;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.distribution.internal.Coordinates;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.EmulatorPrior;
import dev.drover.kriging.internal.GaussianProcess;
import dev.drover.kriging.internal.InputWarping;
import dev.drover.kriging.internal.Likelihood;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits the length scales, the share and the nugget of an {@link InteractionKernel}, and the bends
 * of its inputs, by their likelihood and a weak prior that keeps the length scales together.
 *
 * <p>Two parameters for each input are too many for a search without gradients. This one is Rprop:
 * each parameter has a step of its own, which grows while its derivative keeps its sign and halves
 * when that flips. Only signs count, so a change in the last digits of the data, such as new units
 * bring, leaves the result exactly where it was. A library's line search would not.
 */
public final class InteractionFit {
  private static final int STEPS = 36;
  private static final double FIRST_STEP = 0.5;
  private static final double LONGEST_STEP = 2;
  private static final double GROWTH = 1.2;

  /** Gains and derivatives of the log-likelihood below this may be rounding. */
  private static final double NEGLIGIBLE = 1e-3;

  /** The prior variances of a log length scale about their mean, and of the share's log odds. */
  private static final double LENGTH_VARIANCE = 2.25;

  private static final double SHARE_VARIANCE = 9;

  /**
   * In screening, one over a length scale has an exponential prior with this rate. Chosen by trial.
   */
  private static final double SPARSITY = 2;

  /**
   * The prior variance of a bend, under which a scale 16 times as fine at one end is two standard
   * deviations out. Chosen by trial on functions with tails.
   */
  private static final double BEND_VARIANCE = 2;

  private static final double MAX_BEND = 6;

  /** The step of the finite difference that tells how a bend moves the points. */
  private static final double BEND_STEP = 1e-4;

  /** With fewer rows for each parameter, the inputs share a length scale. */
  private static final int ROWS_PER_PARAMETER = 4;

  /** The search starts from interactions of about so many inputs, or of half of them. */
  private static final double INTERACTING = 5;

  private static final int MAX_ROWS = 384;

  /** The most rows² · inputs, which bounds the time. */
  private static final double MAX_WORK = 4e6;

  private final Kernel.Family family;
  private final Observations data;
  private final double[] spreads;
  private final int lengthCount;
  private final boolean screens;
  private final List<InputWarping> warpings;

  /** The negative logarithm of the posterior density, up to a constant, and its gradient. */
  record Loss(double value, double[] gradient) {}

  /** The best parameters that a search met, and their loss. */
  record Found(double[] parameters, double loss) {}

  private InteractionFit(
      Kernel.Family family, Observations data, List<InputWarping> warpings, boolean screens) {
    int dimension = data.points().dimension();
    this.family = family;
    this.data = data.atMost((int) Math.min(MAX_ROWS, Math.sqrt(MAX_WORK / dimension)));
    this.spreads = Coordinates.spreads(data.points());
    this.screens = screens;
    this.lengthCount = screens || dimension <= affordableLengths(this.data.size()) ? dimension : 1;
    this.warpings = lengthCount == dimension ? warpings : List.of();
  }

  /**
   * Prepares the fit of a Matérn or Gaussian family to centred values, without copied rows.
   *
   * @param warpings one for each input, whose bend is fitted along with its length scale, or none
   */
  public static InteractionFit of(
      Kernel.Family family, Observations data, List<InputWarping> warpings) {
    return new InteractionFit(family, data, warpings, false);
  }

  /**
   * Prepares a fit with a length scale for each input, however few the rows, whose prior favours
   * long ones.
   */
  static InteractionFit screening(Observations data) {
    return new InteractionFit(Kernel.Family.GAUSSIAN, data, List.of(), true);
  }

  /** Returns how many inputs may have a length scale each, given so many rows. */
  static int affordableLengths(int rows) {
    return rows / ROWS_PER_PARAMETER - 2;
  }

  /**
   * Returns the number of the kernel's parameters: the log length scales, the log odds and the log
   * nugget.
   */
  public int kernelParameterCount() {
    return lengthCount + 2;
  }

  /** Returns whether there are runs enough to bend the inputs. */
  public boolean bends() {
    return !warpings.isEmpty();
  }

  /** Returns that of all parameters, with the bends last. */
  int parameterCount() {
    return kernelParameterCount() + warpings.size();
  }

  /** Returns the most probable process that the search meets. */
  public EmulatorPrior fit() {
    return prior(search().parameters);
  }

  Found search() {
    return search(-1);
  }

  /** Starts from the logarithm of a length scale. */
  Found search(double logLength) {
    int count = parameterCount();
    // A product of many short factors would look like noise, from which no derivative leads away.
    double odds = INTERACTING / Math.max(INTERACTING, spreads.length - INTERACTING);
    double[] point = parameters(logLength, StrictMath.log(odds), -6, 0);
    double[] low = parameters(-4, -6, StrictMath.log(EmulatorPrior.MIN_NUGGET), -MAX_BEND);
    double[] high = parameters(5, 6, 3, MAX_BEND);
    double[] steps = parameters(FIRST_STEP, FIRST_STEP, 2 * FIRST_STEP, FIRST_STEP);
    double[] signs = new double[count];
    double[] best = point.clone();
    double least = Double.POSITIVE_INFINITY;
    for (int step = 0; step < STEPS && Vectors.meanSquare(data.values()) > 0; step++) {
      Loss loss = loss(point);
      if (loss.value < least - NEGLIGIBLE) {
        least = loss.value;
        best = point.clone();
      }
      for (int k = 0; k < count; k++) {
        double sign = Math.abs(loss.gradient[k]) > NEGLIGIBLE ? Math.signum(loss.gradient[k]) : 0;
        double trend = sign * signs[k];
        steps[k] = Math.min(LONGEST_STEP, steps[k] * (trend > 0 ? GROWTH : trend < 0 ? 0.5 : 1));
        signs[k] = trend < 0 ? 0 : sign;
        point[k] = Math.max(low[k], Math.min(high[k], point[k] - signs[k] * steps[k]));
      }
    }
    return new Found(best, least);
  }

  /**
   * Returns how well the last input does beside the others, without a search: the least loss at a
   * few length scales, with less noise than they left.
   */
  double lossBeside(Found others) {
    double[] point =
        Vectors.concat(
            Arrays.copyOf(others.parameters, lengthCount),
            others.parameters[lengthCount - 1],
            others.parameters[lengthCount] - 1);
    double least = Double.POSITIVE_INFINITY;
    for (double logLength : new double[] {-2, -0.5, 1.5}) {
      point[lengthCount - 1] = logLength;
      least =
          Math.min(least, prior(point).given(data.points()).likelihood(data.values(), 0).loss());
    }
    return least;
  }

  private double[] parameters(double length, double share, double nugget, double bend) {
    return Vectors.concat(
        Vectors.concat(Vectors.filled(lengthCount, length), share, nugget),
        Vectors.filled(warpings.size(), bend));
  }

  private EmulatorPrior prior(double[] point) {
    return new EmulatorPrior(kernel(point), nugget(point), bent(point, 0));
  }

  private List<InputWarping> bent(double[] point, double further) {
    return IntStream.range(0, warpings.size())
        .mapToObj(j -> warpings.get(j).bent(point[kernelParameterCount() + j] + further))
        .toList();
  }

  private InteractionKernel kernel(double[] point) {
    double[] lengths = new double[spreads.length];
    Arrays.setAll(lengths, j -> spreads[j] * StrictMath.exp(point[j % lengthCount]));
    return new InteractionKernel(family, lengths, share(point));
  }

  private double share(double[] point) {
    return 1 / (1 + StrictMath.exp(-point[lengthCount]));
  }

  private double nugget(double[] point) {
    return StrictMath.exp(point[lengthCount + 1]);
  }

  /** A derivative is half the sum of (K⁻¹ − a aᵀ / σ²) ∘ ∂K, with a = K⁻¹ y. */
  Loss loss(double[] point) {
    int size = data.size();
    GaussianProcess process = prior(point).given(data.points());
    Likelihood likelihood = process.likelihood(data.values(), 0);
    double[] solved = process.mean(data.values()).kernelCoefficients();
    double variance = likelihood.variance();
    double[][] pulls = process.system().factor().inverse();
    double trace = 0;
    for (int i = 0; i < size; i++) {
      pulls[i] = Vectors.linear(1, pulls[i], -solved[i] / variance, solved);
      trace += pulls[i][i];
    }
    double[] gradient = kernelGradient(point, process.design(), pulls);
    gradient[lengthCount + 1] = nugget(point) * trace / 2;

    double odds = point[lengthCount];
    gradient[lengthCount] += odds / SHARE_VARIANCE;
    double penalty = lengthPenalty(point, gradient) + odds * odds / SHARE_VARIANCE;
    for (int k = kernelParameterCount(); k < point.length; k++) {
      gradient[k] += point[k] / BEND_VARIANCE;
      penalty += point[k] * point[k] / BEND_VARIANCE;
    }
    return new Loss(likelihood.loss() + penalty / 2, gradient);
  }

  /**
   * Returns twice the prior's part in the loss for the length scales, and adds its part to the
   * gradient.
   */
  private double lengthPenalty(double[] point, double[] gradient) {
    if (screens) {
      double[] rates =
          Arrays.stream(point, 0, lengthCount)
              .map(log -> SPARSITY * StrictMath.exp(-log))
              .toArray();
      for (int j = 0; j < lengthCount; j++) {
        gradient[j] -= rates[j];
      }
      return 2 * Vectors.sum(rates);
    }
    double[] deviations = Vectors.centred(Arrays.copyOf(point, lengthCount));
    for (int j = 0; j < lengthCount; j++) {
      gradient[j] += deviations[j] / LENGTH_VARIANCE;
    }
    return Vectors.dot(deviations, deviations) / LENGTH_VARIANCE;
  }

  /** Sums over the pairs below the diagonal, on which the kernel is constant. */
  private double[] kernelGradient(double[] point, Points warped, double[][] pulls) {
    InteractionKernel kernel = kernel(point);
    Tiles tiles = Tiles.of(warped);
    Tiles further = Tiles.of(InputWarping.apply(bent(point, BEND_STEP), data.points()));
    double[][] factors = new double[spreads.length][STRIP];
    double[][] slopes = new double[spreads.length][STRIP];
    double[][] sums = new double[parameterCount()][STRIP];
    double[] terms = new double[STRIP];
    for (int i = 1; i < pulls.length; i++) {
      for (int first = 0; first < i; first += STRIP) {
        int count = Math.min(STRIP, i - first);
        System.arraycopy(pulls[i], first, terms, 0, count);
        for (int j = 0; j < spreads.length; j++) {
          double[] column = tiles.tile(first / STRIP)[j];
          kernel.factor(j, column, count, tiles.get(i, j), factors[j], slopes[j]);
          Loops.get().multiply(terms, factors[j], count, terms);
        }
        for (int j = 0; j < spreads.length; j++) {
          accumulate(terms, factors[j], slopes[j], count, sums[j % lengthCount], sums[lengthCount]);
        }
        for (int j = 0; j < warpings.size(); j++) {
          // A bend stretches each distance by some share, as a shorter length scale would.
          double[] before = tiles.tile(first / STRIP)[j];
          double[] after = further.tile(first / STRIP)[j];
          double x = tiles.get(i, j);
          double moved = further.get(i, j);
          double[] sum = sums[kernelParameterCount() + j];
          for (int k = 0; k < count; k++) {
            double stretch = before[k] == x ? 0 : (after[k] - moved) / (before[k] - x) - 1;
            sum[k] -= terms[k] * slopes[j][k] / factors[j][k] * stretch / BEND_STEP;
          }
        }
      }
    }
    double[] gradient = Arrays.stream(sums).mapToDouble(Vectors::sum).toArray();
    gradient[lengthCount] *= 1 - share(point);
    return gradient;
  }

  private static void accumulate(
      double[] terms,
      double[] factor,
      double[] slope,
      int count,
      double[] byLength,
      double[] byShare) {
    for (int i = 0; i < count; i++) {
      double others = terms[i] / factor[i];
      byLength[i] += others * slope[i];
      byShare[i] += others * (factor[i] - 1);
    }
  }
}
