package dev.drover.assess.internal.runs;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A column of true responses and one of predictions of it.
 *
 * @param deviations that of the model's own standard deviations, if it gives any
 */
public record Pairing(String observed, String predicted, @Nullable String deviations) {
  /**
   * Pairs several responses with their predictions in order, or one response with each of several
   * models.
   */
  public static List<Pairing> of(
      List<String> observed, List<String> predicted, List<String> deviations) {
    if (observed.size() > 1 && observed.size() != predicted.size()) {
      throw new IllegalArgumentException(
          "--observed names %s responses, so --predicted must name a column for each, in the same order, and not %s"
              .formatted(observed.size(), String.join(", ", predicted)));
    }
    if (!deviations.isEmpty() && deviations.size() != predicted.size()) {
      throw new IllegalArgumentException(
          "--predicted-sd must name a column for each of %s, in the same order"
              .formatted(String.join(", ", predicted)));
    }
    return IntStream.range(0, predicted.size())
        .mapToObj(
            k ->
                new Pairing(
                    observed.get(k % observed.size()),
                    predicted.get(k),
                    deviations.isEmpty() ? null : deviations.get(k)))
        .toList();
  }
}
