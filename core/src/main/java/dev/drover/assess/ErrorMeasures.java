package dev.drover.assess;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.drover.assess.internal.field.CurvePosterior;
import dev.drover.assess.internal.field.Curves;
import dev.drover.assess.internal.field.Field;
import dev.drover.assess.internal.field.Spread;
import dev.drover.assess.internal.field.TestedField;
import dev.drover.assess.internal.posterior.LogStudentPosterior;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;

/**
 * What an {@link Assessment} says beside the ISE: other measures of the error e = y − ŷ over the
 * distribution, and where that error lies. For curves, each is a mean over the steps too.
 *
 * <pre>{@code
 * ErrorMeasures errors = assessment.errors(0.9);
 * IntervalEstimate tooFarOff = errors.beyond(0.05);
 * Optional<ErrorMeasures.Part> fast = errors.where(point -> point[0] > 30);
 * }</pre>
 *
 * <p>They come from the posterior of the error at each point, unless the plain estimate is
 * recommended or the test runs are too few to check an emulator. Then they are plain means over the
 * test runs.
 */
public final class ErrorMeasures {
  private final Source source;
  private final double level;
  private final Field errors;
  private final Field responses;

  /**
   * What the measures rest on.
   *
   * @param predictions those that the posterior has used, if any
   * @param blind whether the test runs say nothing of the error on new data
   */
  record Source(
      Residuals train,
      Residuals test,
      int[] blocks,
      CurvePosterior posterior,
      Uncertainty uncertainty,
      @Nullable Predictions predictions,
      boolean emulated,
      boolean blind) {}

  /** The error in a part of the distribution, or at one step of the curves. */
  public static final class Part {
    private final double share;
    private final int testRuns;
    private final Estimate estimate;
    private final Interval interval;

    private Part(double share, int testRuns, Estimate estimate, Interval interval) {
      this.share = share;
      this.testRuns = testRuns;
      this.estimate = estimate;
      this.interval = interval;
    }

    /** Returns the probability of the part, which is 1 for a step. */
    public double share() {
      return share;
    }

    /** Returns the number of test runs in it. */
    public int testRuns() {
      return testRuns;
    }

    /** Returns the mean squared error there, and Q² about the variance of the response there. */
    public Estimate estimate() {
      return estimate;
    }

    /** Returns the interval for both. */
    public Interval interval() {
      return interval;
    }
  }

  ErrorMeasures(Source source, double level) {
    Residuals test = source.test;
    this.source = source;
    this.level = level;
    this.errors =
        source.emulated
            ? source.posterior.errors(source.uncertainty.ise())
            : new TestedField(
                test.points(), test.errors(), source.blocks, false, source.uncertainty.ise());
    this.responses =
        source.emulated
            ? source.posterior.responses()
            : new TestedField(
                test.points(), test.truth(), source.blocks, true, source.uncertainty.variance());
  }

  /** Returns whether the measures come from the posterior, rather than from the test runs alone. */
  public boolean isPosterior() {
    return source.emulated;
  }

  /** Returns the mean absolute error, ∫ |e| dμ. */
  public IntervalEstimate meanAbsolute() {
    return checked(errors.meanSize(level), 0, POSITIVE_INFINITY);
  }

  /** Returns the bias, ∫ e dμ, which is positive if the model predicts too little. */
  public IntervalEstimate bias() {
    return checked(errors.mean(level), NEGATIVE_INFINITY, POSITIVE_INFINITY);
  }

  /**
   * Returns the share of the distribution on which |e| is above a tolerance. Its upper end is never
   * 0.
   *
   * @throws IllegalArgumentException unless the tolerance is finite and not negative
   */
  public IntervalEstimate beyond(double tolerance) {
    require(
        Double.isFinite(tolerance) && tolerance >= 0,
        "a tolerance must be finite and not negative",
        tolerance);
    return checked(errors.shareBeyond(tolerance, level), 0, 1);
  }

  /**
   * Returns the size that |e| stays within with a probability.
   *
   * @throws IllegalArgumentException unless that is between 0 and 1
   */
  public IntervalEstimate quantile(double probability) {
    require(
        probability > 0 && probability < 1,
        "the probability of a quantile must be between 0 and 1",
        probability);
    return checked(errors.quantileOfSize(probability, level), 0, POSITIVE_INFINITY);
  }

  /**
   * Returns the probability that the true response is above a threshold. Its upper end is never 0.
   *
   * @throws IllegalArgumentException unless the threshold is finite
   */
  public IntervalEstimate exceedance(double threshold) {
    require(Double.isFinite(threshold), "a threshold must be finite", threshold);
    Spread found = responses.shareAbove(threshold, level);
    double[] shares =
        source.train.truth().concat(source.test.truth()).means(value -> value > threshold ? 1 : 0);
    return IntervalEstimate.of(
        source.emulated
            ? found.checkedBy(
                Vectors.mean(shares),
                shares.length,
                level,
                () -> responses.shareAbove(threshold, LogStudentPosterior.USUAL_LEVEL))
            : found);
  }

  /**
   * Returns the probability that the model's prediction is above a threshold. Without {@link
   * Predictions} that is of an imitation of the model, or of its predictions at the test runs.
   *
   * @throws IllegalArgumentException unless the threshold is finite
   */
  public double predictedExceedance(double threshold) {
    require(Double.isFinite(threshold), "a threshold must be finite", threshold);
    if (source.predictions == null && source.emulated) {
      return source.posterior.predictedShareAbove(threshold);
    }
    Curves predicted =
        source.predictions == null ? source.test.model() : source.predictions.curves();
    return Vectors.mean(predicted.means(value -> value > threshold ? 1 : 0));
  }

  /**
   * Returns the share of the test errors within the model's own central interval of some
   * probability, if its errors are normal. For honest error bars it is that probability.
   *
   * @param deviations the model's standard deviation for each of the {@link Residuals#values test
   *     residuals}
   * @throws IllegalArgumentException unless those are finite and not negative, and the probability
   *     between 0 and 1
   */
  public IntervalEstimate coverage(double[] deviations, double probability) {
    require(
        probability > 0 && probability < 1,
        "the probability of an error bar must be between 0 and 1",
        probability);
    double[] sizes = source.test.values();
    double[] checked = Vectors.checkedCopy(deviations, sizes.length, "standard deviations");
    Arrays.stream(checked)
        .forEach(
            deviation ->
                require(deviation >= 0, "a standard deviation must not be negative", deviation));
    double reach = NormalDistribution.of(0, 1).inverseSurvivalProbability((1 - probability) / 2);
    Arrays.setAll(sizes, i -> Math.abs(sizes[i]) <= reach * checked[i] ? 1 : 0);
    Field inside =
        new TestedField(
            source.test.points(),
            new Curves(sizes, source.test.steps()),
            source.blocks,
            false,
            source.uncertainty.ise());
    return checked(inside.shareAbove(0, level), 0, 1);
  }

  /**
   * Returns the error where a condition holds of the point, unless nothing is known of that part.
   */
  public Optional<Part> where(Predicate<double[]> condition) {
    int[] nodes = rows(errors.nodes(), condition);
    int[] tests = rows(errors.tests(), condition);
    Points everywhere = source.posterior.leading().map().nodes();
    return nodes.length == 0
        ? Optional.empty()
        : Optional.of(
            part(
                (double) rows(everywhere, condition).length / everywhere.size(),
                tests.length,
                errors.meanSquareOver(nodes, tests),
                responses.meanSquareOver(nodes, tests)));
  }

  private static int[] rows(Points points, Predicate<double[]> condition) {
    return IntStream.range(0, points.size())
        .filter(row -> condition.test(points.row(row)))
        .toArray();
  }

  /**
   * Returns the error at one step of the curves.
   *
   * @throws IndexOutOfBoundsException unless they have that step, counted from 0
   */
  public Part atStep(int step) {
    Objects.checkIndex(step, source.test.steps());
    return part(1, errors.tests().size(), errors.meanSquareAt(step), responses.meanSquareAt(step));
  }

  private Part part(
      double share, int testRuns, LogStudentPosterior ise, LogStudentPosterior variance) {
    Interval interval =
        source.blind
            ? Interval.unbounded(level)
            : new Uncertainty(ise, variance).interval(level, 0);
    return new Part(share, testRuns, new Estimate(ise.median(), variance.median(), 0), interval);
  }

  /**
   * Returns the share of the response's variance that some inputs have a part in, by the emulator:
   * their total Sobol' index, if they are independent of the others.
   *
   * @param inputs counted from 0
   * @throws IndexOutOfBoundsException if there is no such input
   */
  public double importance(int... inputs) {
    Arrays.stream(inputs)
        .forEach(input -> Objects.checkIndex(input, source.test.points().dimension()));
    return source.posterior.importance(inputs);
  }

  private IntervalEstimate checked(Spread spread, double least, double most) {
    return IntervalEstimate.of(source.blind ? new Spread(spread.value(), least, most) : spread);
  }

  private static void require(boolean holds, String rule, double value) {
    if (!holds) {
      throw new IllegalArgumentException(rule + ", not " + value);
    }
  }
}
