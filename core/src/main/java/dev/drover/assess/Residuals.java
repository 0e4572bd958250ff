package dev.drover.assess;

import dev.drover.assess.internal.DominantRows;
import dev.drover.assess.internal.field.Components;
import dev.drover.assess.internal.field.Curves;
import dev.drover.assess.internal.runs.RunSet;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Points, each with the response that was observed there and the one that a model predicted. A
 * response is one number, or a curve with a number at each of some steps.
 */
public final class Residuals {
  static {
    RunSet.IN_ROWS.define(null, residuals -> residuals::inRows);
  }

  private final Points points;
  private final Curves observed;
  private final Curves predicted;
  private final Curves values;
  private final int[] rows;
  private final @Nullable Boolean adaptive;

  private Residuals(
      Points points,
      Curves observed,
      Curves predicted,
      Curves values,
      int[] rows,
      @Nullable Boolean adaptive) {
    this.adaptive = adaptive;
    this.points = points;
    this.observed = observed;
    this.predicted = predicted;
    this.values = values;
    this.rows = rows;
  }

  private Residuals(Points points, Curves observed, Curves predicted) {
    this(
        points,
        observed,
        predicted,
        observed.minus(predicted),
        IntStream.range(0, points.size()).toArray(),
        null);
  }

  /**
   * Returns the residuals of a model.
   *
   * @param observed the true response at each point
   * @param predicted the model's, in the same units
   * @throws IllegalArgumentException unless each point has two finite responses
   */
  public static Residuals of(Points points, double[] observed, double[] predicted) {
    return new Residuals(
        points,
        new Curves(Vectors.checkedCopy(observed, points.size(), "observed responses"), 1),
        new Curves(Vectors.checkedCopy(predicted, points.size(), "predicted responses"), 1));
  }

  /**
   * Returns those of a model of curves, whose squared error is the mean over the steps.
   *
   * @param observed the true curve at each point
   * @param predicted the model's, at the same steps
   * @throws IllegalArgumentException unless each point has two finite curves, all of one length
   */
  public static Residuals ofCurves(Points points, double[][] observed, double[][] predicted) {
    Curves truth = Curves.of(observed, points.size(), "observed responses");
    Curves model = Curves.of(predicted, points.size(), "predicted responses");
    requireSteps(truth.steps(), model.steps(), "the predicted curves");
    return new Residuals(points, truth, model);
  }

  static void requireSteps(int expected, int found, String name) {
    if (found != expected) {
      throw new IllegalArgumentException(
          "%s have %s steps, not %s".formatted(name, found, expected));
    }
  }

  /** Returns these runs with their rows in a table, by which warnings call them. */
  private Residuals inRows(int[] tableRows) {
    return new Residuals(points, observed, predicted, values, tableRows, adaptive);
  }

  /**
   * Says whether the points were picked for what they tell of the error. Such points are no sample
   * of the distribution, so an {@link Assessment} recommends nothing but the posterior. Unless it
   * is told, it judges that from where they lie.
   */
  public Residuals pickedAdaptively(boolean adaptively) {
    return new Residuals(points, observed, predicted, values, rows, adaptively);
  }

  boolean isAdaptive() {
    return Boolean.TRUE.equals(adaptive);
  }

  /** Returns whether nobody has said how the points were picked. */
  boolean isOfUnknownOrigin() {
    return adaptive == null;
  }

  /** Returns the points. */
  public Points points() {
    return points;
  }

  /** Returns the number of steps of a curve, which is 1 for a single response. */
  public int steps() {
    return observed.steps();
  }

  /** Returns the observed responses: for curves, one after another. */
  public double[] observed() {
    return observed.values().clone();
  }

  /** Returns the predicted responses, in the same order. */
  public double[] predicted() {
    return predicted.values().clone();
  }

  /** Returns each observed response minus the predicted one. */
  public double[] values() {
    return values.values().clone();
  }

  Curves truth() {
    return observed;
  }

  Curves model() {
    return predicted;
  }

  Curves errors() {
    return values;
  }

  /** Returns each run's residual, or for a curve their root mean square. */
  double[] sizes() {
    return steps() == 1 ? values() : Matrices.roots(values.meanSquares());
  }

  /** Returns each run's response, or the mean of its curve. */
  Observations responses() {
    return new Observations(
        points, steps() == 1 ? observed.values() : observed.means(value -> value));
  }

  /** Returns how to call each run of a table. */
  IntFunction<String> names(String table) {
    return run -> DominantRows.rowsOf(table).apply(rows[run]);
  }

  /** Returns the residuals of each component's scores. */
  List<Residuals> scores(Components components) {
    double[][] truth = components.scores(observed);
    double[][] model = components.scores(predicted);
    return IntStream.range(0, truth.length).mapToObj(k -> of(points, truth[k], model[k])).toList();
  }

  /** Returns the same residuals for runs that differ only by rounding. */
  Residuals at(Observations runs) {
    return new Residuals(
        runs.points(), new Curves(runs.values(), 1), predicted, values, rows, adaptive);
  }
}
