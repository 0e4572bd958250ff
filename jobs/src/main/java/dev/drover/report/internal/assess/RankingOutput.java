package dev.drover.report.internal.assess;

import dev.drover.report.internal.Json;
import dev.drover.study.internal.Names;
import dev.drover.study.internal.Words;
import dev.drover.study.internal.runs.Assessor.Assessed;
import java.util.List;
import java.util.Locale;

/** The models that {@code assess} was given, from the best estimate to the worst. */
record RankingOutput(List<Assessed> entries, double level) {
  static final List<String> HEADER =
      List.of("model", "ISE", "from", "to", "Q²", "probability best");

  Assessed best() {
    return entries.get(0);
  }

  boolean hasSeveral() {
    return entries.size() > 1;
  }

  String caption() {
    return "The models by their recommended ISE, with its %s%% interval. What follows is for %s."
        .formatted(Gate.percent(level), best().columns().predicted());
  }

  /** Returns a row under the {@link #HEADER} for each model. */
  List<List<String>> rows() {
    return entries.stream()
        .map(
            entry ->
                List.of(
                    entry.columns().predicted(),
                    Words.figure(entry.result().estimate().ise()),
                    Words.figure(entry.result().interval(level).iseLow()),
                    Words.figure(entry.result().interval(level).iseHigh()),
                    Figures.text(entry.result().estimate().q2(), Words::q2),
                    String.format(Locale.ROOT, "%.2f", entry.probabilityBest())))
        .toList();
  }

  List<Json> toJson() {
    return entries.stream()
        .map(
            entry ->
                new Json()
                    .with("predicted", entry.columns().predicted())
                    .with("recommended", Names.of(entry.result().recommended()))
                    .with("ise", entry.result().estimate().ise())
                    .with("q2", entry.result().estimate().q2())
                    .with("interval", Gate.toJson(entry.result().interval(level)))
                    .with("probabilityBest", entry.probabilityBest()))
        .toList();
  }
}
