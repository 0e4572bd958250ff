package dev.drover.distribution;

import dev.drover.kernel.internal.family.Curve;
import dev.drover.kernel.internal.family.Gaussian;
import dev.drover.kernel.internal.family.Matern;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;

/** The standard normal distribution, whose usual potentials have closed forms. */
final class NormalShape implements Shape {
  private static final NormalDistribution LAW = NormalDistribution.of(0, 1);
  private static final double ROOT_TWO = Math.sqrt(2);

  /** The same distribution for the curves without a closed form, made when one comes. */
  private @Nullable Shape panels;

  @Override
  public double spread() {
    return Math.sqrt(12);
  }

  @Override
  public double probability(double x) {
    return LAW.cumulativeProbability(x);
  }

  @Override
  public double quantile(double probability) {
    return LAW.inverseCumulativeProbability(probability);
  }

  @Override
  public Factor factor(Curve curve, double rate) {
    if (curve instanceof Matern matern) {
      return new MaternFactor(matern, rate);
    }
    return curve instanceof Gaussian ? new GaussianFactor(rate) : panels().factor(curve, rate);
  }

  private synchronized Shape panels() {
    if (panels == null) {
      panels =
          new PanelShape(Panelling.of(LAW, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    }
    return panels;
  }

  private record GaussianFactor(double rate) implements Factor.Pointwise {
    @Override
    public double potential(double x) {
      double widening = 1 + 2 * rate * rate;
      return StrictMath.exp(-rate * rate / widening * x * x) / Math.sqrt(widening);
    }

    @Override
    public double energy() {
      return 1 / Math.sqrt(1 + 4 * rate * rate);
    }
  }

  /**
   * Appendix B of Fekhari et al. (2022), in a form that neither overflows nor cancels.
   *
   * <p>With φ the density and z = rate − x, the mass below x contributes the moments mₙ = φ(x) ∫ sⁿ
   * exp(−z s − s² / 2) ds over s &gt; 0. They obey m₁ = φ(x) − z m₀ and mₙ₊₁ = n mₙ₋₁ − z mₙ.
   */
  private record MaternFactor(Matern profile, double rate) implements Factor.Pointwise {
    /** From this z on, the recurrence cancels and is run backwards, as a continued fraction. */
    private static final double MIN_BACKWARD = 6;

    private static final int FRACTION_DEPTH = 24;

    @Override
    public double potential(double x) {
      double density = StrictMath.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
      return fromBelow(x, density) + fromBelow(-x, density);
    }

    /** The difference of two draws is normal too, and √2 times as wide. */
    @Override
    public double energy() {
      return new MaternFactor(profile, ROOT_TWO * rate).potential(0);
    }

    private double fromBelow(double x, double density) {
      double z = rate - x;
      double zeroth =
          z > 0
              ? density * Math.sqrt(Math.PI / 2) * Erfcx.value(z / ROOT_TWO)
              : StrictMath.exp(rate * (rate / 2 - x)) * Erfc.value(z / ROOT_TWO) / 2;
      if (z < MIN_BACKWARD) {
        double first = density - z * zeroth;
        double second = zeroth - z * first;
        return zeroth + rate * (profile.linear() * first + profile.quadratic() * rate * second);
      }
      double ratio = 0;
      for (int n = FRACTION_DEPTH; n >= 2; n--) {
        ratio = n / (z + ratio);
      }
      return zeroth
          * (1 + rate / (z + ratio) * (profile.linear() + profile.quadratic() * rate * ratio));
    }
  }
}
