package dev.drover.select.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;

/**
 * The shortlists on which the driver guesses. A round lists the rows that are good if its guesses
 * stand, so the list of the round before is kept for when they do not.
 */
final class Prospects {
  private static final int ROUNDS_KEPT = 2;

  private final Objective objective;
  private final Deque<List<Shortlist>> rounds = new ArrayDeque<>();

  Prospects(Objective objective) {
    this.objective = objective;
  }

  /**
   * Returns the first of a scan's steps at which a low score earns a row its place. Any step may be
   * the last to stand, but the gaps of the early ones are nearly always filled by then.
   */
  static int firstTellingStep(Scan scan) {
    return (scan.steps() - 1) / 2;
  }

  void add(List<Shortlist> shortlists) {
    if (!shortlists.isEmpty()) {
      rounds.add(shortlists);
    }
    if (rounds.size() > ROUNDS_KEPT) {
      rounds.remove();
    }
  }

  boolean isEmpty() {
    return rounds.isEmpty();
  }

  /** Returns a function from scans of one step, in order, to the best listed row of the pool. */
  Function<Scan, Candidate> open() {
    List<Listed> lists = rounds.stream().map(this::list).toList();
    return scan ->
        lists.stream().map(list -> list.best(scan)).reduce(Candidate.NONE, Candidate::better);
  }

  private Listed list(List<Shortlist> shortlists) {
    return new Listed(
        Shortlist.toBlock(objective, shortlists),
        shortlists.stream().flatMapToLong(list -> Arrays.stream(list.rows())).toArray());
  }

  private record Listed(Block block, long[] rows) {
    Candidate best(Scan scan) {
      Candidate best = block.scan(scan).winners().get(0);
      return best.exists()
          ? new Candidate(rows[(int) best.row()], best.score(), best.site())
          : best;
    }
  }
}
