package dev.drover.cli;

import dev.drover.Warning;
import dev.drover.assess.internal.NodeRunOverlap;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.distribution.internal.Overlap;
import dev.drover.kriging.internal.Repeats;
import dev.drover.points.Points;
import dev.drover.quadrature.Integral;
import dev.drover.report.internal.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The forms in which the integrate command writes its result. */
record IntegrateOutput(Integral integral, double level, Runs runs, Fitted fitted) {
  /** Beyond this sum of absolute weights, the estimate is mostly a difference of responses. */
  private static final double NOTABLE_AMPLIFICATION = 10;

  /** Beyond this share of runs among a sample's rows, the sample adds little to them. */
  private static final double NOTABLE_TWINS = 0.5;

  /** What was integrated. */
  record Runs(InputSpace space, Points points, String response, double[] observed) {}

  /** What was fitted rather than given. */
  record Fitted(boolean lengths, boolean nugget) {}

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    Distribution where = runs.space.distribution();
    Overlap.warning(where, runs.points, "the runs")
        .map(Warning::message)
        .ifPresent(warning -> warnings.add(RunTables.named(warning, runs.space.names())));
    double twins = NodeRunOverlap.share(runs.points, where);
    if (twins > NOTABLE_TWINS) {
      warnings.add(
          "%s%% of the distribution's rows are runs: the interval is for the mean over those"
                  .formatted(Math.round(100 * twins))
              + " very rows, and too narrow for whatever they are a sample of");
    }
    DoubleSummaryStatistics range = Arrays.stream(runs.observed).summaryStatistics();
    if (range.getMin() == range.getMax()) {
      warnings.add("the observed values are all equal, so they show no error to estimate");
    } else if (integral.mean() < range.getMin() || integral.mean() > range.getMax()) {
      warnings.add(
          "the mean lies outside the observed values, so it is an extrapolation:"
              + " check that the runs cover the distribution");
    }
    if (integral.nugget() == 0 && Repeats.merged(runs.points).disagree(runs.observed)) {
      warnings.add(
          "runs at the same point differ, and without a nugget they are averaged:"
              + " --nugget fit counts that noise in the standard deviation");
    }
    if (amplification() > NOTABLE_AMPLIFICATION) {
      warnings.add(
          "the absolute weights sum to %s, which magnifies any error in the observed values:"
                  .formatted(Figures.of(amplification()))
              + " a rougher kernel, a nugget or more even points would lower it");
    }
    if (where.marginals().filter(IntegrateOutput::hasTail).isPresent()) {
      warnings.add(
          "an input is unbounded: if the response keeps growing beyond the outermost runs,"
              + " the interval can be too narrow");
    }
    return warnings;
  }

  private static boolean hasTail(List<Marginal> marginals) {
    return marginals.stream().anyMatch(input -> Double.isInfinite(input.upper() - input.lower()));
  }

  String toText() {
    double deviation = integral.standardDeviation();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Mean of " + runs.response, Figures.within(integral.mean(), deviation));
    facts.put("Standard deviation", Figures.within(deviation, deviation));
    facts.put(
        Figures.of(100 * level) + "% interval",
        Figures.within(low(), deviation) + " to " + Figures.within(high(), deviation));
    facts.put("Plain mean", Figures.within(plainMean(), deviation));
    facts.put(
        "Data",
        "%s runs in %s".formatted(runs.observed.length, String.join(", ", runs.space.names())));
    facts.put("Kernel", KernelOptions.describe(integral.kernel()) + mark(fitted.lengths));
    facts.put("Nugget", Figures.of(integral.nugget()) + mark(fitted.nugget));
    DoubleSummaryStatistics weights = Arrays.stream(integral.weights()).summaryStatistics();
    facts.put(
        "Weights",
        "from %s to %s, absolute sum %s"
            .formatted(
                Figures.of(weights.getMin()),
                Figures.of(weights.getMax()),
                Figures.of(amplification())));
    StringBuilder text = new StringBuilder();
    facts.forEach((topic, fact) -> text.append("%-20s %s\n".formatted(topic + ":", fact)));
    return text.toString();
  }

  Json toJson() {
    return new Json()
        .with("mean", integral.mean())
        .with("standardDeviation", integral.standardDeviation())
        .with("interval", new Json().with("level", level).with("low", low()).with("high", high()))
        .with("plainMean", plainMean())
        .with("observed", runs.response)
        .with("inputs", runs.space.names())
        .with("size", runs.observed.length)
        .with("kernel", KernelOptions.toJson(integral.kernel()).with("fitted", fitted.lengths))
        .with("nugget", integral.nugget())
        .with("nuggetFitted", fitted.nugget)
        .with("unitVariance", integral.unitVariance())
        .with("weights", integral.weights())
        .with("warnings", warnings());
  }

  private double low() {
    return integral.mean() - integral.halfWidth(level);
  }

  private double high() {
    return integral.mean() + integral.halfWidth(level);
  }

  private double plainMean() {
    return Arrays.stream(runs.observed).map(value -> value / runs.observed.length).sum();
  }

  private double amplification() {
    return Arrays.stream(integral.weights()).map(Math::abs).sum();
  }

  private static String mark(boolean fitted) {
    return fitted ? " (fitted)" : "";
  }
}
