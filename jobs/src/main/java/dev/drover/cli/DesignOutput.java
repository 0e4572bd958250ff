package dev.drover.cli;

import dev.drover.kernel.Kernel;
import dev.drover.optimize.KrigingSequence;
import dev.drover.points.Points;
import dev.drover.report.internal.Json;
import dev.drover.select.Selection;
import dev.drover.table.internal.CsvOutput;
import dev.drover.table.internal.InputException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The forms in which {@code design} writes a selection.
 *
 * @param model that of a kriging rule
 */
record DesignOutput(
    InputSpace space, Kernel kernel, Selection selection, long[] rows, @Nullable Model model) {
  private static final List<String> DETAILS = List.of("row", "weight", "mmd2");

  /** A kriging rule, with its variance just before each pick. */
  record Model(KrigingSequence sequence, double[] variances) {}

  /** Refuses inputs whose names {@link #writeWeights} needs for its own columns. */
  static void requireFreeNames(List<String> names) {
    for (String name : names) {
      if (DETAILS.contains(name)) {
        throw new InputException(
            "--weights-out adds a column \"%s\", and an input has that name: rename it"
                .formatted(name));
      }
    }
  }

  void writePoints(Writer out) {
    writePoints(out, space.names(), selection.points());
  }

  static void writePoints(Writer out, List<String> names, Points points) {
    CsvOutput csv = CsvOutput.to(out, names);
    for (double[] point : points.toArray()) {
      Arrays.stream(point).forEach(csv::number);
      csv.endRow();
    }
    csv.flush();
  }

  void writeWeights(Writer out) {
    List<String> header = new ArrayList<>(space.names());
    header.addAll(DETAILS);
    CsvOutput csv = CsvOutput.to(out, header);
    double[] weights = selection.weights();
    double[] squaredMmd = selection.squaredMmd();
    for (int i = 0; i < rows.length; i++) {
      Arrays.stream(selection.points().row(i)).forEach(csv::number);
      csv.number(rows[i]).number(weights[i]).number(squaredMmd[i]).endRow();
    }
    csv.flush();
  }

  Json toJson() {
    Json json =
        new Json()
            .with("inputs", space.names())
            .with("scales", space.distribution().scales())
            .with("points", selection.points().toArray())
            .with("rows", rows)
            .with("weights", selection.weights())
            .with("trainWeight", selection.trainWeight())
            .with("mmd2", selection.squaredMmd())
            .with("kernel", KernelOptions.toJson(kernel))
            .with("jitter", selection.jitter());
    if (model != null) {
      json.with("fitted", model.sequence.isFitted())
          .with("nugget", model.sequence.nugget())
          .with("variances", model.variances);
    }
    return json;
  }

  String describeKernel() {
    String text = KernelOptions.describe(kernel);
    if (model == null) {
      return text;
    }
    double nugget = model.sequence.nugget();
    return text
        + (nugget > 0 ? ", nugget " + Figures.of(nugget) : "")
        + (model.sequence.isFitted() ? ", fitted to the responses" : "");
  }

  /** Returns a sentence, without its end, that shows which columns were taken for inputs. */
  String describe(String how) {
    return "Picked %s points in %s (%s)"
        .formatted(selection.points().size(), describe(space.names()), how);
  }

  /** Returns the names of the inputs, or their number if they are many. */
  static String describe(List<String> names) {
    int shown = 12;
    return names.size() <= shown ? String.join(", ", names) : names.size() + " inputs";
  }
}
