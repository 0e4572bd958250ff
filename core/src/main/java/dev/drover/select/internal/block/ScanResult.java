package dev.drover.select.internal.block;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The answer to a {@link Scan}.
 *
 * @param winners for each step, the best row that may still be picked
 * @param shortlists the best rows of each block over all steps
 */
public record ScanResult(List<Candidate> winners, List<Shortlist> shortlists)
    implements Serializable {
  /** Joins the findings of consecutive blocks, whose first rows in the pool are given. */
  public static ScanResult join(List<ScanResult> blocks, long[] firstRows) {
    List<Candidate> winners = new ArrayList<>(blocks.get(0).winners);
    winners.replaceAll(winner -> Candidate.NONE);
    List<Shortlist> shortlists = new ArrayList<>();
    for (int b = 0; b < blocks.size(); b++) {
      ScanResult block = blocks.get(b);
      long first = firstRows[b];
      for (int step = 0; step < winners.size(); step++) {
        winners.set(
            step, winners.get(step).better(block.winners.get(step).renumbered(row -> first + row)));
      }
      for (Shortlist shortlist : block.shortlists) {
        shortlists.add(shortlist.offset(first));
      }
    }
    return new ScanResult(winners, shortlists);
  }
}
