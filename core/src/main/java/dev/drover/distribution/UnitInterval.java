package dev.drover.distribution;

import dev.drover.kernel.internal.family.Curve;
import dev.drover.kernel.internal.family.Gaussian;
import dev.drover.kernel.internal.family.Matern;
import dev.drover.linalg.internal.Gauss;
import dev.drover.linalg.internal.Loops;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.IncompleteGamma;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;

/**
 * The potential and energy of the uniform distribution on [0, 1], for one factor of a kernel.
 *
 * <p>With S(x) the integral of the kernel over distances from 0 to x, the potential is S(x) + S(1 −
 * x); see Table 3.1 of Pronzato and Zhigljavsky (2020).
 */
sealed interface UnitInterval extends Factor {
  static Factor of(Curve curve, double rate) {
    if (curve instanceof Curve.Integrable integrable) {
      return new ClosedForm(integrable, rate);
    }
    if (curve instanceof Matern matern) {
      return new MaternFactor(matern, rate);
    }
    return curve instanceof Gaussian
        ? new GaussianFactor(rate)
        : new PanelShape(Panelling.of(UniformContinuousDistribution.of(0, 1), 0, 1))
            .factor(curve, rate);
  }

  /** A curve that knows its own integrals. */
  record ClosedForm(Curve.Integrable curve, double rate) implements UnitInterval, Pointwise {
    /** Takes any x, also outside the interval. */
    @Override
    public double potential(double x) {
      if (x < -1 || x > 2) {
        // So far away the closed form cancels, and the Brownian curve that asks for it is smooth.
        return Gauss.integrate(y -> curve.at(rate * Math.abs(x - y)), 0, 1);
      }
      return (signedIntegral(rate * x) + signedIntegral(rate * (1 - x))) / rate;
    }

    @Override
    public double energy() {
      return curve.energy(rate);
    }

    private double signedIntegral(double t) {
      return t == 0 ? 0 : Math.signum(t) * curve.integral(Math.abs(t));
    }
  }

  /** A Brownian kernel, which is the stationary part less its value from either point to 0. */
  record Anchored(ClosedForm stationary, double origin) implements UnitInterval, Pointwise {
    @Override
    public double potential(double x) {
      return stationary.potential(x)
          - stationary.potential(origin)
          - stationary.curve.at(stationary.rate * Math.abs(x - origin));
    }

    @Override
    public double energy() {
      return stationary.energy() - 2 * stationary.potential(origin);
    }
  }

  /** The kernel exp(−(rate · distance)²). */
  record GaussianFactor(double rate) implements UnitInterval {
    private static final double ROOT_PI = Math.sqrt(Math.PI);

    @Override
    public void potential(double[] x, int count, double[] out, double[][] scratch) {
      for (int i = 0; i < count; i++) {
        out[i] = (Erf.value(rate * x[i]) + Erf.value(rate * (1 - x[i]))) * ROOT_PI / (2 * rate);
      }
    }

    @Override
    public double energy() {
      return ROOT_PI * Erf.value(rate) / rate + StrictMath.expm1(-rate * rate) / (rate * rate);
    }
  }

  /** The kernel (1 + linear · t + quadratic · t²) exp(−t), with t = rate · distance. */
  record MaternFactor(Matern profile, double rate) implements UnitInterval {
    /** Below this rate the elementary form of S cancels more than three digits. */
    private static final double MIN_ELEMENTARY_RATE = 0.01;

    @Override
    public void potential(double[] x, int count, double[] out, double[][] scratch) {
      if (rate < MIN_ELEMENTARY_RATE) {
        for (int i = 0; i < count; i++) {
          out[i] = (moment(0, rate * x[i]) + moment(0, rate * (1 - x[i]))) / rate;
        }
        return;
      }
      Loops loops = Loops.get();
      double[] right = scratch[0];
      loops.polynomial(0, rate, 0, x, count, out);
      loops.polynomial(rate, -rate, 0, x, count, right);
      tail(out, count, scratch[1]);
      tail(right, count, scratch[1]);
      loops.linear(1, out, 1, right, count, out);
      loops.polynomial(2 * wholeIntegral() / rate, -1 / rate, 0, out, count, out);
    }

    @Override
    public double energy() {
      return 2 * (moment(0, rate) - moment(1, rate) / rate) / rate;
    }

    /** Replaces each t by the integral of the profile from t to infinity. */
    private void tail(double[] t, int count, double[] scratch) {
      double linear = profile.linear() + 2 * profile.quadratic();
      Loops.get().polynomial(wholeIntegral(), linear, profile.quadratic(), t, count, scratch);
      Loops.get().decay(scratch, t, count, t);
    }

    private double wholeIntegral() {
      return 1 + profile.linear() + 2 * profile.quadratic();
    }

    /** Returns the integral of t^power times the profile from 0 to {@code end}. */
    private double moment(int power, double end) {
      return IncompleteGamma.Lower.value(power + 1, end)
          + profile.linear() * IncompleteGamma.Lower.value(power + 2, end)
          + profile.quadratic() * IncompleteGamma.Lower.value(power + 3, end);
    }
  }
}
