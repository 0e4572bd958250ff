package dev.drover.models;

import dev.drover.points.Points;
import java.util.Optional;

/** What a {@link ModelFamily} makes of training data. Use it through a {@link Surrogate}. */
@FunctionalInterface
public interface Predictor {
  /** Returns the prediction at each point. */
  double[] predict(Points points);

  /**
   * Returns the prediction of each training response from the other rows, if that can be had
   * without fitting again. Whatever the fit has tuned, such as a length scale, may be held fixed.
   */
  default Optional<double[]> leaveOneOut() {
    return Optional.empty();
  }
}
