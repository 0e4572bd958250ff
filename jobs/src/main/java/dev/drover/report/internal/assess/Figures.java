package dev.drover.report.internal.assess;

import dev.drover.assess.Estimate;
import dev.drover.assess.Estimator;
import dev.drover.assess.FailedRuns;
import dev.drover.assess.Interval;
import dev.drover.assess.IntervalEstimate;
import dev.drover.report.internal.Json;
import dev.drover.report.internal.Text;
import dev.drover.study.internal.Names;
import dev.drover.study.internal.Words;
import dev.drover.study.internal.input.PointReader;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;

/** How the figures of an assessment are written, with or without test runs. */
final class Figures {
  static final String ESTIMATES =
      "The integrated squared error (ISE), with the recommended estimate in bold.";
  static final List<String> HEADER =
      List.of("estimate", "ISE", "Q²", "RMSE", "Q² about training mean");

  private Figures() {}

  /** Returns the first cells of a row under the {@link #HEADER}. */
  static List<String> cells(Estimator estimator, Estimate estimate) {
    return List.of(
        Names.of(estimator),
        Words.figure(estimate.ise()),
        text(estimate.q2(), Words::q2),
        text(estimate.rmse(), Words::figure));
  }

  /** Returns the answer in a sentence, with the interval if there is one. */
  static String answer(
      String model, String response, Estimate estimate, Optional<Interval> interval) {
    String range =
        interval
            .map(
                ends ->
                    Double.isFinite(ends.iseHigh())
                        ? " (from %s to %s, with probability %s%%)"
                            .formatted(
                                root(ends.iseLow()),
                                root(ends.iseHigh()),
                                Gate.percent(ends.level()))
                        : " on these test runs, which say nothing of new ones")
            .orElse("");
    String explained =
        estimate.q2().stream()
            .mapToObj(
                q2 ->
                    " Q² is %s: %s."
                        .formatted(
                            Words.q2(q2),
                            q2 > 0
                                ? "it explains %s of the variance".formatted(Words.percent(q2))
                                : "it does no better than a constant"))
            .findAny()
            .orElse("");
    return "%s predicts %s with a root mean squared error of %s%s.%s"
        .formatted(model, response, text(estimate.rmse(), Words::figure), range, explained);
  }

  static String root(double ise) {
    return Words.figure(Math.sqrt(ise));
  }

  static String recommendation(Estimator estimator, String reason) {
    return "Recommended: %s. %s".formatted(Names.of(estimator), reason);
  }

  /** Returns the share on which runs fail, and what that depends on. */
  static String failures(FailedRuns failures, PointReader reader, double level) {
    IntervalEstimate share = failures.share(level);
    int[] owners = reader.encoding().owners();
    List<String> inputs =
        failures.inputs().stream().map(j -> reader.names().get(owners[j])).distinct().toList();
    String cause =
        share.value() == 0 || inputs.size() == reader.inputs().size()
            ? ""
            : inputs.isEmpty()
                ? ", seemingly at random"
                : ", seemingly by " + String.join(", ", inputs);
    DoubleFunction<String> percent = Words.percentsOf(share);
    return "runs fail on %s of the distribution (%s to %s)%s; all other figures are for the rest"
        .formatted(
            percent.apply(share.value()),
            percent.apply(share.low()),
            percent.apply(share.high()),
            cause);
  }

  static String text(Map<String, String> facts) {
    StringBuilder text = new StringBuilder();
    facts.forEach(
        (topic, fact) -> text.append("%-9s %s\n".formatted(topic + ":", Text.line(fact))));
    return text.toString();
  }

  static String text(OptionalDouble value, DoubleFunction<String> format) {
    return value.isPresent() ? format.apply(value.getAsDouble()) : "undefined";
  }

  static Json toJson(Estimate estimate) {
    return new Json()
        .with("ise", estimate.ise())
        .with("q2", estimate.q2())
        .with("rmse", estimate.rmse());
  }
}
