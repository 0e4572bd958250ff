package dev.drover.cli;

import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import dev.drover.report.internal.Json;
import dev.drover.select.Selection;
import dev.drover.table.internal.CsvOutput;
import dev.drover.table.internal.InputException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The forms in which {@code design} writes a selection. */
record DesignOutput(InputSpace space, Kernel kernel, Selection selection, long[] rows) {
  private static final List<String> DETAILS = List.of("row", "weight", "mmd2");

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
    return new Json()
        .with("inputs", space.names())
        .with("scales", space.distribution().scales())
        .with("points", selection.points().toArray())
        .with("rows", rows)
        .with("weights", selection.weights())
        .with("trainWeight", selection.trainWeight())
        .with("mmd2", selection.squaredMmd())
        .with("kernel", KernelOptions.toJson(kernel))
        .with("jitter", selection.jitter());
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
