package dev.drover.cli;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Score;
import dev.drover.optimize.Optimum;
import dev.drover.points.Points;
import dev.drover.relaxation.OptimalMeasure;
import dev.drover.relaxation.Spectrum;
import dev.drover.report.internal.Json;
import java.io.Writer;

/**
 * The forms in which {@code optimize} writes its result.
 *
 * @param points those of the optimum, in the order that the user asked for
 */
record OptimizeOutput(InputSpace space, CriterionSettings used, Optimum optimum, Points points) {
  private Criterion criterion() {
    return used.criteria().get(0);
  }

  private boolean isCombined() {
    return used.criteria().size() > 1;
  }

  void writePoints(Writer out) {
    DesignOutput.writePoints(out, space.names(), points);
  }

  Json toJson() {
    Json json =
        new Json()
            .with("inputs", space.names())
            .with("scales", space.distribution().scales())
            .with("points", points.toArray())
            .with("criterion", criterion().key())
            .with("value", optimum.score().finiteValue())
            .with("kind", Names.of(optimum.score().kind()));
    if (optimum.score().kind() != Score.Kind.EXACT) {
      json.with("reason", optimum.score().reason());
    }
    if (used.usesKernel()) {
      json.with("kernel", KernelOptions.toJson(used.kernel()));
    }
    json.with("parameters", used.parametersToJson())
        .with("restarts", optimum.restarts())
        .with("steps", optimum.steps())
        .with("warnings", optimum.warnings());
    if (isCombined()) {
      json.with("estimationPoints", optimum.estimationPoints());
    }
    optimum.relaxation().ifPresent(relaxation -> json.with("relaxation", toJson(relaxation)));
    return json;
  }

  private static Json toJson(Optimum.Relaxation relaxation) {
    OptimalMeasure optimal = relaxation.optimal();
    Spectrum spectrum = optimal.model().spectrum();
    return new Json()
        .with("truncation", spectrum.size())
        .with("keptVariance", spectrum.keptVariance())
        .with("errorVariance", spectrum.errorVariance())
        .with("runs", optimal.model().runs())
        .with("value", optimal.criterion())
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
            DesignOutput.describe(space.names()),
            Names.of(criterion()),
            figure(optimum.score()),
            remark(),
            optimum.restarts(),
            optimum.steps());
  }

  private String remark() {
    if (criterion() == Criterion.PACKING_RADIUS) {
      return " (smallest distance %s)".formatted(Figures.of(2 * optimum.score().value()));
    }
    String spent =
        isCombined() ? "; %s placed to estimate it".formatted(optimum.estimationPoints()) : "";
    return used.usesKernel() ? " (" + KernelOptions.describe(used.kernel()) + spent + ")" : "";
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
