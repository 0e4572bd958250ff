package dev.drover.campaign.internal.results;

import dev.drover.campaign.internal.plan.GridCell;
import java.io.Serializable;
import java.util.List;

/**
 * The outcome of one replication.
 *
 * @param cell the {@link GridCell#key}
 * @param number counted from 1 within the cell
 * @param rows none if it failed
 * @param failure the cause, or empty
 */
public record Replication(String cell, int number, long seed, List<Row> rows, String failure)
    implements Serializable {

  /** A row, with one entry for each of the layout's labels and numbers. NaN is a missing number. */
  public record Row(List<String> labels, double[] numbers) implements Serializable {}

  /** Returns whether it failed. */
  public boolean failed() {
    return !failure.isEmpty();
  }
}
