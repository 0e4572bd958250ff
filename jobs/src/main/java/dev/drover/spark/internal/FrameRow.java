package dev.drover.spark.internal;

import dev.drover.linalg.internal.Matrices;
import dev.drover.table.internal.Cells;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.cell.CellText;
import dev.drover.table.internal.cell.DecimalMark;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Some values of a row of a DataFrame, as the cells of a table. A time is its seconds, and a null
 * is empty.
 *
 * @param values with a hash for each text
 * @param texts those of the categories, and null for any other value
 */
public record FrameRow(List<String> names, double[] values, @Nullable String[] texts)
    implements Cells, Serializable {
  /** Rows on the driver. */
  public record All(List<String> names, List<FrameRow> rows) implements Cells.Source {
    @Override
    public void forEachRow(List<String> wanted, Consumer<Cells> visitor) {
      int[] columns = wanted.stream().mapToInt(names::indexOf).toArray();
      for (FrameRow row : rows) {
        @Nullable String[] texts = new @Nullable String[columns.length];
        for (int i = 0; i < columns.length; i++) {
          texts[i] = row.texts[columns[i]];
        }
        visitor.accept(new FrameRow(wanted, Matrices.entries(row.values, columns), texts));
      }
    }
  }

  @Override
  public double number(int index) {
    String text = texts[index];
    return text == null ? values[index] : DecimalMark.POINT.parse(text);
  }

  @Override
  public String text(int index) {
    String text = texts[index];
    return text != null
        ? CellText.strip(text)
        : Double.isFinite(values[index]) ? CellText.format(values[index]) : "";
  }

  @Override
  public String objection(int index) {
    return text(index).isEmpty()
        ? "has a value that is null or not finite: drop or fill such rows"
        : "has %s, which is not a number".formatted(CellText.show(text(index)));
  }

  @Override
  public InputException problem(int index, String what) {
    return new InputException(
        "column \"%s\"%s%s"
            .formatted(names.get(index), what.startsWith("has ") ? " " : ": ", what));
  }
}
