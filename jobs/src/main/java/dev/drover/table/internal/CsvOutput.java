package dev.drover.table.internal;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.drover.table.internal.cell.CellText;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Writes a comma-separated table, cell by cell, that {@link Table} reads back exactly.
 *
 * <pre>{@code
 * CsvOutput csv = CsvOutput.to(out, List.of("name", "weight"));
 * csv.text("first").number(0.25).endRow();
 * csv.flush();
 * }</pre>
 *
 * <p>Lines end with LF. A number has the shortest form that reads back to the same bits, and the
 * same bytes on every JDK. Text that starts with =, +, -, an at sign, a tab or CR, and is no
 * number, gets a leading apostrophe, so that a spreadsheet does not run it.
 */
public final class CsvOutput {
  private final CsvWriter csv;
  private final Writer out;
  private final int width;
  private final char separator;
  private final List<String> row = new ArrayList<>();

  /** Which cells of the row go in quotes, though CSV may not require them. */
  private final BitSet quoted = new BitSet();

  private CsvOutput(Writer out, char separator, int width) {
    this.out = out;
    this.separator = separator;
    this.width = width;
    // With no buffer of its own, FastCSV cannot lose rows when only the writer is flushed.
    this.csv =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .fieldSeparator(separator)
            .quoteStrategy(new Quoting())
            .bufferSize(0)
            .build(out);
  }

  /** Writes the header. The writer stays the caller's to close. */
  public static CsvOutput to(Writer out, List<String> header) {
    CsvOutput output = new CsvOutput(out, ',', header.size());
    header.forEach(name -> output.name(asText(name)));
    return output.endRow();
  }

  /** Returns the text of a whole table of cells. */
  public static String of(List<String> header, List<List<String>> rows) {
    StringWriter text = new StringWriter();
    CsvOutput csv = to(text, header);
    rows.forEach(
        row -> {
          row.forEach(csv::text);
          csv.endRow();
        });
    return text.toString();
  }

  /** Starts a copy of a table, with its header as it was, or with none if it had none. */
  public static CsvOutput copying(Writer out, Columns columns, char separator) {
    CsvOutput output = new CsvOutput(out, separator, columns.names().size());
    if (columns.hasHeader()) {
      columns.given().forEach(output::name);
      output.endRow();
    }
    return output;
  }

  /** Writes further rows of a table whose header has been written elsewhere. */
  public static CsvOutput continuing(Writer out, int width, char separator) {
    return new CsvOutput(out, separator, width);
  }

  private void name(String name) {
    unchanged(name, CellText.isNumber(name) || isPadded(name));
  }

  /**
   * Adds a cell as it is, whatever a spreadsheet would make of it, and in quotes if it had them.
   */
  public void unchanged(String cell, boolean inQuotes) {
    quoted.set(row.size(), inQuotes || wouldMislead(cell));
    row.add(cell);
  }

  /** Whether a reader would have to guess at the cell without quotes. */
  private boolean wouldMislead(String cell) {
    if (cell.isEmpty()) {
      return width == 1 || separator == ' ';
    }
    return cell.indexOf(';') >= 0
        || cell.indexOf('\t') >= 0
        || cell.indexOf('|') >= 0
        || (width == 1 && cell.contains(" "))
        || (row.isEmpty() && "%!/\ufeff".indexOf(cell.charAt(0)) >= 0);
  }

  private static boolean isPadded(String text) {
    return CellText.strip(text).length() < text.length();
  }

  private static String asText(String text) {
    return CellText.isFormula(text) ? "'" + text : text;
  }

  /** Adds text, after an apostrophe if a spreadsheet would otherwise run it as a formula. */
  public CsvOutput text(String text) {
    unchanged(asText(text), isPadded(text));
    return this;
  }

  /** Adds the shortest text that reads back as the value, or an empty cell if it is not finite. */
  public CsvOutput number(double value) {
    if (Double.isFinite(value)) {
      row.add(CellText.format(value));
    } else {
      unchanged("", false);
    }
    return this;
  }

  public CsvOutput number(long value) {
    row.add(Long.toString(value));
    return this;
  }

  /** Writes the row, which must have a cell for each name of the header. */
  public CsvOutput endRow() {
    if (row.size() != width) {
      throw new IllegalStateException("a row has " + row.size() + " cells, not " + width);
    }
    csv.writeRecord(row);
    row.clear();
    quoted.clear();
    return this;
  }

  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private final class Quoting implements QuoteStrategy {
    @Override
    public boolean quoteEmpty(int line, int index) {
      return quoted.get(index);
    }

    @Override
    public boolean quoteValue(int line, int index, String value) {
      return quoted.get(index);
    }
  }
}
