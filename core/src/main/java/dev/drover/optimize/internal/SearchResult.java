package dev.drover.optimize.internal;

import dev.drover.Warning;
import dev.drover.criteria.Score;
import dev.drover.points.Points;
import dev.drover.relaxation.Extraction;
import dev.drover.relaxation.OptimalMeasure;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The best design of a search.
 *
 * @param points the new ones, in the user's units
 * @param score theirs together with the training points
 * @param estimationPoints how many of the last points a {@link CombinedProcedure} placed to
 *     estimate the kernel
 * @param origin the relaxation from which the best restart set out, if it did from one
 */
public record SearchResult(
    Points points,
    Score score,
    int estimationPoints,
    @Nullable Origin origin,
    List<Warning> warnings) {
  /** A relaxation, with the score of the design that was extracted from it. */
  public record Origin(OptimalMeasure optimal, Extraction extraction, Score score) {}

  SearchResult(Points points, Score score) {
    this(points, score, 0, null, List.of());
  }

  /** Returns the first of the best, given those that repeat no point. */
  public static SearchResult best(SearchGoal goal, Stream<SearchResult> findings) {
    return findings
        .min(Comparator.comparingDouble(finding -> goal.loss(finding.score)))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "every design that was found repeats a point: try another size, or more steps"));
  }
}
