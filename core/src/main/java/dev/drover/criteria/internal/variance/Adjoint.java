package dev.drover.criteria.internal.variance;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.kriging.internal.KrigingSystem;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;

/**
 * Collects the derivatives of one number in the entries of K and of each Cₖ, and then turns them
 * into its gradient in the design. So a gradient costs a few evaluations, whatever the size.
 */
public final class Adjoint {
  private final ConditionedModel equations;
  private final double[][] gradient;
  private final double[][] matrix;
  private double[][][] sensitivities = {};

  /** Takes the array, by row and then by column, to which {@link #finish} will have added all. */
  public Adjoint(ConditionedModel equations, double[][] gradient) {
    this.equations = equations;
    this.gradient = gradient;
    this.matrix = new double[gradient.length][gradient.length];
  }

  /** Returns the derivatives in the entries of K, to be added to. */
  double[][] matrix() {
    return matrix;
  }

  /** Returns the derivatives in the entries of Cₖ, to be added to. */
  double[][] sensitivity(int parameter) {
    if (sensitivities.length == 0) {
      sensitivities =
          new double[equations.sensitivity().parameters()][gradient.length][gradient.length];
    }
    return sensitivities[parameter];
  }

  /** Adds a derivative in a coordinate that goes by way of neither. */
  void addSlope(int row, int column, double slope) {
    gradient[row][column] += slope;
  }

  /** Adds weight · log det K to what is differentiated. */
  public void addLogDeterminant(double weight) {
    Matrices.addScaled(weight, equations.process().system().factor().inverse(), matrix);
  }

  /** Adds weight · {@link ConditionedModel#logTrendInformation} to what is differentiated. */
  public void addLogTrendInformation(double weight) {
    KrigingSystem system = equations.process().system();
    double[][] solved = system.solvedTerms();
    double[][] byRow = new double[gradient.length][];
    Arrays.setAll(byRow, i -> Matrices.column(solved, i));
    for (int i = 0; i < byRow.length; i++) {
      double[] weights = system.trendFactor().solve(byRow[i]);
      for (int k = 0; k < byRow.length; k++) {
        matrix[i][k] -= weight * Vectors.dot(weights, byRow[k]);
      }
      for (int term = 1; term < weights.length; term++) {
        addSlope(i, term - 1, 2 * weight * weights[term] * equations.process().trend().slope(term));
      }
    }
  }

  /** Completes the gradient. */
  public void finish() {
    Tiles tiles = Tiles.of(equations.design());
    double[] weight = new double[STRIP];
    double[][] weights = new double[sensitivities.length][STRIP];
    double[][] slopes = new double[tiles.width()][STRIP];
    for (int t = 0; t < tiles.tileCount(); t++) {
      int count = tiles.count(t);
      double[][] values = equations.process().covariances(tiles.tile(t), count);
      for (int i = 0; i < gradient.length; i++) {
        System.arraycopy(matrix[i], t * STRIP, weight, 0, count);
        for (int k = 0; k < weights.length; k++) {
          System.arraycopy(sensitivities[k][i], t * STRIP, weights[k], 0, count);
        }
        equations
            .sensitivity()
            .inPoints(
                tiles.tile(t),
                count,
                equations.process().row(i),
                values[i],
                weight,
                weights,
                slopes);
        for (int j = 0; j < slopes.length; j++) {
          for (int lane = 0; lane < count; lane++) {
            gradient[t * STRIP + lane][j] += slopes[j][lane];
            gradient[i][j] -= slopes[j][lane];
          }
        }
      }
    }
  }
}
