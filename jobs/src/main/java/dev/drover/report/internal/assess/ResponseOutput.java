package dev.drover.report.internal.assess;

import dev.drover.Warning.Code;
import dev.drover.assess.Assessment;
import dev.drover.assess.Decision;
import dev.drover.assess.ErrorMeasures;
import dev.drover.assess.Estimate;
import dev.drover.assess.Estimator;
import dev.drover.assess.Interval;
import dev.drover.assess.TestWeights;
import dev.drover.assess.internal.runs.Pairing;
import dev.drover.kriging.internal.fit.Nuggets;
import dev.drover.report.internal.Json;
import dev.drover.report.internal.Text;
import dev.drover.report.internal.TextTable;
import dev.drover.report.internal.assess.Gate.Outlook;
import dev.drover.report.internal.result.Descriptions;
import dev.drover.study.internal.AssessJob;
import dev.drover.study.internal.Names;
import dev.drover.study.internal.Words;
import dev.drover.study.internal.runs.Assessor.Assessed;
import dev.drover.study.internal.runs.Breakdown;
import dev.drover.study.internal.runs.Request;
import dev.drover.study.internal.runs.RunReader;
import dev.drover.validate.internal.Look;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The forms in which all about one response is written: its ranking, and then its best model. */
record ResponseOutput(
    AssessJob.Tested found,
    RankingOutput ranking,
    Gate gate,
    MeasuresOutput measures,
    PlacesOutput places) {
  static ResponseOutput of(
      AssessJob.Tested found, Request request, Optional<Look> look, int index) {
    List<List<Assessed>> responses = found.outcome().responses();
    Assessed best = responses.get(index).get(0);
    Pairing columns = best.columns();
    ErrorMeasures errors = best.result().errors(request.level());
    RunReader.Read runs = found.runs();
    boolean emulated =
        runs.train().has(columns.observed())
            && (!found.choice().isGiven() || runs.sample() != null);
    Breakdown breakdown =
        Breakdown.of(
            best.result(),
            errors,
            runs.test(),
            found.space().reader(),
            found.outcome().distribution(),
            emulated);
    List<ErrorMeasures.Part> along =
        IntStream.range(0, runs.steps().map(steps -> steps.values().length).orElse(0))
            .mapToObj(errors::atStep)
            .toList();
    return new ResponseOutput(
        found,
        new RankingOutput(responses.get(index), request.level()),
        new Gate(request.level(), responses.size(), request.requirements(index), look),
        MeasuresOutput.of(
            errors,
            columns.observed(),
            request.asked(index),
            Optional.ofNullable(columns.deviations())
                .map(name -> runs.test().column(name).values()),
            best.result().isAdaptive()),
        new PlacesOutput(
            breakdown, found.space().names(), runs.steps(), along, best.result().estimate().ise()));
  }

  Pairing columns() {
    return ranking.best().columns();
  }

  Optional<Decision> decision() {
    return gate.decision(result());
  }

  String answer() {
    String response =
        columns().observed()
            + found.runs().steps().map(steps -> " over " + steps.column()).orElse("");
    return Figures.answer(
        "The model in " + columns().predicted(),
        response,
        result().estimate(),
        Optional.of(interval()));
  }

  boolean usesPredictions() {
    return found.runs().sample() != null
        && result().codedWarnings().stream()
            .noneMatch(warning -> warning.code() == Code.PREDICTIONS_IGNORED);
  }

  /** Returns the assessment of the best model. */
  Assessment result() {
    return ranking().best().result();
  }

  private int testSize() {
    return result().test().points().size();
  }

  Interval interval() {
    return result().interval(gate.level());
  }

  List<Outlook> outlooks() {
    return gate.outlooks(result(), interval(), testSize());
  }

  /** Returns a row under the {@link Figures#HEADER} for each estimator. */
  List<List<String>> rows() {
    List<List<String>> rows = new ArrayList<>();
    for (Estimator estimator : Estimator.values()) {
      Estimate estimate = result().estimate(estimator);
      List<String> row = new ArrayList<>(Figures.cells(estimator, estimate));
      row.add(Figures.text(q2AboutTrainingMean(estimate), Words::q2));
      rows.add(row);
    }
    return rows;
  }

  String recommendation() {
    return Figures.recommendation(result().recommended(), result().reason());
  }

  /** Returns the interval and what follows from it, by topic. */
  Map<String, String> conclusions() {
    return gate.facts(result(), outlooks(), found.runs().test().failed().size());
  }

  /** Returns what the estimates rest on, by topic. */
  Map<String, String> facts() {
    TestWeights weights = result().weights();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Data",
        "%s training and %s test %s in %s"
            .formatted(
                found.runs().train().size(),
                testSize(),
                found
                    .runs()
                    .steps()
                    .map(steps -> "curves at %s,".formatted(steps))
                    .orElse("points"),
                String.join(", ", found.space().names())));
    facts.put(
        "Model",
        "%s; plain mean of the absolute test errors (MAE) %s; %s"
            .formatted(
                result().interpolates() ? "interpolates" : "does not interpolate",
                Words.figure(result().meanAbsoluteError()),
                usesPredictions()
                    ? "its predictions over the distribution were used"
                    : "no predictions over the distribution were used"));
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

  /** Returns the answer first, and how it was found last. */
  String toText(Map<String, String> shared) {
    Map<String, String> first = conclusions();
    first.putAll(shared);
    Map<String, String> seen = measures.facts(usesPredictions());
    seen.putAll(places.facts());
    return Stream.of(
            Text.line(answer()) + "\n",
            Figures.text(first),
            ranking.hasSeveral()
                ? TextTable.of(RankingOutput.HEADER, ranking.rows())
                    + "\n"
                    + Text.line(ranking.caption())
                    + "\n"
                : "",
            table(MeasuresOutput.HEADER, measures.rows()),
            Figures.text(seen),
            table(MeasuresOutput.COVERAGE_HEADER, measures.coverageRows()),
            table(PlacesOutput.HEADER, places.categoryRows()),
            table(Figures.HEADER, rows()),
            recommendation() + "\n",
            Figures.text(facts()))
        .filter(block -> !block.isEmpty())
        .collect(Collectors.joining("\n"));
  }

  private static String table(List<String> header, List<List<String>> rows) {
    return rows.isEmpty() ? "" : TextTable.of(header, rows).toString();
  }

  Json toJson() {
    Json estimates = new Json();
    for (Estimator estimator : Estimator.values()) {
      Estimate estimate = result().estimate(estimator);
      estimates.with(
          Names.of(estimator),
          Figures.toJson(estimate).with("q2AboutTrainingMean", q2AboutTrainingMean(estimate)));
    }
    TestWeights weights = result().weights();
    Json json =
        Figures.toJson(result().estimate())
            .with("name", columns().observed())
            .with("estimates", estimates)
            .with("recommended", Names.of(result().recommended()))
            .with("reason", result().reason())
            .with("adaptive", result().isAdaptive());
    gate.addTo(json, result(), outlooks());
    measures.addTo(json);
    places.addTo(json);
    if (ranking().hasSeveral()) {
      json.with("ranking", ranking().toJson());
    }
    return json.with("predicted", columns().predicted())
        .with("predictionsUsed", usesPredictions())
        .with("mae", result().meanAbsoluteError())
        .with("interpolates", result().interpolates())
        .with("inputs", found.space().names())
        .with("trainSize", found.runs().train().size())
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
        .with("growth", result().growth().stream().map(ResponseOutput::toJson).toList())
        .with("cells", weights.cells())
        .with("integrationError", weights.integrationError())
        .with("jitter", weights.jitter())
        .with("warnings", found.warnings());
  }

  private static Json toJson(Assessment.Stage stage) {
    return new Json()
        .with("size", stage.size())
        .with("plain", stage.plain())
        .with("weighted", stage.weighted());
  }

  private OptionalDouble q2AboutTrainingMean(Estimate estimate) {
    return found.runs().train().has(columns().observed())
        ? estimate.q2AboutTrainingMean()
        : OptionalDouble.empty();
  }

  private static String fitted(boolean fitted) {
    return fitted ? " (fitted)" : "";
  }
}
