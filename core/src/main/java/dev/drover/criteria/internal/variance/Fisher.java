package dev.drover.criteria.internal.variance;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.Memory;
import dev.drover.linalg.internal.Vectors;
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
  private static final double LEAST_NEW = 1e-11;

  private final KrigingEquations equations;
  private final double[] lengths;
  private final Square[] derivatives;

  /** K⁻¹ Cₖ. */
  private final Square[] solved;

  private final Square matrix;

  private Fisher(KrigingEquations equations) {
    this.equations = equations;
    lengths = equations.model().kernel().lengthScales();
    derivatives = derivatives(equations);
    solved = Arrays.stream(derivatives).map(equations::solve).toArray(Square[]::new);
    matrix = Square.zero(solved.length);
    for (int k = 0; k < solved.length; k++) {
      double[] transposed = solved[k].transposed().entries();
      for (int l = 0; l <= k; l++) {
        double entry = Vectors.dot(transposed, solved[l].entries()) / 2;
        matrix.entries()[k * solved.length + l] = entry;
        matrix.entries()[l * solved.length + k] = entry;
      }
    }
  }

  /** Returns the information in the design of some equations. */
  public static Fisher of(KrigingEquations equations) {
    int size = equations.design().size();
    Memory.require(
        (4.0 * equations.sensitivity().parameters() + 4) * Double.BYTES * size * size,
        "the information in " + size + " points",
        "use fewer points, one length scale for all inputs, or a larger heap");
    return new Fisher(equations);
  }

  private static Square[] derivatives(KrigingEquations equations) {
    Tiles tiles = Tiles.of(equations.design());
    Square[] matrices = new Square[equations.sensitivity().parameters()];
    Arrays.setAll(matrices, k -> Square.zero(tiles.size()));
    for (int t = 0; t < tiles.tileCount(); t++) {
      int count = tiles.count(t);
      double[][] values = equations.correlations(tiles.tile(t), count);
      for (int i = 0; i < values.length; i++) {
        double[][] strips =
            equations.sensitivity().inParameters(tiles.tile(t), count, equations.row(i), values[i]);
        for (int k = 0; k < strips.length; k++) {
          System.arraycopy(
              strips[k], 0, matrices[k].entries(), i * values.length + t * STRIP, count);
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
      information[k + 1][0] = lengths[k] * solved[k].trace() / 2;
      information[0][k + 1] = information[k + 1][0];
      for (int l = 0; l < lengths.length; l++) {
        information[k + 1][l + 1] = lengths[k] * lengths[l] * matrix.get(k, l);
      }
    }
    return information;
  }

  /** Returns the information in factorised form, unless it is singular. */
  public Optional<Regular> regular() {
    int count = lengths.length;
    double[] units = new double[count];
    Arrays.setAll(units, k -> 1 / Math.sqrt(matrix.get(k, k)));
    double[] correlation = new double[count * count];
    Arrays.setAll(
        correlation,
        entry -> matrix.entries()[entry] * units[entry / count] * units[entry % count]);
    return Cholesky.attempt(correlation, count, -LEAST_NEW)
        .map(sound -> new Regular(Cholesky.of(correlation, count), units));
  }

  /**
   * An information that has an inverse. It works in <em>standard</em> parameters: combinations of
   * the others on which the information is the identity.
   */
  public final class Regular {
    private final double logDeterminant;

    /** Row k gives the derivative in standard parameter k from those in the others. */
    private final Square standardise;

    private final Square restore;
    private final Square[] standard;

    private Regular(Cholesky factor, double[] units) {
      int count = units.length;
      double log = factor.logDeterminant(count);
      restore = Square.zero(count);
      for (int k = 0; k < count; k++) {
        log += 2 * StrictMath.log(lengths[k] / units[k]);
        double[] unit = new double[count];
        unit[k] = units[k];
        System.arraycopy(factor.whiten(unit), 0, restore.entries(), k * count, count);
      }
      logDeterminant = log;
      standardise = restore.transposed();
      standard = new Square[count];
      Arrays.setAll(standard, k -> Square.combination(standardise.row(k), derivatives));
    }

    /** Returns the logarithm of the determinant of the information on ν. */
    public double logDeterminant() {
      return logDeterminant;
    }

    /** Adds weight · {@link #logDeterminant} to what an adjoint differentiates. */
    public void addLogDeterminant(double weight, Adjoint adjoint) {
      add(weight, Square.identity(standard.length), adjoint);
    }

    /** Adds weight · Σ entriesₖₗ Mₖₗ, for symmetric entries and M in standard parameters. */
    void add(double weight, Square entries, Adjoint adjoint) {
      Square weights = restore.times(entries.times(standardise));
      for (int k = 0; k < solved.length; k++) {
        Square both = equations.solve(Square.combination(weights.row(k), solved).transposed());
        adjoint.sensitivity(k).add(weight, both);
        adjoint.matrix().add(-weight, solved[k].times(both));
      }
    }

    /** Returns the derivative of K in each standard parameter. */
    Square[] derivatives() {
      return standard;
    }

    /** Takes a strip of derivatives for each parameter to those in the standard ones. */
    double[][] standardise(double[][] derivatives, int count) {
      return standardise.times(derivatives, count);
    }

    /** Takes a strip of weights for each standard derivative to those for each Cₖ. */
    double[][] restore(double[][] weights, int count) {
      return restore.times(weights, count);
    }
  }
}
