package dev.drover.campaign.internal.comparison;

import dev.drover.campaign.Parameter;
import dev.drover.campaign.Plot;
import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The page of a {@link Comparison}, whatever its grid. */
record ComparisonReport(Results results, Report report) {
  private static final String ESTIMATOR = Comparison.ESTIMATOR;
  private static final int MAX_PANELS = 16;

  /** What a chart may run along. Of those with the most values, it takes the first. */
  private static final List<Parameter<?>> AXES =
      List.of(
          Comparison.TEST_SIZE,
          Comparison.TRAIN_SIZE,
          Comparison.DIMENSION,
          Comparison.NOISE,
          Comparison.FUNCTION,
          Comparison.MODEL,
          Comparison.METHOD,
          Comparison.KERNEL);

  void write(List<String> notes) {
    report
        .title("How well do the estimators find a model's error?")
        .paragraph(
            "Each replication fits a model, and takes its true integrated squared error (ISE) and"
                + " Q² from a large sample of the function, or from the rest of the table. Both"
                + " include the noise. An estimator's relative error is ρ = estimate / ISE − 1, so"
                + " 0 is perfect. All estimators see the same data.");
    notes.forEach(report::paragraph);
    new Scoreboard(report).write(results);
    charts();
    report.heading("The ISE");
    report.means("Mean |ρ| ± its standard error", results, "abs_rho", ESTIMATOR);
    differences("|ρ|", "abs_rho");
    report.means("Mean ρ, the bias", results, "rho", ESTIMATOR);
    report.heading("Q²");
    report.means("Mean size of the error of Q²", results, "abs_q2_error", ESTIMATOR);
    differences("the size of the error of Q²", "abs_q2_error");
    report.means("Mean of the estimated minus the true Q²", results, "q2_error", ESTIMATOR);
  }

  private void differences(String quantity, String column) {
    List<String> estimators = results.distinct(ESTIMATOR);
    if (estimators.size() > 1) {
      String caption =
          "Paired differences in %s from %s, with 95%% intervals: below 0 is better"
              .formatted(quantity, estimators.get(0));
      report.differences(caption, results, column, ESTIMATOR, estimators.get(0));
    }
  }

  private void charts() {
    Optional<Parameter<?>> axis =
        AXES.stream()
            .filter(parameter -> count(parameter) > 1)
            .min(Comparator.comparingInt(parameter -> -count(parameter)));
    List<Results> panels = axis.map(results::across).orElseGet(results::cells);
    for (Results panel : panels.subList(0, Math.min(MAX_PANELS, panels.size()))) {
      if (axis.isPresent()) {
        String x = axis.get().name();
        means(panel, "absolute-error", "Size of the error", x, "mean |ρ|", "abs_rho").logY();
        means(panel, "bias", "Bias", x, "mean ρ", "rho").rule(0);
        report.caption("A negative bias makes the model look better than it is.");
      } else {
        boxes(panel, "relative-error", "Error of the ISE", "ρ", "rho");
        boxes(panel, "q2-error", "Error of Q²", "estimated − true Q²", "q2_error");
        report.caption("A negative ρ makes the model look better than it is.");
      }
    }
    if (panels.size() > MAX_PANELS) {
      report.paragraph(
          "These are the first %s of %s figures. The tables have every cell."
              .formatted(MAX_PANELS, panels.size()));
    }
  }

  private int count(Parameter<?> parameter) {
    return results.distinct(parameter.name()).size();
  }

  private Plot means(
      Results panel, String name, String title, String x, String yLabel, String column) {
    Plot plot = report.chart(name, panel.title(title), x, yLabel);
    for (String estimator : panel.distinct(ESTIMATOR)) {
      plot.means(estimator, panel.where(ESTIMATOR, estimator), x, column);
    }
    return plot;
  }

  private void boxes(Results panel, String name, String title, String yLabel, String column) {
    report
        .chart(name, panel.title(title), ESTIMATOR, yLabel)
        .boxes("", panel, ESTIMATOR, column)
        .rule(0);
  }
}
