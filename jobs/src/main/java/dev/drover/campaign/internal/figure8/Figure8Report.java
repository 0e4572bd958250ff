package dev.drover.campaign.internal.figure8;

import static dev.drover.campaign.internal.figure8.Figure8.DESIGNS;
import static dev.drover.campaign.internal.figure8.Figure8.DIMENSION;
import static dev.drover.campaign.internal.figure8.Figure8.ESTIMATOR;
import static dev.drover.campaign.internal.figure8.Figure8.LEAVE_ONE_OUT;
import static dev.drover.campaign.internal.figure8.Figure8.WEIGHTED;

import dev.drover.campaign.Plot;
import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.Statistics;
import dev.drover.campaign.internal.papers.Claims;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The page of {@link Figure8}. */
record Figure8Report(Results results, Report report) {
  private static final String BEST = "herding" + WEIGHTED;

  void write() {
    report
        .title("How well can the ISE be estimated from few test runs?")
        .cite(Claims.PRONZATO_RENDAS + ", Section 5.2 and Figure 8")
        .paragraph(
            "Each replication draws a random polynomial, fits a kriging model to Sobol' points, and"
                + " computes the model's true integrated squared error (ISE). An"
                + " estimator's relative error is ρ = estimate / ISE − 1, so 0 is perfect.")
        .paragraph(
            "The test points come from kernel herding, from the continued Sobol' sequence, or at"
                + " random. Their squared errors are averaged, or summed with the weights (13) of"
                + " the paper. Leave-one-out uses no test points.");
    for (Results panel : results.across(DIMENSION)) {
      chart(panel, "absolute-error", "Size of the error", "mean |ρ|", "abs_rho").logY();
      chart(panel, "bias", "Bias", "mean ρ", "rho").rule(0);
      report.caption(
          "Solid lines are the weighted estimators. The series are shifted slightly sideways to keep"
              + " them apart.");
    }
    report
        .means(
            "Mean |ρ|, the relative error of the estimated ISE, ± its standard error",
            results,
            "abs_rho",
            ESTIMATOR)
        .means("Mean ρ, the bias, ± its standard error", results, "rho", ESTIMATOR)
        .differences(
            "How much larger |ρ| is than that of %s on the same polynomials, with 95%% intervals"
                .formatted(BEST),
            results,
            "abs_rho",
            ESTIMATOR,
            BEST);
    compareWithPaper();
  }

  private Plot chart(Results panel, String name, String title, String axis, String column) {
    Plot plot = report.chart(name, panel.title(title), "dimension", axis);
    for (String design : DESIGNS) {
      int colour = DESIGNS.indexOf(design);
      add(plot, panel, design, column).colour(colour).dashed();
      add(plot, panel, design + WEIGHTED, column).colour(colour);
    }
    add(plot, panel, LEAVE_ONE_OUT, column).dashed();
    add(plot, panel, Figure8.REWEIGHTED, column).colour(DESIGNS.size());
    return add(plot, panel, Figure8.POSTERIOR, column);
  }

  private static Plot add(Plot plot, Results panel, String estimator, String column) {
    return plot.means(estimator, panel.where(ESTIMATOR, estimator), DIMENSION.name(), column);
  }

  private void compareWithPaper() {
    report
        .heading("Beside the paper")
        .paragraph(
            "The paper draws this figure, for 100 training and 50 test points, and prints no number"
                + " from it. So its statements stand here beside our range of means over the cells."
                + " A cell bears a statement out, or contradicts it, if its mean is more than two"
                + " standard errors from zero.");
    bias(LEAVE_ONE_OUT, "strongly overestimates", 1);
    bias("herding", "overestimates", 1);
    bias("sobol", "overestimates", 1);
    DESIGNS.forEach(design -> bias(design + WEIGHTED, "underestimates", -1));
    gain("herding", BEST, "weights greatly improve the precision");
    gain("sobol" + WEIGHTED, BEST, "weighted herding is clearly the best");
    gain("random" + WEIGHTED, BEST, "weighted herding is clearly the best");
    gain("random" + WEIGHTED, "sobol" + WEIGHTED, "Sobol' points are slightly better");
    report.paragraph(
        "At the paper's sizes, the bias of weighted herding rises with the dimension, and is slightly"
            + " above zero in 9 and 10. An independent program of the same protocol finds the same."
            + " We depart from the text in integrating the weights' potentials numerically, as their"
            + " closed forms cancel, and in mending two misprints in its Appendix C.");
  }

  private void bias(String estimator, String printed, int sign) {
    claim("ρ of " + estimator, printed, sign, c -> c.where(ESTIMATOR, estimator).statistics("rho"));
  }

  private void gain(String worse, String better, String printed) {
    claim(
        "|ρ| of %s minus that of %s".formatted(worse, better),
        printed,
        1,
        cell -> cell.where(ESTIMATOR, worse).minus(cell.where(ESTIMATOR, better), "abs_rho"));
  }

  /** Adds a statement that some quantity has the given sign. */
  private void claim(
      String name, String printed, int sign, Function<Results, Statistics> quantity) {
    DoubleSummaryStatistics means = new DoubleSummaryStatistics();
    List<String> against = new ArrayList<>();
    int agreeing = 0;
    for (Results cell : results.cells()) {
      Statistics found = quantity.apply(cell);
      means.accept(found.mean());
      if (sign * found.mean() > 2 * found.standardError()) {
        agreeing++;
      } else if (-sign * found.mean() > 2 * found.standardError()) {
        against.add(cell.title(""));
      }
    }
    if (means.getCount() > 0) {
      report.printed(
          name,
          printed,
          String.format(Locale.ROOT, "%.2f to %.2f", means.getMin(), means.getMax()),
          "Borne out in %s of %s cells%s."
              .formatted(
                  agreeing,
                  means.getCount(),
                  against.isEmpty() ? "" : ", but contradicted " + where(against)));
    }
  }

  private static String where(List<String> cells) {
    return cells.equals(List.of("")) ? "here" : "with " + String.join("; ", cells);
  }
}
