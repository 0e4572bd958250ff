package dev.drover.assess;

import dev.drover.NumericalException;
import dev.drover.Warning;
import dev.drover.Warning.Code;
import dev.drover.assess.internal.ResidualData;
import dev.drover.assess.internal.field.CurvePosterior;
import dev.drover.assess.internal.posterior.Emulation;
import dev.drover.assess.internal.posterior.LogStudentPosterior;
import dev.drover.assess.internal.posterior.Runs;
import dev.drover.assess.internal.weights.ErrorFit;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.internal.CodedWarning;
import dev.drover.internal.Lazy;
import dev.drover.linalg.internal.LoopsChoice;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How good a model is: its integrated squared error (ISE) and Q², estimated from a few test runs.
 *
 * <pre>{@code
 * Residuals train = Residuals.of(trainPoints, trainObserved, trainPredicted);
 * Residuals test = Residuals.of(testPoints, testObserved, testPredicted);
 * Assessment result = Assessment.of(train, test, Distribution.unitCube(3));
 * result.warnings().forEach(System.err::println);
 * double ise = result.estimate().ise();
 * }</pre>
 *
 * <p>The estimate comes with an {@link Interval}, which can decide whether the model reaches a Q².
 * If it cannot, a forecast says whether more test runs would.
 *
 * <pre>{@code
 * if (result.interval(0.9).decide(0.95) == Decision.UNDECIDED) {
 *   Decision withFiftyMore = result.forecast(0.9, 50).decide(0.95);
 * }
 * }</pre>
 *
 * <p>The plain mean of the squared test residuals overstates the ISE when the test points fill the
 * holes of the training design, and understates it when they miss the tails. The weighted estimate
 * corrects the first, by an {@link ErrorModel} that knows where the errors should be large. The
 * posterior estimate also uses their signs and the responses, and is the more accurate with {@link
 * Predictions}. The model need not interpolate, the responses may be noisy, and points may repeat.
 * {@link #recommended} says which estimate to trust, and {@link #reason} why.
 *
 * <p>A {@link Ranking} compares several models, and {@link LeaveOneOut} needs no test set.
 */
public final class Assessment {
  /** So many runs repay the warm-up of the Vector API. */
  private static final int RUNS_FOR_WARM_UP = 500;

  private static final Warning NO_ERRORS =
      CodedWarning.of(
          Code.NO_ERRORS,
          "every test error is 0, so the interval cannot allow for errors that no test point has met");

  private static final Warning SWAPPED =
      CodedWarning.of(
          Code.RUNS_SWAPPED,
          "the test errors vanish beside the training errors: check that the training and test runs are not swapped");

  static {
    CurvePosterior.IN_ASSESSMENT.define(null, result -> result.measures.posterior());
  }

  private final Residuals test;

  /** A validation looks at the posterior alone, after every batch. */
  private final Lazy<WeightedEstimator> byWeights;

  private final Estimate plain;
  private final Lazy<Estimate> weighted;
  private final Estimate posterior;
  private final Verdict verdict;
  private final Uncertainty uncertainty;
  private final Lazy<List<Warning>> warnings;
  private final ErrorMeasures.Source measures;

  /** The estimates of the ISE from the first test points alone. */
  public static final class Stage {
    private final int size;
    private final double plain;
    private final double weighted;

    Stage(int size, double plain, double weighted) {
      this.size = size;
      this.plain = plain;
      this.weighted = weighted;
    }

    /** Returns the number of test points. */
    public int size() {
      return size;
    }

    /** Returns the mean of their squared residuals. */
    public double plain() {
      return plain;
    }

    /** Returns the sum with the weights that they would have on their own. */
    public double weighted() {
      return weighted;
    }
  }

  private Assessment(
      Residuals train,
      Residuals test,
      Distribution distribution,
      ErrorModel model,
      @Nullable Predictions predictions) {
    requireUsable(train, test, distribution);

    Component.All components = Component.All.of(train, test, distribution);
    Component leading = components.leading();
    Runs runs = leading.runs();
    double[] squares = test.errors().meanSquares();
    this.test = test;

    this.byWeights =
        new Lazy<>(
            () ->
                new WeightedEstimator(
                    leading.train(), leading.test(), squares, distribution, model));

    boolean fits = !ErrorFit.of(model).hasGivenLengths() || predictions != null;
    startWeights(train, fits);
    CurvePosterior found =
        components.posterior(each -> emulate(each, distribution, fits), predictions);
    Predictions used = found.leading().objection().isEmpty() ? predictions : null;
    double variance = Vectors.mean(test.truth().centred().meanSquares());
    double plainBaseline = Vectors.mean(test.truth().minus(Baseline.meanOf(train)).meanSquares());
    this.plain = new Estimate(Vectors.mean(squares), variance, plainBaseline);
    this.weighted =
        new Lazy<>(
            () ->
                new Estimate(
                    Vectors.dot(weights().values(), squares),
                    variance,
                    test.steps() > 1 ? plainBaseline : byWeights.get().baseline(used)));
    this.posterior =
        runs.showFunction()
            ? estimateOf(found, train, variance > 0)
            : new Estimate(found.ise().median(), variance, plainBaseline);
    Diagnostics diagnostics =
        new Diagnostics(train, test, distribution, runs, found.leading(), predictions);
    if (test.isAdaptive() ? leading.repeatsTraining() : byWeights.get().isBlind()) {
      this.verdict = Verdict.BLIND;
    } else if (ResidualData.looksSwapped(train.sizes(), test.sizes())) {
      this.verdict = Verdict.SWAPPED;
    } else if (test.isAdaptive()) {
      this.verdict = Verdict.ADAPTIVE;
    } else {
      Verdict chosen = verdict(leading, fits ? Optional.of(found) : Optional.empty(), distribution);
      this.verdict =
          fits && test.isOfUnknownOrigin() && diagnostics.seemsAdaptive()
              ? Verdict.ADAPTIVE
              : chosen.comparedWithPlain(
                  estimate(chosen.estimator()).ise() / plain.ise(), found.leading().map());
    }
    this.uncertainty =
        diagnostics.widened(uncertainty(found, used != null, leading.blocks(), distribution));
    this.warnings =
        new Lazy<>(
            () ->
                Stream.concat(
                        diagnostics.ofData(isAdaptive()), warningOfResult(diagnostics).stream())
                    .toList());
    this.measures =
        new ErrorMeasures.Source(
            train,
            test,
            leading.blocks(),
            found,
            uncertainty,
            used,
            isAdaptive() || (recommended() != Estimator.PLAIN && Verdict.checksPosterior(runs)),
            isBlind());
    requireWeights();
  }

  private static Estimate estimateOf(CurvePosterior found, Residuals train, boolean varies) {
    double variance = found.variance().median();
    return new Estimate(
        found.ise().median(),
        varies ? variance : 0,
        variance
            + Vectors.meanSquare(Vectors.difference(found.meanResponse(), train.truth().mean())));
  }

  /** An emulator that is fitted does not need the weights, so they can be found beside it. */
  private void startWeights(Residuals train, boolean fits) {
    if (train.points().size() + test.points().size() >= RUNS_FOR_WARM_UP) {
      LoopsChoice.stopWaiting();
    }
    if (!fits) {
      byWeights.get();
    } else if (!test.isAdaptive()) {
      byWeights.prepare();
    }
  }

  /** A kernel that will not do is refused at once, and not by a later call. */
  private void requireWeights() {
    if (!test.isAdaptive()) {
      weighted.get();
    }
  }

  /** Takes the posterior only if its emulator was fitted. */
  private Verdict verdict(
      Component leading, Optional<CurvePosterior> fitted, Distribution distribution) {
    Points train = leading.train().points();
    return Verdict.objection(train, distribution)
        .or(() -> fitted.flatMap(found -> Verdict.posterior(leading.runs(), found)))
        // Discrete inputs may have so few points that the training runs are many of them.
        .or(() -> Verdict.objection(train, Distributions.standIn(distribution)))
        .orElseGet(() -> byWeights.get().verdict());
  }

  private Optional<Warning> warningOfResult(Diagnostics diagnostics) {
    if (isBlind()) {
      return verdict.equals(Verdict.SWAPPED) ? Optional.of(SWAPPED) : Optional.empty();
    }
    return plain.ise() == 0
        ? Optional.of(NO_ERRORS)
        : diagnostics.ofInterval(interval(LogStudentPosterior.USUAL_LEVEL));
  }

  private Emulation emulate(Runs runs, Distribution distribution, boolean fits) {
    return fits
        ? Emulation.fitted(runs, distribution)
        : Emulation.of(runs, distribution, weights().kernel(), weights().nugget());
  }

  private Uncertainty uncertainty(
      CurvePosterior found, boolean predicted, int[] blocks, Distribution distribution) {
    return switch (recommended()) {
      case POSTERIOR ->
          new Uncertainty(
              isAdaptive() && predicted ? found.iseAtAdaptivePoints() : found.ise(),
              found.variance().times(posterior.q2().isPresent() ? 1 : 0));
      case WEIGHTED -> Uncertainty.ofSum(weights().values(), test, blocks).doubtedBy(posterior);
      case PLAIN ->
          // Over a sample, the posterior may count training rows, which is why it is not trusted.
          distribution.sample().isPresent()
              ? Uncertainty.ofMean(test, blocks)
              : Uncertainty.ofMean(test, blocks).doubtedBy(posterior);
    };
  }

  /**
   * Assesses with a product Matérn 3/2 kernel, whose length scale and nugget are fitted.
   *
   * @param train the runs that the model was built from
   * @param test runs that it has not seen
   * @param distribution the measure μ of the ISE, ∫ (y − ŷ)² dμ
   * @throws IllegalArgumentException if either set is empty, or a point lies outside the
   *     distribution
   */
  public static Assessment of(Residuals train, Residuals test, Distribution distribution) {
    return of(train, test, distribution, ErrorModel.fitted());
  }

  /**
   * Assesses with the given model of the errors.
   *
   * @throws IllegalArgumentException if there are too few points, or one lies outside the
   *     distribution
   * @throws NumericalException if a given length scale is too long for double precision
   */
  public static Assessment of(
      Residuals train, Residuals test, Distribution distribution, ErrorModel model) {
    return new Assessment(train, test, distribution, model, null);
  }

  /**
   * Assesses with the model's predictions over the distribution as well. The posterior estimate
   * then compares them with an emulator of the true function, which is fitted even if the model of
   * the errors is not. They also serve the weighted {@link Estimate#q2AboutTrainingMean}, for which
   * the kriging of the training responses otherwise stands in.
   */
  public static Assessment of(
      Residuals train,
      Residuals test,
      Distribution distribution,
      ErrorModel model,
      Predictions predictions) {
    Distributions.requireContains(
        distribution, predictions.points(), "the points of the predictions");
    Residuals.requireSteps(
        test.steps(), predictions.curves().steps(), "the curves of the predictions");
    return new Assessment(train, test, distribution, model, predictions);
  }

  private static void requireUsable(Residuals train, Residuals test, Distribution distribution) {
    Distributions.requireContains(distribution, train.points(), "the training points");
    Distributions.requireContains(distribution, test.points(), "the test points");
    if (train.points().size() == 0 || test.points().size() == 0) {
      throw new IllegalArgumentException("an assessment needs both training and test points");
    }
    Residuals.requireSteps(train.steps(), test.steps(), "the test curves");
    List.of(train.observed(), train.values(), test.observed(), test.values())
        .forEach(Estimate::requireSquarable);
  }

  /** Returns the {@linkplain #recommended recommended} estimate. */
  public Estimate estimate() {
    return estimate(recommended());
  }

  /** Returns one of the estimates. */
  public Estimate estimate(Estimator estimator) {
    return switch (estimator) {
      case PLAIN -> plain;
      case WEIGHTED -> weighted.get();
      case POSTERIOR -> posterior;
    };
  }

  /** Returns the estimator to trust for these data. */
  public Estimator recommended() {
    return verdict.estimator();
  }

  /** Returns the reason for the recommendation, as a sentence. */
  public String reason() {
    return verdict.reason();
  }

  /**
   * Returns whether the test points were {@linkplain Residuals#pickedAdaptively picked adaptively},
   * or seem so. The plain and weighted estimates are then far too high.
   */
  public boolean isAdaptive() {
    return verdict.equals(Verdict.ADAPTIVE);
  }

  /**
   * Returns the interval around the recommended estimate that holds the truth with a probability,
   * such as 0.9. If the test runs are not new to the model, it has no bounds.
   *
   * @throws IllegalArgumentException unless the level is between 0 and 1
   */
  public Interval interval(double level) {
    return forecast(level, 0);
  }

  /**
   * Returns the interval to expect after so many more test runs, if they left the estimate where it
   * is. That takes the emulator to get no better, so the interval often narrows faster.
   *
   * @param moreTestRuns the runs to come, beside those that there are
   * @throws IllegalArgumentException unless the level is between 0 and 1, and the runs not negative
   */
  public Interval forecast(double level, int moreTestRuns) {
    Interval interval = uncertainty.interval(level, moreTestRuns);
    return verdict.isBlind() ? Interval.unbounded(level) : interval;
  }

  /**
   * Returns other measures of the error, and where it lies, with intervals at a level.
   *
   * @throws IllegalArgumentException unless the level is between 0 and 1
   */
  public ErrorMeasures errors(double level) {
    Interval.requireLevel(level);
    return new ErrorMeasures(measures, level);
  }

  /**
   * Returns what deserves a look, such as runs that lie apart from the distribution, or predictions
   * that could not be used. The texts are for people, and count the inputs from 1.
   */
  public List<String> warnings() {
    return CodedWarning.messages(codedWarnings());
  }

  /** Returns the {@link #warnings} with their codes. */
  public List<Warning> codedWarnings() {
    return warnings.get();
  }

  /** Returns the plain mean of the absolute test residuals. The weights are made for squares. */
  public double meanAbsoluteError() {
    return Vectors.mean(Arrays.stream(test.values()).map(Math::abs).toArray());
  }

  /**
   * Returns whether the training residuals count as zero, which they do up to 5% of the test
   * residuals in root mean square, and 25% in median size.
   */
  public boolean interpolates() {
    return byWeights.get().interpolates();
  }

  /** Returns the weights of the test points, with the kernel and nugget that gave them. */
  public TestWeights weights() {
    return byWeights.get().weights();
  }

  /**
   * Returns the estimates as the test set grows, in the order of its rows: at every size up to 32,
   * then in steps of a quarter, and last for all of it. The kernel and nugget are the final ones.
   */
  public List<Stage> growth() {
    return byWeights.get().growth();
  }

  /** Returns the test runs. */
  public Residuals test() {
    return test;
  }

  boolean isBlind() {
    return verdict.isBlind();
  }

  LogStudentPosterior isePosterior() {
    return uncertainty.ise();
  }
}
