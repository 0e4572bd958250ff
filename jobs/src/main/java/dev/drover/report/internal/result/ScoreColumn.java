package dev.drover.report.internal.result;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Score;
import dev.drover.report.internal.Json;
import dev.drover.study.internal.Names;
import dev.drover.study.internal.Words;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The scores of one of the designs that are set side by side. */
record ScoreColumn(String name, Map<Criterion, Score> scores) {
  Score score(Criterion criterion) {
    return Objects.requireNonNull(scores.get(criterion));
  }

  String cell(Criterion criterion) {
    Score score = score(criterion);
    return switch (score.kind()) {
      case EXACT -> Words.figure(score.value());
      case ESTIMATE -> "≈ " + Words.figure(score.value());
      case LOWER_BOUND -> "≥ " + Words.figure(score.value());
      case UPPER_BOUND -> "≤ " + Words.figure(score.value());
      case INFINITE -> score.value() > 0 ? "∞" : "-∞";
      case UNDEFINED -> "n/a";
    };
  }

  /** Returns what a reader must know of a score, unless it is exact. */
  Optional<String> caveat(Criterion criterion) {
    Score score = score(criterion);
    return score.kind() == Score.Kind.EXACT
        ? Optional.empty()
        : Optional.of(Names.of(score.kind()).replace('-', ' ') + ", as " + score.reason());
  }

  /** Returns the values, of which those that are not finite become null. */
  Json values() {
    Json json = new Json();
    scores.forEach((criterion, score) -> json.with(criterion.key(), score.finiteValue()));
    return json;
  }

  /** Returns the kind and the reason of each score that is not exact. */
  Json notes() {
    Json json = new Json();
    scores.forEach(
        (criterion, score) -> {
          if (score.kind() != Score.Kind.EXACT) {
            json.with(criterion.key(), note(Names.of(score.kind()), score.reason()));
          }
        });
    return json;
  }

  static Json note(String kind, String reason) {
    return new Json().with("kind", kind).with("reason", reason);
  }
}
