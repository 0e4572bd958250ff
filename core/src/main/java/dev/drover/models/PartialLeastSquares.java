package dev.drover.models;

import dev.drover.functions.internal.Monomials;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Partial least squares on the monomials of degree 1, or of degree 1 and 2, each with variance 1.
 * Five-fold cross-validation chooses between the two, and the number of components.
 *
 * <p>With one response, the fit with k components is the k-th conjugate-gradient iterate on the
 * centred normal equations. So each fold needs only its sums of products.
 */
final class PartialLeastSquares {
  private static final int FOLDS = 5;
  private static final int MAX_COMPONENTS = 12;
  private static final int MAX_INPUTS_FOR_SQUARES = 30;

  /** A component that explains less than this share of the first one's covariance is rounding. */
  private static final double NEGLIGIBLE = 1e-20;

  private final Monomials monomials;
  private final double[] factors;
  private final double[][] rows;
  private final double[] responses;

  /** For each fold, the sums of the products of the columns, with the response as the last. */
  private final double[][][] products;

  PartialLeastSquares(int degree, Points train, double[] responses) {
    this.monomials = new Monomials(train.dimension(), degree);
    this.responses = responses;
    double[][] raw = Arrays.stream(train.toArray()).map(monomials::at).toArray(double[][]::new);
    factors = new double[monomials.count()];
    Arrays.setAll(factors, k -> k == 0 ? 1 : Standardised.inverseDeviation(column(raw, k)));
    rows = Arrays.stream(raw).map(row -> Vectors.product(row, factors)).toArray(double[][]::new);
    products = new double[FOLDS][factors.length][factors.length + 1];
    for (int i = 0; i < rows.length; i++) {
      double[] row = Vectors.concat(rows[i], responses[i]);
      for (int k = 0; k < factors.length; k++) {
        double[] sums = products[i % FOLDS][k];
        double factor = row[k];
        for (int l = 0; l < row.length; l++) {
          sums[l] += factor * row[l];
        }
      }
    }
  }

  static Predictor fit(Points train, double[] responses) {
    if (train.size() < FOLDS) {
      throw new IllegalArgumentException(
          "partial least squares needs at least %s training points, not %s"
              .formatted(FOLDS, train.size()));
    }
    Choice best = new PartialLeastSquares(1, train, responses).choose();
    if (train.dimension() <= MAX_INPUTS_FOR_SQUARES) {
      Choice quadratic = new PartialLeastSquares(2, train, responses).choose();
      best = quadratic.error < best.error ? quadratic : best;
    }
    return best.model;
  }

  private record Choice(Predictor model, double error) {}

  private Choice choose() {
    double[] errors = new double[MAX_COMPONENTS + 1];
    for (int fold = 0; fold < FOLDS; fold++) {
      List<double[]> path = path(fold);
      for (int i = fold; i < rows.length; i += FOLDS) {
        for (int k = 0; k < errors.length; k++) {
          double residual = responses[i] - Vectors.dot(path.get(k), rows[i]);
          errors[k] += residual * residual;
        }
      }
    }
    int best = IntStream.range(0, errors.length).reduce(0, (a, b) -> errors[b] < errors[a] ? b : a);
    return new Choice(withComponents(best), errors[best]);
  }

  Predictor withComponents(int components) {
    double[] coefficients = Vectors.product(path(-1).get(components), factors);
    Monomials terms = monomials;
    return points -> terms.sum(coefficients, points);
  }

  /** Returns the coefficients with 0, 1, … components, from all folds but one. */
  private List<double[]> path(int leftOut) {
    int terms = factors.length;
    double[][] sums = new double[terms][terms + 1];
    for (int fold = 0; fold < FOLDS; fold++) {
      for (int k = 0; fold != leftOut && k < terms; k++) {
        sums[k] = Vectors.linear(1, sums[k], 1, products[fold][k]);
      }
    }
    double[] means = Arrays.stream(sums[0]).map(sum -> sum / sums[0][0]).toArray();
    double[][] centred = new double[terms][];
    Arrays.setAll(centred, k -> Vectors.linear(1, sums[k], -sums[k][0], means));
    Arrays.fill(centred[0], 0);

    List<double[]> path = new ArrayList<>();
    double[] slopes = new double[terms];
    double[] residual = column(centred, terms);
    double[] direction = residual;
    double least = NEGLIGIBLE * Vectors.dot(residual, residual);
    while (path.size() <= MAX_COMPONENTS) {
      double[] coefficients = slopes.clone();
      coefficients[0] = means[terms] - Vectors.dot(slopes, means);
      path.add(coefficients);
      double[] image = times(centred, direction);
      double squared = Vectors.dot(residual, residual);
      double curvature = Vectors.dot(direction, image);
      if (squared > least && curvature > 0) {
        slopes = Vectors.linear(1, slopes, squared / curvature, direction);
        residual = Vectors.linear(1, residual, -squared / curvature, image);
        direction =
            Vectors.linear(1, residual, Vectors.dot(residual, residual) / squared, direction);
      }
    }
    return path;
  }

  private static double[] times(double[][] matrix, double[] vector) {
    return Arrays.stream(matrix).mapToDouble(row -> Vectors.dot(vector, row)).toArray();
  }

  private static double[] column(double[][] matrix, int index) {
    return Arrays.stream(matrix).mapToDouble(row -> row[index]).toArray();
  }
}
