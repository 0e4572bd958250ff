package dev.drover.models;

import dev.drover.functions.internal.Monomials;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** The least-squares polynomial of a given total degree. */
final class Polynomial implements Predictor {
  private static final int MAX_DEGREE = 8;
  private static final int MAX_TERMS = 300;

  /** The root of a penalty on the coefficients, which decides among terms that coincide. */
  private static final double RIDGE = 1e-6;

  private final Monomials monomials;
  private final double[] coefficients;
  private final double[] leftOut;

  Polynomial(int degree, Points train, double[] responses) {
    monomials = new Monomials(train.dimension(), degree);
    int size = train.size();
    int terms = monomials.count();
    if (size <= terms) {
      throw new IllegalArgumentException(
          "a fit of %s terms needs at least %s training points, not %s"
              .formatted(terms, terms + 1, size));
    }
    double[][] rows = new double[size + terms][];
    Arrays.setAll(rows, i -> i < size ? monomials.at(train.row(i)) : new double[terms]);
    for (int k = 1; k < terms; k++) {
      rows[size + k][k] = RIDGE;
    }
    QRDecomposition factors = new QRDecomposition(MatrixUtils.createRealMatrix(rows));
    RealVector padded = MatrixUtils.createRealVector(Arrays.copyOf(responses, rows.length));
    coefficients = factors.getSolver().solve(padded).toArray();
    RealMatrix lower = factors.getR().getSubMatrix(0, terms - 1, 0, terms - 1).transpose();
    leftOut = new double[size];
    for (int i = 0; i < size; i++) {
      RealVector whitened = MatrixUtils.createRealVector(rows[i]);
      MatrixUtils.solveLowerTriangularSystem(lower, whitened);
      double leverage = whitened.dotProduct(whitened);
      leftOut[i] =
          responses[i] - (responses[i] - Vectors.dot(coefficients, rows[i])) / (1 - leverage);
    }
  }

  /** Takes the degree of least leave-one-out error, with at most 3 terms for 4 rows. */
  static Predictor ofBestDegree(Points train, double[] responses) {
    int mostTerms = Math.min(MAX_TERMS, 3 * train.size() / 4);
    Polynomial best = new Polynomial(0, train, responses);
    for (int degree = 1;
        degree <= MAX_DEGREE && Monomials.count(train.dimension(), degree) <= mostTerms;
        degree++) {
      Polynomial next = new Polynomial(degree, train, responses);
      best = next.error(responses) < best.error(responses) ? next : best;
    }
    return best;
  }

  private double error(double[] responses) {
    return Vectors.meanSquare(Vectors.difference(responses, leftOut));
  }

  @Override
  public double[] predict(Points points) {
    return monomials.sum(coefficients, points);
  }

  @Override
  public Optional<double[]> leaveOneOut() {
    return Optional.of(leftOut);
  }
}
