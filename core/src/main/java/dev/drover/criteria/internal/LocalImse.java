package dev.drover.criteria.internal;

import dev.drover.criteria.Score.Kind;
import dev.drover.distribution.internal.Nodes;
import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.kriging.internal.GaussianProcess;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;

/**
 * The IMSE of kriging that predicts each node from its most correlated points alone. More points
 * never raise a variance, so this is an upper bound but for the error of the nodes. It is close
 * when near points screen off the far ones, and its time grows only linearly with the design.
 */
final class LocalImse {
  private static final int NODES = 1 << 12;

  private LocalImse() {}

  static CriterionValue of(ScoredDesign design, int neighbours) {
    StationaryKernel kernel = design.target().boundKernel();
    Points points = design.points().rows(design.points().distinctRows());
    Points nodes = Nodes.atMost(design.target().distribution(), NODES);
    double[] variances = new double[nodes.size()];
    for (int z = 0; z < variances.length; z++) {
      double[] correlations = kernel.values(Tiles.of(points), nodes.row(z));
      int[] near = greatest(correlations, Math.min(neighbours, points.size()));
      GaussianProcess process = GaussianProcess.of(kernel, points.rows(near), 0);
      double[] whitened = process.system().factor().whiten(Matrices.entries(correlations, near));
      variances[z] = Math.max(0, 1 - Vectors.dot(whitened, whitened));
    }
    return CriterionValue.exact(Vectors.mean(variances))
        .as(
            Kind.ESTIMATE,
            "each of %s nodes is predicted from its %s nearest points alone, which tends to overstate it"
                .formatted(nodes.size(), neighbours));
  }

  /** Returns the rows of the greatest values in descending order, by insertion. */
  private static int[] greatest(double[] values, int count) {
    int[] rows = new int[count];
    double least = Double.NEGATIVE_INFINITY;
    for (int row = 0; row < values.length; row++) {
      if (values[row] > least) {
        int place = Math.min(row, count - 1);
        for (; place > 0 && values[rows[place - 1]] < values[row]; place--) {
          rows[place] = rows[place - 1];
        }
        rows[place] = row;
        least = row < count - 1 ? least : values[rows[count - 1]];
      }
    }
    return rows;
  }
}
