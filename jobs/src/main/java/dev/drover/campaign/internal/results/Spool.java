package dev.drover.campaign.internal.results;

import dev.drover.Workers;
import java.io.Serializable;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Consumer;

/**
 * A campaign's replications by cell and number, on the driver or on the executors. Cells go by
 * their index in the plan.
 */
public interface Spool {
  boolean has(int cell, int number);

  /** Returns how many of a cell's replications are not here, from one number to another. */
  int lacking(int cell, int first, int last);

  /** Returns whether reading any cell costs about as much as reading all. */
  boolean readsAllAtOnce();

  /**
   * Applies a reader to the replications, wherever they are, and hands on its results in the order
   * of the cells and numbers.
   *
   * @param counts for each cell that is wanted, so many first replications
   */
  <T extends Serializable> void read(
      SortedMap<Integer, Integer> counts, Workers.Task<Stretch, T> reader, Consumer<T> next);

  /** Returns a summary of each series, in order. */
  List<DrawSummary> summarise(List<Series> series);
}
