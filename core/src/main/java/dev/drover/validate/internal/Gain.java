package dev.drover.validate.internal;

import dev.drover.assess.internal.posterior.EmulatorState;
import dev.drover.distribution.internal.Coordinates;
import dev.drover.kriging.internal.EmulatorPrior;
import dev.drover.kriging.internal.Observations;
import dev.drover.kriging.internal.PosteriorCovariance;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * By how much a run at x would lower the posterior variance of a quantity, under one Gaussian
 * process with the covariance C. With the slope g and the curvature h of its {@link Influence}, and
 * the variance v of the run, that is
 *
 * <p>((∫ g C(·, x) dμ)² + (∫ h C(·, x)² dμ)² / 2v) / v.
 *
 * <p>For the ISE, g is twice the gap between the emulator and the model, and h is 2.
 *
 * @param slopes g at the nodes, times their weights and the standard deviation of the process
 * @param curvatures h likewise, times its variance
 * @param noise what a run adds to C(x, x)
 */
record Gain(
    PosteriorCovariance nodes, int[] active, double[] slopes, double[] curvatures, double noise)
    implements Serializable {
  private static final int NODES = 384;

  /**
   * The process knows at most so many runs: the last half of them, and a random choice of the
   * others.
   */
  private static final int MAX_RUNS = 640;

  /**
   * A run beside another seems to tell a slope, which it does only if the process is just right. So
   * this share of the mean variance counts as noise. Chosen by trial.
   */
  private static final double DISTRUST = 0.1;

  /**
   * Returns the gain under an emulator's best process, scaled to the emulator's variance.
   *
   * @param pending points that are to be run in any case
   */
  static Gain of(Influence quantity, Points allNodes, Points pending) {
    EmulatorState emulator = quantity.emulator();
    ImportanceSample some = ImportanceSample.of(quantity.doubts(), NODES);
    Points nodes = Coordinates.select(allNodes.rows(some.rows()), emulator.active());
    Points known =
        Coordinates.select(affordable(emulator.runs()).concat(pending), emulator.active());
    EmulatorPrior prior = emulator.prior();
    PosteriorCovariance covariance =
        new PosteriorCovariance(prior.given(known), prior.warpings(), nodes);
    double mean = Vectors.dot(some.weights(), covariance.variances()) + prior.nugget();
    double variance = Vectors.sum(some.weigh(quantity.variances())) / mean;
    return new Gain(
        covariance,
        emulator.active(),
        Vectors.scaled(Math.sqrt(variance), some.weigh(quantity.slopes())),
        Vectors.scaled(variance, some.weigh(quantity.curvatures())),
        prior.nugget() + DISTRUST * mean);
  }

  private static Points affordable(Points runs) {
    int last = Math.min(runs.size(), MAX_RUNS / 2);
    return runs.rows(Observations.subset(runs.size() - last, MAX_RUNS / 2))
        .concat(runs.range(runs.size() - last, last));
  }

  /** The gains of some candidates, while picks among them update C by rank one. */
  final class Scores {
    private final PosteriorCovariance own;
    private final double[][] covariances;
    private final double[] variances;
    private final List<double[]> updates = new ArrayList<>();

    Scores(Points candidates) {
      this.own = nodes.at(Coordinates.select(candidates, active));
      this.covariances = nodes.with(own);
      this.variances = own.variances();
    }

    double of(int candidate) {
      double[] row = covariances[candidate];
      double first = 0;
      double second = 0;
      for (int i = 0; i < row.length; i++) {
        first += slopes[i] * row[i];
        second += curvatures[i] * row[i] * row[i];
      }
      double variance = Math.max(0, variances[candidate]) + noise;
      return (first * first + second * second / 2 / variance) / variance;
    }

    /** Conditions on a run at a candidate, whose response need not be known. */
    void pick(int candidate) {
      double factor = 1 / Math.sqrt(Math.max(0, variances[candidate]) + noise);
      double[] shared = own.with(candidate);
      updates.forEach(earlier -> Matrices.addScaled(-earlier[candidate], earlier, shared));
      double[] update = Vectors.scaled(factor, shared);
      double[] atNodes = Vectors.scaled(factor, covariances[candidate]);
      for (int k = 0; k < update.length; k++) {
        Matrices.addScaled(-update[k], atNodes, covariances[k]);
        variances[k] -= update[k] * update[k];
      }
      updates.add(update);
    }
  }
}
