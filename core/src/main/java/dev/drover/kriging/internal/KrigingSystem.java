package dev.drover.kriging.internal;

import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.GramSchmidt;
import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;

/**
 * The kriging equations K v + R μ = c and Rᵀ v − A⁻¹ μ = r, factorised. K is the covariance of the
 * observations, R holds the terms of the trend, and A is their prior covariance, if they have one.
 *
 * <p>With L Lᵀ = K and T Tᵀ = Rᵀ K⁻¹ R + A⁻¹, the covariance of the errors at two points is C(x, y)
 * − a(x) · a(y) + g(x) · g(y), where a = L⁻¹ c and g = T⁻¹ (r − Rᵀ K⁻¹ c). Right-hand sides come as
 * the lanes of strips. Instances are immutable.
 */
public final class KrigingSystem implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Cholesky factor;
  private final Cholesky trendFactor;

  /** The columns of R. */
  private final double[][] terms;

  /** The columns of L⁻¹ R T⁻ᵀ, and the same by rows. */
  private final double[][] basis;

  private final double[][] basisRows;

  private KrigingSystem(Cholesky factor, double[][] terms, double[][] precision) {
    this.factor = factor;
    this.terms = terms;
    int count = terms.length;
    double[][] whitened = Arrays.stream(terms).map(factor::whiten).toArray(double[][]::new);
    double[] information = Matrices.flatten(precision);
    Arrays.setAll(
        information, k -> information[k] + Vectors.dot(whitened[k / count], whitened[k % count]));
    trendFactor = Cholesky.of(information, count);
    basisRows = new double[count == 0 ? 0 : factor.order()][];
    Arrays.setAll(basisRows, i -> trendFactor.whiten(Matrices.column(whitened, i)));
    basis = count == 0 ? basisRows : Matrices.transpose(basisRows);
  }

  /** Returns the equations for a known mean, from the factor of K. */
  public static KrigingSystem of(Cholesky factor) {
    return new KrigingSystem(factor, new double[0][], new double[0][]);
  }

  /** Returns the equations with a trend, unless the design cannot tell its terms apart. */
  public Optional<KrigingSystem> with(TrendBasis trend, Points design) {
    double[][] values = trend.at(design);
    return trend.hasPrior() || GramSchmidt.of(values).rank() == values.length
        ? Optional.of(new KrigingSystem(factor, values, trend.precision()))
        : Optional.empty();
  }

  /** Returns the error for a design that cannot tell the terms apart. */
  public static IllegalArgumentException undetermined(TrendBasis trend, Points design) {
    return new IllegalArgumentException(
        "%s points do not determine a trend of %s terms: give more, in general position"
            .formatted(design.size(), trend.count()));
  }

  /** Returns L. */
  public Cholesky factor() {
    return factor;
  }

  /** Returns T. */
  public Cholesky trendFactor() {
    return trendFactor;
  }

  /** Replaces c by a, and r by g. */
  public void whiten(double[][] right, double[][] moments, int count) {
    factor.forward(right, 0, count);
    trendFactor.forward(moments, 0, count);
    Matrices.addLaneImages(-1, basis, right, count, moments);
  }

  /** Replaces a by the kriging weights v, and g by −μ. */
  public void unwhiten(double[][] right, double[][] moments, int count) {
    Matrices.addLaneImages(1, basisRows, moments, count, right);
    factor.backward(right, count);
    trendFactor.backward(moments, count);
  }

  /** Returns the rows of μ and then of v, for a matrix with the rows of r and then of c. */
  public double[][] solve(double[][] rows) {
    return Matrices.mapColumns(
        Matrices.copy(rows),
        (lanes, count) -> {
          double[][] moments = Arrays.copyOf(lanes, terms.length);
          double[][] right = Arrays.copyOfRange(lanes, terms.length, lanes.length);
          whiten(right, moments, count);
          unwhiten(right, moments, count);
          for (double[] moment : moments) {
            Loops.get().polynomial(0, -1, 0, moment, count, moment);
          }
        });
  }

  /** Returns the inverse of the whole system, with the terms first. */
  public double[][] inverse() {
    return solve(Matrices.identity(terms.length + factor.order()));
  }

  /** Returns the coefficients of the terms in some observations, by generalised least squares. */
  double[] trendCoefficients(double[] values) {
    double[][] solved = solvedTerms();
    return trendFactor.solve(
        Arrays.stream(solved).mapToDouble(term -> Vectors.dot(term, values)).toArray());
  }

  /** Returns the columns of K⁻¹ R. */
  public double[][] solvedTerms() {
    return Arrays.stream(terms).map(factor::solve).toArray(double[][]::new);
  }

  /**
   * Returns one over the variance of each observation given all others, with the trend estimated
   * anew: the diagonal of the inverse system (Dubrule, 1983).
   */
  double[] leaveOneOutPrecisions() {
    double[] precisions = factor.inverseDiagonal();
    double[][] solved = solvedTerms();
    for (int i = 0; i < basisRows.length; i++) {
      double[] lost = trendFactor.whiten(Matrices.column(solved, i));
      precisions[i] -= Vectors.dot(lost, lost);
    }
    return precisions;
  }
}
