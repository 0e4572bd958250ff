package dev.drover.distribution.internal;

import dev.drover.Warning;
import dev.drover.Warning.Code;
import dev.drover.distribution.Distribution;
import dev.drover.internal.CodedWarning;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.PointTree;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Notices points that keep near the centre of a distribution, as herded ones do in many inputs.
 * Each point has a share of the distribution beyond it, which for fair points is uniform, with a
 * mean of 1/2 and a variance of 1/12.
 */
public final class Tails {

  /**
   * From so many unbounded inputs on, herding leans to the centre, and a slight lean hides much.
   */
  private static final int MANY_INPUTS = 10;

  /** Other points must lean so far, and by so many standard errors. */
  private static final double MAX_BEYOND = 2.0 / 3;

  private static final double STANDARD_ERRORS = 3;

  private Tails() {}

  /** Returns the inputs that lack a bound. */
  public static List<Integer> unbounded(Distribution distribution) {
    return IntStream.range(0, distribution.dimension())
        .filter(
            j ->
                distribution.sample().isEmpty()
                    && Double.isInfinite(distribution.upper(j) - distribution.lower(j)))
        .boxed()
        .toList();
  }

  /**
   * Returns a warning if some points, which it calls {@code name}, avoid the tails.
   *
   * @param herded tells whether herding picked them
   */
  static Optional<Warning> warning(
      Distribution distribution, Points points, String name, BooleanSupplier herded) {
    double beyond = meanShareBeyond(points, Nodes.few(distribution));
    double standardErrors = (beyond - 0.5) * Math.sqrt(12.0 * points.distinctRows().length);
    boolean clearly = beyond > MAX_BEYOND && standardErrors > STANDARD_ERRORS;
    if (!clearly
        && !(beyond > 0.5
            && unbounded(distribution).size() >= MANY_INPUTS
            && herded.getAsBoolean())) {
      return Optional.empty();
    }
    return Optional.of(
        CodedWarning.of(
            Code.TAILS_MISSED,
            "%s avoid the tails: on average %s%% of the distribution is further from its centre, instead of half."
                    .formatted(name, Math.round(100 * beyond))
                + " Errors are usually largest there, so the plain and weighted estimates may be far too low."
                + " The points of design --method sobol reach the tails"));
  }

  /** Distances are from the mean, in standard deviations of each input. */
  private static double meanShareBeyond(Points points, Points nodes) {
    double[] spreads = Coordinates.spreads(nodes);
    double[][] everywhere = Coordinates.inUnits(nodes, spreads);
    double[] mean =
        Matrices.combination(Vectors.filled(nodes.size(), 1.0 / nodes.size()), everywhere);
    double[] usual =
        Arrays.stream(everywhere).mapToDouble(x -> PointTree.squaredDistance(x, mean)).toArray();
    return Arrays.stream(Coordinates.inUnits(points, spreads))
        .map(x -> new Range(Math.nextUp(PointTree.squaredDistance(x, mean)), Double.MAX_VALUE))
        .mapToDouble(beyond -> beyond.shareOf(usual))
        .average()
        .orElse(0);
  }
}
