package dev.drover.campaign.internal.plan;

/** A prepared experiment that knows some values better than the configuration, as from a file. */
public interface Amending {
  /** Returns the cell to run in place of this one. Cells that become equal run once. */
  GridCell amend(GridCell cell);
}
