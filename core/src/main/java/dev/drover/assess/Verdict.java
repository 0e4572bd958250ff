package dev.drover.assess;

import dev.drover.assess.internal.NodeRunOverlap;
import dev.drover.assess.internal.ResidualData;
import dev.drover.assess.internal.field.CurvePosterior;
import dev.drover.assess.internal.posterior.ErrorMap;
import dev.drover.assess.internal.posterior.Runs;
import dev.drover.assess.internal.weights.WeightSolver;
import dev.drover.distribution.Distribution;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Optional;

/**
 * The estimator to trust, and why. That is the posterior wherever its emulator is fitted and the
 * runs can check it. Elsewhere the weights, which are the best under a model that is never quite
 * true, are recommended only if they have something to correct.
 *
 * <p>The first case that applies decides:
 *
 * <ul>
 *   <li>Plain, if every test run is a training run, or the test errors are below a thousandth of
 *       the training errors.
 *   <li>The posterior, if the test points are adaptive.
 *   <li>Plain, if over 5% of a sample's rows are training points.
 *   <li>The posterior, if it is fitted, the training responses differ, and at least 5 test rows,
 *       and three quarters of them, are at distinct new points. The emulator must also predict 5%
 *       of the squared test errors or half of the response's variance, unless the rows are curves.
 *   <li>Plain, if over 5% of a discrete distribution is at training points.
 *   <li>Plain, if the weighted ISE is negative or above every squared test residual, or if repeated
 *       test runs differ although there is no nugget.
 *   <li>Weighted, if the model interpolates without noise, the distribution is no sample, and the
 *       training points remove over 5% of the variance of the error process.
 *   <li>Weighted, if the training residuals predict at least half of the squared error.
 *   <li>Weighted, if the test points lie where squared errors should be 2% above average (15% for a
 *       sample) or 30% below, and by two standard errors.
 *   <li>Otherwise plain.
 * </ul>
 */
record Verdict(Estimator estimator, String reason) {
  private static final int MIN_TESTS = 5;

  /** The posterior takes one run at each test point, and must not waste more than the rest. */
  private static final double MIN_DISTINCT_SHARE = 0.75;

  private static final double MIN_PREDICTED_SHARE = 0.5;

  /**
   * The least expected bias of the plain mean that is worth correcting. This and the next two were
   * set by trial on real tables, where weights with less to correct only added variance.
   */
  private static final double MIN_BIAS = 0.02;

  /** The rows of a sample cluster and hide noise, so the model is trusted less. */
  private static final double MIN_BIAS_IN_SAMPLE = 0.15;

  /** Scaling errors up magnifies their chance variation, so it takes a stronger reason. */
  private static final double MIN_SHORTFALL = 0.3;

  private static final double STANDARD_ERRORS = 2;

  /** Training points that leave this share of the variance say nothing of the errors. */
  private static final double UNINFORMED = 0.95;

  /** An emulator that predicts less of the squared test errors predicts next to nothing of them. */
  private static final double MIN_ERROR_SHARE = 0.05;

  /**
   * One that also explains less of the response's variance has nothing to add to the test errors.
   */
  private static final double MIN_RESPONSE_SHARE = 0.5;

  /** An estimate that differs from the plain mean by this factor needs explaining. */
  private static final double SURPRISING = 2.5;

  /** The verdict on test runs that say nothing new. */
  static final Verdict BLIND =
      new Verdict(
          Estimator.PLAIN,
          "Every test point is a training point, so no estimate tells of the error between them.");

  /** The verdict on test runs that the model seems to have been built from. */
  static final Verdict SWAPPED =
      new Verdict(
          Estimator.PLAIN,
          "The model is far closer to the test runs than to its training runs, so they cannot be new to it.");

  /** The verdict on test points that are no sample. */
  static final Verdict ADAPTIVE =
      new Verdict(
          Estimator.POSTERIOR,
          "The test points were picked where the error was least known. They are no sample of the distribution, so the plain and weighted estimates do not apply.");

  /** Returns the verdict for the plain mean, if the distribution rules out every integral. */
  static Optional<Verdict> objection(Points train, Distribution distribution) {
    double share = NodeRunOverlap.share(train, distribution);
    if (share > NodeRunOverlap.MAX_SHARE) {
      return plain(
          "%s%% of the distribution's rows are training points, which any other estimate counts"
                  .formatted(percent(share))
              + " although they say little of the error on new data.");
    }
    return Optional.empty();
  }

  /** Returns whether the test runs say nothing of the error on new data. */
  boolean isBlind() {
    return equals(BLIND) || equals(SWAPPED);
  }

  /**
   * Returns whether the runs show the function, and enough test runs can check an emulator of it.
   */
  static boolean checksPosterior(Runs runs) {
    return runs.showFunction()
        && runs.testSize() >= Math.max(MIN_TESTS, MIN_DISTINCT_SHARE * runs.testCount());
  }

  /** Returns the verdict for the posterior, if enough runs can check it and they support it. */
  static Optional<Verdict> posterior(Runs runs, CurvePosterior posterior) {
    if (!checksPosterior(runs)) {
      return Optional.empty();
    }
    if (posterior.predictedShare() >= MIN_ERROR_SHARE) {
      return Optional.of(
          new Verdict(
              Estimator.POSTERIOR,
              "An emulator predicts %s%% of the squared test errors, and its residuals measure the rest."
                  .formatted(percent(posterior.predictedShare()))));
    }
    // The weights of rows along a curve are erratic, so there the posterior is still the best.
    return posterior.explainedShare() >= MIN_RESPONSE_SHARE || runs.curves().exist()
        ? Optional.of(
            new Verdict(
                Estimator.POSTERIOR,
                "An emulator explains %s%% of the response's variance. It is no better than the model, but tells where errors should be large."
                    .formatted(percent(posterior.explainedShare()))))
        : Optional.empty();
  }

  /** Adds to the reason why the estimate is far from the plain mean, if it is by that ratio. */
  Verdict comparedWithPlain(double ratio, String whyHigher, String whyLower) {
    if (!Double.isFinite(ratio) || (ratio <= SURPRISING && ratio >= 1 / SURPRISING)) {
      return this;
    }
    String times = new BigDecimal(ratio, new MathContext(2)).toPlainString();
    return new Verdict(
        estimator,
        "%s The estimate is %s times the plain mean, because %s."
            .formatted(reason, times, ratio > 1 ? whyHigher : whyLower));
  }

  /**
   * Does so with test runs, where the ratio is a product of what their places and their luck
   * explain.
   */
  Verdict comparedWithPlain(double ratio, ErrorMap map) {
    double byPlace = 1 / map.atTests();
    double byLuck = ratio / byPlace;
    if (estimator == Estimator.POSTERIOR && (ratio > 1) == (byLuck > byPlace)) {
      return comparedWithPlain(
          ratio,
          "the other runs suggest that the test errors are small by chance",
          "the other runs suggest that the test errors are large by chance");
    }
    return comparedWithPlain(
        ratio,
        "the error should be far larger in places that the test points miss",
        "the test points lie where the error should be far larger than elsewhere");
  }

  /** Returns the verdict for the plain mean, if the test runs refute the model of the weights. */
  static Optional<Verdict> contradiction(ResidualData data, double[] squares, TestWeights weights) {
    double weighted = Vectors.dot(weights.values(), squares);
    if (weighted < 0 || weighted > Arrays.stream(squares).max().orElseThrow()) {
      return plain(
          "The weighted ISE lies outside the range of the squared test errors, so the kernel does"
              + " not describe them.");
    }
    if (weights.nugget() == 0 && data.testRepeatsDiffer()) {
      return plain(
          "Repeated test points have different responses, but the weights assume no noise.");
    }
    return Optional.empty();
  }

  private static Optional<Verdict> plain(String reason) {
    return Optional.of(new Verdict(Estimator.PLAIN, reason));
  }

  /**
   * Judges by what the weights have to correct.
   *
   * @param exact whether the model interpolates responses without noise
   * @param predicted the {@link WeightSolver#predictedShare}
   */
  static Verdict byGain(
      boolean exact,
      double predicted,
      WeightSolver solver,
      Points test,
      Distribution distribution) {
    boolean sampled = distribution.sample().isPresent();
    double bias = solver.plainBias();
    if (exact && !sampled && solver.level() < UNINFORMED) {
      return new Verdict(
          Estimator.WEIGHTED,
          "The model interpolates, and the weights allow for how far each test point is from the"
              + " training points.");
    }
    if (predicted >= MIN_PREDICTED_SHARE) {
      return new Verdict(
          Estimator.WEIGHTED,
          "The training residuals predict %s%% of the squared error, and the weights use them."
              .formatted(percent(predicted)));
    }
    boolean large = bias >= (sampled ? MIN_BIAS_IN_SAMPLE : MIN_BIAS) || bias <= -MIN_SHORTFALL;
    if (large
        && Math.abs(bias) >= STANDARD_ERRORS * solver.chanceBias(test.distinctRows().length)) {
      return new Verdict(
          Estimator.WEIGHTED,
          "The test points lie where squared errors should be %s%% %s than on average, which the"
                  .formatted(percent(Math.abs(bias)), bias > 0 ? "larger" : "smaller")
              + " weights correct.");
    }
    return new Verdict(
        Estimator.PLAIN,
        "The test points lie where errors should be about typical, so weights have little to correct.");
  }

  private static long percent(double share) {
    return Math.round(100 * share);
  }
}
