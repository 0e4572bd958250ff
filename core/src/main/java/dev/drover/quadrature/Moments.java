package dev.drover.quadrature;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.NodeMeans;
import dev.drover.distribution.internal.Nodes;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.CurveKernel;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.List;

/**
 * The integrals of known functions r against a distribution and a kernel that Appendix B of
 * Pronzato and Zhigljavsky (2020) needs. Each has one row for each function.
 */
interface Moments {
  /** Takes a kernel in the units of the points. */
  static Moments of(Kernel kernel, Distribution distribution, List<ProductFunction> functions) {
    int dimension = distribution.dimension();
    if (distribution.marginals().isEmpty() || !CurveKernel.of(kernel, dimension).isSeparable()) {
      Points nodes = Nodes.atMost(distribution, NodeMeans.MAX_NODES);
      return new OnNodes(TileKernel.of(kernel, dimension), nodes, values(functions, nodes));
    }
    return new ProductMoments(kernel, distribution.marginals().get(), functions);
  }

  /** Returns the value of each function at each point. */
  static double[][] values(List<ProductFunction> functions, Points points) {
    double[][] rows = points.toArray();
    return functions.stream()
        .map(function -> Arrays.stream(rows).mapToDouble(function::value).toArray())
        .toArray(double[][]::new);
  }

  /** Returns M = E[r(X) r(X)ᵀ]. */
  double[][] products();

  /** Returns u(x) = E[r(X) K(X, x)] at each point. */
  double[][] potentials(Points points);

  /** Returns U = E[r(X) r(Y)ᵀ K(X, Y)]. */
  double[][] energies();

  /** Means over nodes, given the values of the functions there. */
  record OnNodes(TileKernel kernel, Points nodes, double[][] functions) implements Moments {
    @Override
    public double[][] products() {
      return meansWith(functions);
    }

    @Override
    public double[][] potentials(Points points) {
      return Arrays.stream(functions)
          .map(values -> Vectors.scaled(1.0 / nodes.size(), values))
          .map(weights -> kernel.expansion(Tiles.of(points), Tiles.of(nodes), weights))
          .toArray(double[][]::new);
    }

    @Override
    public double[][] energies() {
      return meansWith(potentials(nodes));
    }

    private double[][] meansWith(double[][] others) {
      double[][] means = new double[functions.length][functions.length];
      for (int k = 0; k < means.length; k++) {
        double[] function = functions[k];
        Arrays.setAll(means[k], l -> Vectors.dot(function, others[l]) / nodes.size());
      }
      return means;
    }
  }
}
