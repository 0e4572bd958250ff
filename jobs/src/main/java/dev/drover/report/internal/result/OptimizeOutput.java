package dev.drover.report.internal.result;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Score;
import dev.drover.optimize.Optimum;
import dev.drover.points.Points;
import dev.drover.relaxation.OptimalMeasure;
import dev.drover.relaxation.Spectrum;
import dev.drover.report.internal.Json;
import dev.drover.study.internal.CriterionSettings;
import dev.drover.study.internal.Names;
import dev.drover.study.internal.Words;
import dev.drover.study.internal.input.InputSpace;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The forms in which {@code optimize} writes its result. */
public record OptimizeOutput(
    InputSpace space,
    CriterionSettings used,
    Optimum optimum,
    Points points,
    List<List<String>> cells)
    implements Output.OfPoints {
  private Criterion criterion() {
    return used.criteria().get(0);
  }

  private boolean isCombined() {
    return used.criteria().size() > 1;
  }

  @Override
  public void writePoints(Writer out) {
    Descriptions.writeCells(out, space.names(), Stream.of(cells));
  }

  @Override
  public Json toJson() {
    Json json =
        new Json()
            .with("inputs", space.names())
            .with("scales", space.scales())
            .with("points", Descriptions.points(space, cells))
            .with("criterion", criterion().key())
            .with("value", optimum.score().finiteValue())
            .with("kind", Names.of(optimum.score().kind()));
    if (optimum.score().kind() != Score.Kind.EXACT) {
      json.with("reason", optimum.score().reason());
    }
    if (used.usesKernel()) {
      json.with("kernel", Descriptions.kernel(used.kernel()));
    }
    json.with("parameters", Descriptions.parameters(used))
        .with("restarts", optimum.restarts())
        .with("steps", optimum.steps())
        .with("warnings", optimum.warnings());
    if (isCombined()) {
      json.with("estimationPoints", optimum.estimationPoints());
    }
    optimum.relaxation().ifPresent(relaxation -> json.with("relaxation", toJson(relaxation)));
    return json;
  }

  private Json toJson(Optimum.Relaxation relaxation) {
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
        .with(
            "support",
            Descriptions.points(
                space,
                Arrays.stream(optimal.measure().points().toArray())
                    .map(space.reader()::cells)
                    .toList()))
        .with("weights", optimal.measure().weights())
        .with("suggestedSize", relaxation.extraction().suggestedSize())
        .with("extractedValue", relaxation.score().finiteValue());
  }

  /** It gives the criterion and the budget. */
  @Override
  public String toText() {
    return "Optimised %s points in %s: %s %s%s, with --restarts %s --steps %s"
        .formatted(
            points.size(),
            Descriptions.inputs(space.names()),
            Names.of(criterion()),
            figure(optimum.score()),
            remark(),
            optimum.restarts(),
            optimum.steps());
  }

  private String remark() {
    if (criterion() == Criterion.PACKING_RADIUS) {
      return " (smallest distance %s)".formatted(Words.figure(2 * optimum.score().value()));
    }
    String spent =
        isCombined() ? "; %s placed to estimate it".formatted(optimum.estimationPoints()) : "";
    return used.usesKernel() ? " (" + Words.kernel(used.kernel()) + spent + ")" : "";
  }

  static String figure(Score score) {
    return switch (score.kind()) {
      case EXACT -> Words.figure(score.value());
      case ESTIMATE -> "about " + Words.figure(score.value());
      case LOWER_BOUND -> "at least " + Words.figure(score.value());
      case UPPER_BOUND -> "at most " + Words.figure(score.value());
      case INFINITE, UNDEFINED -> Names.of(score.kind());
    };
  }
}
