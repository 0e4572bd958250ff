package dev.drover.assess;

import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;

/** A model's predictions on a large sample of the distribution. They cost no run of the truth. */
public final class Predictions {
  private final Points points;
  private final double[] values;

  private Predictions(Points points, double[] values) {
    this.points = points;
    this.values = values;
  }

  /**
   * Returns the predictions at points that follow the distribution, in any order.
   *
   * @throws IllegalArgumentException unless there are points, each with a finite prediction
   */
  public static Predictions of(Points points, double[] values) {
    if (points.size() == 0) {
      throw new IllegalArgumentException("the sample of predictions has no points");
    }
    return new Predictions(points, Vectors.checkedCopy(values, points.size(), "predictions"));
  }

  /** Returns the points. */
  public Points points() {
    return points;
  }

  /** Returns the prediction at each point. */
  public double[] values() {
    return values.clone();
  }
}
