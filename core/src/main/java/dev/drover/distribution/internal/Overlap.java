package dev.drover.distribution.internal;

import dev.drover.Warning;
import dev.drover.Warning.Code;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.internal.CodedWarning;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * Notices points that lie elsewhere than their distribution, as they do when an input has other
 * units in the two. An estimate is then about places that no run has seen.
 */
public final class Overlap {
  private static final int MIN_POINTS = 5;

  /** A factor of 1.6 in the unit leaves less than this, and a grid of three cell centres more. */
  private static final double MIN_COVERED = 0.65;

  /** A design may well reach beyond the distribution, so it takes more to be noticed. */
  private static final double MIN_INSIDE = 0.5;

  private static final double MAX_CHANCE = 1e-4;

  /** Points that miss more of the distribution are no fair test of it. */
  private static final double MAX_MISSED = 1.0 / 3;

  /** Herding picks from the best few per cent of the places, and a wrong unit from any. */
  private static final double TOP_SHARE = 0.2;

  private Overlap() {}

  /**
   * Returns a warning about the first input in which some points leave out much of the
   * distribution, or mostly lie beyond it. It calls the points {@code name}.
   */
  public static Optional<Warning> warning(Distribution distribution, Points points, String name) {
    Optional<Points> sample = distribution.sample();
    int count = Math.min(points.distinctRows().length, sample.orElse(points).size());
    for (int j = 0; j < points.dimension() && count >= MIN_POINTS; j++) {
      double[] values = Tiles.of(points).column(j);
      Range own = Range.of(values);
      Range wanted = Range.of(distribution, j);
      double covered = covered(distribution, j, own);
      double inside = wanted.isPoint() ? 1 : wanted.shareOf(values);
      if (isTooLow(covered, MIN_COVERED, count) || isTooLow(inside, MIN_INSIDE, count)) {
        String ranges =
            " goes %s in %s, but %s in the distribution, which is what the result is about:"
                .formatted(own, name, wanted);
        return Optional.of(
            CodedWarning.about(
                Code.RUNS_APART_FROM_DISTRIBUTION,
                j,
                input ->
                    "input "
                        + input
                        + ranges
                        + " check that the distribution is the right one, and in the same units"));
      }
    }
    return Optional.empty();
  }

  /**
   * Returns a warning if runs lie apart from the distribution, or else leave a part of it empty.
   */
  public static Optional<Warning> ofRuns(Distribution distribution, Points runs, String name) {
    return warning(distribution, runs, name)
        .or(
            () ->
                EmptyRegion.of(runs, distribution)
                    .map(region -> region.warning("the result is a guess there")));
  }

  /**
   * Returns a warning if test points lie apart for no reason that a design has, or else avoid the
   * tails.
   */
  public static Optional<Warning> ofTests(Distribution distribution, Points train, Points test) {
    BooleanSupplier herded = () -> fillHoles(distribution, train, test);
    return warning(distribution, test, "the test runs")
        .filter(apart -> !herded.getAsBoolean())
        .or(() -> Tails.warning(distribution, test, "the test points", herded));
  }

  /**
   * Returns a warning if the picks of herding avoid the tails, or crowd into a part of the
   * distribution.
   */
  public static Optional<Warning> ofPicks(Distribution distribution, Points train, Points picks) {
    return Optional.of(picks)
        .filter(any -> train.size() > 0)
        .flatMap(all -> EmptyRegion.of(all, distribution))
        .filter(region -> region.share() > MAX_MISSED)
        .map(
            region ->
                region.warning(
                    Code.BUNCHED_POINTS,
                    where ->
                        "the picks make up for what the training points lack, and so leave empty %s: to test a model everywhere, --method sobol spreads them"
                            .formatted(where)))
        .or(() -> Tails.warning(distribution, picks, "the picks", () -> true));
  }

  /**
   * Returns whether points lie where the distribution most exceeds the training points, as
   * herding's do.
   */
  private static boolean fillHoles(Distribution distribution, Points train, Points points) {
    Kernel kernel =
        Kernel.matern32(Kernel.spacing(train.size(), train.dimension()))
            .scaledBy(distribution.scales());
    Points nodes = Nodes.few(distribution);
    TileKernel values = TileKernel.of(kernel, train.dimension());
    double[] weights =
        Vectors.concat(
            Vectors.filled(nodes.size(), 1.0 / nodes.size()),
            Vectors.filled(train.size(), -1.0 / train.size()));
    Function<Points, double[]> lack =
        at -> values.expansion(Tiles.of(at), Tiles.of(nodes.concat(train)), weights);
    double typical = Vectors.mean(lack.apply(points));
    double[] elsewhere = lack.apply(distribution.sequence(0).first(nodes.size()));
    return Arrays.stream(elsewhere).filter(value -> value > typical).count()
        < TOP_SHARE * elsewhere.length;
  }

  /** The range of n draws holds as little as a share s with a probability of at most n sⁿ⁻¹. */
  private static boolean isTooLow(double share, double least, int count) {
    return share < least && count * StrictMath.pow(share, count - 1) < MAX_CHANCE;
  }

  /** Returns the probability of a range of one input. */
  private static double covered(Distribution distribution, int input, Range range) {
    Optional<Points> rows = Distributions.standIn(distribution).sample();
    if (rows.isPresent()) {
      return range.shareOf(Tiles.of(rows.get()).column(input));
    }
    Marginal marginal = distribution.marginals().orElseThrow().get(input);
    return marginal.probability(range.high()) - marginal.probability(range.low());
  }
}
