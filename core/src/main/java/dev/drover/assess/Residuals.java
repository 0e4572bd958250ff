package dev.drover.assess;

import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;

/** Points, each with the response that was observed there and the one that a model predicted. */
public final class Residuals {
  private final Points points;
  private final double[] observed;
  private final double[] predicted;
  private final double[] values;

  private Residuals(Points points, double[] observed, double[] predicted, double[] values) {
    this.points = points;
    this.observed = observed;
    this.predicted = predicted;
    this.values = values;
  }

  /**
   * Returns the residuals of a model.
   *
   * @param observed the true response at each point
   * @param predicted the model's, in the same units
   * @throws IllegalArgumentException unless each point has two finite responses
   */
  public static Residuals of(Points points, double[] observed, double[] predicted) {
    double[] responses = Vectors.checkedCopy(observed, points.size(), "observed responses");
    double[] predictions = Vectors.checkedCopy(predicted, points.size(), "predicted responses");
    return new Residuals(
        points, responses, predictions, Vectors.difference(responses, predictions));
  }

  /** Returns the points. */
  public Points points() {
    return points;
  }

  /** Returns the observed responses. */
  public double[] observed() {
    return observed.clone();
  }

  /** Returns the predicted responses. */
  public double[] predicted() {
    return predicted.clone();
  }

  /** Returns each observed response minus the predicted one. */
  public double[] values() {
    return values.clone();
  }

  Observations responses() {
    return new Observations(points, observed);
  }

  /** Returns the same residuals for runs that differ only by rounding. */
  Residuals at(Observations runs) {
    return new Residuals(runs.points(), runs.values(), predicted, values);
  }
}
