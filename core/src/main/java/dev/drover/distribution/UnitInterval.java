package dev.drover.distribution;

import dev.drover.kernel.Kernel.Family;
import dev.drover.kernel.internal.Curve;
import dev.drover.kernel.internal.Profile;
import dev.drover.linalg.internal.Loops;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.IncompleteGamma;

/**
 * The potential and energy of the uniform distribution on [0, 1], for one factor of a kernel.
 *
 * <p>With S(x) the integral of the kernel over distances from 0 to x, the potential is S(x) + S(1 −
 * x); see Table 3.1 of Pronzato and Zhigljavsky (2020).
 */
sealed interface UnitInterval extends Factor {
  static Factor of(Curve curve, double rate) {
    if (!curve.isExponential()) {
      return new AlgebraicFactor(curve, rate);
    }
    Family family = curve.family();
    return family == Family.GAUSSIAN ? new Gaussian(rate) : new Matern(Profile.of(family), rate);
  }

  /** The kernel exp(−(rate · distance)²). */
  record Gaussian(double rate) implements UnitInterval {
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
  record Matern(Profile profile, double rate) implements UnitInterval {
    /** Below this rate the elementary form of S cancels more than three digits. */
    private static final double LEAST_ELEMENTARY_RATE = 0.01;

    @Override
    public void potential(double[] x, int count, double[] out, double[][] scratch) {
      if (rate < LEAST_ELEMENTARY_RATE) {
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
