package dev.drover.table.internal.workbook;

import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.cell.CellText;
import dev.drover.table.internal.text.RowSource;
import dev.drover.table.internal.text.TextRow;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.time.DurationFormatUtils;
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

  /** More days than this, shown as a time, are a date whose day is not shown. */
  private static final int LONGEST_DURATION = 366;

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
    return WorkbookFile.checked(file, this::advance).orElse(null);
  }

  private Optional<TextRow> advance() {
    while (rows.hasNext()) {
      Row row = rows.next();
      // A writer need not number its rows.
      last = Math.max(last + 1, row.getRowNum());
      if (last >= firstRow) {
        TextRow text = text(row);
        if (!text.isBlank()) {
          return Optional.of(text);
        }
      }
    }
    return Optional.empty();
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
            number.doubleValue() < LONGEST_DURATION
                ? clock(number.doubleValue())
                : cell.asDate().toString();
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

  /** Hours go on past 24, as in a sum of times. */
  private static String clock(double days) {
    long milliseconds = Math.round(days * Duration.ofDays(1).toMillis());
    return DurationFormatUtils.formatDuration(
        milliseconds, milliseconds % 1000 == 0 ? "HH:mm:ss" : "HH:mm:ss.SSS");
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
