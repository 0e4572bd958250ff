package dev.drover.study.internal.runs;

import dev.drover.Warning;
import dev.drover.Warning.Code;
import dev.drover.assess.Assessment;
import dev.drover.assess.Estimator;
import dev.drover.assess.FailedRuns;
import dev.drover.assess.Ranking;
import dev.drover.assess.TestWeights;
import dev.drover.assess.internal.runs.Evidence;
import dev.drover.assess.internal.runs.Pairing;
import dev.drover.assess.internal.runs.RunSet;
import dev.drover.distribution.Distribution;
import dev.drover.internal.CodedWarning;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.Words;
import dev.drover.table.internal.InputException;
import dev.drover.validate.internal.AdaptiveDesign;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Assesses runs that have been read already, ranks their models and raises the warnings about them.
 *
 * @param skipsFailed whether to learn where runs fail, and to keep to the rest
 */
public record Assessor(Evidence evidence, boolean skipsFailed) {
  private static final double NOTABLE_INTEGRATION_ERROR = 0.005;

  /**
   * One assessment.
   *
   * @param probabilityBest among the models of the same response
   * @param ofFirst gives the assessment from so many first test runs
   */
  public record Assessed(
      Pairing columns,
      Assessment result,
      double probabilityBest,
      IntFunction<Assessment> ofFirst) {}

  /**
   * All assessments.
   *
   * @param responses for each, its models from the best estimate to the worst
   * @param distribution what they are over
   */
  public record Outcome(
      List<List<Assessed>> responses, Optional<FailedRuns> failures, Distribution distribution) {
    /** Returns each response's best model. */
    public List<Assessed> best() {
      return responses.stream().map(models -> models.get(0)).toList();
    }
  }

  /** Assesses each pair of columns, and raises the warnings about them. */
  public Outcome run(List<Pairing> pairings, JobContext context) {
    for (RunSet runs : List.of(evidence.train(), evidence.test())) {
      requireSuccess(runs);
    }
    if (skipsFailed) {
      context.stage("learning where runs fail");
    }
    Optional<FailedRuns> failures =
        skipsFailed ? Optional.of(evidence.failures()) : Optional.empty();
    Evidence kept = failures.map(evidence::within).orElse(evidence);
    context.stage(
        "fitting the errors of %s in %s"
            .formatted(
                pairings.stream().map(Pairing::predicted).collect(Collectors.joining(", ")),
                Words.count(context.inputs().size(), "input")));
    List<Assessment> results = kept.assess(pairings);
    // Where the points lie does not always tell, and here a mistake would bias the estimate.
    if (evidence.test().adaptively() == null
        && results.stream().anyMatch(result -> result.recommended() != Estimator.POSTERIOR)
        && AdaptiveDesign.hasPicked(evidence, pairings)) {
      context.warn(Evidence.ADAPTIVE);
      return new Assessor(evidence.with(evidence.test().adaptive(true)), skipsFailed)
          .run(pairings, context);
    }
    BiFunction<Integer, Double, Assessed> assessed =
        (k, best) ->
            new Assessed(
                pairings.get(k),
                results.get(k),
                best,
                size ->
                    kept.with(kept.test().only(IntStream.range(0, size).toArray()))
                        .assess(pairings.get(k)));
    boolean ranks = pairings.stream().map(Pairing::observed).distinct().count() == 1;
    List<List<Assessed>> responses =
        ranks
            ? List.of(
                Ranking.of(results).places().stream()
                    .map(place -> assessed.apply(place.model(), place.probabilityBest()))
                    .toList())
            : IntStream.range(0, results.size())
                .mapToObj(k -> List.of(assessed.apply(k, 1.0)))
                .toList();
    Map<String, Assessment> named = new LinkedHashMap<>();
    responses.stream()
        .flatMap(List::stream)
        .forEach(
            each ->
                named.put(ranks ? each.columns.predicted() : each.columns.observed(), each.result));
    check(named, ranks, context);
    return new Outcome(responses, failures, kept.distribution());
  }

  /** Refuses a table whose runs have all failed. */
  public static void requireSuccess(RunSet runs) {
    if (runs.size() == 0 && runs.failed().size() > 0) {
      throw new InputException(
          "%s: every run has failed, so there is no response to go by".formatted(runs.name()));
    }
  }

  /**
   * Raises the warnings about some assessments. One that holds for only some of them starts with
   * their name.
   *
   * @param ranked whether they are models of one response, of which only the first one's weights
   *     are shown
   */
  public static void check(Map<String, Assessment> results, boolean ranked, JobContext context) {
    Map<String, List<Warning>> warnings = new LinkedHashMap<>();
    results.forEach(
        (name, result) ->
            warnings.put(
                name,
                Stream.concat(
                        result.codedWarnings().stream(),
                        ranked ? Stream.empty() : ofWeights(result))
                    .toList()));
    warnings.forEach(
        (name, own) -> {
          for (Warning warning : own) {
            context.warn(
                warnings.values().stream().allMatch(each -> each.contains(warning))
                    ? warning
                    : new CodedWarning(
                        warning.code(),
                        warning.inputs(),
                        names -> name + ": " + warning.message(names)));
          }
        });
    if (ranked) {
      ofWeights(results.values().iterator().next()).forEach(context::warn);
    }
  }

  private static Stream<Warning> ofWeights(Assessment result) {
    TestWeights weights = result.weights();
    Stream.Builder<Warning> warnings = Stream.builder();
    JobContext.ofJitter(weights.jitter()).ifPresent(warnings);
    if (weights.pointsOnTraining() > 0) {
      warnings.add(
          CodedWarning.of(
              Code.TEST_POINTS_ON_TRAINING,
              weights.pointsOnTraining()
                  + " of the test points lie on training points, and get weight 0"));
    }
    if (weights.integrationError() > NOTABLE_INTEGRATION_ERROR) {
      warnings.add(
          CodedWarning.of(
              Code.INTEGRATION_ERROR,
              "numerical integration leaves the weighted ISE uncertain by about %s%%"
                  .formatted(Words.figure(100 * weights.integrationError()))));
    }
    if (result.estimate(Estimator.PLAIN).q2().isEmpty()) {
      warnings.add(
          CodedWarning.of(
              Code.CONSTANT_RESPONSE,
              "the observed test responses are all equal, so Q² is undefined"));
    }
    return warnings.build();
  }
}
