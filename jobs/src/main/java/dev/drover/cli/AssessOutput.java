package dev.drover.cli;

import dev.drover.assess.Assessment;
import dev.drover.assess.Estimate;
import dev.drover.assess.Estimator;
import dev.drover.assess.Interval;
import dev.drover.assess.TestWeights;
import dev.drover.cli.AssessDecisions.Outlook;
import dev.drover.kriging.internal.fit.Nuggets;
import dev.drover.report.internal.Json;
import dev.drover.report.internal.TextTable;
import dev.drover.table.internal.Table;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleFunction;

/** The forms in which {@code assess} writes a ranking, and all about the best model. */
record AssessOutput(
    AssessRanking ranking,
    AssessDecisions decisions,
    List<String> inputs,
    Table train,
    Table test,
    Basis basis) {
  static final List<String> HEADER =
      List.of("estimate", "ISE", "Q²", "RMSE", "Q² about training mean");

  private static final double NOTABLE_INTEGRATION_ERROR = 0.005;

  /** What was fitted rather than given, and whether the training table has responses. */
  record Basis(boolean fittedLengths, boolean fittedNugget, boolean trainingResponses) {}

  Assessment result() {
    return ranking.best().result();
  }

  Interval interval() {
    return ranking.best().interval();
  }

  List<Outlook> outlooks() {
    return decisions.outlooks(result(), interval(), test.rowCount());
  }

  void writeWeights(Writer out) {
    WeightColumn.write(test, result().weights().values(), out);
  }

  List<String> warnings() {
    TestWeights weights = result().weights();
    Set<String> warnings = new LinkedHashSet<>();
    for (AssessRanking.Entry entry : ranking.entries()) {
      for (String warning : entry.result().warnings()) {
        boolean ofAll =
            ranking.entries().stream().allMatch(each -> each.result().warnings().contains(warning));
        warnings.add((ofAll ? "" : entry.column() + ": ") + RunTables.named(warning, inputs));
      }
    }
    if (weights.jitter() > 0) {
      warnings.add(Figures.jitter(weights.jitter()));
    }
    if (weights.pointsOnTraining() > 0) {
      warnings.add(
          "%s of the test points lie on training points, and get weight 0"
              .formatted(weights.pointsOnTraining()));
    }
    if (weights.integrationError() > NOTABLE_INTEGRATION_ERROR) {
      warnings.add(
          "numerical integration leaves the weighted ISE uncertain by about %s%%"
              .formatted(Figures.of(100 * weights.integrationError())));
    }
    if (result().estimate(Estimator.PLAIN).q2().isEmpty()) {
      warnings.add("the observed test responses are all equal, so Q² is undefined");
    }
    return List.copyOf(warnings);
  }

  /** Returns a row under the {@link #HEADER} for each estimator. */
  List<List<String>> rows() {
    List<List<String>> rows = new ArrayList<>();
    for (Estimator estimator : Estimator.values()) {
      Estimate estimate = result().estimate(estimator);
      List<String> row = new ArrayList<>(cells(estimator, estimate));
      row.add(text(q2AboutTrainingMean(estimate), Figures::q2));
      rows.add(row);
    }
    return rows;
  }

  static List<String> cells(Estimator estimator, Estimate estimate) {
    return List.of(
        Names.of(estimator),
        Figures.of(estimate.ise()),
        text(estimate.q2(), Figures::q2),
        text(estimate.rmse(), Figures::of));
  }

  String recommendation() {
    return recommendation(result().recommended(), result().reason());
  }

  static String recommendation(Estimator estimator, String reason) {
    return "Recommended: %s. %s".formatted(Names.of(estimator), reason);
  }

  /** Returns the interval and what follows from it, by topic. */
  Map<String, String> conclusions() {
    return decisions.facts(interval(), outlooks());
  }

  /** Returns what the estimates rest on, by topic. */
  Map<String, String> facts() {
    TestWeights weights = result().weights();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Data",
        "%s training and %s test points in %s"
            .formatted(train.rowCount(), test.rowCount(), String.join(", ", inputs)));
    facts.put(
        "Model",
        "%s; mean absolute test error (MAE) %s"
            .formatted(
                result().interpolates() ? "interpolates" : "does not interpolate",
                Figures.of(result().meanAbsoluteError())));
    facts.put(
        "Weights",
        "sum %s, effective number %s"
                .formatted(Figures.of(weights.sum()), Figures.of(weights.effectiveNumber()))
            + (weights.cells() > 1 ? ", approximated in " + weights.cells() + " cells" : "")
            + "; they assume this kernel and nugget");
    facts.put("Kernel", KernelOptions.describe(weights.kernel()) + fitted(basis.fittedLengths));
    facts.put(
        "Nugget", Figures.of(weights.nugget()) + fitted(basis.fittedNugget) + meaning(weights));
    return facts;
  }

  /** The largest nugget of a fit stands for any errors without a pattern, noisy or not. */
  private String meaning(TestWeights weights) {
    if (basis.fittedNugget && weights.nugget() >= Nuggets.SEARCHED.high()) {
      return ", the largest: the residuals show no clear correlation";
    }
    return weights.nugget() > 0
        ? ", about %s%% of the ISE".formatted(Math.round(100 * weights.noiseShare()))
        : "";
  }

  String toText() {
    String models =
        ranking.hasSeveral()
            ? TextTable.of(AssessRanking.HEADER, ranking.rows()) + "\n" + ranking.caption() + "\n\n"
            : "";
    return models
        + String.join(
            "\n",
            TextTable.of(HEADER, rows()).toString(),
            recommendation() + "\n",
            text(conclusions()),
            text(facts()));
  }

  static String text(Map<String, String> facts) {
    StringBuilder text = new StringBuilder();
    facts.forEach((topic, fact) -> text.append("%-10s%s\n".formatted(topic + ":", fact)));
    return text.toString();
  }

  Json toJson() {
    Json estimates = new Json();
    for (Estimator estimator : Estimator.values()) {
      Estimate estimate = result().estimate(estimator);
      estimates.with(
          Names.of(estimator),
          toJson(estimate).with("q2AboutTrainingMean", q2AboutTrainingMean(estimate)));
    }
    TestWeights weights = result().weights();
    Json json =
        new Json()
            .with("estimates", estimates)
            .with("recommended", Names.of(result().recommended()))
            .with("reason", result().reason());
    decisions.addTo(json, interval(), outlooks());
    if (ranking.hasSeveral()) {
      json.with("ranking", ranking.toJson());
    }
    return json.with("predicted", ranking.best().column())
        .with("mae", result().meanAbsoluteError())
        .with("interpolates", result().interpolates())
        .with("inputs", inputs)
        .with("trainSize", train.rowCount())
        .with("testSize", test.rowCount())
        .with("kernel", KernelOptions.toJson(weights.kernel()).with("fitted", basis.fittedLengths))
        .with("nugget", weights.nugget())
        .with("nuggetFitted", basis.fittedNugget)
        .with("noiseShare", weights.noiseShare())
        .with("weights", weights.values())
        .with("weightSum", weights.sum())
        .with("effectiveNumber", weights.effectiveNumber())
        .with("growth", result().growth().stream().map(AssessOutput::toJson).toList())
        .with("cells", weights.cells())
        .with("integrationError", weights.integrationError())
        .with("jitter", weights.jitter())
        .with("warnings", warnings());
  }

  static Json toJson(Estimate estimate) {
    return new Json()
        .with("ise", estimate.ise())
        .with("q2", estimate.q2())
        .with("rmse", estimate.rmse());
  }

  private static Json toJson(Assessment.Stage stage) {
    return new Json()
        .with("size", stage.size())
        .with("plain", stage.plain())
        .with("weighted", stage.weighted());
  }

  private OptionalDouble q2AboutTrainingMean(Estimate estimate) {
    return basis.trainingResponses ? estimate.q2AboutTrainingMean() : OptionalDouble.empty();
  }

  static String text(OptionalDouble value, DoubleFunction<String> format) {
    return value.isPresent() ? format.apply(value.getAsDouble()) : "undefined";
  }

  private static String fitted(boolean fitted) {
    return fitted ? " (fitted)" : "";
  }
}
