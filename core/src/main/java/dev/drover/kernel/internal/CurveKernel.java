package dev.drover.kernel.internal;

import dev.drover.kernel.Kernel;
import dev.drover.kernel.Kernel.Form;
import dev.drover.kernel.internal.family.Curve;
import dev.drover.kernel.internal.family.Gaussian;
import dev.drover.linalg.internal.Loops;
import dev.drover.points.Points;
import java.util.Arrays;

/**
 * Any {@link Kernel} bound to a dimension, and evaluated one {@link Curve} at a time. A product
 * with an infinite factor is infinite, whatever the other factors are.
 */
public final class CurveKernel implements TileKernel {
  private static final long serialVersionUID = 1L;

  private final Curve[] curves;
  private final double[] rates;
  private final boolean radial;

  private CurveKernel(Kernel kernel, int dimension) {
    curves = new Curve[dimension];
    rates = new double[dimension];
    for (int j = 0; j < dimension; j++) {
      Kernel factor = kernel.factor(j);
      curves[j] = Curve.of(factor);
      rates[j] = curves[j].unitRate() / factor.lengthScales()[0];
    }
    radial = kernel.form() == Form.ISOTROPIC && dimension > 1;
  }

  /** Binds a kernel to a dimension, which must suit it. */
  public static CurveKernel of(Kernel kernel, int dimension) {
    Suitability.requireDimension(kernel, dimension);
    return new CurveKernel(kernel, dimension);
  }

  /** Returns the curve along one input. */
  public Curve curve(int input) {
    return curves[input];
  }

  /** Returns the factor that turns a distance along one input into the t of its curve. */
  public double rate(int input) {
    return rates[input];
  }

  /** Returns whether this kernel is a product of one factor for each input. */
  public boolean isSeparable() {
    return !radial || curves[0] instanceof Gaussian;
  }

  /** Returns the factor of one input. */
  public double factor(int input, double x, double y) {
    Curve curve = curves[input];
    double rate = rates[input];
    double stationary = curve.at(rate * Math.abs(x - y));
    return curve.isAnchored()
        ? stationary - (curve.at(rate * Math.abs(x)) + curve.at(rate * Math.abs(y)))
        : stationary;
  }

  /** Returns K(x, x) at each point. */
  public double[] diagonal(Points points) {
    double[] diagonal = new double[points.size()];
    Arrays.setAll(diagonal, i -> diagonal(points.row(i)));
    return diagonal;
  }

  private double diagonal(double[] point) {
    if (radial) {
      return curves[0].isAnchored() ? -2 * curves[0].at(norm(point)) : curves[0].at(0);
    }
    double product = 1;
    for (int j = 0; j < curves.length; j++) {
      product = times(product, factor(j, point[j], point[j]));
    }
    return product;
  }

  @Override
  public void values(double[][] tile, int count, double[] point, double[] out, double[] scratch) {
    if (radial) {
      radialValues(tile, count, point, out);
      if (curves[0].isAnchored()) {
        radialValues(tile, count, new double[rates.length], scratch);
        double own = curves[0].at(norm(point));
        for (int i = 0; i < count; i++) {
          out[i] -= scratch[i] + own;
        }
      }
      return;
    }
    Arrays.fill(out, 0, count, 1);
    for (int j = 0; j < curves.length; j++) {
      for (int i = 0; i < count; i++) {
        out[i] = times(out[i], factor(j, tile[j][i], point[j]));
      }
    }
  }

  private void radialValues(double[][] tile, int count, double[] point, double[] out) {
    Loops.get().squaredDistances(tile, count, point, rates, out);
    for (int i = 0; i < count; i++) {
      out[i] = curves[0].at(Math.sqrt(out[i]));
    }
  }

  private double norm(double[] point) {
    double sum = 0;
    for (int j = 0; j < rates.length; j++) {
      double t = rates[j] * point[j];
      sum += t * t;
    }
    return Math.sqrt(sum);
  }

  private static double times(double product, double factor) {
    return Math.max(product, factor) == Double.POSITIVE_INFINITY
        ? Double.POSITIVE_INFINITY
        : product * factor;
  }
}
