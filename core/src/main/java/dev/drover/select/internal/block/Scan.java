package dev.drover.select.internal.block;

import dev.drover.points.internal.Tiles;
import dev.drover.select.internal.rule.Scoring;
import java.io.Serializable;

/**
 * What one round asks of every block of candidates. It is complete in itself, so a block that was
 * lost, or scanned twice, finds the same winners.
 *
 * @param visited the training points and then the picks, none of which may be picked
 * @param visitedCounts for each step, how many of those it has seen
 * @param round the number of this round in its selection
 * @param guessesStood whether the first step here follows from the last step of the round before
 * @param shortlistShare the share of its rows that a block returns as promising for later steps
 */
public record Scan(
    Scoring scoring,
    Tiles visited,
    int[] visitedCounts,
    int round,
    boolean guessesStood,
    double shortlistShare)
    implements Serializable {
  /** Returns the number of steps. */
  public int steps() {
    return visitedCounts.length;
  }
}
