package dev.drover.assess.internal.posterior;

import dev.drover.assess.internal.posterior.LogStudentPosterior.Variance;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The posterior of the integrated squared gap between the true function and a predictor.
 *
 * <p>The gap has the mean a · (emulator − predictor) + b · (emulated gap), with a and b on a grid
 * over the triangle a + b ≤ 1. Its corners are a plain emulator, a plain error process and a gap of
 * which nothing is predicted. Each such {@link Blend} integrates its squared mean, and adds a
 * variance that is as large as its residuals at the left-out test runs. The blends are averaged by
 * how probable they find those runs.
 */
final class IsePosterior {
  private static final int DIVISIONS = 8;

  /**
   * The prior weight of the plain emulator and of the error process, where other blends have 1.
   * Chosen by trial on the development functions that {@code conf/posterior.conf} names.
   */
  private static final double CORNER_WEIGHT = 12;

  /**
   * An imitation of the predictor passes through its training predictions, and so flatters it. As
   * far as the imitation's residuals make up the variance, a + b may pass 1 by up to this much.
   * Chosen by trial, after the estimate had flattered forests.
   */
  private static final double MAX_STRETCH = 0.5;

  /**
   * Training residuals that differ from the test's by more standard errors are trusted less: the
   * usual two.
   */
  private static final double STANDARD_ERRORS = 2;

  /**
   * The share of the logarithm of what is extrapolated that counts as a standard error. Chosen by
   * trial, so that intervals hold on functions with tails.
   */
  private static final double EXTRAPOLATION_DOUBT = 0.4;

  /**
   * The most by which the logarithm of the integral is lowered, and doubted, for what may be
   * counted twice. Chosen by trial on curves whose test runs crowd together.
   */
  private static final double MAX_DOUBLE_COUNT = 2.0 / 3;

  /**
   * The standard error of the logarithm if the imitation's own variance is as large as the
   * integral. Chosen by trial.
   */
  private static final double IMITATION_DOUBT = 1.0 / 3;

  private final Runs runs;
  private final Emulator emulator;
  private final GapMeans rivals;
  private final double[] gaps;
  private final double[] shape;
  private final double imitated;
  private final long lastDivision;

  /**
   * The posterior of the integral, and where it comes from.
   *
   * @param predictedShare of the squared test gaps, which the mean removes
   */
  record Result(LogStudentPosterior posterior, double predictedShare, ErrorMap map, Gap gap) {
    Result asHighAs(Result other) {
      return new Result(posterior.asHighAs(other.posterior), predictedShare, map, gap);
    }
  }

  /** One mean of the gap, with its residuals at the test runs. */
  private record Blend(double direct, double emulated, double[] residuals, double logLikelihood) {
    boolean isCorner() {
      return direct + emulated == 1 && direct * emulated == 0;
    }
  }

  /**
   * The residuals' sum of squares over that of their shape, and how far each sways its logarithm.
   */
  private record Level(double value, double[] influences, int[] blocks) {
    static Level of(double[] residuals, double[] shape, int[] blocks) {
      double squares = Vectors.dot(residuals, residuals);
      double[] own = Arrays.copyOf(shape, residuals.length);
      double total = Vectors.sum(own);
      return squares == 0
          ? new Level(0, new double[residuals.length], blocks)
          : new Level(
              squares / total,
              Vectors.linear(1 / squares, Vectors.product(residuals, residuals), -1 / total, own),
              blocks);
    }

    double variance() {
      return Math.max(2.0 / influences.length, RunBlocks.scatter(influences, blocks));
    }
  }

  /** What the training runs add: a factor on the unpredicted part, and that part's uncertainty. */
  private record Pooling(double factor, double variance, double share) {}

  private IsePosterior(
      GapMeans rivals, Emulator emulator, SurrogateApproximation predictor, double[] gaps) {
    this.runs = rivals.runs();
    this.emulator = emulator;
    this.rivals = rivals;
    this.gaps = runs.atTests(gaps);
    double scale =
        Vectors.meanSquare(runs.atTests(emulator.residuals()))
            / Vectors.mean(runs.atTests(emulator.shape()));
    double[] variances = Vectors.linear(scale, emulator.shape(), 1, predictor.variances());
    double imitation = Vectors.mean(runs.atTests(predictor.variances()));
    double share = imitation > 0 ? imitation / Vectors.mean(runs.atTests(variances)) : 0;
    this.imitated = Vectors.mean(runs.atNodes(predictor.variances()));
    this.lastDivision = Math.round(DIVISIONS * (1 + MAX_STRETCH * share));
    this.shape =
        scale > 0 ? Vectors.scaled(1 / Vectors.mean(variances), variances) : emulator.shape();
  }

  /**
   * Returns the posterior of the integral, in the units of the runs. What is {@link
   * GapMeans#discounted} lowers the estimate, but not the upper end of its interval, on which a
   * gate decides.
   *
   * @param gaps the predictor's at the runs
   * @param optimism by what share fitting has shrunk the emulator's squared residuals
   */
  static Result of(
      Runs runs,
      Emulator emulator,
      SurrogateApproximation predictor,
      double[] gaps,
      Points nodes,
      double optimism) {
    Function<GapMeans, Result> integral =
        means -> new IsePosterior(means, emulator, predictor, gaps).integral(nodes, optimism);
    GapMeans means = GapMeans.of(runs, emulator, predictor);
    Result whole = integral.apply(means);
    return means
        .discounted(emulator.spread())
        .map(integral)
        .map(less -> less.asHighAs(whole))
        .orElse(whole);
  }

  private Result integral(Points nodes, double optimism) {
    if (Vectors.meanSquare(gaps) == 0) {
      double[] zeros = new double[runs.testCount()];
      double[] even = Vectors.filled(nodes.size(), 1);
      return new Result(
          LogStudentPosterior.ofSum(
              zeros, zeros, gaps.length, IntStream.range(0, zeros.length).toArray()),
          0,
          new ErrorMap(nodes, even, even, 1, gaps),
          new Gap(new double[even.length], new double[even.length], gaps, gaps));
    }
    List<Blend> blends = blends();
    double[] weights = weights(blends);
    double[] mean = new double[2];
    for (int k = 0; k < weights.length; k++) {
      mean[0] += weights[k] * blends.get(k).direct;
      mean[1] += weights[k] * blends.get(k).emulated;
    }
    double[] means = Vectors.linear(mean[0], rivals.direct(), mean[1], rivals.emulated());
    double[] residuals = Vectors.difference(gaps, runs.atTests(means));
    Pooling pooling = pooling(residuals, optimism);

    double[] first = runs.atNodes(rivals.direct());
    double[] second = runs.atNodes(rivals.emulated());
    double firstSquare = Vectors.meanSquare(first);
    double secondSquare = Vectors.meanSquare(second);
    double product = Vectors.dot(first, second) / first.length;
    double meanShape = Vectors.mean(runs.atNodes(shape));
    double perSquare = pooling.factor / Vectors.mean(runs.atTests(shape));
    double[] logs = new double[weights.length];
    double scale = 0;
    for (int k = 0; k < weights.length; k++) {
      double a = blends.get(k).direct;
      double b = blends.get(k).emulated;
      double own = perSquare * Vectors.meanSquare(blends.get(k).residuals);
      double predicted = a * a * firstSquare + 2 * a * b * product + b * b * secondSquare;
      logs[k] = StrictMath.log(Math.max(Double.MIN_NORMAL, predicted + own * meanShape));
      scale += weights[k] * own;
    }
    double log = Vectors.dot(weights, logs);
    double[] deviations = Vectors.linear(1, logs, -log, Vectors.filled(logs.length, 1));
    double median = StrictMath.exp(log);
    double[] squares = Vectors.scaled(1 / median, Vectors.product(means, means));
    double[] variances = Vectors.scaled(scale / median, shape);
    double disagreement = Vectors.dot(weights, Vectors.product(deviations, deviations));
    double[] expected = Vectors.linear(1, squares, 1, variances);
    double[] doubts = Vectors.product(variances, Vectors.linear(4, squares, 2, variances));
    double twice =
        doubleCount(Vectors.mean(runs.atNodes(squares)), Vectors.mean(runs.atNodes(variances)));
    LogStudentPosterior posterior =
        new LogStudentPosterior(
                median * StrictMath.exp(-twice),
                variance(squares, variances, pooling, disagreement),
                1,
                influences(Vectors.scaled(median, expected)))
            .widenedBy(twice)
            .widenedBy(rareErrors(median))
            .widenedBy(rivals.untestedFeature(mean[0], median))
            .widenedBy(IMITATION_DOUBT * Math.min(1, imitated / median));
    return new Result(
        posterior,
        Math.max(0, 1 - Vectors.meanSquare(residuals) / Vectors.meanSquare(gaps)),
        new ErrorMap(
            nodes,
            runs.atNodes(expected),
            runs.atNodes(doubts),
            Vectors.mean(runs.atTests(expected)),
            runs.atTests(doubts)),
        gap(means, Vectors.scaled(scale, shape), residuals, posterior.median()));
  }

  private Gap gap(double[] means, double[] variances, double[] residuals, double integral) {
    double found = Vectors.meanSquare(runs.atNodes(means)) + Vectors.mean(runs.atNodes(variances));
    return new Gap(runs.atNodes(means), runs.atNodes(variances), residuals, runs.atTests(variances))
        .times(found > 0 ? Math.sqrt(integral / found) : 1);
  }

  private List<Blend> blends() {
    double[] first = runs.atTests(rivals.direct());
    double[] second = runs.atTests(rivals.emulated());
    List<Blend> blends = new ArrayList<>();
    for (double i = 0; i <= lastDivision; i++) {
      for (double j = 0; i + j <= lastDivision; j++) {
        double[] mean = Vectors.linear(i / DIVISIONS, first, j / DIVISIONS, second);
        double[] residuals = Vectors.difference(gaps, mean);
        double variance = Math.max(Double.MIN_NORMAL, Vectors.mean(standardSquares(residuals)));
        double logLikelihood = -gaps.length * StrictMath.log(variance) / 2;
        blends.add(new Blend(i / DIVISIONS, j / DIVISIONS, residuals, logLikelihood));
      }
    }
    return blends;
  }

  private double[] standardSquares(double[] residuals) {
    double[] squares = new double[residuals.length];
    for (int i = 0; i < squares.length; i++) {
      squares[i] = residuals[i] * residuals[i] / shape[runs.trainSize() + i];
    }
    return squares;
  }

  /**
   * Returns how much of the logarithm of the integral may be counted twice. Test runs at which the
   * emulator is far surer than elsewhere cannot show that it beats the predictor there too. If it
   * does not, the predicted part is its own error over again. That matters as far as the two parts
   * are of one size.
   */
  private double doubleCount(double predicted, double unpredicted) {
    double unseen =
        Math.max(0, 1 - Vectors.mean(runs.atTests(shape)) / Vectors.mean(runs.atNodes(shape)));
    double sum = predicted + unpredicted;
    return sum > 0
        ? MAX_DOUBLE_COUNT * unseen * unseen * 4 * (predicted / sum) * (unpredicted / sum)
        : 0;
  }

  /**
   * Returns a standard error for rare large errors that the test runs have not met. The emulator's
   * squared residuals at all runs show them, by scattering more than normal ones would.
   */
  private double rareErrors(double integral) {
    double excess =
        Level.of(emulator.residuals(), emulator.shape(), runs.blocks()).variance()
            - 2.0 / runs.size();
    return Math.sqrt(excess * Math.min(1, Vectors.meanSquare(emulator.residuals()) / integral));
  }

  /** Heavy tails make a normal likelihood too sure, so it is tempered by the excess scatter. */
  private double[] weights(List<Blend> blends) {
    Blend best = blends.get(0);
    for (Blend blend : blends) {
      best = blend.logLikelihood > best.logLikelihood ? blend : best;
    }
    double[] squares = standardSquares(best.residuals);
    Level level =
        Level.of(Matrices.roots(squares), Vectors.filled(squares.length, 1), runs.testBlocks());
    double tempering = 2 / (squares.length * level.variance());
    double[] weights = new double[blends.size()];
    for (int k = 0; k < weights.length; k++) {
      Blend blend = blends.get(k);
      weights[k] =
          (blend.isCorner() ? CORNER_WEIGHT : 1)
              * StrictMath.exp(tempering * (blend.logLikelihood - best.logLikelihood));
    }
    return Vectors.scaled(1 / Vectors.sum(weights), weights);
  }

  /**
   * Uses the emulator's residuals as a control variate. They are known at every run, and as far as
   * they resemble the residuals of the gap, they tell whether the test runs were lucky.
   */
  private Pooling pooling(double[] residuals, double optimism) {
    double[] control = runs.atTests(emulator.residuals());
    Level own = Level.of(residuals, runs.atTests(shape), runs.testBlocks());
    Level tested = Level.of(control, runs.atTests(emulator.shape()), runs.testBlocks());
    Level all = Level.of(emulator.residuals(), emulator.shape(), runs.blocks());
    if (own.value == 0 || tested.value == 0) {
      return new Pooling(1, own.variance(), 0);
    }
    int count = residuals.length;
    double ratio = Vectors.meanSquare(control) / Vectors.meanSquare(residuals);
    double slope = Vectors.dot(residuals, control) / Vectors.dot(residuals, residuals);
    double luck = StrictMath.log(all.value / tested.value);
    double tolerated = STANDARD_ERRORS * STANDARD_ERRORS * (tested.variance() + all.variance());
    double likeness = Math.max(0, count * slope * slope / ratio - 1) / Math.max(1, count - 1);
    double trust = runs.showFunction() ? likeness * Math.min(1, tolerated / (luck * luck)) : 0;

    double[] influences = Vectors.scaled(trust, all.influences);
    for (int i = 0; i < count; i++) {
      influences[runs.trainSize() + i] += own.influences[i] - trust * tested.influences[i];
    }
    double byRuns = 2 * trust * trust / runs.size();
    double normal = byRuns + 2 * (1 - trust * trust) / count;
    return new Pooling(
        StrictMath.exp(trust * luck) * (1 + optimism * Math.min(1, ratio)),
        Math.max(normal, RunBlocks.scatter(influences, runs.blocks())),
        byRuns / normal);
  }

  /**
   * Adds up the doubts, all relative to the integral. With a mean m and a variance v, the square of
   * a normal gap has the variance 4 m² v + 2 v². The first term is checked by the test runs alone,
   * and the second averages out between all runs. Neither can exceed what it would be if the gaps
   * at all nodes erred together.
   */
  private Variance variance(
      double[] allSquares, double[] allVariances, Pooling pooling, double disagreement) {
    double[] squares = runs.atNodes(allSquares);
    double[] variances = runs.atNodes(allVariances);
    double tests = RunBlocks.count(runs.testBlocks());
    double all = RunBlocks.count(runs.blocks());
    double unpredicted = Vectors.mean(variances);
    double level = unpredicted * unpredicted * pooling.variance;
    double[] products = Vectors.product(squares, variances);
    double together = Vectors.mean(Matrices.roots(products));
    double cross = 4 * bounded(Vectors.mean(products) / tests, together * together);
    double chance = 2 * bounded(Vectors.meanSquare(variances) / all, unpredicted * unpredicted);
    double[] expected = Vectors.linear(1, squares, 1, variances);
    double unchecked = EXTRAPOLATION_DOUBT * StrictMath.log(checkedShare(expected));
    return new Variance(
        (1 - pooling.share) * level + cross + disagreement + unchecked * unchecked,
        pooling.share * level + chance,
        NodeSample.varianceOfMean(expected),
        tests,
        all,
        runs.testSize() / tests);
  }

  /** Returns a value that is near the lesser of two, and below both. */
  private static double bounded(double value, double bound) {
    return value == 0 ? 0 : value * bound / (value + bound);
  }

  /** Returns the share of the integral that is no less sure than some left-out run was. */
  private double checkedShare(double[] expected) {
    double widest = Arrays.stream(shape, 0, runs.size()).max().orElseThrow();
    double[] checked =
        Arrays.stream(runs.atNodes(shape))
            .map(variance -> Math.min(1, widest / variance))
            .toArray();
    double total = Vectors.sum(expected);
    return total > 0 ? Vectors.dot(checked, expected) / total : 1;
  }

  /** Returns each test row's squared gap minus what was expected of it. */
  private double[] influences(double[] expected) {
    double[] influences = new double[runs.testCount()];
    for (int i = 0; i < gaps.length; i++) {
      influences[runs.testRows()[i]] = gaps[i] * gaps[i] - expected[runs.trainSize() + i];
    }
    return influences;
  }
}
