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

  /** Adds a claim about some cells. It mostly holds if it does in three out of four. */
  void each(
      String quantity, String claim, List<Results> cells, Predicate<Results> holds, String cause) {
    count(quantity, claim, cells.stream().filter(holds).count(), cells.size(), "cells", cause);
  }

  /** Adds a claim that has held in so many of some cases. */
  void count(String quantity, String claim, long held, int all, String cases, String cause) {
    String verdict = 4 * held >= 3L * all ? "Mostly agrees." : "Differs. " + cause;
    String ours = "in %s of %s %s".formatted(held, all, cases);
    report.printed(quantity, claim, ours, held == all ? "Agrees." : verdict);
  }
}
