package dev.drover.campaign.internal.papers;

import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import java.util.List;
import java.util.function.Predicate;

/**
 * Sets what a paper says of its figures beside what a run finds. The verdict comes from the
 * results, so it stays true when the configuration changes.
 */
record Claims(Report report) {
  static final String PRONZATO_RENDAS =
      "L. Pronzato and M.-J. Rendas (2021), “Validation design I: construction of validation"
          + " designs via kernel herding”";
  static final String FEKHARI =
      "E. Fekhari, B. Iooss, J. Muré, L. Pronzato and M.-J. Rendas (2022), “Model predictivity"
          + " assessment: incremental test-set selection and accuracy evaluation”";

  /** Adds a claim about one quantity, with the likely cause in case it fails. */
  void one(String quantity, String claim, Object ours, boolean holds, String cause) {
    report.printed(quantity, claim, ours, holds ? "Agrees." : "Differs. " + cause);
  }

  /** Adds a claim about each of some cells, and names those in which it fails. */
  void each(
      String quantity, String claim, List<Results> cells, Predicate<Results> holds, String cause) {
    List<String> failed =
        cells.stream()
            .filter(holds.negate())
            .map(cell -> cell.title("at").replace("at,", "at"))
            .toList();
    String ours = "so in %s of %s".formatted(cells.size() - failed.size(), cells.size());
    String where = cells.size() == 1 || failed.size() > 3 ? "" : " " + String.join("; ", failed);
    report.printed(
        quantity, claim, ours, failed.isEmpty() ? "Agrees." : "Differs" + where + ". " + cause);
  }
}
