package dev.drover.table.internal.text;

import dev.drover.table.internal.Cursor;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Slice;
import dev.drover.table.internal.file.FileErrors;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.input.BoundedInputStream;

/**
 * The rows of a text file between two byte offsets, each moved on to the end of its row.
 *
 * <p>A line end inside quotes does not end a row, and the bytes at an offset do not tell whether it
 * is inside quotes. So a scan starts one longest cell earlier, in every {@link QuoteState} at once,
 * and drops those that the text contradicts. That nearly always leaves one. If it does not, the
 * scan starts again from the first row, where the state is known.
 */
record TextRange(TextLayout layout, long dataStart, long length, long from, long to)
    implements Slice {
  /** More bytes than any cell takes, at three to a character. */
  private static final int LOOK_BACK = 3 * RowReader.MAX_CELL_LENGTH + 8;

  private static final int BLOCK_SIZE = 1 << 16;

  @Override
  public Cursor open(int[] columns) throws IOException {
    if (file().length() != length) {
      throw new InputException(file() + ": changed while it was being read.");
    }
    long start = cut(from);
    long end = Math.max(start, cut(to));
    InputStream in = limited(file().openAt(start), end - start);
    return new RowCursor(
        layout.rows(),
        new RowReader(
            file(), in, layout.encoding(), layout.dialect(), 0, () -> linesBefore(start)));
  }

  /** Looks for a row, since the offsets cannot tell whether only blank lines follow. */
  @Override
  public boolean endsFile() throws IOException {
    try (Cursor rest = new TextRange(layout, dataStart, length, to, length).open(new int[0])) {
      return !rest.next();
    }
  }

  private Location file() {
    return layout.origin().file();
  }

  /** The offset just after the first row end at or after the given offset. */
  private long cut(long offset) throws IOException {
    if (offset <= dataStart || offset >= length) {
      return offset <= dataStart ? dataStart : length;
    }
    long cut = scan(Math.max(dataStart, offset - LOOK_BACK), offset);
    return cut >= 0 ? cut : scan(dataStart, offset);
  }

  /** As {@link #cut}, or -1 if the bytes from {@code start} leave it in doubt. */
  private long scan(long start, long offset) throws IOException {
    QuoteState state =
        start == dataStart
            ? QuoteState.atRowStart(layout.dialect())
            : QuoteState.unknown(layout.dialect(), LOOK_BACK);
    long at = start;
    boolean afterReturn = false;
    try (InputStream in = file().openAt(start)) {
      byte[] block = new byte[BLOCK_SIZE];
      for (int count = in.read(block); count >= 0; count = in.read(block)) {
        for (int i = 0; i < count; i++, at++) {
          byte b = block[i];
          if (afterReturn) {
            return b == '\n' ? at + 1 : at;
          }
          state.accept(b);
          if (at >= offset && (b == '\n' || b == '\r') && state.mayBeOutside()) {
            if (state.mayBeInside()) {
              return -1;
            }
            if (b == '\n') {
              return at + 1;
            }
            afterReturn = true;
          }
        }
      }
    }
    return length;
  }

  private long linesBefore(long offset) {
    long lines = 0;
    byte previous = 0;
    try (InputStream in = limited(file().open(), offset)) {
      byte[] block = new byte[BLOCK_SIZE];
      for (int count = in.read(block); count > 0; count = in.read(block)) {
        for (int i = 0; i < count; i++) {
          lines += block[i] == '\r' || (block[i] == '\n' && previous != '\r') ? 1 : 0;
          previous = block[i];
        }
      }
    } catch (IOException e) {
      throw FileErrors.of(file(), "read", e);
    }
    return lines;
  }

  /**
   * Hadoop's class for this would start its logging, and Spark 3.5's Commons IO lacks the builder.
   */
  @SuppressWarnings("deprecation")
  private static InputStream limited(InputStream in, long bytes) {
    return new BoundedInputStream(in, bytes);
  }
}
