package dev.drover.criteria.internal.variance;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Memory;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.Optional;

/**
 * The Fisher information Mₖₗ = trace(K⁻¹ Cₖ K⁻¹ Cₗ) / 2 on the parameters of the kernel: (27) in
 * Pronzato and Müller (2012). It is formed for the parameters of a {@link Sensitivity}, and
 * reported for the paper's ν, the inverse length scales. Instances are immutable.
 */
public final class Fisher {
  /** A parameter counts as dependent if the others leave less of its information. */
  private static final double MIN_NEW = 1e-11;

  private final ConditionedModel equations;
  private final double[] lengths;
  private final double[][][] derivatives;

  /** K⁻¹ Cₖ. */
  private final double[][][] solved;

  private final double[][] matrix;

  private Fisher(ConditionedModel equations) {
    this.equations = equations;
    lengths = equations.model().kernel().lengthScales();
    derivatives = derivatives(equations);
    solved = Arrays.stream(derivatives).map(this::solve).toArray(double[][][]::new);
    matrix = new double[solved.length][solved.length];
    for (int k = 0; k < solved.length; k++) {
      for (int l = 0; l <= k; l++) {
        matrix[k][l] = traceOfProduct(solved[k], solved[l]) / 2;
        matrix[l][k] = matrix[k][l];
      }
    }
  }

  private double[][] solve(double[][] rows) {
    return equations.process().system().factor().solve(rows);
  }

  private static double traceOfProduct(double[][] a, double[][] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a.length; j++) {
        sum += a[j][i] * b[i][j];
      }
    }
    return sum;
  }

  /** Returns the information in the design of some equations. */
  public static Fisher of(ConditionedModel equations) {
    int size = equations.design().size();
    Memory.require(
        (4.0 * equations.sensitivity().parameters() + 4) * Double.BYTES * size * size,
        "the information in " + size + " points",
        "use fewer points, one length scale for all inputs, or a larger heap");
    return new Fisher(equations);
  }

  private static double[][][] derivatives(ConditionedModel equations) {
    Tiles tiles = Tiles.of(equations.design());
    double[][][] matrices =
        new double[equations.sensitivity().parameters()][tiles.size()][tiles.size()];
    for (int t = 0; t < tiles.tileCount(); t++) {
      int count = tiles.count(t);
      double[][] values = equations.process().covariances(tiles.tile(t), count);
      for (int i = 0; i < values.length; i++) {
        double[][] strips =
            equations
                .sensitivity()
                .inParameters(tiles.tile(t), count, equations.process().row(i), values[i]);
        for (int k = 0; k < strips.length; k++) {
          System.arraycopy(strips[k], 0, matrices[k][i], t * STRIP, count);
        }
      }
    }
    return matrices;
  }

  /** Returns the information on σ² and then ν, at σ² = 1. */
  public double[][] withVariance() {
    double[][] information = new double[lengths.length + 1][lengths.length + 1];
    information[0][0] = equations.design().size() / 2.0;
    for (int k = 0; k < lengths.length; k++) {
      information[k + 1][0] = lengths[k] * Matrices.trace(solved[k]) / 2;
      information[0][k + 1] = information[k + 1][0];
      for (int l = 0; l < lengths.length; l++) {
        information[k + 1][l + 1] = lengths[k] * lengths[l] * matrix[k][l];
      }
    }
    return information;
  }

  /** Returns the information in factorised form, unless it is singular. */
  public Optional<Regular> regular() {
    int count = lengths.length;
    double[] units = new double[count];
    Arrays.setAll(units, k -> 1 / Math.sqrt(matrix[k][k]));
    double[] correlation = new double[count * count];
    Arrays.setAll(
        correlation,
        entry ->
            matrix[entry / count][entry % count] * units[entry / count] * units[entry % count]);
    return Cholesky.attempt(correlation, count, -MIN_NEW)
        .map(sound -> new Regular(Cholesky.of(correlation, count), units));
  }

  /**
   * An information that has an inverse. It works in <em>standard</em> parameters: combinations of
   * the others on which the information is the identity.
   */
  public final class Regular {
    private final double logDeterminant;

    /** Row k gives the derivative in standard parameter k from those in the others. */
    private final double[][] standardise;

    private final double[][] restore;
    private final double[][][] standard;

    private Regular(Cholesky factor, double[] units) {
      int count = units.length;
      double log = factor.logDeterminant(count);
      restore = new double[count][];
      for (int k = 0; k < count; k++) {
        log += 2 * StrictMath.log(lengths[k] / units[k]);
        double[] unit = new double[count];
        unit[k] = units[k];
        restore[k] = factor.whiten(unit);
      }
      logDeterminant = log;
      standardise = Matrices.transpose(restore);
      standard = new double[count][][];
      Arrays.setAll(standard, k -> Matrices.combination(standardise[k], derivatives));
    }

    /** Returns the logarithm of the determinant of the information on ν. */
    public double logDeterminant() {
      return logDeterminant;
    }

    /** Adds weight · {@link #logDeterminant} to what an adjoint differentiates. */
    public void addLogDeterminant(double weight, Adjoint adjoint) {
      add(weight, Matrices.identity(standard.length), adjoint);
    }

    /** Adds weight · Σ entriesₖₗ Mₖₗ, for symmetric entries and M in standard parameters. */
    void add(double weight, double[][] entries, Adjoint adjoint) {
      double[][] weights = Matrices.product(restore, Matrices.product(entries, standardise));
      for (int k = 0; k < solved.length; k++) {
        double[][] both = solve(Matrices.transpose(Matrices.combination(weights[k], solved)));
        Matrices.addScaled(weight, both, adjoint.sensitivity(k));
        Matrices.addScaled(-weight, Matrices.product(solved[k], both), adjoint.matrix());
      }
    }

    /** Returns the derivative of K in each standard parameter. */
    double[][][] derivatives() {
      return standard;
    }

    /** Takes a strip of derivatives for each parameter to those in the standard ones. */
    double[][] standardise(double[][] derivatives, int count) {
      return Matrices.laneImages(standardise, derivatives, count);
    }

    /** Takes a strip of weights for each standard derivative to those for each Cₖ. */
    double[][] restore(double[][] weights, int count) {
      return Matrices.laneImages(restore, weights, count);
    }
  }
}
