package dev.drover.criteria.internal.discrepancy;

import dev.drover.criteria.internal.Definition;

/**
 * The mixture discrepancy of Zhou, Fang and Ning (2013), whose factor is 15/8 − |x − ½| / 4 − |y −
 * ½| / 4 − 3 |x − y| / 4 + |x − y|² / 2.
 */
public final class MixtureKernel extends CubeKernel {
  public static final Definition CRITERION =
      Definition.of(new MixtureKernel(), Definition.Trait.ON_REQUEST);

  private MixtureKernel() {
    super(new Arch(0.5, 15.0 / 8, -0.5, 0), new Arch(0.5, 5.0 / 3, -0.25, -0.25), 19.0 / 12);
  }

  @Override
  public void factors(double x, double[] others, int count, double[] out) {
    double own = 15.0 / 8 - Math.abs(x - 0.5) / 4;
    for (int k = 0; k < count; k++) {
      double gap = Math.abs(others[k] - x);
      out[k] = own - Math.abs(others[k] - 0.5) / 4 + gap * (gap / 2 - 0.75);
    }
  }

  @Override
  public void slopes(double x, double[] others, double[] out) {
    for (int k = 0; k < out.length; k++) {
      out[k] = x - others[k] - 0.75 * Math.signum(x - others[k]) - Math.signum(x - 0.5) / 4;
    }
  }
}
