package dev.drover.assess.internal.posterior;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Nodes;
import dev.drover.kriging.Kriging;
import dev.drover.kriging.internal.EmulatorPrior;
import dev.drover.kriging.internal.GaussianProcess;
import dev.drover.kriging.internal.Observations;
import dev.drover.kriging.internal.fit.InteractionFit;
import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The weights that best turn the squared leave-one-out residuals of kriging into its ISE, if the
 * function is a given Gaussian process. That need not be the one that the kriging assumes.
 *
 * <p>The residuals R y and the error e(x) at a new point are linear in the function, and so jointly
 * normal. With G the covariance of the residuals, u its diagonal and J the mean variance of e, the
 * weights solve (u uᵀ + 2 G ∘ G) w = J u + 2 ∫ Cov(R y, e(x))² μ(dx). The trend counts as the
 * sample mean, so that a constant drops out of both.
 */
public final class LeaveOneOutWeights {
  private static final int MAX_NODES = 1 << 12;

  /** The most nodes · rows², which bounds the time. */
  private static final double MAX_WORK = 0x1p31;

  /** Residuals on a grid can be multiples of each other, which makes the equations singular. */
  private static final double RIDGE = 1e-4;

  private final int size;
  private final GaussianProcess own;
  private final EmulatorPrior truth;
  private final double[][] train;

  /** Of the observations, under the true process. */
  private final double[][] covariance;

  /** R. */
  private final double[][] residuals;

  private LeaveOneOutWeights(Kriging model, EmulatorPrior truth) {
    this.size = model.points().size();
    this.own = GaussianProcess.of(model.kernel(), model.points(), model.nugget());
    this.truth = truth;
    this.train = model.points().toArray();
    double[] matrix = truth.correlation().matrix(Tiles.of(model.points()));
    this.covariance = Matrices.rows(Cholesky.addToDiagonal(matrix, size, truth.nugget()), size);
    this.residuals = own.system().factor().inverse();
    Arrays.setAll(
        residuals, i -> Vectors.centred(Vectors.scaled(1 / residuals[i][i], residuals[i])));
  }

  /** Returns them for the fitted process that best predicts the left-out responses. */
  public static double[] of(Kriging model, Distribution distribution) {
    Observations all = new Observations(model.points(), Vectors.centred(model.responses()));
    Observations data = all.rows(all.originalRows());
    EmulatorPrior truth =
        Emulation.fits(data).stream()
            .map(InteractionFit::fit)
            .min(Comparator.comparingDouble(prior -> leftOutError(prior, data)))
            .orElseThrow();
    return of(model, truth, distribution);
  }

  /** Returns them for a given process. */
  public static double[] of(Kriging model, EmulatorPrior truth, Distribution distribution) {
    double size = model.points().size();
    int count = (int) Math.min(MAX_NODES, MAX_WORK / (size * size));
    return new LeaveOneOutWeights(model, truth).solve(Tiles.of(Nodes.atMost(distribution, count)));
  }

  private static double leftOutError(EmulatorPrior prior, Observations data) {
    Points none = Points.empty(data.points().dimension());
    double[] means =
        prior.predict(
                data.points(),
                new double[][] {data.values()},
                IntStream.range(0, data.size()).toArray(),
                none)
            .means()[0];
    return Vectors.meanSquare(Vectors.difference(data.values(), means));
  }

  /** The equations are scaled by u, which spans orders of magnitude. */
  private double[] solve(Tiles nodes) {
    double[] matrix =
        Matrices.flatten(
            Matrices.product(
                residuals, Matrices.product(covariance, Matrices.transpose(residuals))));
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

  /** Sums over some nodes each residual's squared covariance with e, and last the variance of e. */
  private double[] sums(double[][] tile, int count) {
    Loops loops = Loops.get();
    double[][] weights = krigingWeights(tile, count);
    double[][] known = truth.correlation().strips(tile, count, train, new double[size][STRIP]);
    double[][] left = Matrices.laneImages(covariance, weights, count);
    double[] explained = new double[STRIP];
    for (int i = 0; i < size; i++) {
      loops.linear(1, known[i], -1, left[i], count, left[i]);
      loops.addProduct(weights[i], known[i], count, explained);
      loops.addProduct(weights[i], left[i], count, explained);
    }
    double[][] shared = Matrices.laneImages(residuals, left, count);
    double[] sums = new double[size + 1];
    Arrays.setAll(sums, i -> i < size ? Vectors.dot(shared[i], shared[i], count) : 0);
    for (int node = 0; node < count; node++) {
      sums[size] += Math.max(0, 1 - explained[node]) + truth.nugget();
    }
    return sums;
  }

  /** Returns the weight of each response in the prediction at each node. */
  private double[][] krigingWeights(double[][] tile, int count) {
    double[][] weights = own.covariances(tile, count);
    own.system().factor().solve(weights, count);
    double[] rest = Vectors.filled(STRIP, 1);
    Loops.get().addCombination(-1, Vectors.filled(size, 1), 0, weights, 0, size, count, rest);
    for (double[] weight : weights) {
      Loops.get().linear(1, weight, 1.0 / size, rest, count, weight);
    }
    return weights;
  }
}
