package dev.drover.report.internal.assess;

import dev.drover.assess.ErrorMeasures;
import dev.drover.assess.Estimator;
import dev.drover.assess.IntervalEstimate;
import dev.drover.report.internal.Json;
import dev.drover.report.internal.result.Descriptions;
import dev.drover.study.internal.Names;
import dev.drover.study.internal.Words;
import dev.drover.study.internal.runs.Request;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;

/**
 * The measures of one response's error beside the ISE, and the check of the model's own error bars.
 *
 * @param coverage the share of the test errors within each of the model's intervals, by its
 *     probability
 */
record MeasuresOutput(
    List<Measure> measures,
    OptionalDouble predictedExceedance,
    SortedMap<Double, IntervalEstimate> coverage,
    boolean isPosterior,
    boolean isAdaptive) {
  static final List<String> HEADER = List.of("measure", "estimate", "from", "to");
  static final List<String> COVERAGE_HEADER =
      List.of("the model's interval", "errors inside", "from", "to");
  static final List<Double> LEVELS = List.of(0.5, 0.8, 0.9, 0.95);

  private static final String EXCEEDANCE = "exceedance";

  /** The error bars are judged at this probability, so that there is one test and not four. */
  private static final double JUDGED = 0.8;

  /**
   * One measure.
   *
   * @param settings what it was asked with, for JSON
   */
  record Measure(
      String key,
      String label,
      IntervalEstimate found,
      DoubleFunction<String> format,
      Map<String, Double> settings) {
    static Measure ofShare(
        String key, String label, IntervalEstimate found, Map<String, Double> settings) {
      return new Measure(key, label, found, Words.percentsOf(found), settings);
    }
  }

  static MeasuresOutput of(
      ErrorMeasures errors,
      String response,
      Request.Asked asked,
      Optional<double[]> deviations,
      boolean isAdaptive) {
    List<Measure> measures = new ArrayList<>();
    measures.add(
        new Measure("mae", "mean absolute error", errors.meanAbsolute(), Words::figure, Map.of()));
    measures.add(
        new Measure("bias", "bias, true minus predicted", errors.bias(), Words::figure, Map.of()));
    Optional.ofNullable(asked.tolerance())
        .ifPresent(
            tolerance ->
                measures.add(
                    Measure.ofShare(
                        "beyondTolerance",
                        "errors beyond " + Words.exact(tolerance),
                        errors.beyond(tolerance),
                        Map.of("tolerance", tolerance))));
    Optional.ofNullable(asked.quantile())
        .ifPresent(
            probability ->
                measures.add(
                    new Measure(
                        "quantile",
                        Gate.percent(probability) + "% of errors are within",
                        errors.quantile(probability),
                        Words::figure,
                        Map.of("probability", probability))));
    Double threshold = asked.threshold();
    OptionalDouble predicted = OptionalDouble.empty();
    if (threshold != null) {
      predicted = OptionalDouble.of(errors.predictedExceedance(threshold));
      measures.add(
          Measure.ofShare(
              EXCEEDANCE,
              "%s is above %s".formatted(response, Words.exact(threshold)),
              errors.exceedance(threshold),
              Map.of("threshold", threshold)));
    }
    SortedMap<Double, IntervalEstimate> coverage = new TreeMap<>();
    deviations.ifPresent(
        own -> LEVELS.forEach(level -> coverage.put(level, errors.coverage(own, level))));
    return new MeasuresOutput(measures, predicted, coverage, errors.isPosterior(), isAdaptive);
  }

  /** Returns a row under the {@link #HEADER} for each. */
  List<List<String>> rows() {
    return measures.stream()
        .map(measure -> row(measure.label, measure.found, measure.format))
        .toList();
  }

  List<List<String>> coverageRows() {
    return coverage.entrySet().stream()
        .map(
            entry ->
                row(
                    Words.percent(entry.getKey()),
                    entry.getValue(),
                    Words.percentsOf(entry.getValue())))
        .toList();
  }

  private static List<String> row(
      String label, IntervalEstimate found, DoubleFunction<String> format) {
    return List.of(
        label, format.apply(found.value()), format.apply(found.low()), format.apply(found.high()));
  }

  /**
   * Returns what the model says of itself beside what was found, by topic.
   *
   * @param predictionsUsed whether the model is known over the whole distribution
   */
  Map<String, String> facts(boolean predictionsUsed) {
    Map<String, String> facts = new LinkedHashMap<>();
    predictedExceedance.ifPresent(
        own -> {
          Measure truth = measures.get(measures.size() - 1);
          facts.put(
              "Exceeds",
              "%s with a probability of %s, and by %s with %s%s"
                  .formatted(
                      truth.label,
                      truth.format.apply(truth.found.value()),
                      predictionsUsed
                          ? "the model"
                          : isPosterior
                              ? "an imitation of the model"
                              : "the model at the test runs",
                      truth.format.apply(own),
                      own < truth.found.low()
                          ? ", which is too low"
                          : own > truth.found.high() ? ", which is too high" : ""));
        });
    verdict()
        .ifPresent(
            verdict ->
                facts.put(
                    "Bars",
                    "the model's error bars are %s: its %s intervals hold %s of the test errors"
                            .formatted(
                                verdict.equals("honest")
                                    ? "honest as far as these runs show"
                                    : verdict.replace('-', ' '),
                                Words.percent(JUDGED),
                                Words.percent(Objects.requireNonNull(coverage.get(JUDGED)).value()))
                        + (isAdaptive ? ", at points that were picked for being hard" : "")));
    return facts;
  }

  private Optional<String> verdict() {
    return Optional.ofNullable(coverage.get(JUDGED))
        .map(
            inside ->
                inside.high() < JUDGED
                    ? "too-narrow"
                    : inside.low() > JUDGED ? "too-wide" : "honest");
  }

  void addTo(Json json) {
    Json errors = new Json();
    for (Measure measure : measures) {
      Json own = Descriptions.estimate(measure.found);
      measure.settings.forEach(own::with);
      errors.with(
          measure.key,
          measure.key.equals(EXCEEDANCE) ? own.with("predicted", predictedExceedance) : own);
    }
    json.with("errors", errors)
        .with("errorsFrom", Names.of(isPosterior ? Estimator.POSTERIOR : Estimator.PLAIN));
    verdict()
        .ifPresent(
            verdict ->
                json.with("errorBars", verdict)
                    .with(
                        "coverage",
                        coverage.entrySet().stream()
                            .map(
                                entry ->
                                    Descriptions.estimate(entry.getValue())
                                        .with("level", entry.getKey()))
                            .toList()));
  }
}
