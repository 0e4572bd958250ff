package dev.drover.table.internal;

import dev.drover.table.internal.file.Head;
import dev.drover.table.internal.parquet.ParquetFile;
import dev.drover.table.internal.text.TextFile;
import dev.drover.table.internal.workbook.WorkbookFile;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;

/** One file of a table, of which only the head or the footer has been read. */
public interface DataFile {
  Origin origin();

  long estimatedRows();

  /** This file without the columns of its {@link #partition}. */
  default DataFile stored() {
    return this;
  }

  /** The last columns, by name, whose values come from the names of the folders above the file. */
  default Map<String, String> partition() {
    return Map.of();
  }

  /** All the rows, going on from the head that this was made from, so that pipes work. */
  Cursor readOn(Head head) throws IOException;

  /**
   * The rows that belong to the stored bytes from {@code from} up to {@code to}. Ranges that tile
   * the file give each row once and in order.
   */
  Optional<Slice> slice(long from, long to);

  /** The whole file for the one range that holds its middle, if it cannot be cut. */
  static Optional<Slice> uncut(Slice whole, long length, long from, long to) {
    return from <= length / 2 && length / 2 < to ? Optional.of(whole) : Optional.empty();
  }

  /** Tells the format from the content, whatever the file is called. */
  static DataFile of(Head head) throws IOException {
    if (head.startsWith("PK\3\4")) {
      return WorkbookFile.of(head);
    }
    // The fifth byte opens a Thrift structure, and tells Parquet from a column named PAR1.
    if (!head.startsWith("PAR1\25")) {
      return TextFile.of(head);
    }
    if (head.isZipped() || head.file().isStream()) {
      throw new InputException(
          head.file() + ": Parquet cannot be read through gzip or a pipe. Give the file itself.");
    }
    return ParquetFile.of(head.file());
  }
}
