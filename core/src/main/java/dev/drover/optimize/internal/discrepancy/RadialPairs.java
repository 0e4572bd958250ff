package dev.drover.optimize.internal.discrepancy;

import dev.drover.optimize.internal.local.MutableDesign;
import java.util.Arrays;

/** Terms that are a function of the squared distance. */
public final class RadialPairs implements Pairs {
  /** The function, which is finite at 0 and just below. */
  interface Profile {
    void values(double[] squares, double[] out);

    /** Writes the derivatives in the squared distance. */
    void slopes(double[] squares, double[] out);
  }

  /** Minus a power of the distance. At the power 1 its squared MMD is the energy distance. */
  public record Distance(double exponent) implements Profile {
    @Override
    public void values(double[] squares, double[] out) {
      if (exponent == 1) {
        for (int k = 0; k < out.length; k++) {
          out[k] = -Math.sqrt(Math.abs(squares[k]));
        }
      } else {
        Arrays.setAll(out, k -> -StrictMath.pow(Math.abs(squares[k]), exponent / 2));
      }
    }

    @Override
    public void slopes(double[] squares, double[] out) {
      if (exponent == 1) {
        for (int k = 0; k < out.length; k++) {
          out[k] = squares[k] > 0 ? -0.5 / Math.sqrt(squares[k]) : 0;
        }
      } else {
        values(squares, out);
        Arrays.setAll(out, k -> squares[k] > 0 ? exponent / 2 * out[k] / squares[k] : 0);
      }
    }
  }

  /**
   * (unit / squared distance) to the power 2ˢ, for s squarings; at most 5, so that it is finite.
   */
  public record InversePower(double unit, int squarings) implements Profile {
    private static final double CORE = 1e-9;

    @Override
    public void values(double[] squares, double[] out) {
      double core = CORE * unit;
      for (int k = 0; k < out.length; k++) {
        out[k] = unit / (squares[k] + core);
      }
      for (int s = 0; s < squarings; s++) {
        for (int k = 0; k < out.length; k++) {
          out[k] *= out[k];
        }
      }
    }

    @Override
    public void slopes(double[] squares, double[] out) {
      values(squares, out);
      for (int k = 0; k < out.length; k++) {
        out[k] *= -(1 << squarings) / (squares[k] + CORE * unit);
      }
    }
  }

  private final Profile profile;
  private final double[] metric;
  private final double[] slopes;

  /** The squared distance is Σ metric[j] · (difference in column j)². */
  public RadialPairs(Profile profile, double[] metric, int size) {
    this.profile = profile;
    this.metric = metric;
    this.slopes = new double[size];
  }

  @Override
  public void states(MutableDesign layout, double[] point, double[] out) {
    Arrays.fill(out, 0);
    for (int j = 0; j < point.length; j++) {
      double[] column = layout.column(j);
      double x = point[j];
      double weight = metric[j];
      for (int k = 0; k < out.length; k++) {
        out[k] += weight * (column[k] - x) * (column[k] - x);
      }
    }
  }

  @Override
  public void swap(
      double[] column, int input, int first, int second, double[][] before, double[][] after) {
    double gap = metric[input] * (column[second] - column[first]);
    double sum = column[first] + column[second];
    shift(before[0], gap, sum, column, after[0]);
    shift(before[1], -gap, sum, column, after[1]);
  }

  /** Uses (b − y)² − (a − y)² = (b − a)(a + b − 2y). */
  private static void shift(
      double[] states, double gap, double sum, double[] column, double[] out) {
    for (int k = 0; k < out.length; k++) {
      out[k] = states[k] + gap * (sum - 2 * column[k]);
    }
  }

  @Override
  public double[] terms(double[] states, double[] spare) {
    profile.values(states, spare);
    return spare;
  }

  @Override
  public void addGradient(
      MutableDesign layout, double[] point, double[] states, double[] weights, double[] gradient) {
    profile.slopes(states, slopes);
    for (int k = 0; k < slopes.length; k++) {
      slopes[k] *= weights[k];
    }
    for (int j = 0; j < point.length; j++) {
      double[] column = layout.column(j);
      double sum = 0;
      for (int k = 0; k < slopes.length; k++) {
        sum += slopes[k] * (point[j] - column[k]);
      }
      gradient[j] += 2 * metric[j] * sum;
    }
  }
}
