package dev.drover.validate.internal;

import dev.drover.assess.Assessment;
import dev.drover.assess.Decision;
import dev.drover.assess.internal.runs.Decisions;
import dev.drover.assess.internal.runs.Pairing;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What is asked about one response.
 *
 * @param shares those that are to be estimated beside the ISE
 */
public record Question(
    Pairing columns, List<Requirement> requirements, List<Quantity.Share> shares) {
  /** Returns the question for the ISE alone. */
  public static Question of(Pairing columns) {
    return new Question(columns, List.of(), List.of());
  }

  /** Returns what test points should aim at: what is required, or else all that is estimated. */
  List<Quantity> aims() {
    return requirements.isEmpty()
        ? Stream.<Quantity>concat(Stream.of(new Quantity.Ise()), shares.stream()).toList()
        : requirements.stream().map(Requirement::quantity).distinct().toList();
  }

  Optional<Decision> decide(Assessment result, double level) {
    return Decisions.ofAll(
        requirements.stream().map(each -> each.decide(result, level, 0)).toList());
  }
}
