package dev.drover.assess.internal.runs;

import dev.drover.assess.FailedRuns;
import dev.drover.points.Points;
import dev.drover.points.internal.PointKey;
import java.util.Arrays;
import java.util.Set;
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

  /** Leaves out the points at which runs have failed, and those at which they probably would. */
  public Eligible without(FailedRuns failures, Points failed) {
    double[] risks = failures.probabilities(points);
    double limit = Arrays.stream(risks).min().orElse(0) + MAX_RISK;
    Set<PointKey> tried = Set.copyOf(PointKey.of(failed));
    int[] kept =
        IntStream.range(0, risks.length)
            .filter(
                i ->
                    risks[i] <= limit
                        && !tried.contains(new PointKey(points.row(i), points.dimension())))
            .toArray();
    return new Eligible(points.rows(kept), Arrays.stream(kept).map(i -> rows[i]).toArray());
  }
}
