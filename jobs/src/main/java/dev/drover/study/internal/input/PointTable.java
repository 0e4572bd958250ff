package dev.drover.study.internal.input;

import dev.drover.table.internal.Cells;
import dev.drover.table.internal.Columns;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import dev.drover.table.internal.TableFiles;
import java.util.List;
import java.util.function.Consumer;

/** A table that may be large, and of which only some columns are wanted. */
public sealed interface PointTable extends Cells.Source {
  static PointTable open(Location location) {
    return location.isStream()
        ? new Piped(Table.read(location))
        : new Stored(TableFiles.of(location));
  }

  Columns columns();

  /** Returns some rows with all their cells, in the given order. */
  Table rows(long[] numbers);

  /** A file or folder, which is read without keeping its text, and which executors can read. */
  record Stored(TableFiles files) implements PointTable {
    @Override
    public Columns columns() {
      return files.columns();
    }

    @Override
    public Table rows(long[] numbers) {
      return Table.rowsOf(files, numbers);
    }

    @Override
    public void forEachRow(List<String> names, Consumer<Cells> visitor) {
      files.parts(1).forEach(part -> part.forEachRow(names, visitor));
    }
  }

  /** A table from a pipe, which only the driver can read. */
  record Piped(Table table) implements PointTable {
    @Override
    public Columns columns() {
      return table.columns();
    }

    @Override
    public Table rows(long[] numbers) {
      return table.rows(numbers);
    }

    @Override
    public void forEachRow(List<String> names, Consumer<Cells> visitor) {
      table.forEachRow(names, visitor);
    }
  }
}
