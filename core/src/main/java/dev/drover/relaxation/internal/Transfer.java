package dev.drover.relaxation.internal;

/**
 * Moving weight t from a candidate u to another, v, lowers Ψ by (A t + E t²) / (1 + C t − D t²).
 * The coefficients follow from Woodbury's identity, in the d and a of {@link Regression.Pairs}.
 */
record Transfer(double slope, double bend, double growth, double area) {
  /** A transfer that leaves less of the information's determinant leaves a trend undetermined. */
  private static final double MIN_DETERMINANT = 1e-13;

  static Transfer of(double duu, double duv, double dvv, double auu, double auv, double avv) {
    return new Transfer(
        avv - auu, 2 * duv * auv - duu * avv - dvv * auu, dvv - duu, duu * dvv - duv * duv);
  }

  /** Returns by how much Ψ falls. */
  double gain(double weight) {
    double determinant = 1 + weight * (growth - weight * area);
    return determinant > MIN_DETERMINANT
        ? weight * (slope + weight * bend) / determinant
        : Double.NEGATIVE_INFINITY;
  }

  /** Returns the best weight to move, if the slope is positive and u has so much to give. */
  double best(double most) {
    double denominator = Math.sqrt(bend * bend - slope * (slope * area + bend * growth)) - bend;
    return denominator > 0 ? Math.min(most, slope / denominator) : most;
  }
}
