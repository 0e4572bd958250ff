package dev.drover.table.internal;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes a comma-separated table, cell by cell, that {@link Table} reads back exactly.
 *
 * <pre>{@code
 * CsvOutput csv = CsvOutput.to(out, List.of("name", "weight"));
 * csv.text("first").number(0.25).endRow();
 * csv.flush();
 * }</pre>
 */
public final class CsvOutput {
  private final CsvWriter csv;
  private final Writer out;
  private final int width;
  private final List<String> row = new ArrayList<>();

  private CsvOutput(Writer out, char separator, Quoting quoting) {
    this.out = out;
    this.width = quoting.width();
    // With no buffer of its own, FastCSV cannot lose rows when only the writer is flushed.
    this.csv =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .fieldSeparator(separator)
            .quoteStrategy(quoting)
            .bufferSize(0)
            .build(out);
  }

  /** Writes the header. The writer stays the caller's to close. */
  public static CsvOutput to(Writer out, List<String> header) {
    CsvOutput output = new CsvOutput(out, ',', new Quoting(header.size(), 1, ','));
    header.forEach(output::text);
    return output.endRow();
  }

  /** Starts a copy of a table, with its header as it was, or with none if it had none. */
  public static CsvOutput copying(Writer out, Columns columns, char separator) {
    int headerLines = columns.hasHeader() ? 1 : 0;
    CsvOutput output =
        new CsvOutput(out, separator, new Quoting(columns.names().size(), headerLines, separator));
    if (columns.hasHeader()) {
      columns.given().forEach(output::unchanged);
      output.endRow();
    }
    return output;
  }

  /** Adds a cell as it is, whatever a spreadsheet would make of it. */
  public void unchanged(String cell) {
    row.add(cell);
  }

  /** Adds text, after an apostrophe if a spreadsheet would otherwise run it as a formula. */
  public CsvOutput text(String text) {
    row.add(CellText.isFormula(text) ? "'" + text : text);
    return this;
  }

  /** Adds the shortest text that reads back as the value, or an empty cell if it is not finite. */
  public CsvOutput number(double value) {
    row.add(Double.isFinite(value) ? CellText.format(value) : "");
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
    return this;
  }

  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Adds the quotes that CSV does not require, but without which a reader would have to guess. */
  private record Quoting(int width, int headerLines, char separator) implements QuoteStrategy {
    @Override
    public boolean quoteEmpty(int line, int index) {
      return width == 1 || separator == ' ';
    }

    @Override
    public boolean quoteValue(int line, int index, String value) {
      return (line <= headerLines && CellText.isNumber(value))
          || CellText.strip(value).length() < value.length()
          || value.indexOf(';') >= 0
          || value.indexOf('\t') >= 0
          || value.indexOf('|') >= 0
          || (width == 1 && value.contains(" "));
    }
  }
}
