package dev.drover.cli;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Score;
import dev.drover.kernel.Kernel;
import dev.drover.optimize.ImseOptimum;
import dev.drover.optimize.Optimum;
import dev.drover.points.Points;
import dev.drover.relaxation.OptimalMeasure;
import dev.drover.relaxation.Spectrum;
import dev.drover.report.internal.Json;
import java.io.Writer;
import java.util.List;
import java.util.Optional;

/**
 * The forms in which {@code optimize} writes its result.
 *
 * @param points those of the optimum, in the order that the user asked for
 * @param imse what the search found besides, if the criterion is an IMSE
 */
record OptimizeOutput(
    List<String> names,
    Criterion criterion,
    Kernel kernel,
    Optimum optimum,
    Points points,
    Optional<ImseOptimum> imse) {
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
            .with("steps", optimum.steps())
            .with("estimating", optimum.estimating());
    Optional<Json> relaxation = imse.flatMap(ImseOptimum::relaxation).map(OptimizeOutput::toJson);
    if (relaxation.isPresent()) {
      json = json.with("relaxation", relaxation.get());
    }
    if (imse.isPresent()) {
      json = json.with("warnings", imse.get().warnings());
    }
    return criterion.usesKernel() ? json.with("kernel", KernelOptions.toJson(kernel)) : json;
  }

  private static Json toJson(ImseOptimum.Relaxation relaxation) {
    OptimalMeasure optimal = relaxation.optimal();
    Spectrum spectrum = optimal.model().spectrum();
    return new Json()
        .with("truncation", spectrum.size())
        .with("keptVariance", spectrum.keptVariance())
        .with("errorVariance", spectrum.errorVariance())
        .with("alpha", optimal.model().alpha())
        .with("psi", optimal.criterion())
        .with("gap", optimal.gap())
        .with("iterations", optimal.iterations())
        .with("support", optimal.measure().points().toArray())
        .with("weights", optimal.measure().weights())
        .with("suggestedSize", relaxation.extraction().suggestedSize())
        .with("extractedValue", relaxation.score().finiteValue());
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
    String spent =
        optimum.estimating() > 0
            ? "; %s placed to estimate it".formatted(optimum.estimating())
            : "";
    return criterion.usesKernel() ? " (" + KernelOptions.describe(kernel) + spent + ")" : "";
  }

  static String figure(Score score) {
    return switch (score.kind()) {
      case EXACT -> Figures.of(score.value());
      case ESTIMATE -> "about " + Figures.of(score.value());
      case LOWER_BOUND -> "at least " + Figures.of(score.value());
      case UPPER_BOUND -> "at most " + Figures.of(score.value());
      case INFINITE, UNDEFINED -> Names.of(score.kind());
    };
  }
}
