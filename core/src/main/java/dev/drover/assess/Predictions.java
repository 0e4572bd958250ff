package dev.drover.assess;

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

  Points points() {
    return points;
  }

  double[] values() {
    return values;
  }
}
