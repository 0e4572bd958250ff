package dev.drover.campaign.internal.comparison;

import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.Statistics;
import dev.drover.study.internal.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How the recommended estimate and its interval fare, with the cells pooled by function and by
 * model. A function with noise or near-copies counts as a family of its own.
 */
record Scoreboard(Report report) {
  private static final List<String> HEADER =
      List.of(
          "",
          "replications",
          "mean |ρ|, weighted",
          "mean |ρ|, recommended",
          "ratio",
          "ISE covered",
          "median high / low",
          "Q² covered");

  /** Adds the tables, if the results have both estimators. */
  void write(Results results) {
    if (results.distinct(Comparison.ESTIMATOR).contains(Estimators.RECOMMENDED)) {
      validations(results);
    }
    if (!results
        .distinct(Comparison.ESTIMATOR)
        .containsAll(List.of("weighted", Estimators.RECOMMENDED))) {
      return;
    }
    report.heading("The recommended estimate and its 90% interval");
    for (Results part : results.by(Comparison.PREDICTIONS.name())) {
      String with = "With %s predictions, ".formatted(value(part, Comparison.PREDICTIONS.name()));
      List<Results> families =
          part.by(
              Comparison.FUNCTION.name(), Comparison.NOISE.name(), Comparison.NEAR_COPIES.name());
      List<List<?>> rows = new ArrayList<>();
      families.forEach(family -> rows.add(row(name(family), family, ratio(family))));
      double logs = families.stream().mapToDouble(family -> StrictMath.log(ratio(family))).sum();
      rows.add(row("all", part, StrictMath.exp(logs / families.size())));
      report.table(
          with + "by function. The last ratio is the geometric mean of the others", HEADER, rows);
      report.table(
          with + "by model",
          HEADER,
          part.by(Comparison.MODEL.name()).stream()
              .map(model -> row(value(model, Comparison.MODEL.name()), model, ratio(model)))
              .toList());
    }
    report.table(
        "The share of the replications in which design or assess raised each warning",
        List.of("warning", "share"),
        Estimators.WARNINGS.stream()
            .<List<?>>map(
                code ->
                    List.of(
                        Names.of(code),
                        pooled(results, Estimators.RECOMMENDED, Estimators.column(code)).mean()))
            .toList());
  }

  /**
   * Adds the tables of adaptive points beside herded ones, and of validations that may stop early.
   */
  private void validations(Results results) {
    String method = Comparison.METHOD.name();
    for (Results part :
        results.by(Comparison.TEST_SIZE.name(), Comparison.GATE.name(), Comparison.WIDTH.name())) {
      if (!part.distinct(method).contains("adaptive")) {
        continue;
      }
      boolean compares = part.distinct(method).contains("herding");
      List<Results> families =
          part.by(
              Comparison.FUNCTION.name(), Comparison.NOISE.name(), Comparison.NEAR_COPIES.name());
      ToDoubleFunction<Results> herded =
          some ->
              compares
                  ? pooled(some.where(method, "herding"), Estimators.RECOMMENDED, "abs_log").mean()
                  : Double.NaN;
      ToDoubleFunction<Results> ratio =
          some -> adaptive(some, "abs_log").mean() / herded.applyAsDouble(some);
      double overall =
          StrictMath.exp(
              families.stream().mapToDouble(ratio).map(StrictMath::log).average().orElseThrow());
      report.table(
          "Adaptive points with a budget of %s, a gate of %s and a width of %s. The error is the mean |log(estimate / ISE)|, and the last ratio the geometric mean of the others"
              .formatted(
                  value(part, Comparison.TEST_SIZE.name()),
                  value(part, Comparison.GATE.name()),
                  value(part, Comparison.WIDTH.name())),
          List.of(
              "",
              "replications",
              "error, herding",
              "error, adaptive",
              "ratio",
              "ISE covered",
              "Q² covered",
              "runs",
              "passed"),
          IntStream.rangeClosed(0, families.size())
              .<List<?>>mapToObj(
                  k -> {
                    boolean all = k == families.size();
                    Results some = all ? part : families.get(k);
                    return List.of(
                        all ? "all" : name(some),
                        adaptive(some, "abs_log").count(),
                        herded.applyAsDouble(some),
                        adaptive(some, "abs_log").mean(),
                        all ? overall : ratio.applyAsDouble(some),
                        adaptive(some, "covered").mean(),
                        adaptive(some, "q2_covered").mean(),
                        adaptive(some, "runs").mean(),
                        adaptive(some, "passed").mean());
                  })
              .toList());
    }
  }

  private static Statistics adaptive(Results part, String column) {
    return pooled(part.where(Comparison.METHOD.name(), "adaptive"), Estimators.RECOMMENDED, column);
  }

  private static String name(Results family) {
    String noise = value(family, Comparison.NOISE.name());
    String copies = value(family, Comparison.NEAR_COPIES.name());
    return value(family, Comparison.FUNCTION.name())
        + (Double.parseDouble(noise) > 0 ? ", noise " + noise : "")
        + (Double.parseDouble(copies) > 0 ? ", near-copies " + copies : "");
  }

  private static String value(Results part, String column) {
    return part.distinct(column).get(0);
  }

  private static List<?> row(String name, Results part, double ratio) {
    Statistics own = pooled(part, Estimators.RECOMMENDED, "abs_rho");
    return List.of(
        name,
        own.count(),
        pooled(part, "weighted", "abs_rho").mean(),
        own.mean(),
        ratio,
        pooled(part, Estimators.RECOMMENDED, "covered").mean(),
        pooled(part, Estimators.RECOMMENDED, "width").median(),
        pooled(part, Estimators.RECOMMENDED, "q2_covered").mean());
  }

  private static double ratio(Results part) {
    return pooled(part, Estimators.RECOMMENDED, "abs_rho").mean()
        / pooled(part, "weighted", "abs_rho").mean();
  }

  private static Statistics pooled(Results part, String estimator, String column) {
    return Statistics.of(
        part.where(Comparison.ESTIMATOR, estimator).cells().stream()
            .flatMapToDouble(cell -> Arrays.stream(cell.draws(column)))
            .toArray());
  }
}
