package dev.drover.report.internal.assess;

import dev.drover.study.internal.Words;
import dev.drover.table.internal.InputException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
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
    List<Double> threshold) {
  /** The measures that are asked of one response, beside those that it always gets. */
  record Asked(@Nullable Double tolerance, @Nullable Double quantile, @Nullable Double threshold) {}

  /** Refuses a value outside its range. */
  public Request {
    Gate.requireLevel(level);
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
            threshold));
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

  Gate gate(int response, int responses) {
    return new Gate(level, responses, own(requiredQ2, response), own(requiredRmse, response));
  }

  Asked asked(int response) {
    return new Asked(own(tolerance, response), own(quantile, response), own(threshold, response));
  }

  private static @Nullable Double own(List<Double> values, int response) {
    return values.isEmpty() ? null : values.get(response % values.size());
  }
}
