package dev.drover.select.internal;

import dev.drover.select.internal.block.Block;
import dev.drover.select.internal.block.Candidate;
import dev.drover.select.internal.block.Scan;
import dev.drover.select.internal.block.Shortlist;
import dev.drover.select.internal.rule.Objective;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;

/**
 * The shortlists on which the driver guesses. A round lists the rows that are good if its guesses
 * stand, so the lists of earlier rounds are kept for when they do not.
 */
final class ShortlistHistory {
  private static final int ROUNDS_KEPT = 3;
  private static final int MIN_ROWS_FOR_THREAD = 1 << 14;

  private final Objective objective;
  private final Deque<Listed> rounds = new ArrayDeque<>();

  /** The rows of one round's shortlists. Their block sees no step that is not certain. */
  private record Listed(Block block, long[] rows) {
    Candidate best(Scan scan) {
      return block.scan(scan).winners().get(0).renumbered(row -> rows[(int) row]);
    }
  }

  ShortlistHistory(Objective objective) {
    this.objective = objective;
  }

  void add(List<Shortlist> shortlists) {
    if (!shortlists.isEmpty()) {
      long[] rows = shortlists.stream().flatMapToLong(list -> Arrays.stream(list.rows())).toArray();
      rounds.add(new Listed(Shortlist.toBlock(objective, shortlists), rows));
    }
    if (rounds.size() > ROUNDS_KEPT) {
      rounds.remove();
    }
  }

  boolean isEmpty() {
    return rounds.isEmpty();
  }

  /** Returns the best listed row of the pool for a step that is certain. */
  Candidate best(Scan certain) {
    return best(rounds, certain);
  }

  /** Returns the same as a function of the guessed steps after it, in order. */
  Function<Scan, Candidate> guesser() {
    List<Listed> copies =
        rounds.stream().map(list -> new Listed(list.block.copy(), list.rows)).toList();
    return scan -> best(copies, scan);
  }

  private static Candidate best(Collection<Listed> lists, Scan scan) {
    return (lists.stream().anyMatch(list -> list.rows.length >= MIN_ROWS_FOR_THREAD)
            ? lists.parallelStream()
            : lists.stream())
        .map(list -> list.best(scan))
        .reduce(Candidate.NONE, Candidate::better);
  }
}
