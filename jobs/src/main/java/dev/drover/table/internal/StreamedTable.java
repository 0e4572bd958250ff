package dev.drover.table.internal;

import dev.drover.linalg.internal.Memory;
import dev.drover.table.internal.file.Draft;
import dev.drover.table.internal.file.FileErrors;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A table that is gone through more than once, and whose text is never held in memory: first for
 * some {@linkplain PackedColumn columns}, then for a {@linkplain Division copy in two parts}.
 */
public final class StreamedTable implements AutoCloseable {
  /** A packed cell with room to grow, and what is made from it. */
  private static final int BYTES_PER_CELL = 28;

  /** What a split keeps for a row, apart from its cells. */
  private static final int BYTES_PER_ROW = 64;

  private final Location location;
  private final TableFiles files;
  private final Closeable spool;

  private StreamedTable(Location location, TableFiles files, Closeable spool) {
    this.location = location;
    this.files = files;
    this.spool = spool;
  }

  /** Looks at a file or folder. A pipe is first copied to a temporary file. */
  public static StreamedTable open(Location location) {
    if (!location.isStream()) {
      return new StreamedTable(location, TableFiles.of(location), () -> {});
    }
    try {
      return spooled(location);
    } catch (IOException e) {
      throw FileErrors.of(location, "copied to a temporary file", e);
    }
  }

  private static StreamedTable spooled(Location pipe) throws IOException {
    Path copy = Files.createTempFile("drover-", ".tmp");
    Draft draft = new Draft(() -> Files.deleteIfExists(copy));
    try {
      try (InputStream in = pipe.open();
          OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
      return new StreamedTable(pipe, TableFiles.of(pipe.copiedTo(copy)), draft);
    } catch (IOException | RuntimeException e) {
      draft.close();
      throw e;
    }
  }

  public Location location() {
    return location;
  }

  public Columns columns() {
    return files.columns();
  }

  public TableFiles files() {
    return files;
  }

  /** Returns about how much memory it takes to read and split so many columns. */
  public double bytesToRead(int columns) {
    return (double) files.estimatedRows() * (BYTES_PER_ROW + BYTES_PER_CELL * columns);
  }

  /** Whether a column holds lists or the like. It can be copied, but its cells read as empty. */
  public boolean isOpaque(int column) {
    return members().stream()
        .anyMatch(member -> member.file().origin().opaque().containsKey(member.columns()[column]));
  }

  /** Reads the given columns, in one pass. */
  public List<PackedColumn> read(int[] columns) {
    return read(columns, columns.length);
  }

  /** Does the same where the columns from an index on hold ids. */
  public List<PackedColumn> read(int[] columns, int firstOfIds) {
    long rows = files.estimatedRows();
    Memory.require(
        bytesToRead(columns.length),
        "%s columns of the roughly %s rows of %s".formatted(columns.length, rows, location),
        "use fewer input columns or a larger heap, or let executors read the table");
    List<PackedColumn> packed = PackedColumn.empty(columns.length, firstOfIds, true);
    files.whole().forEachRow(columns, row -> PackedColumn.addTo(packed, row));
    return packed;
  }

  List<TableFiles.Member> members() {
    return files.members();
  }

  @Override
  public void close() {
    try {
      spool.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
