package dev.drover.cli;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Score;
import dev.drover.kernel.Kernel;
import dev.drover.optimize.Optimum;
import dev.drover.points.Points;
import dev.drover.report.internal.Json;
import java.io.Writer;
import java.util.List;

/**
 * The forms in which {@code optimize} writes its result.
 *
 * @param points those of the optimum, in the order that the user asked for
 */
record OptimizeOutput(
    List<String> names, Criterion criterion, Kernel kernel, Optimum optimum, Points points) {
  void writePoints(Writer out) {
    DesignOutput.writePoints(out, names, points);
  }

  Json toJson() {
    Json json =
        new Json()
            .with("inputs", names)
            .with("points", points.toArray())
            .with("criterion", criterion.key())
            .with("value", optimum.score().finiteValue())
            .with("kind", Names.of(optimum.score().kind()))
            .with("restarts", optimum.restarts())
            .with("steps", optimum.steps());
    return criterion.usesKernel() ? json.with("kernel", KernelOptions.toJson(kernel)) : json;
  }

  /** Returns a sentence, without its end, that gives the criterion and the budget. */
  String describe() {
    return "Optimised %s points in %s: %s %s%s, with --restarts %s --steps %s"
        .formatted(
            points.size(),
            DesignOutput.describe(names),
            criterion.key(),
            figure(optimum.score()),
            remark(),
            optimum.restarts(),
            optimum.steps());
  }

  private String remark() {
    if (criterion == Criterion.PACKING_RADIUS) {
      return " (smallest distance %s)".formatted(Figures.of(2 * optimum.score().value()));
    }
    return criterion.usesKernel() ? " (" + KernelOptions.describe(kernel) + ")" : "";
  }

  private static String figure(Score score) {
    return switch (score.kind()) {
      case EXACT -> Figures.of(score.value());
      case ESTIMATE -> "about " + Figures.of(score.value());
      case LOWER_BOUND -> "at least " + Figures.of(score.value());
      case UPPER_BOUND -> "at most " + Figures.of(score.value());
      case INFINITE, UNDEFINED -> Names.of(score.kind());
    };
  }
}
