package dev.drover.validate;

import dev.drover.assess.Assessment;
import dev.drover.assess.Decision;
import dev.drover.assess.FailedRuns;
import dev.drover.assess.Interval;
import dev.drover.points.Points;
import dev.drover.validate.internal.Loop;
import java.util.Collections;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** What a {@link Validator} has found. */
public final class Validation {
  private final Loop.Outcome outcome;

  Validation(Loop.Outcome outcome) {
    this.outcome = outcome;
  }

  /** Returns the assessment from all runs, over the part of the distribution where runs succeed. */
  public Assessment assessment() {
    return outcome.results().get(0);
  }

  /**
   * Returns the decision, if anything was required. Since it allows for all the looks, it is
   * stricter than that of the {@link #assessment}'s interval.
   */
  public Optional<Decision> decision() {
    return outcome.last().decision();
  }

  /** Returns the number of runs, failed ones included. */
  public int runs() {
    return outcome.last().runs();
  }

  /** Returns the points at which runs have failed. */
  public Points failed() {
    return outcome.evidence().test().failed();
  }

  /** Returns what was learnt from them, if there are any. */
  public Optional<FailedRuns> failures() {
    return outcome.failures();
  }

  /** Returns the interval after each batch, by the number of runs until then. */
  public SortedMap<Integer, Interval> history() {
    SortedMap<Integer, Interval> history = new TreeMap<>();
    outcome.history().forEach(look -> history.put(look.runs(), look.intervals().get(0)));
    return Collections.unmodifiableSortedMap(history);
  }
}
