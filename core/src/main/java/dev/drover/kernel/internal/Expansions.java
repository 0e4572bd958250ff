package dev.drover.kernel.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.linalg.internal.Loops;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;

/**
 * Several weighted sums of the kernel around the same centres, which share the kernel values. An
 * instance reuses its strips and serves one thread.
 */
public final class Expansions {
  /** So many strips of kernel values stay in the first-level cache while they are summed. */
  private static final int BATCH = 8;

  private final TileKernel kernel;
  private final double[][] centres;
  private final double[][] weights;
  private final double[][] sums;
  private final double[][] batch = new double[BATCH][STRIP];
  private final double[] scratch = new double[STRIP];

  /** A weight vector shorter than the list of centres leaves out the last ones. */
  public Expansions(TileKernel kernel, Tiles centres, double[][] weights) {
    this.kernel = kernel;
    this.centres = new double[centres.size()][];
    Arrays.setAll(this.centres, centres::row);
    this.weights = weights;
    this.sums = new double[weights.length][STRIP];
  }

  /** Returns one strip for each weight vector, valid until the next call. */
  public double[][] at(double[][] tile, int count) {
    for (double[] sum : sums) {
      Arrays.fill(sum, 0);
    }
    for (int first = 0; first < centres.length; first += BATCH) {
      for (int i = first; i < Math.min(first + BATCH, centres.length); i++) {
        kernel.values(tile, count, centres[i], batch[i - first], scratch);
      }
      for (int e = 0; e < weights.length; e++) {
        int terms = Math.min(BATCH, weights[e].length - first);
        if (terms > 0) {
          Loops.get().addCombination(1, weights[e], first, batch, 0, terms, count, sums[e]);
        }
      }
    }
    return sums;
  }
}
