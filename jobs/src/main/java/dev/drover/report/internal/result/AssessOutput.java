package dev.drover.report.internal.result;

import dev.drover.assess.Assessment;
import dev.drover.assess.Estimate;
import dev.drover.assess.Estimator;
import dev.drover.assess.Interval;
import dev.drover.assess.TestWeights;
import dev.drover.kriging.internal.fit.Nuggets;
import dev.drover.report.internal.Json;
import dev.drover.report.internal.TextTable;
import dev.drover.report.internal.result.Gate.Outlook;
import dev.drover.study.internal.AssessJob;
import dev.drover.study.internal.Names;
import dev.drover.study.internal.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;

/** The forms in which {@code assess} writes a ranking, and all about the best model. */
public record AssessOutput(AssessJob.Tested found, Gate gate) implements Output {
  static final List<String> HEADER =
      List.of("estimate", "ISE", "Q²", "RMSE", "Q² about training mean");

  RankingOutput ranking() {
    return new RankingOutput(found.models(), gate.level());
  }

  /** Returns the assessment of the best model. */
  public Assessment result() {
    return ranking().best().result();
  }

  private int testSize() {
    return result().test().points().size();
  }

  public Interval interval() {
    return result().interval(gate.level());
  }

  List<Outlook> outlooks() {
    return gate.outlooks(result(), interval(), testSize());
  }

  /** Returns a row under the {@link #HEADER} for each estimator. */
  List<List<String>> rows() {
    List<List<String>> rows = new ArrayList<>();
    for (Estimator estimator : Estimator.values()) {
      Estimate estimate = result().estimate(estimator);
      List<String> row = new ArrayList<>(cells(estimator, estimate));
      row.add(text(q2AboutTrainingMean(estimate), Words::q2));
      rows.add(row);
    }
    return rows;
  }

  static List<String> cells(Estimator estimator, Estimate estimate) {
    return List.of(
        Names.of(estimator),
        Words.figure(estimate.ise()),
        text(estimate.q2(), Words::q2),
        text(estimate.rmse(), Words::figure));
  }

  String recommendation() {
    return recommendation(result().recommended(), result().reason());
  }

  static String recommendation(Estimator estimator, String reason) {
    return "Recommended: %s. %s".formatted(Names.of(estimator), reason);
  }

  /** Returns the interval and what follows from it, by topic. */
  Map<String, String> conclusions() {
    return gate.facts(interval(), outlooks());
  }

  /** Returns what the estimates rest on, by topic. */
  Map<String, String> facts() {
    TestWeights weights = result().weights();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Data",
        "%s training and %s test points in %s"
            .formatted(found.trainSize(), testSize(), String.join(", ", found.space().names())));
    facts.put(
        "Model",
        "%s; mean absolute test error (MAE) %s"
            .formatted(
                result().interpolates() ? "interpolates" : "does not interpolate",
                Words.figure(result().meanAbsoluteError())));
    facts.put(
        "Weights",
        "sum %s, effective number %s"
                .formatted(Words.figure(weights.sum()), Words.figure(weights.effectiveNumber()))
            + (weights.cells() > 1 ? ", approximated in " + weights.cells() + " cells" : "")
            + "; they assume this kernel and nugget");
    facts.put("Kernel", Words.kernel(weights.kernel()) + fitted(!found.choice().isGiven()));
    facts.put(
        "Nugget",
        Words.figure(weights.nugget())
            + fitted(found.choice().nugget().isEmpty())
            + meaning(weights));
    return facts;
  }

  /** The largest nugget of a fit stands for any errors without a pattern, noisy or not. */
  private String meaning(TestWeights weights) {
    if (found.choice().nugget().isEmpty() && weights.nugget() >= Nuggets.SEARCHED.high()) {
      return ", the largest: the residuals show no clear correlation";
    }
    return weights.nugget() > 0
        ? ", about %s%% of the ISE".formatted(Math.round(100 * weights.noiseShare()))
        : "";
  }

  @Override
  public String toText() {
    String models =
        ranking().hasSeveral()
            ? TextTable.of(RankingOutput.HEADER, ranking().rows())
                + "\n"
                + ranking().caption()
                + "\n\n"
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

  @Override
  public Json toJson() {
    Json estimates = new Json();
    for (Estimator estimator : Estimator.values()) {
      Estimate estimate = result().estimate(estimator);
      estimates.with(
          Names.of(estimator),
          toJson(estimate).with("q2AboutTrainingMean", q2AboutTrainingMean(estimate)));
    }
    TestWeights weights = result().weights();
    Json json =
        toJson(result().estimate())
            .with("estimates", estimates)
            .with("recommended", Names.of(result().recommended()))
            .with("reason", result().reason());
    gate.addTo(json, interval(), outlooks());
    if (ranking().hasSeveral()) {
      json.with("ranking", ranking().toJson());
    }
    return json.with("predicted", ranking().best().column())
        .with("mae", result().meanAbsoluteError())
        .with("interpolates", result().interpolates())
        .with("inputs", found.space().names())
        .with("trainSize", found.trainSize())
        .with("testSize", testSize())
        .with(
            "kernel",
            Descriptions.kernel(weights.kernel()).with("fitted", !found.choice().isGiven()))
        .with("nugget", weights.nugget())
        .with("nuggetFitted", found.choice().nugget().isEmpty())
        .with("noiseShare", weights.noiseShare())
        .with("weights", weights.values())
        .with("weightSum", weights.sum())
        .with("effectiveNumber", weights.effectiveNumber())
        .with("growth", result().growth().stream().map(AssessOutput::toJson).toList())
        .with("cells", weights.cells())
        .with("integrationError", weights.integrationError())
        .with("jitter", weights.jitter())
        .with("warnings", found.warnings());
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
    return found.hasResponses() ? estimate.q2AboutTrainingMean() : OptionalDouble.empty();
  }

  static String text(OptionalDouble value, DoubleFunction<String> format) {
    return value.isPresent() ? format.apply(value.getAsDouble()) : "undefined";
  }

  private static String fitted(boolean fitted) {
    return fitted ? " (fitted)" : "";
  }
}
