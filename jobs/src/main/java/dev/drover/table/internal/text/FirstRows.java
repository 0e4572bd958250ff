package dev.drover.table.internal.text;

import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.file.Encoding;
import dev.drover.table.internal.file.Head;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** The head of a text file, ready to be split into rows on trial in any dialect. */
final class FirstRows {
  private static final int MAX_LINES = 1 << 17;

  private final Head head;
  private final Encoding encoding;
  private final List<String> lines;
  private final Preamble preamble;

  /** Some rows, and whether a malformed one follows them. */
  private record Trial(List<TextRow> rows, boolean isBroken) {}

  FirstRows(Head head, Encoding encoding) {
    this.head = head;
    this.encoding = encoding;
    this.lines =
        encoding.decode(head.sampleFrom(encoding.markLength())).lines().limit(MAX_LINES).toList();
    this.preamble = Preamble.of(lines);
  }

  Location file() {
    return head.file();
  }

  /** The comments, which are no part of the rows. */
  Preamble preamble() {
    return preamble;
  }

  /** The text of a line, counted from 1. */
  String line(long number) {
    return number <= lines.size() ? lines.get((int) number - 1) : "";
  }

  boolean contains(String text) {
    return lines.stream().anyMatch(line -> line.contains(text));
  }

  /** Whether a dialect splits the whole head into rows of one size. */
  boolean splitsEvenly(Dialect dialect) throws IOException {
    Trial trial = attempt(dialect, Integer.MAX_VALUE);
    return !trial.isBroken && TextRow.even(trial.rows) == trial.rows.size();
  }

  /** The first rows as a trial dialect splits them; none if it cannot split even one. */
  List<TextRow> tryRows(Dialect dialect, int limit) throws IOException {
    return attempt(dialect, limit).rows;
  }

  private Trial attempt(Dialect dialect, int limit) throws IOException {
    try {
      return read(dialect, limit);
    } catch (InputException wrongDialect) {
      return new Trial(List.of(), true);
    }
  }

  /**
   * The first rows, at least one. They stop short of a malformed row, which may only be cut off by
   * the end of the head: if it is not, reading the file reports it.
   */
  List<TextRow> rows(Dialect dialect) throws IOException {
    return read(dialect, Integer.MAX_VALUE).rows;
  }

  private Trial read(Dialect dialect, int limit) throws IOException {
    List<TextRow> rows = new ArrayList<>();
    InputStream in = head.sampleFrom(encoding.markLength());
    try (RowReader reader =
        new RowReader(file(), in, encoding, dialect, preamble.lines(), () -> 0)) {
      for (TextRow row = reader.next(); row != null; row = reader.next()) {
        if (rows.size() == limit) {
          return new Trial(rows, false);
        }
        rows.add(row);
      }
    } catch (InputException e) {
      if (rows.isEmpty()) {
        throw e;
      }
      return new Trial(rows, true);
    }
    if (!head.isWhole() && rows.size() < 2) {
      throw new InputException(file() + ": has no table in its first " + head.length() + " bytes.");
    }
    if (rows.isEmpty()) {
      throw new InputException(file() + ": is empty: it has no header and no rows.");
    }
    return new Trial(head.isWhole() ? rows : rows.subList(0, rows.size() - 1), false);
  }
}
