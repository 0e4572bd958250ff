package dev.drover.criteria.internal.variance;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.points.internal.Tiles;
import java.util.Arrays;

/**
 * Collects the derivatives of one number in the entries of K and of each Cₖ, and then turns them
 * into its gradient in the design. So a gradient costs a few evaluations, whatever the size.
 */
public final class Adjoint {
  private final KrigingEquations equations;
  private final double[][] gradient;
  private final Square matrix;
  private Square[] sensitivities = {};

  /** Takes the array, by row and then by column, to which {@link #finish} will have added all. */
  public Adjoint(KrigingEquations equations, double[][] gradient) {
    this.equations = equations;
    this.gradient = gradient;
    this.matrix = Square.zero(gradient.length);
  }

  /** Returns the derivatives in the entries of K, to be added to. */
  Square matrix() {
    return matrix;
  }

  /** Returns the derivatives in the entries of Cₖ, to be added to. */
  Square sensitivity(int parameter) {
    if (sensitivities.length == 0) {
      sensitivities = new Square[equations.sensitivity().parameters()];
      Arrays.setAll(sensitivities, k -> Square.zero(gradient.length));
    }
    return sensitivities[parameter];
  }

  /** Adds a derivative in a coordinate that goes by way of neither. */
  void addSlope(int row, int column, double slope) {
    gradient[row][column] += slope;
  }

  /** Completes the gradient. */
  public void finish() {
    Tiles tiles = Tiles.of(equations.design());
    double[] weight = new double[STRIP];
    double[][] weights = new double[sensitivities.length][STRIP];
    double[][] slopes = new double[tiles.width()][STRIP];
    for (int t = 0; t < tiles.tileCount(); t++) {
      int count = tiles.count(t);
      double[][] values = equations.correlations(tiles.tile(t), count);
      for (int i = 0; i < gradient.length; i++) {
        System.arraycopy(matrix.entries(), i * gradient.length + t * STRIP, weight, 0, count);
        for (int k = 0; k < weights.length; k++) {
          double[] entries = sensitivities[k].entries();
          System.arraycopy(entries, i * gradient.length + t * STRIP, weights[k], 0, count);
        }
        equations
            .sensitivity()
            .inPoints(tiles.tile(t), count, equations.row(i), values[i], weight, weights, slopes);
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
