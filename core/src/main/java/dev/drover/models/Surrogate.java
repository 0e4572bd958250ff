package dev.drover.models;

import dev.drover.NumericalException;
import dev.drover.kriging.Kriging;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import dev.drover.models.internal.Refitting;
import dev.drover.points.Points;
import dev.drover.points.internal.Checks;
import java.util.Optional;

/**
 * A fitted model of any family, with its leave-one-out predictions.
 *
 * <pre>{@code
 * Surrogate model = Surrogate.of(ModelFamily.named("forest"), train, responses);
 * double[] predicted = model.predict(test);
 * double[] leftOut = model.leaveOneOut();
 * }</pre>
 *
 * <p>A family that does not give one finite prediction for each point causes a {@link
 * NumericalException}.
 */
public final class Surrogate {
  private final ModelFamily family;
  private final Observations data;
  private final Predictor predictor;

  private Surrogate(ModelFamily family, Observations data) {
    this.family = family;
    this.data = data;
    this.predictor = family.fit(data.points(), data.values().clone());
  }

  /**
   * Fits a model.
   *
   * @throws IllegalArgumentException unless each point has a finite response, and there are two
   *     points or as many more as the family needs
   */
  public static Surrogate of(ModelFamily family, Points train, double[] responses) {
    if (train.size() < 2) {
      throw new IllegalArgumentException(
          "a model needs at least 2 training points, not " + train.size());
    }
    return new Surrogate(
        family, new Observations(train, Vectors.checkedCopy(responses, train.size(), "responses")));
  }

  /**
   * Returns the prediction at each point.
   *
   * @throws IllegalArgumentException if the points have another dimension than the training points
   */
  public double[] predict(Points points) {
    Checks.requireDimension(points, data.points().dimension(), "the points");
    return checked(predictor.predict(points), points.size());
  }

  /**
   * Returns the prediction of each training response from the other rows: by the family's {@link
   * Predictor#leaveOneOut shortcut} if it has one, and otherwise by fitting again without each row.
   */
  public double[] leaveOneOut() {
    return predictor
        .leaveOneOut()
        .map(predictions -> checked(predictions, data.size()))
        .orElseGet(() -> Refitting.leaveOneOut(family, data));
  }

  /**
   * Returns the kriging model of a built-in kriging family, which {@code LeaveOneOut} can assess.
   */
  public Optional<Kriging> kriging() {
    return predictor instanceof BuiltInModel.Kriged kriged
        ? Optional.of(kriged.model())
        : Optional.empty();
  }

  private double[] checked(double[] predictions, int count) {
    try {
      return Vectors.checkedCopy(predictions, count, "predictions");
    } catch (IllegalArgumentException e) {
      throw new NumericalException(
          "the %s model has failed: %s".formatted(family.name(), e.getMessage()));
    }
  }
}
