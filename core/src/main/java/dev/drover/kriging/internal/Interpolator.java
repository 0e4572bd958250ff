package dev.drover.kriging.internal;

import dev.drover.kernel.Kernel;
import dev.drover.kriging.Kriging;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.Arrays;

/** The kriging model of Pronzato and Rendas (2021), Section 5.2. */
public final class Interpolator {
  private Interpolator() {}

  /**
   * Returns the interpolator whose one length scale minimises the leave-one-out error. The search
   * suits inputs that span about 1, and ends at a length scale of 100.
   *
   * @param shape a correlation, whose own length scales are ignored
   * @throws IllegalArgumentException unless there are at least three training points, each with a
   *     finite response
   */
  public static Kriging fit(Kernel shape, Points train, double[] responses) {
    if (train.size() < 3) {
      throw new IllegalArgumentException(
          "fitting a length scale needs at least 3 training points, not " + train.size());
    }
    double[] centred = Vectors.centred(Vectors.checkedCopy(responses, train.size(), "responses"));
    double largest = Arrays.stream(centred).map(Math::abs).max().orElseThrow();
    double spacing = Kernel.spacing(train.size(), train.dimension());
    if (Observations.isConstant(responses)) {
      return Kriging.of(shape.withLengthScales(spacing), train, responses);
    }
    // Scaling by a power of two is exact, and keeps the squared errors from overflowing.
    double[] scaled = Vectors.scaled(Math.scalb(1.0, -Math.getExponent(largest)), centred);
    double lengthScale =
        LengthScaleSearch.minimise(
            spacing,
            length -> Kriging.of(shape.withLengthScales(length), train, scaled).leaveOneOutError());
    return Kriging.of(shape.withLengthScales(lengthScale), train, responses);
  }
}
