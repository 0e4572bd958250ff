package dev.drover.campaign.internal;

import dev.drover.campaign.internal.Experiment.Grid;
import dev.drover.report.internal.Chart;
import dev.drover.report.internal.Series;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The two panels and the tables of {@link Figure8}. */
record Figure8Report(Figure8 experiment, Summary summary) {
  Experiment.Presentation presentation() {
    Map<String, Chart> charts = new LinkedHashMap<>();
    charts.put("absolute-error", chart("Size of the error", "mean |ρ|", "abs_rho").logY());
    charts.put("bias", chart("Bias", "mean ρ", "rho").referenceLine(0));
    return new Experiment.Presentation(
        "How well can the ISE be estimated from " + experiment.testSize() + " test runs?",
        List.of(
            ("This repeats Figure 8 of L. Pronzato and M.-J. Rendas, “Validation design I: construction of"
                    + " validation designs via kernel herding” (2021). Each replication draws a random"
                    + " polynomial, fits a kriging model to %s Sobol' points, and takes the model's true"
                    + " integrated squared error (ISE) from %s others. An estimator's relative error is"
                    + " ρ = estimate / ISE − 1, so 0 is perfect.")
                .formatted(experiment.trainSize(), experiment.candidateCount()),
            "The test points come from kernel herding, from the continued Sobol' sequence, or at random."
                + " Their squared errors are averaged, or summed with the weights (13) of the paper."
                + " Leave-one-out uses no test points."),
        charts,
        "Solid lines are the weighted estimators. Bars reach two standard errors to each side, and the"
            + " series are shifted slightly sideways to keep them apart.",
        List.of(
            table(
                "Mean |ρ|, the relative error of the estimated ISE, ± its standard error",
                "abs_rho"),
            table("Mean ρ, the bias, ± its standard error", "rho")));
  }

  private Chart chart(String title, String axis, String column) {
    List<Series> all = new ArrayList<>();
    for (String design : Figure8.DESIGNS) {
      int colour = Figure8.DESIGNS.indexOf(design);
      all.add(series(design, colour, Series.Stroke.DASHED, column));
      all.add(series(design + Figure8.WEIGHTED, colour, Series.Stroke.SOLID, column));
    }
    all.add(series(Figure8.LEAVE_ONE_OUT, Figure8.DESIGNS.size(), Series.Stroke.DASHED, column));
    return Chart.of(title, "dimension", axis, all).integerX();
  }

  private Series series(String estimator, int colour, Series.Stroke stroke, String column) {
    List<Series.Point> points = new ArrayList<>();
    for (Cell cell : experiment.cells()) {
      Statistics statistics = summary.get(cell, estimator, column);
      double mean = statistics.mean();
      double reach = Double.isNaN(statistics.standardError()) ? 0 : 2 * statistics.standardError();
      points.add(
          new Series.Point(cell.integer(Figure8.DIMENSION), mean, mean - reach, mean + reach));
    }
    return new Series(estimator, colour, stroke, points);
  }

  private Grid table(String caption, String column) {
    List<String> estimators = experiment.layout().labels();
    List<String> header = new ArrayList<>(List.of("d"));
    header.addAll(estimators);
    List<List<String>> rows = new ArrayList<>();
    for (Cell cell : experiment.cells()) {
      List<String> row = new ArrayList<>(cell.values());
      estimators.forEach(estimator -> row.add(describe(summary.get(cell, estimator, column))));
      rows.add(row);
    }
    return new Grid(caption, header, rows);
  }

  private static String describe(Statistics statistics) {
    if (Double.isNaN(statistics.mean())) {
      return "failed";
    }
    return Double.isNaN(statistics.standardError())
        ? String.format(Locale.ROOT, "%.2f", statistics.mean())
        : String.format(Locale.ROOT, "%.2f ± %.2f", statistics.mean(), statistics.standardError());
  }
}
