package dev.drover.criteria.internal;

import dev.drover.criteria.Tuning;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Nodes;
import dev.drover.points.Points;
import dev.drover.points.internal.Grid;
import java.util.Arrays;

/** Smooth forms of maximin and minimax: Sections 3.1 and 3.2 of Pronzato and Müller (2012). */
final class Regularised {
  private static final int NODES = 1 << 12;
  private static final int MOST_GRID_NODES = 1 << 20;

  private Regularised() {}

  static Figure allPairs(Design design) {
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
          return Figure.fromLog(logSoftMinimum(q, Math.sqrt(squares.value()), pairs));
        });
  }

  static Figure nearest(Design design) {
    double q = design.tuning(Tuning.POWER);
    return design.ofPairs(() -> Figure.fromLog(logSoftMinimum(q, design.neighbourDistances())));
  }

  static Figure minimax(Design design) {
    double q = design.tuning(Tuning.POWER);
    if (q == 0) {
      return Figure.undefined("it needs a positive power q");
    }
    double p = design.tuning(Tuning.NODE_POWER);
    Points nodes = nodes(design);
    Distances distances = design.distances();
    double[] means = new double[nodes.size()];
    Arrays.setAll(means, j -> Math.sqrt(PowerMean.of(-q / 2, distances.squaresFrom(nodes.row(j)))));
    return Figure.fromLog(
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

  private static Points nodes(Design design) {
    Distribution distribution = design.target().distribution();
    if (design.gridLevels().isEmpty()) {
      return design.target().place(Nodes.atMost(distribution, NODES));
    }
    if (distribution.sample().isPresent()) {
      throw new IllegalArgumentException("the nodes of a sample are its rows, so it takes no grid");
    }
    double levels = design.gridLevels().getAsDouble();
    double count = StrictMath.pow(levels, design.dimension());
    if (count > MOST_GRID_NODES) {
      throw new IllegalArgumentException(
          "a grid of %s levels in %s dimensions has more than %s nodes: use fewer levels, or none"
              .formatted((long) levels, design.dimension(), MOST_GRID_NODES));
    }
    return Grid.withEnds(design.dimension(), (int) levels);
  }
}
