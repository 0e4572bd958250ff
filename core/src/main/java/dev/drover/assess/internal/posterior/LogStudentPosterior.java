package dev.drover.assess.internal.posterior;

import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import java.util.List;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * The posterior of a mean square: its logarithm has a Student distribution whose upper half is
 * stretched and whose lower half is squeezed, since what no run has seen is more often large than
 * small. The skew fades as the test set grows.
 *
 * @param variance of the logarithm, before that skew
 * @param lean 1 for the usual skew, and −1 for its mirror image
 * @param influences how far each test row sways the estimate, up to a common factor
 */
public record LogStudentPosterior(
    double median, Variance variance, double lean, double[] influences) {
  /** The level of an interval for which none is asked. */
  public static final double USUAL_LEVEL = 0.9;

  /**
   * The skew is the lesser of this and the next over √(test runs). Both, and the most degrees of
   * freedom, were chosen so that 90% intervals cover about 90% on the development functions that
   * {@code conf/posterior.conf} names. None is derived.
   */
  private static final double MAX_SKEW = 0.25;

  private static final double SKEW_OF_ONE_POINT = 2;
  private static final double MAX_FREEDOM = 8;

  /** The scale at which the Student distribution with the most freedom has a variance of 1. */
  public static final double UNIT_SCALE = Math.sqrt(1 - 2 / MAX_FREEDOM);

  /**
   * The share of a distance that, as a standard error, puts the end of a 90% interval half as far
   * again.
   */
  private static final double STRETCH = 0.75;

  /** Few test points cannot show that two estimates err wholly alike. */
  private static final double UNSHARED_POINTS = 2;

  /**
   * The least correlation of the terms of a sum, since what no run has seen is missing from all.
   * Chosen by trial.
   */
  private static final double MIN_SHARED = 0.1;

  /**
   * The parts of a variance, by what reduces them.
   *
   * @param byTests falls in proportion to the number of test runs
   * @param byRuns falls in proportion to the number of all runs
   * @param fixed comes from the nodes, and does not fall
   * @param tests the number of independent blocks of test runs
   * @param runs the same for all runs
   * @param blockSize the mean number of runs in a block of test runs
   */
  public record Variance(
      double byTests, double byRuns, double fixed, double tests, double runs, double blockSize) {
    Variance withParts(double newByTests, double newByRuns, double newFixed) {
      return new Variance(newByTests, newByRuns, newFixed, tests, runs, blockSize);
    }

    /** Returns their sum. */
    public double total() {
      return byTests + byRuns + fixed;
    }

    double[] parts() {
      return new double[] {byTests, byRuns, fixed};
    }
  }

  /**
   * Returns the posterior of a weighted sum of squares, from their scatter alone.
   *
   * @param blocks labels the rows that are not independent of each other
   */
  public static LogStudentPosterior ofSum(
      double[] weights, double[] squares, int distinctPoints, int[] blocks) {
    double sum = Vectors.dot(weights, squares);
    double[] influences = new double[squares.length];
    double total = Vectors.sum(weights);
    for (int i = 0; i < squares.length && sum > 0; i++) {
      influences[i] = weights[i] * (squares[i] / sum - 1 / total);
    }
    // The squares of normal errors have a relative variance of 2, and few errors have less.
    double variance = Math.max(2.0 / distinctPoints, RunBlocks.scatter(influences, blocks));
    double count = Math.min(distinctPoints, RunBlocks.count(blocks));
    return new LogStudentPosterior(
        sum, new Variance(variance, 0, 0, count, count, distinctPoints / count), 1, influences);
  }

  /** Returns the posterior of the sum of mean squares from the same runs. */
  public static LogStudentPosterior sum(List<LogStudentPosterior> terms) {
    LogStudentPosterior first = terms.get(0);
    double sum = terms.stream().mapToDouble(LogStudentPosterior::median).sum();
    if (sum == 0) {
      return first;
    }
    double[] parts = new double[3];
    double[] influences = new double[first.influences.length];
    for (LogStudentPosterior one : terms) {
      double norm = Vectors.norm(one.influences);
      Matrices.addScaled(
          norm > 0 ? one.median / sum * Math.sqrt(one.variance.total()) / norm : 0,
          one.influences,
          influences);
      for (LogStudentPosterior other : terms) {
        double shared =
            one.equals(other)
                ? 1
                : MIN_SHARED + (1 - MIN_SHARED) * Math.max(0, one.correlation(other));
        Matrices.addScaled(
            shared * (one.median / sum) * (other.median / sum),
            Matrices.roots(Vectors.product(one.variance.parts(), other.variance.parts())),
            parts);
      }
    }
    return new LogStudentPosterior(
        sum, first.variance.withParts(parts[0], parts[1], parts[2]), 1, influences);
  }

  /**
   * Returns this posterior, with its distance from a rival estimate as a further standard error.
   */
  public LogStudentPosterior doubtedBy(double rival) {
    return widenedBy(median > 0 && rival > 0 ? StrictMath.log(rival / median) : 0);
  }

  /** Returns this posterior with a further standard error of its logarithm. */
  public LogStudentPosterior widenedBy(double error) {
    Variance wider =
        variance.withParts(variance.byTests + error * error, variance.byRuns, variance.fixed);
    return new LogStudentPosterior(median, wider, lean, influences);
  }

  /**
   * Returns this posterior widened, if need be, until its usual interval ends as high as another's.
   */
  LogStudentPosterior asHighAs(LogStudentPosterior other) {
    double high = other.at(other.reach(USUAL_LEVEL));
    if (median == 0 || high <= median) {
      return this;
    }
    double needed = StrictMath.log(high / median) / (UNIT_SCALE * skewed(reach(USUAL_LEVEL)));
    return widenedBy(Math.sqrt(Math.max(0, needed * needed - variance.total())));
  }

  /** Returns this posterior with a share of the standard errors that come from the runs. */
  public LogStudentPosterior narrowedTo(double share) {
    return new LogStudentPosterior(
        median,
        variance.withParts(
            share * share * variance.byTests, share * share * variance.byRuns, variance.fixed),
        lean,
        influences);
  }

  /**
   * Returns this posterior widened, and leaning that way, until its usual interval well holds a
   * multiple of the median.
   */
  public LogStudentPosterior stretchedTo(double multiple) {
    double error = STRETCH * StrictMath.log(multiple);
    Variance wider = widenedBy(error).variance;
    double leaning =
        error == 0 ? lean : (lean * variance.total() + error * Math.abs(error)) / wider.total();
    return new LogStudentPosterior(median, wider, leaning, influences);
  }

  /** Returns the same posterior about a multiple of the mean square. */
  public LogStudentPosterior times(double factor) {
    return new LogStudentPosterior(factor * median, variance, lean, influences);
  }

  /**
   * Returns the posterior that so many more test runs should bring, if they left the median alone.
   */
  public LogStudentPosterior after(int more) {
    double tests = variance.tests + more / variance.blockSize;
    double runs = variance.runs + more / variance.blockSize;
    double byTests = variance.byTests * (variance.tests / tests);
    double byRuns = variance.byRuns * (variance.runs / runs);
    return new LogStudentPosterior(
        median,
        new Variance(byTests, byRuns, variance.fixed, tests, runs, variance.blockSize),
        lean,
        influences);
  }

  /** Returns the posterior of the ratio of this mean square to another from the same runs. */
  public LogStudentPosterior over(LogStudentPosterior other) {
    double own = variance.total();
    double both = own + other.variance.total();
    double shared = 2 * correlation(other) * Math.sqrt(own * other.variance.total());
    return new LogStudentPosterior(
        median / other.median,
        variance.withParts(0, 0, both - shared),
        both > 0 ? (lean * own - other.lean * other.variance.total()) / both : 0,
        influences);
  }

  /** Returns the correlation between the errors of two estimates from the same test rows. */
  public double correlation(LogStudentPosterior other) {
    double norms = Vectors.norm(influences) * Vectors.norm(other.influences);
    double trust = variance.tests / (variance.tests + UNSHARED_POINTS);
    return norms > 0 ? trust * Vectors.dot(influences, other.influences) / norms : 0;
  }

  /** Returns the degrees of freedom of the Student distribution. */
  public double freedom() {
    return Math.min(MAX_FREEDOM, variance.tests);
  }

  /** Returns the mean square that goes with a value of that distribution. */
  public double at(double student) {
    double logFactor = UNIT_SCALE * Math.sqrt(variance.total()) * skewed(student);
    return median == 0 ? 0 : median * StrictMath.exp(logFactor);
  }

  private double skewed(double student) {
    double skew = lean * Math.min(MAX_SKEW, SKEW_OF_ONE_POINT / Math.sqrt(variance.tests));
    return student + skew * Math.abs(student);
  }

  /** Returns the value of the Student distribution at which an interval of some level ends. */
  public double reach(double level) {
    return TDistribution.of(freedom()).inverseSurvivalProbability((1 - level) / 2);
  }
}
