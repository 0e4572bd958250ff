package dev.drover.report.internal.result;

import dev.drover.report.internal.Json;
import dev.drover.study.internal.IntegrateJob;
import dev.drover.study.internal.Words;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;

/** The forms in which the integrate command writes its result. */
public record IntegrateOutput(IntegrateJob.Outcome found, double level) implements Output {

  @Override
  public String toText() {
    double deviation = found.integral().standardDeviation();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Mean of " + found.response(), Words.within(found.integral().mean(), deviation));
    facts.put("Standard deviation", Words.within(deviation, deviation));
    facts.put(
        Words.figure(100 * level) + "% interval",
        Words.within(low(), deviation) + " to " + Words.within(high(), deviation));
    facts.put("Plain mean", Words.within(plainMean(), deviation));
    facts.put(
        "Data",
        "%s runs in %s"
            .formatted(found.observed().length, String.join(", ", found.space().names())));
    facts.put("Kernel", Words.kernel(found.integral().kernel()) + mark(!found.choice().isGiven()));
    facts.put(
        "Nugget",
        Words.figure(found.integral().nugget()) + mark(found.choice().nugget().isEmpty()));
    DoubleSummaryStatistics weights = Arrays.stream(found.integral().weights()).summaryStatistics();
    facts.put(
        "Weights",
        "from %s to %s, absolute sum %s"
            .formatted(
                Words.figure(weights.getMin()),
                Words.figure(weights.getMax()),
                Words.figure(IntegrateJob.amplification(found.integral()))));
    StringBuilder text = new StringBuilder();
    facts.forEach((topic, fact) -> text.append("%-20s %s\n".formatted(topic + ":", fact)));
    return text.toString();
  }

  @Override
  public Json toJson() {
    return new Json()
        .with("mean", found.integral().mean())
        .with("standardDeviation", found.integral().standardDeviation())
        .with("interval", new Json().with("level", level).with("low", low()).with("high", high()))
        .with("plainMean", plainMean())
        .with("observed", found.response())
        .with("inputs", found.space().names())
        .with("size", found.observed().length)
        .with(
            "kernel",
            Descriptions.kernel(found.integral().kernel())
                .with("fitted", !found.choice().isGiven()))
        .with("nugget", found.integral().nugget())
        .with("nuggetFitted", found.choice().nugget().isEmpty())
        .with("unitVariance", found.integral().unitVariance())
        .with("weights", found.integral().weights())
        .with("warnings", found.warnings());
  }

  private double low() {
    return found.integral().mean() - found.integral().halfWidth(level);
  }

  private double high() {
    return found.integral().mean() + found.integral().halfWidth(level);
  }

  private double plainMean() {
    return Arrays.stream(found.observed()).map(value -> value / found.observed().length).sum();
  }

  private static String mark(boolean fitted) {
    return fitted ? " (fitted)" : "";
  }
}
