package dev.drover.optimize.internal.discrepancy;

import dev.drover.criteria.internal.discrepancy.Univariate;
import java.util.Arrays;

/** A function of one point, with its gradient. */
public interface PointFunction {
  double value(double[] point);

  /** Adds weight · ∂value / ∂point to the gradient. */
  void addGradient(double[] point, double weight, double[] gradient);

  /** The same value everywhere. */
  record Constant(double level) implements PointFunction {
    @Override
    public double value(double[] point) {
      return level;
    }

    @Override
    public void addGradient(double[] point, double weight, double[] gradient) {}
  }

  /** A product of one curve for each column. */
  record Product(Univariate[] curves) implements PointFunction {
    public static Product power(Univariate curve, int dimension) {
      Univariate[] curves = new Univariate[dimension];
      Arrays.fill(curves, curve);
      return new Product(curves);
    }

    @Override
    public double value(double[] point) {
      double product = 1;
      for (int j = 0; j < curves.length; j++) {
        product *= curves[j].value(point[j]);
      }
      return product;
    }

    @Override
    public void addGradient(double[] point, double weight, double[] gradient) {
      double[] before = new double[curves.length];
      double product = weight;
      for (int j = 0; j < curves.length; j++) {
        before[j] = product;
        product *= curves[j].value(point[j]);
      }
      double after = 1;
      for (int j = curves.length - 1; j >= 0; j--) {
        gradient[j] += before[j] * curves[j].slope(point[j]) * after;
        after *= curves[j].value(point[j]);
      }
    }
  }
}
