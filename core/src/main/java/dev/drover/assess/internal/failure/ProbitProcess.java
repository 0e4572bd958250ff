package dev.drover.assess.internal.failure;

import dev.drover.distribution.internal.Coordinates;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.EmulatorPrior;
import dev.drover.kriging.internal.GaussianProcess;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * A Gaussian process that is positive, with some noise, where runs succeed. Expectation propagation
 * replaces each run by a normal observation: Section 3.6 of Rasmussen and Williams (2006), with all
 * runs updated at once.
 *
 * @param inputs those that the process depends on
 * @param noise the variance of the noise
 * @param logEvidence the logarithm of the probability of the outcomes: their (3.65)
 */
record ProbitProcess(
    int[] inputs, double noise, GaussianProcess process, double[] observations, double logEvidence)
    implements Serializable {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
  private static final int MAX_SWEEPS = 30;
  private static final double DAMPING = 0.6;
  private static final double TOLERANCE = 0.02;

  /**
   * A run far from the boundary says next to nothing: its precision is kept above this, in units of
   * the variation.
   */
  private static final double MIN_PRECISION = 1e-4;

  /**
   * Fits the process.
   *
   * @param runs points in scaled units, with 1 for a success and −1 for a failure
   * @param blur the standard deviation of the noise, as a share of how much the process varies
   *     between runs
   */
  static ProbitProcess of(Observations runs, int[] inputs, double length, double blur) {
    Points points = project(runs.points(), inputs);
    EmulatorPrior prior = EmulatorPrior.of(Kernel.gaussian(length), points.dimension(), 0);
    double varying = 1 - Vectors.mean(prior.correlation().matrix(Tiles.of(points)));
    double variation = varying > 1e-6 ? varying : 1;
    double noise = blur * blur * variation;
    int size = runs.size();
    double[] precisions = Vectors.filled(size, 1 / variation);
    double[] pulls = Vectors.scaled(1 / Math.sqrt(variation), runs.values());
    double before = Double.NEGATIVE_INFINITY;
    for (int sweep = 1; ; sweep++) {
      double[] variances = Arrays.stream(precisions).map(precision -> 1 / precision).toArray();
      double[] observations = Vectors.product(pulls, variances);
      GaussianProcess process = prior.given(points, variances);
      GaussianProcess.Mean mean = process.mean(observations);
      GaussianProcess.Prediction leftOut = process.leaveOneOutResiduals(List.of(mean));
      double evidence =
          -(process.logDeterminant() + Vectors.dot(observations, mean.kernelCoefficients())) / 2;
      for (int i = 0; i < size; i++) {
        double residual = leftOut.means()[0][i];
        double total = leftOut.variances()[i];
        double centre = observations[i] - residual;
        double doubt = Math.max(0, total - variances[i]);
        double deviation = Math.sqrt(doubt + noise);
        double z = runs.values()[i] * centre / deviation;
        double hazard = Math.sqrt(2 / Math.PI) / Erfcx.value(-Math.min(z, 20) / Math.sqrt(2));
        evidence +=
            StrictMath.log(Math.max(Double.MIN_NORMAL, NORMAL.cumulativeProbability(z)))
                + (StrictMath.log(total) + residual * residual / total) / 2;
        double curvature = Math.min(1, hazard * (z + hazard)) / (deviation * deviation);
        double precision = Math.max(MIN_PRECISION / variation, curvature / (1 - curvature * doubt));
        double pull =
            precision * centre + runs.values()[i] * hazard / deviation * (1 + precision * doubt);
        precisions[i] += DAMPING * (precision - precisions[i]);
        pulls[i] += DAMPING * (pull - pulls[i]);
      }
      if (sweep == MAX_SWEEPS || Math.abs(evidence - before) < TOLERANCE) {
        return new ProbitProcess(inputs, noise, process, observations, evidence);
      }
      before = evidence;
    }
  }

  /** Without inputs, all points are one. */
  private static Points project(Points points, int[] inputs) {
    return inputs.length == 0
        ? Tiles.ofColumns(new double[points.size()])
        : Coordinates.select(points, inputs);
  }

  /** Returns the probability that a run succeeds at each point. */
  double[] probabilities(Points points) {
    GaussianProcess.Prediction latent = latent(points);
    return IntStream.range(0, points.size())
        .mapToDouble(
            i ->
                NORMAL.cumulativeProbability(
                    latent.means()[0][i] / Math.sqrt(latent.variances()[i] + noise)))
        .toArray();
  }

  /**
   * Returns the variance of the sum of some values, each times the probability of a success at its
   * point, to first order in the process.
   */
  double varianceOfSum(Points points, double[] values) {
    GaussianProcess.Prediction latent = latent(points);
    double[] slopes = new double[points.size()];
    for (int i = 0; i < slopes.length; i++) {
      double deviation = Math.sqrt(latent.variances()[i] + noise);
      slopes[i] = values[i] * NORMAL.density(latent.means()[0][i] / deviation) / deviation;
    }
    return process.varianceOfSum(project(points, inputs), slopes);
  }

  private GaussianProcess.Prediction latent(Points points) {
    return process.predict(List.of(process.mean(observations)), project(points, inputs));
  }
}
