package dev.drover.campaign.internal.results;

import dev.drover.campaign.internal.plan.GridCell;
import java.util.List;

/**
 * Consecutive replications of one cell, few enough to be in memory together.
 *
 * @param index that of the cell in its plan
 */
public record Stretch(int index, GridCell cell, List<Replication> replications) {
  /** Returns the part of this that ends at a number. */
  public Stretch upTo(int last) {
    return new Stretch(
        index, cell, replications.stream().takeWhile(one -> one.number() <= last).toList());
  }
}
