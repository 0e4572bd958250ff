package dev.drover.report.internal.result;

import dev.drover.table.internal.CsvOutput;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Table;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** The column that {@code --weights-out} adds to the rows of a table. */
public final class WeightColumn {
  private static final String NAME = "weight";

  private WeightColumn() {}

  /** Refuses a table that already has such a column. */
  public static void requireFreeName(Table table) {
    if (table.find(NAME).isPresent()) {
      throw new InputException(
          "--weights-out adds a column \"%s\", and %s already has one: rename it"
              .formatted(NAME, table.location()));
    }
  }

  public static void write(Table table, double[] weights, Writer out) {
    List<String> header = new ArrayList<>(table.names());
    header.add(NAME);
    CsvOutput csv = CsvOutput.to(out, header);
    for (int row = 0; row < weights.length; row++) {
      table.portable(row).forEach(csv::text);
      csv.number(weights[row]).endRow();
    }
    csv.flush();
  }
}
