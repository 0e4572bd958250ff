package dev.drover.cli;

import dev.drover.assess.Assessment;
import dev.drover.assess.Estimate;
import dev.drover.assess.Estimator;
import dev.drover.assess.TestWeights;
import dev.drover.report.internal.Json;
import dev.drover.report.internal.TextTable;
import dev.drover.table.internal.CsvOutput;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Table;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/**
 * The forms in which {@code assess} writes its result.
 *
 * @param fitted whether the length scale was fitted rather than given
 */
record AssessOutput(
    Assessment result, List<String> inputs, Table train, Table test, boolean fitted) {
  private static final String WEIGHT = "weight";
  private static final double NOTABLE_INTEGRATION_ERROR = 0.005;

  /** Refuses a test table that already has the column which {@link #writeWeights} adds. */
  static void requireFreeName(Table test) {
    if (test.find(WEIGHT).isPresent()) {
      throw new InputException(
          "--weights-out adds a column \"%s\", and %s already has one: rename it"
              .formatted(WEIGHT, test.location()));
    }
  }

  void writeWeights(Writer out) {
    List<String> header = new ArrayList<>(test.names());
    header.add(WEIGHT);
    CsvOutput csv = CsvOutput.to(out, header);
    double[] weights = result.weights().values();
    for (int row = 0; row < weights.length; row++) {
      for (int column = 0; column < test.names().size(); column++) {
        csv.text(test.portable(row, column));
      }
      csv.number(weights[row]).endRow();
    }
    csv.flush();
  }

  List<String> warnings() {
    TestWeights weights = result.weights();
    List<String> warnings = new ArrayList<>();
    if (weights.jitter() > 0) {
      warnings.add(Figures.jitter(weights.jitter()));
    }
    if (weights.pointsOnTraining() > 0) {
      warnings.add(
          "%s of the test points lie on training points, and get weight 0"
              .formatted(weights.pointsOnTraining()));
    }
    if (weights.integrationError() > NOTABLE_INTEGRATION_ERROR) {
      warnings.add(
          "numerical integration leaves the weighted ISE uncertain by about %s%%"
              .formatted(Figures.of(100 * weights.integrationError())));
    }
    if (result.estimate(Estimator.PLAIN).q2().isEmpty()) {
      warnings.add("the observed test responses are all equal, so Q² is undefined");
    }
    return warnings;
  }

  String toText() {
    List<List<String>> rows = new ArrayList<>();
    for (Estimator estimator : Estimator.values()) {
      Estimate estimate = result.estimate(estimator);
      String q2 = estimate.q2().isPresent() ? Figures.q2(estimate.q2().getAsDouble()) : "undefined";
      rows.add(List.of(Names.of(estimator), Figures.of(estimate.ise()), q2));
    }
    return TextTable.of(List.of("estimate", "ISE", "Q²"), rows)
        + "\nRecommended: %s. %s\n\n".formatted(Names.of(result.recommended()), result.reason())
        + "Data:    %s training and %s test points in %s\n"
            .formatted(train.rowCount(), test.rowCount(), String.join(", ", inputs))
        + "Kernel:  %s%s\n"
            .formatted(KernelOptions.describe(result.weights().kernel()), fitted ? " (fitted)" : "")
        + "Weights: sum %s\n".formatted(Figures.of(result.weights().sum()));
  }

  Json toJson() {
    Json estimates = new Json();
    for (Estimator estimator : Estimator.values()) {
      Estimate estimate = result.estimate(estimator);
      estimates.with(
          Names.of(estimator), new Json().with("ise", estimate.ise()).with("q2", estimate.q2()));
    }
    TestWeights weights = result.weights();
    return new Json()
        .with("estimates", estimates)
        .with("recommended", Names.of(result.recommended()))
        .with("reason", result.reason())
        .with("inputs", inputs)
        .with("trainSize", train.rowCount())
        .with("testSize", test.rowCount())
        .with("kernel", KernelOptions.toJson(weights.kernel()).with("fitted", fitted))
        .with("weights", weights.values())
        .with("weightSum", weights.sum())
        .with("integrationError", weights.integrationError())
        .with("jitter", weights.jitter())
        .with("warnings", warnings());
  }
}
