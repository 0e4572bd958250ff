package dev.drover.criteria.internal;

import dev.drover.criteria.Tuning;
import dev.drover.criteria.internal.Definition.Proxy;
import dev.drover.criteria.internal.Definition.Trait;
import dev.drover.criteria.internal.geometry.Distances;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Nodes;
import dev.drover.points.Points;
import dev.drover.points.internal.RegularGrid;
import java.util.Arrays;

/** Smooth forms of maximin and minimax: Sections 3.1 and 3.2 of Pronzato and Müller (2012). */
public final class Regularised {
  public static final Definition ALL_PAIRS =
      Definition.of(Regularised::allPairs, Proxy.TUNED_MAXIMIN, Trait.RAISES_ALL_PAIRS)
          .finishing(1 - Definition.LONG_FINISH)
          .tunedBy(Tuning.POWER);
  public static final Definition NEAREST =
      Definition.of(Regularised::nearest, Proxy.TUNED_MAXIMIN)
          .finishing(Definition.LONG_FINISH)
          .tunedBy(Tuning.POWER);
  public static final Definition MINIMAX =
      Definition.of(Regularised::minimax, Proxy.TUNED_MINIMAX)
          .finishing(0.5)
          .tunedBy(Tuning.POWER, Tuning.NODE_POWER, Tuning.GRID);

  private static final int NODES = 1 << 12;
  private static final int MAX_GRID_NODES = 1 << 20;

  private Regularised() {}

  static CriterionValue allPairs(ScoredDesign design) {
    return design.ofPairs(
        () -> {
          double q = design.tuning(Tuning.POWER);
          Distances distances = design.distances();
          double least = design.leastDistance();
          PowerMean squares = new PowerMean(-q / 2, least * least);
          for (int i = 1; i < design.size(); i++) {
            squares.add(distances.squaresFrom(design.placed().row(i), i), i);
          }
          double pairs = design.size() * (design.size() - 1.0) / 2;
          return CriterionValue.fromLog(logSoftMinimum(q, Math.sqrt(squares.value()), pairs));
        });
  }

  static CriterionValue nearest(ScoredDesign design) {
    double q = design.tuning(Tuning.POWER);
    return design.ofPairs(
        () -> CriterionValue.fromLog(logSoftMinimum(q, design.neighbourDistances())));
  }

  static CriterionValue minimax(ScoredDesign design) {
    double q = design.tuning(Tuning.POWER);
    if (q == 0) {
      return CriterionValue.undefined("it needs a positive power q");
    }
    double p = design.tuning(Tuning.NODE_POWER);
    Points nodes = nodes(design);
    Distances distances = design.distances();
    double[] means = new double[nodes.size()];
    Arrays.setAll(means, j -> Math.sqrt(PowerMean.of(-q / 2, distances.squaresFrom(nodes.row(j)))));
    return CriterionValue.fromLog(
        logSoftMinimum(q, PowerMean.of(p, means), design.size())
            + StrictMath.log(nodes.size()) / p);
  }

  /** Returns the logarithm of (Σ x^−q)^(−1/q), or at q = 0 of the geometric mean. */
  static double logSoftMinimum(double q, double[] values) {
    return logSoftMinimum(q, PowerMean.of(-q, values), values.length);
  }

  private static double logSoftMinimum(double q, double powerMean, double count) {
    return StrictMath.log(powerMean) - (q == 0 ? 0 : StrictMath.log(count) / q);
  }

  private static Points nodes(ScoredDesign design) {
    Distribution distribution = design.target().distribution();
    if (design.gridLevels().isEmpty()) {
      return design.target().place(Nodes.atMost(distribution, NODES));
    }
    if (distribution.sample().isPresent()) {
      throw new IllegalArgumentException("the nodes of a sample are its rows, so it takes no grid");
    }
    double levels = design.gridLevels().getAsDouble();
    double count = StrictMath.pow(levels, design.dimension());
    if (count > MAX_GRID_NODES) {
      throw new IllegalArgumentException(
          "a grid of %s levels in %s dimensions has more than %s nodes: use fewer levels, or none"
              .formatted((long) levels, design.dimension(), MAX_GRID_NODES));
    }
    return RegularGrid.withEnds(design.dimension(), (int) levels);
  }
}
