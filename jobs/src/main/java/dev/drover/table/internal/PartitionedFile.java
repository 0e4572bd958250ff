package dev.drover.table.internal;

import dev.drover.table.internal.cell.CellText;
import dev.drover.table.internal.cell.DecimalMark;
import dev.drover.table.internal.file.Head;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A file in a partition, with a further column for each folder whose name gives it a value.
 *
 * @param stored the file, with only the columns that are in it
 */
public record PartitionedFile(DataFile stored, Map<String, String> partition, Origin origin)
    implements DataFile {
  /** Some writers keep the columns of a partition in its files too, and then they are not added. */
  static DataFile of(DataFile stored, Map<String, String> folders) {
    Origin own = stored.origin();
    Map<String, String> added = new LinkedHashMap<>(folders);
    added.keySet().removeIf(name -> own.columns().find(name).isPresent());
    Origin origin =
        new Origin(
            own.file(),
            own.columns().followedBy(added.keySet()),
            own.mark(),
            own.unit(),
            own.opaque());
    return added.isEmpty() ? stored : new PartitionedFile(stored, added, origin);
  }

  @Override
  public long estimatedRows() {
    return stored.estimatedRows();
  }

  @Override
  public Cursor readOn(Head head) throws IOException {
    return cells().after(stored.readOn(head));
  }

  @Override
  public Optional<Slice> slice(long from, long to) {
    return stored.slice(from, to).map(slice -> new Extended(slice, cells()));
  }

  private Cells cells() {
    return new Cells(
        stored.origin().columns().names().size(), List.copyOf(partition.values()), origin.mark());
  }

  /** The cells that follow so many of the file's own in every row. */
  private record Cells(int first, List<String> values, DecimalMark mark) implements Serializable {
    Cursor after(Cursor own) {
      return new Cursor() {
        @Override
        public boolean next() throws IOException {
          return own.next();
        }

        @Override
        public long position() {
          return own.position();
        }

        @Override
        public String text(int column) {
          return column < first ? own.text(column) : inMarkOfFile(values.get(column - first));
        }

        @Override
        public double number(int column) {
          return column < first ? own.number(column) : mark.parse(text(column));
        }

        @Override
        public void copy(int column, CsvOutput output) {
          if (column < first) {
            own.copy(column, output);
          } else {
            output.unchanged(text(column), false);
          }
        }

        @Override
        public boolean isLabelledAsTotal() {
          return own.isLabelledAsTotal();
        }

        @Override
        public void close() throws IOException {
          own.close();
        }
      };
    }

    private String inMarkOfFile(String value) {
      return mark == DecimalMark.COMMA && CellText.isFraction(value)
          ? value.replace('.', ',')
          : value;
    }
  }

  private record Extended(Slice own, Cells cells) implements Slice {
    @Override
    public Cursor open(int[] columns) throws IOException {
      return cells.after(
          own.open(Arrays.stream(columns).filter(column -> column < cells.first).toArray()));
    }

    @Override
    public Slice inFile() {
      return own;
    }

    @Override
    public boolean endsFile() throws IOException {
      return own.endsFile();
    }
  }
}
