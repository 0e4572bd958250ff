package dev.drover.assess;

import dev.drover.Warning;
import dev.drover.Warning.Code;
import dev.drover.assess.internal.DominantRows;
import dev.drover.assess.internal.posterior.LeaveOneOutWeights;
import dev.drover.assess.internal.weights.ErrorFit;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.distribution.internal.Overlap;
import dev.drover.internal.CodedWarning;
import dev.drover.kriging.Kriging;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * A model's ISE and Q² without a test set, from its leave-one-out residuals.
 *
 * <pre>{@code
 * LeaveOneOut result = LeaveOneOut.of(kriging, Distribution.unitCube(3));
 * double ise = result.estimate().ise();
 * }</pre>
 *
 * <p>Their plain mean square overstates the ISE of an even design, because a point that is left out
 * is further from the others than a typical new point is. The weighted estimate is the linear
 * combination of the squares with the least expected squared error, under a Gaussian process that
 * is fitted to the responses. There is no interval: that takes test runs.
 */
public final class LeaveOneOut {
  /**
   * Another model is weighted if its residuals have at least this cosine with those of kriging. It
   * is set by judgement: the two then share about two thirds of their squares.
   */
  private static final double MIN_LIKENESS = 0.8;

  private static final int MAX_ROWS = 2048;
  private static final String TABLE = "the training runs";

  /**
   * Squared errors below this share of the variance are those of an interpolator at its own runs.
   */
  private static final double ROUNDING = 1e-16;

  private static final Warning NO_ERRORS =
      CodedWarning.of(
          Code.NO_ERRORS,
          "every left-out error is 0 or nearly so: check that each prediction was made without its own run");

  private static final Verdict KRIGING =
      new Verdict(
          Estimator.WEIGHTED,
          "The model is kriging, and the weights allow for how much further a left-out point is from"
              + " the others than a new one.");

  private final Estimate plain;
  private final Optional<Estimate> weighted;
  private final double[] weights;
  private final Verdict verdict;
  private final List<Warning> warnings;

  private LeaveOneOut(
      Observations runs,
      double[] residuals,
      Distribution distribution,
      double[] weights,
      Verdict verdict,
      IntFunction<String> names) {
    double variance = Estimate.variance(runs.values());
    double[] squares = Vectors.product(residuals, residuals);
    double sum = Vectors.dot(weights, squares);
    this.plain = new Estimate(Vectors.mean(squares), variance, variance);
    this.weighted =
        weights.length == 0 ? Optional.empty() : Optional.of(new Estimate(sum, variance, variance));
    this.weights = weights;
    if (verdict.estimator() != Estimator.WEIGHTED) {
      this.verdict = verdict;
    } else if (sum < 0) {
      this.verdict =
          unweighted(
              "The weighted ISE is negative, so the kernel does not describe the residuals.");
    } else {
      this.verdict =
          verdict.comparedWithPlain(
              sum / plain.ise(),
              "a left-out run is far nearer to the others than a new point is, as in clusters, curves or tails",
              "a left-out run is far further from the others than a new point is");
    }
    this.warnings =
        Stream.of(
                Overlap.ofRuns(distribution, runs.points(), TABLE),
                DominantRows.amongRuns(runs.values(), residuals, names),
                Optional.of(NO_ERRORS).filter(warning -> plain.ise() <= ROUNDING * variance))
            .flatMap(Optional::stream)
            .toList();
  }

  /**
   * Assesses a kriging model. Its residuals keep its kernel and nugget, as in {@link
   * Kriging#leaveOneOutResiduals}.
   *
   * @throws IllegalArgumentException if it has fewer than 3 distinct training points, or one lies
   *     outside the distribution
   */
  public static LeaveOneOut of(Kriging model, Distribution distribution) {
    Observations runs = new Observations(model.points(), model.responses());
    requireUsable(runs, distribution);
    Optional<Verdict> obstacle = obstacle(runs.points(), model.nugget(), distribution);
    return new LeaveOneOut(
        runs,
        model.leaveOneOutResiduals(),
        distribution,
        obstacle.isPresent() ? new double[0] : LeaveOneOutWeights.of(model, distribution),
        obstacle.orElse(KRIGING),
        DominantRows.rowsOf(TABLE));
  }

  /**
   * Assesses any model by its prediction of each training response from the other rows. The weights
   * are those of kriging, and are recommended only if its residuals are much like the model's.
   *
   * @param leftOut the training runs, each predicted without itself
   * @param errors says how that kriging is fitted
   * @throws IllegalArgumentException if there are fewer than 3 distinct points, or one lies outside
   *     the distribution
   */
  public static LeaveOneOut of(Residuals leftOut, Distribution distribution, ErrorModel errors) {
    if (leftOut.steps() > 1) {
      throw new IllegalArgumentException(
          "leave-one-out takes a single response: assess curves with test runs");
    }
    Observations runs = leftOut.responses().withExactCopies();
    requireUsable(runs, distribution);
    double[] residuals = leftOut.values();
    Estimate.requireSquarable(residuals);
    Optional<Verdict> obstacle = obstacle(runs.points(), 0, distribution);
    if (obstacle.isPresent()) {
      return new LeaveOneOut(
          runs, residuals, distribution, new double[0], obstacle.get(), leftOut.names(TABLE));
    }
    Kriging twin = ErrorFit.of(errors).kriging(runs.points(), runs.values(), distribution);
    double likeness = cosine(residuals, twin.leaveOneOutResiduals());
    String share = "The residuals have a correlation of %s%% with those of kriging, ";
    return new LeaveOneOut(
        runs,
        residuals,
        distribution,
        LeaveOneOutWeights.of(twin, distribution),
        new Verdict(
            likeness >= MIN_LIKENESS ? Estimator.WEIGHTED : Estimator.PLAIN,
            share.formatted(Math.round(100 * likeness))
                + (likeness >= MIN_LIKENESS
                    ? "so its weights should suit them."
                    : "too little to justify its weights.")),
        leftOut.names(TABLE));
  }

  private static void requireUsable(Observations runs, Distribution distribution) {
    Points points = runs.points();
    Distributions.requireContains(distribution, points, "the training points");
    int distinct = points.distinctRows().length;
    if (distinct < 3) {
      throw new IllegalArgumentException(
          "leave-one-out needs at least 3 distinct training points, not " + distinct);
    }
    Estimate.requireSquarable(runs.values());
  }

  private static Optional<Verdict> obstacle(
      Points points, double nugget, Distribution distribution) {
    if (points.size() > MAX_ROWS) {
      return Optional.of(unweighted("There are no weights for over %s rows.".formatted(MAX_ROWS)));
    }
    if (nugget == 0 && points.distinctRows().length < points.size()) {
      return Optional.of(
          unweighted(
              "Some points repeat, which rules out the weights. The plain estimate is too low if"
                  + " a row was left out without its repeats."));
    }
    return Verdict.objection(points, distribution);
  }

  private static Verdict unweighted(String reason) {
    return new Verdict(Estimator.PLAIN, reason);
  }

  private static double cosine(double[] some, double[] others) {
    double norms = Vectors.norm(some) * Vectors.norm(others);
    return norms > 0 ? Vectors.dot(some, others) / norms : 0;
  }

  /** Returns the mean of the squared residuals. Q² is about the variance of the responses. */
  public Estimate plain() {
    return plain;
  }

  /**
   * Returns their weighted sum. It is empty beyond 2,048 rows, for most repeated points, and over a
   * sample that is largely the training points.
   */
  public Optional<Estimate> weighted() {
    return weighted;
  }

  /** Returns the weight of each squared residual, or none if there is no weighted estimate. */
  public double[] weights() {
    return weights.clone();
  }

  /** Returns the estimator to trust, which is plain or weighted. */
  public Estimator recommended() {
    return verdict.estimator();
  }

  /** Returns the reason for the recommendation. */
  public String reason() {
    return verdict.reason();
  }

  /** Returns what deserves a look, as {@link Assessment#warnings} does. */
  public List<String> warnings() {
    return CodedWarning.messages(warnings);
  }

  /** Returns the {@link #warnings} with their codes. */
  public List<Warning> codedWarnings() {
    return warnings;
  }

  /** Returns the recommended estimate. */
  public Estimate estimate() {
    return recommended() == Estimator.WEIGHTED ? weighted.orElseThrow() : plain;
  }
}
