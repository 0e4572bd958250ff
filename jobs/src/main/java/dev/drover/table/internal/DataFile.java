package dev.drover.table.internal;

import dev.drover.table.internal.file.Head;
import dev.drover.table.internal.parquet.ParquetFile;
import dev.drover.table.internal.text.TextFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One file of a table, of which only the head or the footer has been read. */
public interface DataFile {
  Origin origin();

  long estimatedRows();

  /** All the rows, going on from the head that this was made from, so that pipes work. */
  Cursor readOn(Head head) throws IOException;

  /**
   * The rows that belong to the stored bytes from {@code from} up to {@code to}. Ranges that tile
   * the file give each row once and in order.
   */
  Optional<Slice> slice(long from, long to);

  /** Tells the format from the content, whatever the file is called. */
  static DataFile of(Head head) throws IOException {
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

  /** The files of a table: the location itself, or the data files of a folder in name order. */
  static List<Location> in(Location table) {
    if (!table.isFolder()) {
      return List.of(table);
    }
    List<Location> files = new ArrayList<>();
    for (Location child : table.children()) {
      if (child.isHidden()) {
        continue;
      }
      if (child.isFolder()) {
        throw new InputException(child + ": is a folder, but a table's folder holds only files.");
      }
      // Spark leaves a file of no bytes for an empty partition.
      if (child.length() > 0 || child.isStream()) {
        files.add(child);
      }
    }
    if (files.isEmpty()) {
      throw new InputException(table + ": is a folder with no data files.");
    }
    return files;
  }
}
