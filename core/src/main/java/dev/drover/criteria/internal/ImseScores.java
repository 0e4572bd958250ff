package dev.drover.criteria.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.criteria.internal.Definition.Proxy;
import dev.drover.criteria.internal.Definition.Trait;
import dev.drover.distribution.internal.Nodes;
import dev.drover.kriging.Trend;
import dev.drover.kriging.internal.GaussianProcess;
import dev.drover.kriging.internal.Imse;
import dev.drover.kriging.internal.Overlaps;
import dev.drover.points.Points;
import java.util.Optional;

/**
 * The {@link Imse} of a design: in closed form where there is one that keeps its digits, and
 * otherwise as a mean over nodes.
 */
public record ImseScores(CriterionValue known, CriterionValue unknown) {
  public static final Definition KNOWN_MEAN =
      Definition.of(ImseScores::knownMean, Proxy.IMSE, Trait.FACTORISES);
  public static final Definition UNKNOWN_MEAN =
      Definition.of(ImseScores::unknownMean, Proxy.IMSE, Trait.FACTORISES, Trait.USES_TREND);

  /** The share of the closed form that a pessimistic bound on its rounding error may reach. */
  private static final double MAX_NOISE = 1e-4;

  private static final int MIN_NODES = 1 << 13;
  private static final int MAX_NODES = 1 << 16;

  /** Between those limits, the nodes take about so many multiplications. */
  private static final long BUDGET = 1L << 31;

  /** So many nodes tell how much rounding there is in a variance. */
  private static final int PROBES = STRIP / 2;

  static CriterionValue knownMean(ScoredDesign design) {
    return design.size() > design.neighbours()
        ? LocalImse.of(design, design.neighbours())
        : design.closedImse().orElseGet(design::imseOverNodes).known;
  }

  static CriterionValue unknownMean(ScoredDesign design) {
    Optional<ImseScores> closed =
        design.trend() == Trend.CONSTANT ? design.closedImse() : Optional.empty();
    return closed.orElseGet(design::imseOverNodes).unknown;
  }

  /** Returns it for a constant trend, if there is a closed form that keeps its digits. */
  static Optional<ImseScores> closedForm(ScoredDesign design) {
    GaussianProcess process = design.interpolator();
    return Overlaps.of(design.target().kernel(), design.target().distribution(), process.design())
        .filter(overlaps -> process.jitter() == 0)
        .map(overlaps -> Imse.closedForm(process, design.potentials(), overlaps))
        .filter(
            parts -> CriterionValue.ROUNDING * parts.magnitude() <= MAX_NOISE * parts.knownMean())
        .map(
            parts ->
                new ImseScores(
                    CriterionValue.exact(parts.knownMean()),
                    CriterionValue.exact(parts.unknownMean())));
  }

  /** Returns it as a mean over nodes, for the design's trend. */
  static ImseScores overNodes(ScoredDesign design) {
    GaussianProcess knownMean = design.interpolator();
    Optional<GaussianProcess> unknownMean = knownMean.with(knownMean.termsOf(design.trend()));
    int most = nodeCount(knownMean.design().size());
    Points nodes = Nodes.atMost(design.target().distribution(), most);
    Imse.Parts parts = Imse.overNodes(unknownMean.orElse(knownMean), nodes);
    CriterionValue known = checked(parts.knownMean(), knownMean, nodes);
    CriterionValue unknown =
        unknownMean
            .map(process -> checked(parts.unknownMean(), process, nodes))
            .orElse(CriterionValue.infinite(Double.POSITIVE_INFINITY, DesignKriging.NO_TREND));
    return new ImseScores(
        design.target().byNodes(known, most), design.target().byNodes(unknown, most));
  }

  private static int nodeCount(int size) {
    long affordable = Long.highestOneBit(BUDGET / size / size);
    return (int) Math.max(MIN_NODES, Math.min(MAX_NODES, affordable));
  }

  private static CriterionValue checked(double imse, GaussianProcess process, Points nodes) {
    Points probes = nodes.range(0, Math.min(PROBES, nodes.size()));
    return CriterionValue.difference(imse, CriterionValue.ROUNDING * process.magnification(probes))
        .withJitter(process.jitter());
  }
}
