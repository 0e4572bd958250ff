package dev.drover.assess;

import dev.drover.assess.internal.field.Curves;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;

/**
 * A model's predictions on a large sample of the distribution. They cost no run of the truth, and
 * make an {@link Assessment} more accurate. A few thousand new points are enough.
 *
 * <pre>{@code
 * Points sample = distribution.sequence(seed).first(4096);
 * Predictions predictions = Predictions.of(sample, model.predict(sample));
 * }</pre>
 */
public final class Predictions {
  private final Points points;
  private final Curves values;

  private Predictions(Points points, Curves values) {
    if (points.size() == 0) {
      throw new IllegalArgumentException("the sample of predictions has no points");
    }
    this.points = points;
    this.values = values;
  }

  /**
   * Returns the predictions at points that follow the distribution, in any order.
   *
   * @throws IllegalArgumentException unless there are points, each with a finite prediction
   */
  public static Predictions of(Points points, double[] values) {
    return new Predictions(
        points, new Curves(Vectors.checkedCopy(values, points.size(), "predictions"), 1));
  }

  /**
   * Returns the predicted curves, at the steps of {@link Residuals#ofCurves}.
   *
   * @throws IllegalArgumentException unless there are points, each with a finite curve, all of one
   *     length
   */
  public static Predictions ofCurves(Points points, double[][] curves) {
    return new Predictions(points, Curves.of(curves, points.size(), "predictions"));
  }

  Points points() {
    return points;
  }

  Curves curves() {
    return values;
  }

  /** Returns each prediction, or the mean of each curve. */
  double[] values() {
    return values.steps() == 1 ? values.values() : values.means(value -> value);
  }
}
