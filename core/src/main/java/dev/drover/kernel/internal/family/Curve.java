package dev.drover.kernel.internal.family;

import dev.drover.internal.Registry;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.Kernel.Family;
import java.io.Serializable;
import java.util.Optional;

/**
 * A family of kernels with its exponent, as a function of t = rate · distance. A class says what
 * else is known of it by the nested interfaces. Potentials are exact for a curve that is {@link
 * Smooth}, or {@link Integrable} on uniform inputs, and otherwise means over nodes.
 */
public interface Curve extends Serializable {
  /** The curve of each family, with its usual exponent. */
  Registry<Family, Curve> FAMILIES = new Registry<>();

  /** Returns the curve of a kernel that is not mixed. */
  static Curve of(Kernel kernel) {
    Curve usual = FAMILIES.of(kernel.family());
    return usual instanceof WithExponent curve
        ? curve.withExponent(kernel.exponent().orElseThrow())
        : usual;
  }

  /** Returns the value at t ≥ 0. */
  double at(double t);

  /** Returns the rate at length scale 1. */
  default double unitRate() {
    return 1;
  }

  /** Returns whether the value at 0 is infinite. */
  default boolean isSingular() {
    return Double.isInfinite(at(0));
  }

  /** Returns whether the kernel is this curve of x − y less the same of x and of y. */
  default boolean isAnchored() {
    return false;
  }

  /**
   * Returns why the curve is not positive definite as a function of the distance in so many
   * dimensions, if it is not. The text has {@code %s} for the name of the family.
   */
  default Optional<String> indefiniteness(int dimension) {
    return Optional.empty();
  }

  /** A family that has an exponent. */
  interface WithExponent extends Curve {
    double exponent();

    /** Returns what the exponent must stay below. */
    double exponentBound();

    Curve withExponent(double other);

    /** Raises to the exponent, quickly for the usual ones. */
    default double power(double base) {
      if (exponent() == 1) {
        return base;
      }
      return exponent() == 0.5 ? Math.sqrt(base) : StrictMath.pow(base, exponent());
    }
  }

  /** A curve that falls from 1 at t = 0, and so can describe a stationary process. */
  interface Correlation extends Curve {
    /** Returns the derivative of the logarithm of the curve, or 0 where the curve is 0. */
    double logSlope(double t);

    /** Returns the derivative of {@link #logSlope}. */
    double logCurvature(double t);
  }

  /** A correlation that is analytic beyond 0, which Gauss rules integrate against any marginal. */
  interface Smooth extends Correlation {
    /** Returns the t beyond which the curve is below 10⁻³⁰. A heavy tail is never cut off. */
    default double reach() {
      return Double.POSITIVE_INFINITY;
    }

    /** Returns the longest interval from t on that one Gauss rule covers. */
    default double step(double t) {
      return (1 + Math.abs(t)) / 3;
    }
  }

  /** A curve whose integrals have a closed form: Table 3.1 of Pronzato and Zhigljavsky (2020). */
  interface Integrable extends Curve {
    /** Returns the integral from 0 to t &gt; 0. */
    double integral(double t);

    /** Returns the energy of the uniform distribution on [0, 1]. */
    double energy(double rate);
  }
}
