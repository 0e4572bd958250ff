package dev.drover.assess.internal.posterior;

import dev.drover.Warning;
import dev.drover.Warning.Code;
import dev.drover.assess.internal.NodeRunOverlap;
import dev.drover.assess.internal.ResidualData;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Nodes;
import dev.drover.internal.CodedWarning;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.Optional;

/** Judges a user's sample of predictions as the nodes of an integral. */
public final class NodeSample {
  private static final int MIN_POINTS = 100;
  private static final int MAX_NODES = 1 << 16;

  /** The most nodes · known runs², which bounds the time. */
  private static final double MAX_WORK = 0x1p33;

  private static final int BATCHES = 8;
  private static final int REFERENCE_NODES = 4096;

  /** So many standard errors are no accident, even among many inputs. */
  private static final double STANDARD_ERRORS = 5;

  /** A shift in the moments of an input's probabilities below this hardly moves an integral. */
  private static final double MIN_SHIFT = 0.01;

  /** Predictions that stray by less than this share of a typical error do no harm. */
  private static final double HARMLESS = 0.25;

  /** The standard deviations at which the sign test objects: by chance once in about 4,000. */
  private static final double SIGN_TEST = 3.5;

  /** Among many test runs, nine in ten must lean one way as well. Set by judgement. */
  private static final double MIN_IMBALANCE = 0.8;

  private static final String IGNORED = "the predictions are ignored: ";

  private NodeSample() {}

  static Optional<Warning> ignored(String reason) {
    return Optional.of(CodedWarning.of(Code.PREDICTIONS_IGNORED, IGNORED + reason));
  }

  /** Returns why some points cannot stand for the distribution, if they cannot. */
  static Optional<Warning> objection(Points points, Runs runs, Distribution distribution) {
    Points nodes = Nodes.atMost(distribution, REFERENCE_NODES);
    if (points.size() < Math.min(MIN_POINTS, nodes.size())) {
      return ignored("they are fewer than " + MIN_POINTS);
    }
    double twins = NodeRunOverlap.share(runs.points(), points);
    if (twins > NodeRunOverlap.MAX_SHARE
        && twins > NodeRunOverlap.MAX_SHARE + NodeRunOverlap.share(runs.points(), distribution)) {
      return ignored(
          "%s%% of them are at training or test points, and they need to be at new ones"
              .formatted(Math.round(100 * twins)));
    }

    Points given = distribution.probabilities(points);
    Points expected = distribution.probabilities(nodes);
    for (int j = 0; j < points.dimension(); j++) {
      double[] some = Tiles.of(given).column(j);
      double[] others = Tiles.of(expected).column(j);
      boolean strays = differ(some, others) || differ(offCentre(some), offCentre(others));
      if (strays && !runs.curves().isAtSteps(points, j)) {
        return Optional.of(
            CodedWarning.about(
                Code.PREDICTIONS_IGNORED,
                j,
                input -> IGNORED + "their input " + input + " does not follow the distribution"));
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
        > Math.max(MIN_SHIFT, STANDARD_ERRORS * Math.sqrt(variance));
  }

  /**
   * Returns whether predictions seem to be another model's. The emulator predicts the model from
   * its values at the runs, and should differ from it at the nodes about as much as at the test
   * runs, in its own standard deviations. This is a sign test, against the median at the nodes.
   */
  static boolean areForeign(Runs runs, Emulator emulator, SurrogateApproximation given) {
    double[] residuals = Vectors.difference(given.values(), emulator.predictions());
    double[] standard = new double[residuals.length];
    Arrays.setAll(standard, i -> residuals[i] / Math.sqrt(emulator.shape()[i]));
    double typical = ResidualData.medianSize(runs.atNodes(standard));
    double larger =
        Arrays.stream(runs.atTests(standard)).filter(x -> Math.abs(x) >= typical).count();
    double imbalance = 1 - 2 * larger / runs.testSize();
    return ResidualData.medianSize(runs.atNodes(residuals))
            > HARMLESS * ResidualData.medianSize(runs.atTests(runs.errors()))
        && imbalance > Math.max(MIN_IMBALANCE, SIGN_TEST / Math.sqrt(runs.testSize()));
  }

  /**
   * Returns the squared error of a mean over nodes: that of independent draws, or less if
   * consecutive batches agree better, as those of a low-discrepancy sequence do.
   */
  public static double varianceOfMean(double[] values) {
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
    double known = runs <= PredictionPoints.MAX_WHOLE ? runs : PredictionPoints.NEIGHBOURS;
    return predictions.atMost((int) Math.min(MAX_NODES, MAX_WORK / (known * known)));
  }
}
