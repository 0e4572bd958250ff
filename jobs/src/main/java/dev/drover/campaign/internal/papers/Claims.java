package dev.drover.campaign.internal.papers;

import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.Statistics;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * Sets what a paper says of its figures beside what a run finds. The verdict comes from the
 * results, so it stays true when the configuration changes.
 */
public record Claims(Report report) {
  public static final String PRONZATO_RENDAS =
      "L. Pronzato and M.-J. Rendas (2021), “Validation design I: construction of validation"
          + " designs via kernel herding”";
  public static final String PRONZATO_ZHIGLJAVSKY =
      "L. Pronzato and A. Zhigljavsky (2020), “Bayesian quadrature, energy minimization and"
          + " space-filling design”";
  public static final String PRONZATO_MUELLER =
      "L. Pronzato and W. G. Müller (2012), “Design of computer experiments: space filling and"
          + " beyond”";
  public static final String GAUTHIER_PRONZATO =
      "B. Gauthier and L. Pronzato (2017), “Convex relaxation for IMSE optimal design in"
          + " random-field models”";
  public static final String FEKHARI =
      "E. Fekhari, B. Iooss, J. Muré, L. Pronzato and M.-J. Rendas (2022), “Model predictivity"
          + " assessment: incremental test-set selection and accuracy evaluation”";

  /** Adds a claim about one quantity, with the likely cause in case it fails. */
  public void one(String quantity, String claim, Object ours, boolean holds, String cause) {
    report.printed(quantity, claim, ours, holds ? "Agrees." : "Differs. " + cause);
  }

  /** Adds a claim about some cells. It mostly holds if it does in three out of four. */
  public void each(
      String quantity, String claim, List<Results> cells, Predicate<Results> holds, String cause) {
    count(quantity, claim, cells.stream().filter(holds).count(), cells.size(), "cells", cause);
  }

  /** Adds a claim that has held in so many of some cases. */
  public void count(String quantity, String claim, long held, int all, String cases, String cause) {
    String verdict = 4 * held >= 3L * all ? "Mostly agrees." : "Differs. " + cause;
    String ours = "in %s of %s %s".formatted(held, all, cases);
    report.printed(quantity, claim, ours, held == all ? "Agrees." : verdict);
  }

  /** Adds a number, which agrees if it is within one unit of the last printed digit. */
  public void number(String quantity, String printed, double ours, String cause) {
    BigDecimal theirs = new BigDecimal(printed);
    boolean agrees = Math.abs(ours - theirs.doubleValue()) < theirs.ulp().doubleValue();
    one(quantity, printed, ours, agrees, cause);
  }

  /** Adds a count. */
  public void count(String quantity, int printed, double ours, String cause) {
    one(quantity, String.valueOf(printed), ours, ours == printed, cause);
  }

  /** Adds a number that depends on a draw, and says how it stands among ours. */
  public void draw(String quantity, String printed, double[] draws, String cause) {
    double theirs = Double.parseDouble(printed);
    Statistics ours = Statistics.of(draws);
    long above = Arrays.stream(draws).filter(draw -> draw > theirs).count();
    boolean among = above > 0 && above < ours.count();
    report.printed(
        quantity,
        printed,
        ours,
        among
            ? "Agrees: %s of our %s draws are higher.".formatted(above, ours.count())
            : "Differs: all our draws are %s. %s".formatted(above > 0 ? "higher" : "lower", cause));
  }

  /** Adds our number, if there is one, rounded as the printed one is. They agree if then equal. */
  public void rounded(String quantity, String printed, double ours, String cause) {
    if (Double.isFinite(ours)) {
      String rounded =
          BigDecimal.valueOf(ours)
              .setScale(new BigDecimal(printed).scale(), RoundingMode.HALF_EVEN)
              .toPlainString();
      one(quantity, printed, rounded, rounded.equals(printed), cause);
    }
  }
}
