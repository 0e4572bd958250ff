package dev.drover.relaxation.internal;

import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.ScaledCholesky;
import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The convex problem: weights p on candidates that minimise Ψ = trace(B U), where B is the inverse
 * of Γ⁻¹ + Σ pₓ fₓ fₓᵀ.
 *
 * @param features a column fₓ for each candidate: its regressors times √(α / σ²(x))
 * @param precision the prior's Γ⁻¹
 * @param importance the matrix U
 */
public record Regression(double[][] features, double[][] precision, double[][] importance) {
  /** Weights, and how many iterations found them. */
  public record Solution(double[] weights, int iterations) {}

  /** For pairs of candidates, d = fᵤᵀ B fᵥ and a = fᵤᵀ B U B fᵥ. */
  record Pairs(double[][] variances, double[][] sensitivities) {}

  /** Returns an α that a user gave, after checking it. */
  public static double checkedRuns(double runs) {
    if (!(runs >= 1e-12 && runs <= 1e12)) {
      throw new IllegalArgumentException(
          "a relaxed design must stand for 1e-12 to 1e12 runs, not " + runs);
    }
    return runs;
  }

  /** Returns the number of candidates. */
  public int size() {
    return features[0].length;
  }

  /** Returns the number of regressors. */
  int order() {
    return features.length;
  }

  /** Returns the same problem on some of the candidates. */
  public Regression on(int[] candidates) {
    return new Regression(Matrices.columns(features, candidates), precision, importance);
  }

  /** Returns the candidates that have weight. */
  public static int[] support(double[] weights) {
    return IntStream.range(0, weights.length).filter(x -> weights[x] > 0).toArray();
  }

  /** Returns whether some weights determine every coefficient that has no prior. */
  public boolean isDetermined(double[] weights) {
    int[] flat = IntStream.range(0, order()).filter(k -> precision[k][k] == 0).toArray();
    double[][] information = information(weights);
    return ScaledCholesky.isDefinite(
        Arrays.stream(flat)
            .mapToObj(k -> Matrices.entries(information[k], flat))
            .toArray(double[][]::new));
  }

  private double[][] information(double[] weights) {
    int[] support = support(weights);
    double[][] scaled =
        Matrices.scaleColumns(
            Matrices.columns(features, support),
            Matrices.roots(Matrices.entries(weights, support)));
    double[][] information = Matrices.copy(precision);
    Matrices.addProduct(1, scaled, Matrices.transpose(scaled), information);
    return information;
  }

  /** Returns the posterior covariance B. */
  double[][] covariance(double[] weights) {
    return ScaledCholesky.of(information(weights)).inverse();
  }

  /** Returns Ψ. */
  public double value(double[] weights) {
    return Matrices.inner(covariance(weights), importance);
  }

  /** Returns −∂Ψ / ∂pₓ for each candidate, which is the a of that candidate with itself. */
  public double[] sensitivities(double[] weights) {
    double[][] weighed = Matrices.product(squared(covariance(weights)), features);
    return Matrices.addColumnProducts(features, weighed, new double[size()]);
  }

  private double[][] squared(double[][] covariance) {
    return Matrices.product(covariance, Matrices.product(importance, covariance));
  }

  /** Returns the bound (4.5) on how far Ψ lies above its minimum. */
  public static double gap(double[] weights, double[] sensitivities) {
    double most = Arrays.stream(sensitivities).max().orElseThrow();
    return Math.max(0, most - Vectors.dot(weights, sensitivities));
  }

  Pairs pairs(double[] weights) {
    double[][] covariance = covariance(weights);
    double[][] transposed = Matrices.transpose(features);
    return new Pairs(
        Matrices.product(transposed, Matrices.product(covariance, features)),
        Matrices.product(transposed, Matrices.product(squared(covariance), features)));
  }
}
