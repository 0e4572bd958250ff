package dev.drover.assess.internal.field;

import dev.drover.assess.internal.posterior.LogStudentPosterior;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.internal.Seeds;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.util.KthSelector;

/**
 * Draws from the posterior of an {@link EmulatedField}, and the interval that they give a measure.
 *
 * <p>A residual has two parts. One is its own, and comes from the left-out residuals by a smoothed
 * Bayesian bootstrap (Rubin, 1981). The other is common to all sites, and moves each in the
 * direction that raises the measure. Its weight gives the measure the variance that it would have
 * if the residuals were alike over the patch of one run, and independent between patches. A rare
 * event lies within one patch, and so is as uncertain as a single residual.
 *
 * @param means at each site
 * @param deviations the standard deviation of the residual at each site
 * @param standard the left-out residuals, in their standard deviations
 */
record FieldDraws(
    EmulatedField.Domain domain,
    Sites sites,
    double[] means,
    double[] deviations,
    Curves standard,
    boolean isResponse,
    LogStudentPosterior total) {
  private static final int DRAWS = 128;
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  /** The residuals at which the slope of a measure is found. */
  private static final double[] PROBES = scores(16);

  /** So many test runs tell how far the steps of a curve err together. */
  private static final int MAX_CURVES = 32;

  // The constants from here on were chosen by trial, on the functions that conf/real-problems.conf
  // names.

  /** The standard deviation of the logarithm of the factor that smooths a resampled residual. */
  private static final double SMOOTHING = 0.3;

  /**
   * The variance of the logarithm of the residuals' size, beyond that from the bootstrap, times the
   * number of runs.
   */
  private static final double SIZE_VARIANCE = 0.8;

  /**
   * Where the logarithm of the ISE has a variance well above this, its doubts are about the size of
   * the whole error.
   */
  private static final double LOCAL_VARIANCE = 0.06;

  /** The patches for each test run, where the measure is of the size of the error. */
  private static final double PATCHES_PER_TEST = 1.5;

  /** Those for each run, where it is the bias. */
  private static final double BIAS_PATCHES_PER_RUN = 1.25;

  /**
   * The same where it is of a single response, and of a curve, whose components leave out a part of
   * it that is no noise.
   */
  private static final double PATCHES_PER_RUN = 2.2;

  private static final double PATCHES_PER_CURVE = 0.9;

  /**
   * The largest responses often lie at the edge of where runs fail, so the doubt about that edge
   * counts so many times.
   */
  private static final double EDGE_OF_RESPONSE = 4;

  /**
   * A rare response lies at a peak or in a corner, where the emulator errs more than at the runs.
   * So the common part grows by this multiple of the square of its own share.
   */
  private static final double RARE_GROWTH = 2;

  /**
   * Near such a peak the residuals may or may not carry the response higher: the standard deviation
   * of the logarithm of their own part.
   */
  private static final double PEAK_DOUBT = 0.6;

  /**
   * The edge of a tolerance or a quantile runs through several places at once, and so has so many
   * times the patches.
   */
  private static final double SHARE_PATCHES = 2;

  /**
   * The components of a curve miss in the same places, which makes a patch so many times as large.
   */
  private static final double CURVE_PATCH = 1.8;

  /**
   * A curve's residuals gather at a few steps of a few nodes, so their typical size may be lower by
   * up to this share.
   */
  private static final double CURVE_SHRINKAGE = 0.27;

  /** Returns so many normal scores, evenly spread in probability. */
  private static double[] scores(int count) {
    return IntStream.range(0, count)
        .mapToDouble(k -> NORMAL.inverseCumulativeProbability((k + 0.5) / count))
        .toArray();
  }

  Spread mean(double level) {
    double[] draws =
        draws(value -> value, BIAS_PATCHES_PER_RUN * total.variance().runs(), Vectors::mean);
    return spread(draws, varianceOfMean(value -> value), level);
  }

  Spread meanSize(double level) {
    double[] draws =
        draws(
            Math::abs,
            patches(),
            values -> {
              double sum = 0;
              for (double value : values) {
                sum += Math.abs(value);
              }
              return sum / values.length;
            });
    return ofPositive(draws, varianceOfMean(Math::abs), level);
  }

  Spread quantileOfSize(double probability, double level) {
    ToDoubleFunction<double[]> quantile = values -> quantileOfSizes(values, probability);
    double[] typical = new double[means.length];
    Arrays.setAll(
        typical,
        s -> means[s] + deviations[s] * NORMAL.inverseCumulativeProbability(Seeds.uniform(1, s)));
    double bound = quantile.applyAsDouble(typical);
    DoubleUnaryOperator beyond = value -> Math.abs(value) > bound ? 1 : 0;
    // The nodes blur the probability, and with it the quantile.
    double blur = Math.sqrt(varianceOfMean(beyond));
    double lower = quantileOfSizes(typical, Math.max(probability / 2, probability - blur));
    return ofPositive(
        draws(beyond, SHARE_PATCHES * patches(), quantile),
        (bound - lower) * (bound - lower),
        level);
  }

  private static double quantileOfSizes(double[] values, double probability) {
    return new KthSelector()
        .select(
            Arrays.stream(values).map(Math::abs).toArray(),
            null,
            (int) (probability * values.length));
  }

  /**
   * The interval is for the arcsine of the root. It reaches at least the share that all nodes could
   * have missed.
   */
  Spread share(DoublePredicate event, double level) {
    DoubleUnaryOperator indicator = value -> event.test(value) ? 1 : 0;
    double[] shares =
        draws(
            indicator,
            (isResponse ? 1 : SHARE_PATCHES) * patches(),
            values -> {
              int count = 0;
              for (double value : values) {
                count += event.test(value) ? 1 : 0;
              }
              return (double) count / values.length;
            });
    double mean = Vectors.mean(shares);
    double nodes = (double) sites.size() / sites.perNode();
    double variance =
        mean > 0 && mean < 1
            ? Math.min(1, varianceOfMean(indicator) / Math.max(1 / nodes, mean * (1 - mean)))
            : 1 / nodes;
    Spread found =
        spread(
                Arrays.stream(shares).map(share -> StrictMath.asin(Math.sqrt(share))).toArray(),
                variance / 4,
                level)
            .map(
                angle ->
                    StrictMath.pow(StrictMath.sin(Math.max(0, Math.min(Math.PI / 2, angle))), 2));
    double missed = 1 - StrictMath.pow((1 - level) / 2, 1 / nodes);
    return new Spread(
        found.value(), Math.min(found.low(), 1 - missed), Math.max(found.high(), missed));
  }

  /** Only test runs check how the model's error goes with the emulator's. */
  private double patches() {
    return isResponse
        ? (standard.steps() > 1 ? PATCHES_PER_CURVE : PATCHES_PER_RUN) * total.variance().runs()
        : PATCHES_PER_TEST * total.variance().tests();
  }

  private Spread ofPositive(double[] draws, double varianceByNodes, double level) {
    double mean = Vectors.mean(draws);
    return Arrays.stream(draws).anyMatch(draw -> draw == 0)
        ? new Spread(mean, 0, Arrays.stream(draws).max().orElseThrow())
        : spread(
                Arrays.stream(draws).map(StrictMath::log).toArray(),
                varianceByNodes / (mean * mean),
                level)
            .map(StrictMath::exp);
  }

  /**
   * Fits a Student distribution to the draws on each side of their median, which serves any level.
   */
  private Spread spread(double[] draws, double varianceByNodes, double level) {
    double[] sorted = Arrays.stream(draws).sorted().toArray();
    double median = (sorted[DRAWS / 2 - 1] + sorted[DRAWS / 2]) / 2;
    double[] offsets = Arrays.stream(sorted).map(draw -> draw - median).toArray();
    double reach = LogStudentPosterior.UNIT_SCALE * total.reach(level);
    return new Spread(
        median,
        median
            - reach
                * Math.sqrt(
                    Vectors.meanSquare(Arrays.copyOf(offsets, DRAWS / 2)) + varianceByNodes),
        median
            + reach
                * Math.sqrt(
                    Vectors.meanSquare(Arrays.copyOfRange(offsets, DRAWS / 2, DRAWS))
                        + varianceByNodes));
  }

  /** Returns the squared error of the mean of a term's expected values over the nodes. */
  private double varianceOfMean(DoubleUnaryOperator term) {
    return domain.varianceOfMean(
        Arrays.stream(sites.nodes()).distinct().toArray(),
        new Curves(
                moments(term, Vectors.filled(PROBES.length, 1.0 / PROBES.length)), sites.perNode())
            .means(value -> value),
        isResponse ? EDGE_OF_RESPONSE : 1);
  }

  /** Returns at each site a weighted sum of a term over the probes. */
  private double[] moments(DoubleUnaryOperator term, double[] weights) {
    double[] sums = new double[means.length];
    for (int s = 0; s < sums.length; s++) {
      for (int k = 0; k < PROBES.length; k++) {
        sums[s] += weights[k] * term.applyAsDouble(means[s] + deviations[s] * PROBES[k]);
      }
    }
    return sums;
  }

  /**
   * Returns a measure of each draw of the field.
   *
   * @param term what the measure averages, or one that moves with it
   */
  private double[] draws(
      DoubleUnaryOperator term, double patches, ToDoubleFunction<double[]> measure) {
    // By Stein's lemma, this is how a term's mean moves with a shift by one standard deviation.
    double[] slopes = moments(term, Vectors.scaled(1 / Vectors.dot(PROBES, PROBES), PROBES));
    double common = commonShare(slopes, standard.steps() > 1 ? patches / CURVE_PATCH : patches);
    double shift = Math.sqrt(common) * (isResponse ? 1 + RARE_GROWTH * common * common : 1);
    double[] shifts = new double[means.length];
    Arrays.setAll(
        shifts,
        s ->
            Math.copySign(
                shift * deviations[s], isResponse ? 1 : slopes[s] == 0 ? means[s] : slopes[s]));
    double[] own = Vectors.scaled(Math.sqrt(1 - common), deviations);
    RandomGenerator random = Seeds.generator(Seeds.derive(0, "draws of a field"));
    int pool = 2 * Math.max(256, Math.min(means.length / 2, 4 * standard.size()));
    int[] places = Observations.shuffled(means.length, means.length);
    double[] scores = scores(DRAWS);
    double doubt =
        total.variance().total() / Math.sqrt(total.variance().total() + LOCAL_VARIANCE) / 2;
    double shrinkage = isResponse || standard.steps() == 1 ? 0 : CURVE_SHRINKAGE;
    double[] values = new double[means.length];
    double[] measures = new double[DRAWS];
    for (int draw = 0; draw < DRAWS; draw++) {
      double[] residuals = resampled(pool, random);
      double size =
          StrictMath.exp(Math.sqrt(SIZE_VARIANCE / total.variance().runs()) * random.nextGaussian())
              * (1 - shrinkage * Seeds.uniform(2, draw));
      double scale = isResponse ? 1 : StrictMath.exp(doubt * random.nextGaussian());
      int turn = random.nextInt(pool);
      double blur = isResponse ? StrictMath.exp(PEAK_DOUBT * random.nextGaussian()) : 1;
      for (int s = 0; s < values.length; s++) {
        values[s] =
            scale
                * (means[s]
                    + size
                        * (scores[draw] * shifts[s]
                            + blur * own[s] * residuals[(places[s] + turn) % pool]));
      }
      measures[draw] = measure.applyAsDouble(values);
    }
    return measures;
  }

  /** Returns the share of a residual's variance that all sites have in common. */
  private double commonShare(double[] slopes, double patches) {
    double together = Arrays.stream(slopes).map(Math::abs).average().orElseThrow();
    if (together == 0) {
      return 0.5;
    }
    int perNode = sites.perNode();
    int[] curves = Observations.subset(standard.size(), MAX_CURVES);
    double squares = 0;
    for (int run : curves) {
      for (int first = 0; first < slopes.length; first += perNode) {
        double sum = 0;
        for (int s = first; s < first + perNode; s++) {
          sum += slopes[s] / together * standard.get(run, sites.steps()[s]);
        }
        squares += sum * sum;
      }
    }
    double apart = squares / perNode / slopes.length / curves.length / patches;
    return apart / (1 + apart);
  }

  /** Returns residuals in pairs of opposite sign, from the test runs with random weights. */
  private double[] resampled(int count, RandomGenerator random) {
    double[] weights = new double[standard.size()];
    Arrays.setAll(weights, run -> -StrictMath.log(1 - random.nextDouble()));
    double stride = 2 * Vectors.sum(weights) / count;
    double[] residuals = new double[count];
    int run = 0;
    double left = weights[0] - stride * random.nextDouble();
    for (int k = 0; k < count; k += 2) {
      while (left < 0 && run < weights.length - 1) {
        left += weights[++run];
      }
      left -= stride;
      residuals[k] =
          standard.get(run, random.nextInt(standard.steps()))
              * StrictMath.exp(SMOOTHING * (random.nextGaussian() - SMOOTHING / 2));
      residuals[k + 1] = -residuals[k];
    }
    return residuals;
  }
}
