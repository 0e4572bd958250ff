package dev.drover.kriging.internal;

import dev.drover.distribution.internal.Coordinates;
import dev.drover.points.Points;
import java.io.Serializable;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A change of one input's scale, towards a logarithm. With u the place of a value in a range, it is
 * proportional to log(1 + (eᵇ − 1) u): the bend b is the log of how much finer the scale is at the
 * lower end than at the upper. A bend of 0 changes nothing, and one of log(high / low) gives the
 * logarithm of the input itself. Beyond the range the scale goes on in a straight line.
 *
 * @param pivot where the slope is 1, so that a length scale means the same at any bend
 */
public record InputWarping(double low, double high, double pivot, double bend)
    implements DoubleUnaryOperator, Serializable {
  /** Returns the same range with another bend. */
  public InputWarping bent(double other) {
    return new InputWarping(low, high, pivot, other);
  }

  @Override
  public double applyAsDouble(double x) {
    if (bend == 0 || low == high) {
      return x - pivot;
    }
    double inside = Math.max(low, Math.min(high, x));
    double rate = StrictMath.expm1(bend) / (high - low);
    double atPivot = 1 + rate * (pivot - low);
    double stretch = rate * (inside - pivot) / atPivot;
    return StrictMath.log1p(stretch) * atPivot / rate + (x - inside) / (1 + stretch);
  }

  /** Applies each input's warping to some points, or leaves them as they are if there is none. */
  public static Points apply(List<InputWarping> inputs, Points points) {
    return inputs.isEmpty() ? points : Coordinates.map(points, inputs::get);
  }
}
