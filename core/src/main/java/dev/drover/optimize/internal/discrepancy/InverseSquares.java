package dev.drover.optimize.internal.discrepancy;

/** The factor 1 / (x − y)² of the MaxPro criterion, scaled so that its products stay in range. */
public record InverseSquares() implements ProductPairs.Factor {
  /** exp(−3), the geometric mean of (x − y)² for uniform x and y. */
  public static final double TYPICAL = 0.049787068367863944;

  @Override
  public void values(int input, double x, double[] column, double[] out) {
    for (int k = 0; k < out.length; k++) {
      out[k] = TYPICAL / ((x - column[k]) * (x - column[k]) + ProductPairs.FLOOR);
    }
  }

  @Override
  public void slopes(int input, double x, double[] column, double[] out) {
    for (int k = 0; k < out.length; k++) {
      double square = (x - column[k]) * (x - column[k]) + ProductPairs.FLOOR;
      out[k] = -2 * TYPICAL * (x - column[k]) / (square * square);
    }
  }
}
