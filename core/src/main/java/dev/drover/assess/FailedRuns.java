package dev.drover.assess;

import dev.drover.assess.internal.failure.FailureModel;
import dev.drover.assess.internal.field.Spread;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.distribution.internal.Nodes;
import dev.drover.distribution.internal.Transform;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where a simulator fails, learnt from the runs that did and did not. A model's error has a meaning
 * only where there is a response, so design and assess over the {@link #succeeding} part.
 *
 * <pre>{@code
 * FailedRuns failures = FailedRuns.of(succeeded, failed, distribution);
 * IntervalEstimate share = failures.share(0.9);
 * Assessment result = Assessment.of(train, test, failures.succeeding());
 * }</pre>
 *
 * <p>The method is Gaussian process classification, as in Chapter 3 of Rasmussen and Williams
 * (2006). Instances are immutable.
 */
public final class FailedRuns {
  private static final int NODES = 1 << 11;

  /**
   * The power of the odds by which a point is kept. Just beyond the boundary, the emulator and the
   * model both extrapolate, and a few points there would decide an estimate. Chosen by trial, as
   * the next was.
   */
  private static final double SHARPNESS = 4;

  /**
   * The nodes along the boundary also stand for those beyond it, where the values are more extreme.
   */
  private static final double BOTH_SIDES = 3;

  private final Distribution distribution;
  private final int runs;
  private final Optional<Successes> successes;
  private final double share;
  private final double variance;
  private final Distribution succeeding;

  /**
   * Keeps each point by the odds that a run succeeds there.
   *
   * @param likeliest the probability from which on every point is kept
   */
  private record Successes(FailureModel model, double likeliest) implements Transform.Region {
    @Override
    public int[] rowsOf(Points points, long first) {
      double[] probabilities = model.probabilities(points);
      return IntStream.range(0, points.size())
          .filter(
              i -> Seeds.uniform(Nodes.SEED, first + i) < sharpened(probabilities[i] / likeliest))
          .toArray();
    }

    private static double sharpened(double share) {
      return share >= 1 ? 1 : 1 / (1 + StrictMath.pow((1 - share) / share, SHARPNESS));
    }

    @Override
    public double varianceOfMean(Points nodes, double[] values) {
      Observations some = new Observations(nodes, Vectors.centred(values)).atMost(NODES / 2);
      return model.varianceOfSum(
          some.points(), Vectors.scaled(BOTH_SIDES / some.size(), some.values()));
    }
  }

  private FailedRuns(Points succeeded, Points failed, Distribution distribution) {
    this.distribution = distribution;
    this.runs = succeeded.size() + failed.size();
    if (failed.size() == 0) {
      this.successes = Optional.empty();
      this.share = 0;
      this.variance = 0;
    } else {
      Observations outcomes =
          new Observations(
              succeeded.concat(failed),
              Vectors.concat(
                  Vectors.filled(succeeded.size(), 1), Vectors.filled(failed.size(), -1)));
      FailureModel model =
          FailureModel.of(outcomes.rows(outcomes.originalRows()), distribution.scales());
      Points nodes = Nodes.atMost(distribution, NODES);
      double[] probabilities = model.probabilities(nodes);
      this.successes =
          Optional.of(new Successes(model, Arrays.stream(probabilities).max().orElseThrow()));
      this.share = 1 - Vectors.mean(probabilities);
      this.variance = model.varianceOfSum(nodes, Vectors.filled(nodes.size(), 1.0 / nodes.size()));
    }
    this.succeeding =
        successes
            .map(region -> Distributions.transformed(distribution, region))
            .orElse(distribution);
  }

  /**
   * Learns from all runs, whether for training or for testing.
   *
   * @param succeeded the points of the runs that gave a response
   * @param failed those of the others
   * @throws IllegalArgumentException if none succeeded, or a point lies outside the distribution
   */
  public static FailedRuns of(Points succeeded, Points failed, Distribution distribution) {
    Distributions.requireContains(distribution, succeeded, "the runs that succeeded");
    Distributions.requireContains(distribution, failed, "the runs that failed");
    if (succeeded.size() == 0) {
      throw new IllegalArgumentException("no run succeeded, so nothing tells where one would");
    }
    return new FailedRuns(succeeded, failed, distribution);
  }

  /**
   * Returns the share of the distribution on which runs fail. If none has, that is 0, up to the
   * share that so many independent runs could have missed.
   *
   * @throws IllegalArgumentException unless the level is between 0 and 1
   */
  public IntervalEstimate share(double level) {
    Interval.requireLevel(level);

    return IntervalEstimate.of(
        successes.isEmpty()
            ? Spread.ofShare(0, runs, level)
            : Spread.ofShare(
                share, Math.max(1, share * (1 - share) / Math.max(variance, 1e-12)), level));
  }

  /** Returns the probability that a run fails at each point. */
  public double[] probabilities(Points points) {
    Distributions.requireContains(distribution, points, "the points");
    return successes
        .map(region -> Arrays.stream(region.model.probabilities(points)).map(p -> 1 - p).toArray())
        .orElseGet(() -> new double[points.size()]);
  }

  /** Returns the distribution of the inputs, given that the run succeeds. */
  public Distribution succeeding() {
    return succeeding;
  }

  /**
   * Returns the inputs that the failures seem to depend on, counted from 0: none if they strike at
   * random.
   */
  public List<Integer> inputs() {
    return successes.stream()
        .flatMapToInt(region -> Arrays.stream(region.model.inputs()))
        .boxed()
        .toList();
  }
}
