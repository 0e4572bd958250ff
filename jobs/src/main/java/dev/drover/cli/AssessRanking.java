package dev.drover.cli;

import dev.drover.assess.Assessment;
import dev.drover.assess.Estimate;
import dev.drover.assess.Interval;
import dev.drover.assess.Ranking;
import dev.drover.report.internal.Json;
import java.util.List;
import java.util.Locale;

/** The models that {@code assess} was given, from the best estimate to the worst. */
record AssessRanking(List<Entry> entries) {
  static final List<String> HEADER =
      List.of("model", "ISE", "from", "to", "Q²", "probability best");

  /** A model, by the name of its column of predictions. */
  record Entry(String column, Assessment result, Interval interval, double probabilityBest) {
    Estimate estimate() {
      return result.estimate();
    }
  }

  static AssessRanking of(List<String> columns, List<Assessment> results, double level) {

    return new AssessRanking(
        Ranking.of(results).places().stream()
            .map(
                place -> {
                  Assessment result = results.get(place.model());
                  return new Entry(
                      columns.get(place.model()),
                      result,
                      result.interval(level),
                      place.probabilityBest());
                })
            .toList());
  }

  Entry best() {
    return entries.get(0);
  }

  boolean hasSeveral() {
    return entries.size() > 1;
  }

  String caption() {
    return "The models by their recommended ISE, with its %s%% interval. What follows is for %s."
        .formatted(AssessDecisions.percent(best().interval.level()), best().column);
  }

  /** Returns a row under the {@link #HEADER} for each model. */
  List<List<String>> rows() {
    return entries.stream()
        .map(
            entry ->
                List.of(
                    entry.column,
                    Figures.of(entry.estimate().ise()),
                    Figures.of(entry.interval.iseLow()),
                    Figures.of(entry.interval.iseHigh()),
                    AssessOutput.text(entry.estimate().q2(), Figures::q2),
                    String.format(Locale.ROOT, "%.2f", entry.probabilityBest)))
        .toList();
  }

  List<Json> toJson() {
    return entries.stream()
        .map(
            entry ->
                new Json()
                    .with("predicted", entry.column)
                    .with("recommended", Names.of(entry.result.recommended()))
                    .with("ise", entry.estimate().ise())
                    .with("q2", entry.estimate().q2())
                    .with("interval", AssessDecisions.toJson(entry.interval))
                    .with("probabilityBest", entry.probabilityBest))
        .toList();
  }
}
