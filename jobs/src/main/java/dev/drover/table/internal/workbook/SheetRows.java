package dev.drover.table.internal.workbook;

import dev.drover.table.internal.CellText;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.text.RowSource;
import dev.drover.table.internal.text.TextRow;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet as text: numbers with all their digits, and dates as in ISO 8601. */
final class SheetRows implements RowSource {
  /** What a number format says literally, and its colours, conditions and locales. */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|(?i:general)");

  private static final Pattern DATE = Pattern.compile("(?i)[dy]|mmm");
  private static final Pattern TIME = Pattern.compile("(?i)(?<!\\[)h+:|^m+:s");

  /** How the format writes a character that XML cannot hold. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  /** The day after 31 December 9999, beyond which a spreadsheet shows no date. */
  private static final int LAST_DAY = 2_958_466;

  private final Location file;
  private final Stream<Row> stream;
  private final Iterator<Row> rows;
  private final int margin;
  private final long firstRow;
  private final Map<String, Shown> formats = new HashMap<>();
  private long last;

  private enum Shown {
    NUMBER,
    DATE,
    TIME
  }

  /** Starts to read at a row, counted from 1, and without so many empty columns on the left. */
  SheetRows(Location file, Sheet sheet, long firstRow, int margin) throws IOException {
    this.file = file;
    this.stream = sheet.openStream();
    this.rows = stream.iterator();
    this.margin = margin;
    this.firstRow = firstRow;
  }

  @Override
  public @Nullable TextRow next() {
    return WorkbookFile.checked(
        file,
        () -> {
          while (rows.hasNext()) {
            Row row = rows.next();
            // A writer need not number its rows.
            last = Math.max(last + 1, row.getRowNum());
            TextRow text = last < firstRow ? null : text(row);
            if (text != null && !text.isBlank()) {
              return text;
            }
          }
          return null;
        });
  }

  private TextRow text(Row row) {
    List<String> cells = row.stream().map(cell -> cell == null ? "" : text(cell)).toList();
    if (cells.stream().limit(margin).anyMatch(cell -> !cell.isBlank())) {
      throw new InputException(
          "%s, row %s: has a value to the left of the table.".formatted(file, last));
    }
    return new TextRow(last, cells.subList(Math.min(margin, cells.size()), cells.size()));
  }

  private String text(Cell cell) {
    if (cell.getValue() instanceof BigDecimal number) {
      boolean isDay = number.signum() >= 0 && number.doubleValue() < LAST_DAY;
      String format = cell.getDataFormatString();
      return switch (isDay && format != null
          ? formats.computeIfAbsent(format, SheetRows::shown)
          : Shown.NUMBER) {
        case NUMBER -> shortest(cell.getRawValue());
        case DATE -> cell.asDate().toString().replaceFirst("T00:00$", "");
        case TIME ->
            (number.doubleValue() < 1 ? cell.asDate().toLocalTime() : cell.asDate()).toString();
      };
    }
    if (cell.getValue() == null && cell.getFormula() != null) {
      // Without a stored result, the formula stands for itself, and is refused where a number is
      // needed.
      return "=" + cell.getFormula();
    }
    return ESCAPE
        .matcher(cell.getText())
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  /** Excel stores 17 digits, so that 0.805 becomes 0.80500000000000005. */
  private static String shortest(String number) {
    double value = Double.parseDouble(number);
    return number.contains(".") && Double.isFinite(value) ? CellText.format(value) : number;
  }

  private static Shown shown(String format) {
    String code = LITERALS.matcher(format).replaceAll("");
    return DATE.matcher(code).find()
        ? Shown.DATE
        : TIME.matcher(code).find() ? Shown.TIME : Shown.NUMBER;
  }

  @Override
  public boolean isSheet() {
    return true;
  }

  @Override
  public void close() {
    stream.close();
  }
}
