package dev.drover.optimize.internal;

import dev.drover.Workers;

/** A problem that has been checked, with the way to solve it. */
public interface Search {

  /** Returns the default budget. */
  Budget budget();

  /** Runs the restarts, and returns the best design. */
  SearchResult run(Budget budget, long seed, Workers workers);
}
