package dev.drover.assess.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Nodes;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.kriging.Kriging;
import dev.drover.kriging.internal.InteractionFit;
import dev.drover.kriging.internal.Inverse;
import dev.drover.kriging.internal.Observations;
import dev.drover.kriging.internal.Prior;
import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.Comparator;

/**
 * The weights that best turn the squared leave-one-out residuals of kriging into its ISE, if the
 * function is a given Gaussian process. That need not be the one that the kriging assumes.
 *
 * <p>The residuals R y and the error e(x) at a new point are linear in the function, and so jointly
 * normal. With G the covariance of the residuals, u its diagonal and J the mean variance of e, the
 * weights solve (u uᵀ + 2 G ∘ G) w = J u + 2 ∫ Cov(R y, e(x))² μ(dx). The trend counts as the
 * sample mean, so that a constant drops out of both.
 */
public final class LeftOutWeights {
  private static final int MOST_NODES = 1 << 12;

  /** The most nodes · rows², which bounds the time. */
  private static final double MOST_WORK = 0x1p31;

  /** Residuals on a grid can be multiples of each other, which makes the equations singular. */
  private static final double RIDGE = 1e-4;

  private final int size;
  private final double[][] train;
  private final TileKernel own;
  private final Cholesky factor;
  private final Prior truth;
  private final double[] covariance;
  private final double[] residuals;

  private LeftOutWeights(Kriging model, Prior truth) {
    Tiles points = Tiles.of(model.points());
    this.size = points.size();
    this.train = model.points().toArray();
    this.own = TileKernel.of(model.kernel(), points.width());
    this.factor =
        Cholesky.of(Cholesky.addToDiagonal(own.matrix(points), size, model.nugget()), size);
    this.truth = truth;
    this.covariance =
        Cholesky.addToDiagonal(truth.correlation().matrix(points), size, truth.nugget());
    this.residuals = new double[size * size];
    double[][] inverse = Inverse.of(factor, size);
    for (int i = 0; i < size; i++) {
      double[] row = Vectors.centred(Vectors.scaled(1 / inverse[i][i], inverse[i]));
      System.arraycopy(row, 0, residuals, i * size, size);
    }
  }

  /** Returns them for the fitted process that best foretells the left-out responses. */
  public static double[] of(Kriging model, Distribution distribution) {
    Observations all = new Observations(model.points(), Vectors.centred(model.responses()));
    Observations data = all.rows(all.originalRows());
    Prior truth =
        Emulation.fits(data).stream()
            .map(InteractionFit::fit)
            .min(Comparator.comparingDouble(prior -> leftOutError(prior, data)))
            .orElseThrow();
    return of(model, truth, distribution);
  }

  /** Returns them for a given process. */
  public static double[] of(Kriging model, Prior truth, Distribution distribution) {
    double size = model.points().size();
    int count = (int) Math.min(MOST_NODES, MOST_WORK / (size * size));
    return new LeftOutWeights(model, truth).solve(Tiles.of(Nodes.atMost(distribution, count)));
  }

  private static double leftOutError(Prior prior, Observations data) {
    Points none = Points.empty(data.points().dimension());
    double[] means = prior.forecast(data.points(), new double[][] {data.values()}, none).means()[0];
    return Vectors.meanSquare(Vectors.linear(1, data.values(), -1, means));
  }

  /** The equations are scaled by u, which spans orders of magnitude. */
  private double[] solve(Tiles nodes) {
    double[] matrix = residualCovariance();
    double[] variances = new double[size];
    Arrays.setAll(variances, i -> matrix[i * size + i]);
    Arrays.setAll(
        matrix, k -> 1 + 2 * (matrix[k] / variances[k / size]) * (matrix[k] / variances[k % size]));
    double[] sums = new double[size + 1];
    for (int t = 0; t < nodes.tileCount(); t++) {
      sums = Vectors.linear(1, sums, 1.0 / nodes.size(), sums(nodes.tile(t), nodes.count(t)));
    }
    double[] means = sums;
    double[] right = new double[size];
    Arrays.setAll(right, i -> means[size] + 2 * means[i] / variances[i]);
    double[] solution = Cholesky.of(Cholesky.addToDiagonal(matrix, size, RIDGE), size).solve(right);
    Arrays.setAll(solution, i -> solution[i] / variances[i]);
    return solution;
  }

  private double[] residualCovariance() {
    double[] matrix = new double[size * size];
    for (int first = 0; first < size; first += STRIP) {
      int count = Math.min(STRIP, size - first);
      double[][] strips = new double[size][STRIP];
      for (int k = 0; k < count * size; k++) {
        strips[k % size][k / size] = residuals[first * size + k];
      }
      double[][] product = times(residuals, times(covariance, strips, count), count);
      for (int i = 0; i < size; i++) {
        System.arraycopy(product[i], 0, matrix, i * size + first, count);
      }
    }
    return matrix;
  }

  /** Sums over some nodes each residual's squared covariance with e, and last the variance of e. */
  private double[] sums(double[][] tile, int count) {
    Loops loops = Loops.get();
    double[][] weights = krigingWeights(tile, count);
    double[][] known = kernelValues(truth.correlation(), tile, count);
    double[][] left = times(covariance, weights, count);
    double[] explained = new double[STRIP];
    for (int i = 0; i < size; i++) {
      loops.linear(1, known[i], -1, left[i], count, left[i]);
      loops.addProduct(weights[i], known[i], count, explained);
      loops.addProduct(weights[i], left[i], count, explained);
    }
    double[][] shared = times(residuals, left, count);
    double[] sums = new double[size + 1];
    Arrays.setAll(sums, i -> i < size ? Vectors.dot(shared[i], shared[i], count) : 0);
    for (int node = 0; node < count; node++) {
      sums[size] += Math.max(0, 1 - explained[node]) + truth.nugget();
    }
    return sums;
  }

  /** Returns the weight of each response in the prediction at each node. */
  private double[][] krigingWeights(double[][] tile, int count) {
    double[][] weights = kernelValues(own, tile, count);
    factor.forward(weights, 0, count);
    factor.backward(weights, count);
    double[] rest = Vectors.filled(STRIP, 1);
    Loops.get().addCombination(-1, Vectors.filled(size, 1), 0, weights, 0, size, count, rest);
    for (double[] weight : weights) {
      Loops.get().linear(1, weight, 1.0 / size, rest, count, weight);
    }
    return weights;
  }

  private double[][] kernelValues(TileKernel kernel, double[][] tile, int count) {
    double[][] strips = new double[size][STRIP];
    double[] scratch = new double[STRIP];
    for (int i = 0; i < size; i++) {
      kernel.values(tile, count, train[i], strips[i], scratch);
    }
    return strips;
  }

  private double[][] times(double[] matrix, double[][] strips, int count) {
    double[][] product = new double[size][STRIP];
    for (int i = 0; i < size; i++) {
      Loops.get().addCombination(1, matrix, i * size, strips, 0, size, count, product[i]);
    }
    return product;
  }
}
