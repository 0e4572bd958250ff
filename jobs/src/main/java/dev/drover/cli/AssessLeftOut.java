package dev.drover.cli;

import dev.drover.assess.Estimate;
import dev.drover.assess.Estimator;
import dev.drover.assess.LeaveOneOut;
import dev.drover.assess.internal.weights.ErrorFit;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.Kriging;
import dev.drover.linalg.internal.Vectors;
import dev.drover.report.internal.Json;
import dev.drover.report.internal.Page;
import dev.drover.report.internal.TextTable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The forms in which {@code assess} writes its result when there is no test set.
 *
 * @param model says which model was assessed
 */
record AssessLeftOut(LeaveOneOut result, String model, List<String> inputs, int trainSize) {
  private static final List<String> HEADER = AssessOutput.HEADER.subList(0, 4);

  /** Assesses Drover's own kriging of a column. */
  static AssessLeftOut ofKriging(Kriging kriging, String observed, InputSpace space) {
    Kernel kernel = inScaledUnits(kriging.kernel(), space.distribution());
    return new AssessLeftOut(
        LeaveOneOut.of(kriging, space.distribution()),
        "kriging of %s; %s; nugget %s"
            .formatted(observed, KernelOptions.describe(kernel), Figures.of(kriging.nugget())),
        space.names(),
        kriging.points().size());
  }

  /** Length scales that differ by rounding alone were one before they took the inputs' units. */
  private static Kernel inScaledUnits(Kernel kernel, Distribution where) {
    Kernel scaled = ErrorFit.inScaledUnits(kernel, where.scales());
    double[] lengths = scaled.lengthScales();
    return Arrays.stream(lengths).allMatch(length -> Math.abs(length / lengths[0] - 1) < 1e-12)
        ? scaled.withLengthScales(lengths[0])
        : scaled;
  }

  private Map<Estimator, Estimate> estimates() {
    Map<Estimator, Estimate> estimates = new EnumMap<>(Map.of(Estimator.PLAIN, result.plain()));
    result.weighted().ifPresent(estimate -> estimates.put(Estimator.WEIGHTED, estimate));
    return estimates;
  }

  private List<List<String>> rows() {
    return estimates().entrySet().stream()
        .map(entry -> AssessOutput.cells(entry.getKey(), entry.getValue()))
        .toList();
  }

  private String recommendation() {
    return AssessOutput.recommendation(result.recommended(), result.reason());
  }

  List<String> warnings() {
    return result.warnings().stream().map(warning -> RunTables.named(warning, inputs)).toList();
  }

  private Map<String, String> facts() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Data",
        "%s training points in %s, each left out in turn; an interval needs test runs"
            .formatted(trainSize, String.join(", ", inputs)));
    facts.put("Model", model);
    if (result.weighted().isPresent()) {
      facts.put("Weights", "sum " + Figures.of(Vectors.sum(result.weights())));
    }
    return facts;
  }

  String toText() {
    return TextTable.of(HEADER, rows())
        + "\n"
        + recommendation()
        + "\n\n"
        + AssessOutput.text(facts());
  }

  String html() {
    Page page = Page.titled("Model assessment by leave-one-out").paragraph(recommendation());
    warnings().forEach(page::warning);
    return page.table(
            AssessReport.ESTIMATES,
            HEADER,
            rows(),
            (row, column) -> rows().get(row).get(0).equals(Names.of(result.recommended())))
        .facts(facts())
        .html();
  }

  Json toJson() {
    Json estimates = new Json();
    estimates()
        .forEach((name, estimate) -> estimates.with(Names.of(name), AssessOutput.toJson(estimate)));
    return new Json()
        .with("estimates", estimates)
        .with("recommended", Names.of(result.recommended()))
        .with("reason", result.reason())
        .with("model", model)
        .with("inputs", inputs)
        .with("trainSize", trainSize)
        .with("testSize", 0)
        .with("weights", result.weights())
        .with("warnings", warnings());
  }
}
