package dev.drover.relaxation;

import dev.drover.kriging.internal.TrendBasis;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Memory;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.relaxation.internal.Expansion;
import dev.drover.relaxation.internal.Newton;
import dev.drover.relaxation.internal.Regression;
import dev.drover.relaxation.internal.VertexExchange;
import java.util.Arrays;

/**
 * The Bayesian linear model (3.7) that stands for a random field: the regressors of a {@link
 * Spectrum}, and independent errors for what its truncation leaves out. Its criterion Ψ of a design
 * measure, (4.2), is convex. Instances are immutable.
 */
public final class LinearModel {
  /** An error variance is raised to this share of the kept variance: see Remark 4.1. */
  private static final double MIN_NOISE = 1e-12;

  /** The variance σ²(x) of the errors. Either has the field's own integral, (3.8). */
  public enum Errors {
    /** What the truncation leaves out at x. Its optimal measures have fewer points. */
    HETEROSCEDASTIC,

    /** The mean of that. */
    HOMOSCEDASTIC
  }

  /** What the design is to estimate well. */
  public enum Aim {
    /** The field: Ψ is the model's IMSE, a Bayesian A-criterion. */
    PREDICTION,

    /**
     * Its integral: Ψ is the posterior variance of that, the c-criterion of Appendix C in Pronzato
     * and Zhigljavsky (2020) divided by α.
     */
    INTEGRATION
  }

  private final Spectrum spectrum;
  private final double runs;
  private final Errors errors;
  private final Aim aim;

  private LinearModel(Spectrum spectrum, double runs, Errors errors, Aim aim) {
    this.spectrum = spectrum;
    this.runs = runs;
    this.errors = errors;
    this.aim = aim;
  }

  /**
   * Returns the heteroscedastic model for prediction.
   *
   * @param runs the number α of observations that a design measure stands for
   * @throws IllegalArgumentException unless that is from 10⁻¹² to 10¹²
   */
  public static LinearModel of(Spectrum spectrum, double runs) {

    return new LinearModel(
        spectrum, Regression.checkedRuns(runs), Errors.HETEROSCEDASTIC, Aim.PREDICTION);
  }

  /** Sets the variance of the errors. */
  public LinearModel with(Errors other) {
    return new LinearModel(spectrum, runs, other, aim);
  }

  /**
   * Sets the aim.
   *
   * @throws IllegalArgumentException if it is integration, and no constant is among the regressors
   */
  public LinearModel with(Aim other) {
    if (other == Aim.INTEGRATION && expansion().terms().count() == 0) {
      throw new IllegalArgumentException("a design for integration needs an unknown trend");
    }
    return new LinearModel(spectrum, runs, errors, other);
  }

  /** Returns the expansion that gives the regressors. */
  public Spectrum spectrum() {
    return spectrum;
  }

  /** Returns the number α of observations that a design measure stands for. */
  public double runs() {
    return runs;
  }

  /**
   * Returns Ψ = trace(U (Γ⁻¹ + α M)⁻¹) of a design measure with the information M: (4.2) in
   * Gauthier and Pronzato (2017). It is infinite if the measure does not determine the trend.
   */
  public double criterion(Measure design) {
    Regression problem = on(design.points());
    double[] weights = design.weights();
    return problem.isDetermined(weights) ? problem.value(weights) : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns the measure on some candidates that minimises Ψ.
   *
   * @param tolerance the ε of rule (7.1). Where rounding keeps a solver from it, the {@link
   *     OptimalMeasure#gap} says how far it got.
   * @throws IllegalArgumentException if the tolerance is not positive, or the candidates are none
   *     or do not determine the trend
   */
  public OptimalMeasure optimize(Points candidates, Solver solver, double tolerance) {
    if (!(tolerance > 0)) {
      throw new IllegalArgumentException("the tolerance must be positive, not " + tolerance);
    }
    if (candidates.size() == 0) {
      throw new IllegalArgumentException("a design measure needs at least one candidate");
    }
    Points distinct = candidates.rows(candidates.distinctRows());
    Regression problem = on(distinct);
    if (!problem.isDetermined(Vectors.filled(distinct.size(), 1))) {
      throw new IllegalArgumentException("the candidates do not determine the trend");
    }
    Regression.Solution solution =
        switch (solver) {
          case NEWTON -> Newton.solve(problem, tolerance);
          case VERTEX_EXCHANGE -> VertexExchange.solve(problem, tolerance);
        };
    return new OptimalMeasure(this, distinct, problem, solution);
  }

  private Expansion expansion() {
    return Expansion.IN_SPECTRUM.unwrap(spectrum);
  }

  private Regression on(Points points) {
    TrendBasis terms = expansion().terms();
    int order = terms.count() + spectrum.size();
    Memory.require(
        4.0 * Double.BYTES * order * (points.size() + 100.0 * order),
        "a model of %s regressors on %s candidates".formatted(order, points.size()),
        "use a lower truncation, fewer candidates or a larger heap");
    double[][] functions = spectrum.eigenfunctions(points);
    double[] variances =
        errors == Errors.HETEROSCEDASTIC
            ? expansion().errorVariances(points, functions)
            : Vectors.filled(points.size(), spectrum.errorVariance());
    double least = MIN_NOISE * spectrum.keptVariance();
    double[] scales =
        Arrays.stream(variances).map(v -> Math.sqrt(runs / Math.max(least, v))).toArray();
    double[] eigenvalues = spectrum.eigenvalues();
    double[][] precision = new double[order][order];
    for (int k = 0; k < order; k++) {
      if (k < terms.count()) {
        System.arraycopy(terms.precision()[k], 0, precision[k], 0, terms.count());
      } else {
        precision[k][k] = 1 / eigenvalues[k - terms.count()];
      }
    }
    double[][] gram = expansion().gram();
    // The first regressor is the constant, so the first row holds the integral of each.
    double[][] importance =
        aim == Aim.PREDICTION ? gram : Matrices.gram(Matrices.transpose(new double[][] {gram[0]}));
    return new Regression(
        Matrices.scaleColumns(Matrices.stack(terms.at(points), functions), scales),
        precision,
        importance);
  }
}
