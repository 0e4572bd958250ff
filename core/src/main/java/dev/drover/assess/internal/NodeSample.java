package dev.drover.assess.internal;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Nodes;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.Optional;

/** Judges a user's sample of predictions as the nodes of an integral. */
final class NodeSample {
  private static final int FEWEST = 100;
  private static final int MOST_NODES = 1 << 16;

  /** The most nodes · known runs², which bounds the time. */
  private static final double MOST_WORK = 0x1p33;

  private static final int BATCHES = 8;
  private static final int REFERENCE_NODES = 4096;

  /** So many standard errors are no accident, even among many inputs. */
  private static final double STANDARD_ERRORS = 5;

  /** A shift in the moments of an input's probabilities below this hardly moves an integral. */
  private static final double LEAST_SHIFT = 0.01;

  /** Predictions that stray by less than this share of a typical error do no harm. */
  private static final double HARMLESS = 0.25;

  private NodeSample() {}

  /** Returns why some points cannot stand for the distribution, if they cannot. */
  static Optional<String> objection(Points points, Points runs, Distribution distribution) {
    Points nodes = Nodes.atMost(distribution, REFERENCE_NODES);
    if (points.size() < Math.min(FEWEST, nodes.size())) {
      return Optional.of("they are fewer than " + FEWEST);
    }
    double twins = Twins.share(runs, points);
    if (twins > Twins.MOST_SHARE && twins > Twins.MOST_SHARE + Twins.share(runs, distribution)) {
      return Optional.of(
          "%s%% of them are at training or test points, and they need to be at new ones"
              .formatted(Math.round(100 * twins)));
    }
    Points given = distribution.probabilities(points);
    Points expected = distribution.probabilities(nodes);
    for (int j = 0; j < points.dimension(); j++) {
      double[] some = Tiles.of(given).column(j);
      double[] others = Tiles.of(expected).column(j);
      if (differ(some, others) || differ(offCentre(some), offCentre(others))) {
        return Optional.of("their input %s does not follow the distribution".formatted(j + 1));
      }
    }
    return Optional.empty();
  }

  private static double[] offCentre(double[] probabilities) {
    return Arrays.stream(probabilities).map(p -> Math.abs(2 * p - 1)).toArray();
  }

  private static boolean differ(double[] some, double[] others) {
    double variance = Vectors.variance(others) * (1.0 / some.length + 1.0 / others.length);
    return Math.abs(Vectors.mean(some) - Vectors.mean(others))
        > Math.max(LEAST_SHIFT, STANDARD_ERRORS * Math.sqrt(variance));
  }

  /**
   * Returns whether predictions seem to be another model's. The emulator forecasts the model from
   * its predictions at the runs, and should miss it at the nodes about as much as at the test runs.
   * This is a sign test, against the median miss at the nodes.
   */
  static boolean areForeign(Runs runs, Emulator emulator, StandIn given) {
    double[] misses = Vectors.difference(given.values(), emulator.predictions());
    double typical = Evidence.medianSize(runs.atNodes(misses));
    long larger = Arrays.stream(runs.atTests(misses)).filter(x -> Math.abs(x) >= typical).count();
    int count = runs.testSize();
    return typical > HARMLESS * Evidence.medianSize(runs.atTests(runs.errors()))
        && count - 2.0 * larger > Math.max(0.8 * count, 3.5 * Math.sqrt(count));
  }

  /**
   * Returns the squared error of a mean over nodes: that of independent draws, or less if
   * consecutive batches agree better, as those of a low-discrepancy sequence do.
   */
  static double varianceOfMean(double[] values) {
    double independent = Vectors.variance(values) / values.length;
    int length = values.length / BATCHES;
    if (length == 0) {
      return independent;
    }
    double[] means = new double[BATCHES];
    for (int b = 0; b < BATCHES; b++) {
      means[b] = Vectors.mean(Arrays.copyOfRange(values, b * length, (b + 1) * length));
    }
    return Math.min(independent, Vectors.variance(means) / (BATCHES - 1));
  }

  /** Returns as many of the predictions as a budget of work allows, given the number of runs. */
  static Observations affordable(Observations predictions, int runs) {
    double known = runs <= Sites.MOST_WHOLE ? runs : Sites.NEIGHBOURS;
    return predictions.atMost((int) Math.min(MOST_NODES, MOST_WORK / (known * known)));
  }
}
