package dev.drover.campaign.internal.papers;

import dev.drover.campaign.Report;
import dev.drover.campaign.Statistics;
import java.math.BigDecimal;
import java.util.Arrays;

/** Sets the numbers that a paper prints beside those of a run. */
record Printed(Report report) {
  static final String PRONZATO_ZHIGLJAVSKY =
      "L. Pronzato and A. Zhigljavsky (2020), “Bayesian quadrature, energy minimization and"
          + " space-filling design”";
  static final String PRONZATO_MUELLER =
      "L. Pronzato and W. G. Müller (2012), “Design of computer experiments: space filling and"
          + " beyond”";

  /** Adds a number, which agrees if it is within one unit of the last printed digit. */
  void number(String quantity, String printed, double ours, String cause) {
    BigDecimal theirs = new BigDecimal(printed);
    boolean agrees = Math.abs(ours - theirs.doubleValue()) < theirs.ulp().doubleValue();
    new Claims(report).one(quantity, printed, ours, agrees, cause);
  }

  /** Adds a count. */
  void count(String quantity, int printed, double ours, String cause) {
    new Claims(report).one(quantity, String.valueOf(printed), ours, ours == printed, cause);
  }

  /** Adds a number that depends on a draw, and says how it stands among ours. */
  void draw(String quantity, String printed, double[] draws, String cause) {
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
}
