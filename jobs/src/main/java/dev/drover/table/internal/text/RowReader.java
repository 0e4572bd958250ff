package dev.drover.table.internal.text;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.drover.table.internal.Columns;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.file.Encoding;
import dev.drover.table.internal.file.FileErrors;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongSupplier;
import org.apache.commons.io.input.SequenceReader;
import org.jspecify.annotations.Nullable;

/** Splits text into rows with FastCSV, skips the blank ones, and enforces the limits. */
final class RowReader implements RowSource {
  static final int MAX_CELL_LENGTH = 1 << 16;

  /**
   * A last line that is added to the text. FastCSV lets the end of a file close an open quote, so
   * finding this inside a cell is the only sign of one. No decoder gives half a surrogate pair.
   */
  private static final String END = "\n" + Character.MAX_SURROGATE;

  private final Location file;
  private final Dialect dialect;
  private final long skippedLines;
  private final LongSupplier linesBefore;
  private final BufferedReader text;
  private final Handler handler = new Handler();
  private final CsvReader<TextRow> csv;
  private final Iterator<TextRow> rows;

  /**
   * Starts to read.
   *
   * @param in bytes from the start of a line
   * @param skippedLines how many lines to pass over unparsed
   * @param linesBefore counts the lines of the file before these bytes, if ever that is needed
   */
  RowReader(
      Location file,
      InputStream in,
      Encoding encoding,
      Dialect dialect,
      long skippedLines,
      LongSupplier linesBefore)
      throws IOException {
    this.file = file;
    this.dialect = dialect;
    this.skippedLines = skippedLines;
    this.linesBefore = linesBefore;
    this.text = encoding.decode(in);
    for (long line = 0; line < skippedLines; line++) {
      text.readLine();
    }
    this.csv =
        CsvReader.builder()
            .fieldSeparator(dialect.separator())
            .trimWhitespacesAroundQuotes(true)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .maxBufferSize(2 * MAX_CELL_LENGTH)
            .build(handler, new SequenceReader(dialect.standardise(text), new StringReader(END)));
    this.rows = csv.iterator();
  }

  @Override
  public @Nullable TextRow next() throws IOException {
    try {
      while (rows.hasNext()) {
        TextRow row = rows.next();
        if (!row.isBlank() && !(row.size() == 1 && END.equals("\n" + row.cell(0)))) {
          return row;
        }
      }
      return null;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      if (e.getCause() instanceof InputException problem) {
        throw problem;
      }
      throw String.valueOf(e.getCause()).contains("closing quote")
          ? handler.problem(
              "a quote is not closed, or text follows the closing quote."
                  + " Write a quote inside a quoted cell as two quotes. A backslash before it counts only if the start of the file has one too.")
          : handler.tooLong();
    }
  }

  @Override
  public long position(TextRow row) {
    return linesBefore.getAsLong() + row.line();
  }

  @Override
  public void close() throws IOException {
    try (text) {
      csv.close();
    }
  }

  private final class Handler extends AbstractBaseCsvCallbackHandler<TextRow> {
    private List<String> cells = new ArrayList<>();
    private BitSet quoted = new BitSet();
    private long breaks;

    @Override
    protected void handleBegin(long line) {
      cells = new ArrayList<>(cells.size());
      quoted = new BitSet();
      breaks = 0;
    }

    @Override
    protected void handleField(int index, char[] text, int offset, int length, boolean inQuotes) {
      if (length > MAX_CELL_LENGTH) {
        throw tooLong();
      }
      if (cells.size() > Columns.MAX_COUNT) {
        throw problem("the row has more than " + Columns.MAX_COUNT + " cells, which is the limit.");
      }
      String cell = new String(text, offset, length);
      if (inQuotes) {
        if (cell.endsWith(END)) {
          throw problem("a quote is opened and never closed.");
        }
        if (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0) {
          breaks += (cell + " ").lines().count() - 1;
        }
        quoted.set(cells.size());
        cells.add(cell);
      } else if (!dialect.isSpaced() || length > 0) {
        cells.add(cell);
      }
    }

    @Override
    protected TextRow buildRecord() {
      return new TextRow(line(), line() + breaks + 1, cells, quoted);
    }

    private long line() {
      return skippedLines + getStartingLineNumber();
    }

    InputException tooLong() {
      return problem(
          "a cell is longer than the limit of "
              + MAX_CELL_LENGTH
              + " characters, or a quote is never closed.");
    }

    InputException problem(String what) {
      return FileErrors.atLine(file, linesBefore.getAsLong() + line(), what);
    }
  }
}
