package dev.drover.select.internal;

import dev.drover.select.internal.block.Candidate;
import java.util.List;

/** The winners of a selection's steps, kept so that it can go on after its JVM has died. */
public interface Journal {
  /** Keeps nothing. */
  Journal NONE = new Journal() {};

  /** Returns those of an earlier attempt, in order. */
  default List<Candidate> earlier() {
    return List.of();
  }

  /** Learns that those are not of this selection. */
  default void discard() {}

  /** Takes all the winners so far, after each round. */
  default void note(List<Candidate> winners) {}
}
