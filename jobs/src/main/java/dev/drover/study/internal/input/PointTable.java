package dev.drover.study.internal.input;

import dev.drover.points.Points;
import dev.drover.table.internal.Columns;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import dev.drover.table.internal.TableFiles;

/** A table that may be large, and of which only some numeric columns are wanted. */
public sealed interface PointTable {
  static PointTable open(Location location) {
    return location.isStream()
        ? new Piped(Table.read(location))
        : new Stored(TableFiles.of(location));
  }

  Columns columns();

  Points read(PointReader reader);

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
    public Points read(PointReader reader) {
      return files.parts(1).stream()
          .map(reader::read)
          .reduce(Points::concat)
          .orElseGet(() -> Points.empty(reader.names().size()));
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
    public Points read(PointReader reader) {
      return reader.read(table);
    }
  }
}
