package dev.drover.study;

import dev.drover.Warning;
import dev.drover.assess.Assessment;
import dev.drover.assess.Decision;
import dev.drover.assess.ErrorMeasures;
import dev.drover.assess.FailedRuns;
import dev.drover.assess.internal.runs.Decisions;
import dev.drover.study.internal.runs.Assessor;
import dev.drover.study.internal.runs.Found;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The assessments of one or more responses from the same runs.
 *
 * <pre>{@code
 * Findings found = study.withResponses(List.of("stress", "sag"), List.of("p", "q")).skippingFailed().assessAll("test.csv");
 * Decision all = found.decide(0.9, 0.95);
 * double mae = found.responses().get("sag").errors(0.9).meanAbsolute().value();
 * }</pre>
 */
public final class Findings {
  static {
    Found.IN_FINDINGS.define(Findings::new, findings -> findings.found);
  }

  private final Found found;

  private Findings(Found found) {
    this.found = found;
  }

  /**
   * Returns each response's assessment by its observed column, in the order in which they were
   * named.
   */
  public Map<String, Assessment> responses() {
    Map<String, Assessment> responses = new LinkedHashMap<>();
    found.outcome().best().forEach(best -> responses.put(best.columns().observed(), best.result()));
    return Collections.unmodifiableMap(responses);
  }

  /** Returns what was learnt of the failed runs, if those were skipped. */
  public Optional<FailedRuns> failures() {
    return found.outcome().failures();
  }

  /**
   * Returns the model's own standard deviation for each test residual of a response, for {@link
   * ErrorMeasures#coverage}.
   *
   * @throws IllegalArgumentException unless a column of them was named for that response
   */
  public double[] predictedSd(String response) {
    return found.outcome().best().stream()
        .map(Assessor.Assessed::columns)
        .filter(pair -> pair.observed().equals(response))
        .flatMap(pair -> Stream.ofNullable(pair.deviations()))
        .map(column -> found.runs().test().column(column).values().clone())
        .findAny()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "withPredictedSd has named no column for " + response));
  }

  /**
   * Returns the steps of the curves in ascending order: none if the responses are single numbers.
   */
  public double[] steps() {
    return found.runs().steps().map(steps -> steps.values().clone()).orElseGet(() -> new double[0]);
  }

  /**
   * Returns whether every response reaches a Q², by intervals that all hold together with at least
   * the probability {@code level}.
   *
   * @throws IllegalArgumentException unless the level is between 0 and 1, and Q² at most 1
   */
  public Decision decide(double level, double requiredQ2) {
    List<Assessment> results = List.copyOf(responses().values());
    // The level of each would hide that of all being out of range.
    results.get(0).interval(level);
    return Decisions.ofAll(
            results.stream()
                .map(
                    result ->
                        result
                            .interval(Decisions.levelOfEach(level, results.size()))
                            .decide(requiredQ2))
                .toList())
        .orElseThrow();
  }

  /** Returns the names of the inputs. */
  public List<String> inputs() {
    return found.space().names();
  }

  /** Returns what each coordinate of a point is, as {@link DistributionFile#coordinates} does. */
  public List<String> coordinates() {
    return found.space().reader().coordinateNames();
  }

  /** Returns what deserves a look. {@code warning.message(inputs()::get)} names the inputs. */
  public List<Warning> warnings() {
    return found.warnings();
  }
}
