package dev.drover.validate.internal;

import dev.drover.Warning;
import dev.drover.Warning.Code;
import dev.drover.assess.Assessment;
import dev.drover.assess.Decision;
import dev.drover.assess.FailedRuns;
import dev.drover.assess.internal.runs.Decisions;
import dev.drover.assess.internal.runs.Eligible;
import dev.drover.assess.internal.runs.Evidence;
import dev.drover.assess.internal.runs.RunSet;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import dev.drover.select.Candidates;
import dev.drover.select.Herding;
import dev.drover.select.Selection;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What the runs so far say.
 *
 * @param evidence on the whole distribution
 * @param distribution the part of it where runs succeed
 * @param results for each question
 */
public record Knowledge(
    Evidence evidence,
    Optional<FailedRuns> failures,
    Distribution distribution,
    List<Question> questions,
    List<Assessment> results) {
  /**
   * Assesses the runs. Before any test run has succeeded, the last training run stands in for one,
   * which serves to pick points.
   */
  public static Knowledge of(Evidence evidence, List<Question> questions) {
    Optional<FailedRuns> failures =
        Optional.of(evidence).filter(Evidence::hasFailures).map(Evidence::failures);
    Evidence kept = failures.map(evidence::within).orElse(evidence);
    RunSet train = kept.train();
    Evidence tested =
        kept.test().size() > 0
            ? kept
            : new Evidence(
                train.only(IntStream.range(0, train.size() - 1).toArray()),
                train.only(new int[] {train.size() - 1}).adaptive(true),
                kept.sample(),
                kept.distribution(),
                kept.errors());
    return new Knowledge(
        evidence,
        failures,
        kept.distribution(),
        questions,
        tested.assess(questions.stream().map(Question::columns).toList()));
  }

  /** Returns the warnings that bear on the picks. */
  public List<Warning> warnings() {
    Set<Code> codes = Set.of(Code.PREDICTIONS_IGNORED, Code.RUNS_APART_FROM_DISTRIBUTION);
    return results.stream()
        .flatMap(result -> result.codedWarnings().stream())
        .filter(warning -> codes.contains(warning.code()))
        .toList();
  }

  /** Returns the decision on all questions together, if anything is required. */
  Optional<Decision> decide(double level) {
    return Decisions.ofAll(
        IntStream.range(0, results.size())
            .mapToObj(k -> decide(k, level))
            .flatMap(Optional::stream)
            .toList());
  }

  Optional<Decision> decide(int question, double level) {
    return questions
        .get(question)
        .decide(results.get(question), Decisions.levelOfEach(level, results.size()));
  }

  /** Returns the candidates in some rows that are distinct, new and unlikely to fail. */
  Eligible eligible(Points candidates, int[] rows) {
    Eligible fresh =
        Eligible.of(
                candidates,
                Arrays.stream(candidates.rows(rows).distinctRows()).map(k -> rows[k]).toArray())
            .without(evidence.train().tried().concat(evidence.test().tried()));
    return failures.map(fresh::without).orElse(fresh);
  }

  /** Returns the rows of so many candidates, picked by herding after the runs. */
  int[] herd(Eligible candidates, int size) {
    Points train = evidence.train().points();
    Selection picks =
        Herding.of(Kernel.matern32(Kernel.spacing(train.size(), train.dimension())), distribution)
            .after(train.concat(evidence.test().points()))
            .run(Candidates.of(candidates.points()), Math.min(size, candidates.rows().length));
    return Arrays.stream(picks.rows()).mapToInt(row -> candidates.rows()[(int) row]).toArray();
  }
}
