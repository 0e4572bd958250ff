package dev.drover.assess.internal.runs;

import dev.drover.assess.FailedRuns;
import dev.drover.points.Points;
import dev.drover.points.internal.PointKey;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The candidates that are worth running: those that meet the constraints, and that are unlikely to
 * fail.
 *
 * @param rows the row of each among all candidates
 */
public record Eligible(Points points, int[] rows) {
  /** A candidate may be so much likelier to fail than the safest one is. */
  private static final double MAX_RISK = 0.5;

  /** Takes the candidates in some rows. */
  public static Eligible of(Points all, int[] rows) {
    return new Eligible(all.rows(rows), rows);
  }

  /** Leaves out some points, at which runs have been tried. */
  public Eligible without(Points tried) {
    Set<PointKey> keys = Set.copyOf(PointKey.of(tried));
    return where(i -> !keys.contains(new PointKey(points.row(i), points.dimension())));
  }

  /** Leaves out the points at which runs would probably fail. */
  public Eligible without(FailedRuns failures) {
    double[] risks = failures.probabilities(points);
    double limit = Arrays.stream(risks).min().orElse(0) + MAX_RISK;
    return where(i -> risks[i] <= limit);
  }

  private Eligible where(IntPredicate holds) {
    int[] kept = IntStream.range(0, rows.length).filter(holds).toArray();
    return new Eligible(points.rows(kept), Arrays.stream(kept).map(i -> rows[i]).toArray());
  }
}
