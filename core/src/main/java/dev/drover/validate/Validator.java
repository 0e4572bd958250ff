package dev.drover.validate;

import dev.drover.assess.ErrorModel;
import dev.drover.assess.Residuals;
import dev.drover.assess.internal.field.Curves;
import dev.drover.assess.internal.runs.Decisions;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.points.Points;
import dev.drover.validate.internal.FunctionSimulator;
import dev.drover.validate.internal.Loop;
import dev.drover.validate.internal.Quantity;
import dev.drover.validate.internal.Requirement;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Finds out how good a model is from as few runs of a simulator as possible. It picks a batch of
 * test points where the error is least known, runs them, assesses, and goes on until what is
 * required is decided.
 *
 * <pre>{@code
 * Validation found = Validator.of(train, distribution).requiringQ2(0.95).withBudget(40).run(simulator, model);
 * if (found.decision().orElseThrow() == Decision.PASS) {
 *   double ise = found.assessment().estimate().ise();
 * }
 * }</pre>
 *
 * <p>The looks after each batch share the risk of a wrong decision. Nothing is stored: for runs
 * that take hours, the command {@code validate} keeps each one. Instances are immutable.
 */
public final class Validator {
  private final Residuals train;
  private final Distribution distribution;
  private final Loop.Settings settings;
  private final List<Requirement> requirements;
  private final long seed;

  private Validator(
      Residuals train,
      Distribution distribution,
      Loop.Settings settings,
      List<Requirement> requirements,
      long seed) {
    this.train = train;
    this.distribution = distribution;
    this.settings = settings;
    this.requirements = requirements;
    this.seed = seed;
  }

  /**
   * Returns the validator with a budget of 40 runs, in adaptive batches of 5, at the level 0.9.
   *
   * @param train the runs that the model was built from
   * @param distribution the measure μ of the ISE, ∫ (y − ŷ)² dμ
   * @throws IllegalArgumentException if there are fewer than 4 distinct points, or one lies outside
   *     the distribution
   */
  public static Validator of(Residuals train, Distribution distribution) {
    Distributions.requireContains(distribution, train.points(), "the training points");
    Loop.requireEnough(train.points(), "the training runs");
    return new Validator(train, distribution, Loop.Settings.USUAL, List.of(), 1);
  }

  private Validator with(int budget, int batch, boolean adaptive, double level, double width) {
    return new Validator(
        train,
        distribution,
        new Loop.Settings(budget, batch, adaptive, level, width),
        requirements,
        seed);
  }

  /**
   * Sets the most runs, failed ones included.
   *
   * @throws IllegalArgumentException unless that is from 1 to 10,000
   */
  public Validator withBudget(int runs) {
    return with(runs, settings.batch(), settings.adaptive(), settings.level(), settings.width());
  }

  /**
   * Sets the number of runs between two looks.
   *
   * @throws IllegalArgumentException unless that is from 1 to 1,000
   */
  public Validator withBatch(int runs) {
    return with(settings.budget(), runs, settings.adaptive(), settings.level(), settings.width());
  }

  /** Picks by herding alone, without regard to any result. */
  public Validator byHerding() {
    return with(settings.budget(), settings.batch(), false, settings.level(), settings.width());
  }

  /**
   * Sets the level. A wrong pass then has a probability of at most (1 − level) / 2, as has a wrong
   * failure.
   *
   * @throws IllegalArgumentException unless it is between 0 and 1
   */
  public Validator withLevel(double level) {
    return with(settings.budget(), settings.batch(), settings.adaptive(), level, settings.width());
  }

  /**
   * Also stops once the interval for the root mean squared error is shorter than a share of its
   * estimate.
   *
   * @throws IllegalArgumentException if that is negative or not finite
   */
  public Validator untilWidth(double share) {
    return with(settings.budget(), settings.batch(), settings.adaptive(), settings.level(), share);
  }

  /** Sets the seed of the points at which the model is evaluated, by default 1. */
  public Validator withSeed(long other) {
    return new Validator(train, distribution, settings, requirements, other);
  }

  /**
   * Requires a Q² of at least so much. A pass needs all that is required.
   *
   * @throws IllegalArgumentException unless that is finite and at most 1
   */
  public Validator requiringQ2(double least) {
    return requiring(new Requirement.Q2(Decisions.checkedQ2(least)));
  }

  /**
   * Requires a root mean squared error of at most so much.
   *
   * @throws IllegalArgumentException unless that is finite and above 0
   */
  public Validator requiringRmse(double most) {
    return requiring(new Requirement.Rmse(Decisions.checkedRmse(most)));
  }

  /**
   * Requires that the error is larger than a tolerance on at most a share of the distribution.
   *
   * @throws IllegalArgumentException unless the tolerance is finite and not negative, and the share
   *     between 0 and 1
   */
  public Validator requiringBeyond(double tolerance, double most) {
    return requiring(
        new Requirement.Share(new Quantity.Beyond(tolerance), most),
        Double.isFinite(tolerance) && tolerance >= 0 && most > 0 && most < 1,
        "a tolerance must not be negative, and its share between 0 and 1, not %s and %s"
            .formatted(tolerance, most));
  }

  /**
   * Requires that the true response is above a threshold with at most a probability.
   *
   * @throws IllegalArgumentException unless the threshold is finite, and the probability between 0
   *     and 1
   */
  public Validator requiringExceedance(double threshold, double most) {
    return requiring(
        new Requirement.Share(new Quantity.Exceedance(threshold), most),
        Double.isFinite(threshold) && most > 0 && most < 1,
        "a threshold must be finite, and its probability between 0 and 1, not %s and %s"
            .formatted(threshold, most));
  }

  private Validator requiring(Requirement requirement, boolean sound, String otherwise) {
    if (!sound) {
      throw new IllegalArgumentException(otherwise);
    }
    return requiring(requirement);
  }

  private Validator requiring(Requirement requirement) {
    return new Validator(
        train,
        distribution,
        settings,
        Stream.concat(requirements.stream(), Stream.of(requirement)).toList(),
        seed);
  }

  /**
   * Validates a model of one number. Both functions are called on this thread, and what they throw
   * ends the validation.
   *
   * @param simulator gives the true response at a point, or NaN if the run fails
   * @param model gives the prediction, and is called at up to 32,768 points
   * @throws IllegalArgumentException if a prediction is not finite, or the first runs all fail
   */
  public Validation run(ToDoubleFunction<double[]> simulator, ToDoubleFunction<double[]> model) {
    return runCurves(
        point -> new double[] {simulator.applyAsDouble(point)},
        point -> new double[] {model.applyAsDouble(point)});
  }

  /**
   * Does the same for a model of curves, at the steps of {@link Residuals#ofCurves}. A run has
   * failed if any value of its curve is not finite.
   *
   * @throws IllegalArgumentException also if a curve has another number of steps
   */
  public Validation runCurves(UnaryOperator<double[]> simulator, UnaryOperator<double[]> model) {
    Points nodes = Loop.sample(distribution, train.steps(), seed);
    Curves predicted = curves(nodes, model, "model");
    if (!Arrays.stream(predicted.values()).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("the model's predictions must all be finite");
    }
    Loop.Outcome outcome =
        new FunctionSimulator(nodes, predicted, points -> curves(points, simulator, "simulator"))
            .validate(train, distribution, ErrorModel.fitted(), requirements, settings);
    if (outcome.history().isEmpty()) {
      throw new IllegalArgumentException(
          "the first %s runs have all failed".formatted(outcome.rows().length));
    }
    return new Validation(outcome);
  }

  private Curves curves(Points points, UnaryOperator<double[]> function, String name) {
    double[] values = new double[points.size() * train.steps()];
    for (int row = 0; row < points.size(); row++) {
      double[] curve = function.apply(points.row(row));
      if (curve.length != train.steps()) {
        throw new IllegalArgumentException(
            "the %s gives %s values at a point, but each training run has %s"
                .formatted(name, curve.length, train.steps()));
      }
      System.arraycopy(curve, 0, values, row * curve.length, curve.length);
    }
    return new Curves(values, train.steps());
  }
}
