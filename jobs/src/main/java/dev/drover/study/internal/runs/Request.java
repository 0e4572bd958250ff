package dev.drover.study.internal.runs;

import dev.drover.assess.internal.posterior.LogStudentPosterior;
import dev.drover.assess.internal.runs.Pairing;
import dev.drover.study.internal.Words;
import dev.drover.table.internal.InputException;
import dev.drover.validate.internal.Quantity;
import dev.drover.validate.internal.Question;
import dev.drover.validate.internal.Requirement;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user asks of an assessment. Each list has no value, one for all responses, or one for
 * each.
 */
public record Request(
    double level,
    List<Double> requiredQ2,
    List<Double> requiredRmse,
    List<Double> tolerance,
    List<Double> quantile,
    List<Double> threshold,
    List<Double> requiredBeyond,
    List<Double> requiredExceedance) {
  /** The level of an interval for which none is asked. */
  public static final double USUAL_LEVEL = LogStudentPosterior.USUAL_LEVEL;

  /** Asks for nothing but the usual. */
  public static final Request USUAL =
      new Request(
          USUAL_LEVEL, List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), List.of());

  /** The measures that are asked of one response, beside those that it always gets. */
  public record Asked(
      @Nullable Double tolerance, @Nullable Double quantile, @Nullable Double threshold) {}

  /** Refuses a value outside its range. */
  public Request {
    requireLevel(level);
    require(requiredQ2, value -> value <= 1, "--require-q2 must be at most 1, such as 0.95");
    require(
        requiredRmse,
        value -> value > 0,
        "--require-rmse must be above 0, in the units of the response");
    require(
        tolerance,
        value -> value >= 0,
        "--tolerance must be 0 or more, in the units of the response");
    require(
        quantile,
        value -> value > 0 && value < 1,
        "--error-quantile must be between 0 and 1, such as 0.95");
    require(threshold, value -> true, "--threshold must be a finite number");
    require(
        requiredBeyond,
        value -> value > 0 && value < 1,
        "--require-beyond must be a share between 0 and 1, such as 0.05");
    require(
        requiredExceedance,
        value -> value > 0 && value < 1,
        "--require-exceedance must be a probability between 0 and 1, such as 0.01");
    if (!requiredBeyond.isEmpty() && tolerance.isEmpty()) {
      throw new InputException(
          "--require-beyond limits the share of errors beyond a tolerance: give --tolerance T");
    }
    if (!requiredExceedance.isEmpty() && threshold.isEmpty()) {
      throw new InputException(
          "--require-exceedance limits the probability above a threshold: give --threshold V");
    }
  }

  /** Refuses a level that is no probability. */
  public static void requireLevel(double level) {
    if (!(level > 0 && level < 1)) {
      throw new InputException("--level must be between 0 and 1, such as 0.95, not " + level);
    }
  }

  private static void require(List<Double> values, DoublePredicate holds, String rule) {
    for (double value : values) {
      if (!Double.isFinite(value) || !holds.test(value)) {
        throw new InputException(rule + ", not " + value);
      }
    }
  }

  /** Returns the values by their options. */
  public Map<String, List<Double>> byOption() {
    return new TreeMap<>(
        Map.of(
            "--require-q2",
            requiredQ2,
            "--require-rmse",
            requiredRmse,
            "--tolerance",
            tolerance,
            "--error-quantile",
            quantile,
            "--threshold",
            threshold,
            "--require-beyond",
            requiredBeyond,
            "--require-exceedance",
            requiredExceedance));
  }

  /** Refuses a list that does not suit so many responses. */
  public void requireSuits(int responses) {
    byOption()
        .forEach(
            (option, values) -> {
              if (values.size() > 1 && values.size() != responses) {
                throw new InputException(
                    "%s has %s values for %s: give one, or one for each, with a point as the decimal mark"
                        .formatted(option, values.size(), Words.count(responses, "response")));
              }
            });
  }

  /** Returns what is asked about each of some responses, or about several models of one. */
  public List<Question> questions(List<Pairing> pairings) {
    requireSuits((int) pairings.stream().map(Pairing::observed).distinct().count());
    return IntStream.range(0, pairings.size())
        .mapToObj(
            k ->
                new Question(
                    pairings.get(k),
                    requirements(k),
                    Stream.concat(beyond(k), exceedance(k)).toList()))
        .toList();
  }

  public List<Requirement> requirements(int response) {
    return Stream.<Stream<? extends Requirement>>of(
            each(requiredQ2, response).map(Requirement.Q2::new),
            each(requiredRmse, response).map(Requirement.Rmse::new),
            beyond(response)
                .flatMap(
                    share ->
                        each(requiredBeyond, response)
                            .map(most -> new Requirement.Share(share, most))),
            exceedance(response)
                .flatMap(
                    share ->
                        each(requiredExceedance, response)
                            .map(most -> new Requirement.Share(share, most))))
        .<Requirement>flatMap(kind -> kind)
        .toList();
  }

  private Stream<Quantity.Share> beyond(int response) {
    return each(tolerance, response).map(Quantity.Beyond::new);
  }

  private Stream<Quantity.Share> exceedance(int response) {
    return each(threshold, response).map(Quantity.Exceedance::new);
  }

  private static Stream<Double> each(List<Double> values, int response) {
    return Stream.ofNullable(own(values, response));
  }

  public Asked asked(int response) {
    return new Asked(own(tolerance, response), own(quantile, response), own(threshold, response));
  }

  private static @Nullable Double own(List<Double> values, int response) {
    return values.isEmpty() ? null : values.get(response % values.size());
  }
}
