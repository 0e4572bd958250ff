package dev.drover.table.internal.workbook;

import dev.drover.linalg.internal.Memory;
import dev.drover.table.internal.Cursor;
import dev.drover.table.internal.DataFile;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Origin;
import dev.drover.table.internal.Slice;
import dev.drover.table.internal.Suggestion;
import dev.drover.table.internal.cell.CellText;
import dev.drover.table.internal.file.Head;
import dev.drover.table.internal.text.Preamble;
import dev.drover.table.internal.text.RowLayout;
import dev.drover.table.internal.text.TextRow;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/**
 * One sheet of an {@code .xlsx} workbook. Its bytes are in memory, since a zip archive is read from
 * its end, and its rows are streamed from them.
 *
 * @param margin the number of empty columns to the left of the table
 */
public record WorkbookFile(
    byte[] bytes, int sheet, int margin, RowLayout layout, long length, long estimatedRows)
    implements DataFile, Slice {
  private static final int MAX_BYTES = 1 << 28;
  private static final int SAMPLED_ROWS = 200;

  /** A step of the library, which reports damage by any exception. */
  @FunctionalInterface
  interface Reading<T> {
    T get() throws IOException;
  }

  /** The first rows of a sheet. */
  private record Sample(Sheet sheet, List<TextRow> rows) {
    boolean hasTable() {
      return rows.stream().anyMatch(TextRow::hasNumber);
    }
  }

  public static DataFile of(Head head) throws IOException {
    Location file = head.file();
    if (file.length() > MAX_BYTES) {
      throw tooLarge(file);
    }
    Memory.require(3.0 * file.length(), "the workbook " + file, "save the table as CSV or Parquet");
    byte[] bytes = head.streamFrom(0).readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw tooLarge(file);
    }
    return checked(file, () -> of(file, bytes));
  }

  private static InputException tooLarge(Location file) {
    return new InputException(
        file
            + ": is larger than 256 MiB, the limit for a workbook. Save the table as CSV or Parquet.");
  }

  private static WorkbookFile of(Location file, byte[] bytes) throws IOException {
    Sample sample = choose(file, workbook(bytes));
    int margin =
        sample.rows.stream()
            .mapToInt(row -> (int) row.cells().stream().takeWhile(String::isBlank).count())
            .min()
            .orElse(0);
    int width = sample.rows.stream().mapToInt(TextRow::width).max().orElse(0);
    List<TextRow> rows =
        sample.rows.stream()
            .map(
                row ->
                    new TextRow(
                        row.line(),
                        IntStream.range(margin, width)
                            .mapToObj(i -> i < row.cells().size() ? row.cells().get(i) : "")
                            .toList()))
            .toList();
    Preamble preamble =
        Preamble.of(rows.stream().map(row -> String.join(",", row.cells())).toList());
    if (preamble.lines() == rows.size()) {
      throw new InputException(
          "%s: the sheet %s is empty: it has no header and no rows."
              .formatted(file, CellText.show(sample.sheet.getName())));
    }
    RowLayout layout =
        RowLayout.of(file, "row", preamble, rows.subList(preamble.lines(), rows.size()), ',');
    long count;
    try (Stream<Row> all = sample.sheet.openStream()) {
      count = all.filter(row -> row.getPhysicalCellCount() > 0).count();
    }
    return new WorkbookFile(bytes, sample.sheet.getIndex(), margin, layout, file.length(), count);
  }

  private static ReadableWorkbook workbook(byte[] bytes) throws IOException {
    try {
      return new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, false));
    } catch (ExcelReaderException noStyles) {
      return new ReadableWorkbook(new ByteArrayInputStream(bytes));
    }
  }

  /** Takes the sheet that the user names, or else the only visible one that holds a table. */
  private static Sample choose(Location file, ReadableWorkbook workbook) throws IOException {
    List<Sheet> sheets = workbook.getSheets().toList();
    String wanted = file.options().sheet();
    if (wanted != null) {
      List<String> names = sheets.stream().map(Sheet::getName).toList();
      return sample(
          file,
          sheets.stream()
              .filter(sheet -> sheet.getName().strip().equalsIgnoreCase(wanted.strip()))
              .findFirst()
              .orElseThrow(
                  () ->
                      new InputException(
                          "%s: has no sheet %s. Its sheets are %s.%s"
                              .formatted(
                                  file,
                                  CellText.show(wanted),
                                  list(sheets.stream()),
                                  Suggestion.hint(wanted, names)))));
    }
    List<Sample> filled = new ArrayList<>();
    for (Sheet sheet : sheets) {
      if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
        filled.add(sample(file, sheet));
      }
    }
    filled.removeIf(sample -> sample.rows.isEmpty());
    if (filled.stream().anyMatch(Sample::hasTable)) {
      filled.removeIf(sample -> !sample.hasTable());
    }
    if (filled.size() != 1) {
      throw new InputException(
          filled.isEmpty()
              ? file + ": is empty: no visible sheet has a value."
              : "%s: the sheets %s may each hold the table. Name one by --sheet, or as FILE.xlsx#SHEET."
                  .formatted(file, list(filled.stream().map(Sample::sheet))));
    }
    return filled.get(0);
  }

  private static String list(Stream<Sheet> sheets) {
    return sheets.map(sheet -> CellText.show(sheet.getName())).collect(Collectors.joining(", "));
  }

  private static Sample sample(Location file, Sheet sheet) throws IOException {
    try (SheetRows rows = new SheetRows(file, sheet, 1, 0)) {
      return new Sample(
          sheet,
          Stream.generate(rows::next).takeWhile(Objects::nonNull).limit(SAMPLED_ROWS).toList());
    }
  }

  static <T> T checked(Location file, Reading<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          file
              + ": is a spreadsheet or zip archive, but no .xlsx workbook that can be read. If it is not damaged, save the table as .xlsx or CSV.",
          e);
    }
  }

  @Override
  public Origin origin() {
    return layout.origin();
  }

  @Override
  public Cursor readOn(Head head) {
    return open(new int[0]);
  }

  @Override
  public Optional<Slice> slice(long from, long to) {
    return DataFile.uncut(this, length, from, to);
  }

  @Override
  public Cursor open(int[] columns) {
    Location file = origin().file();
    return checked(
        file,
        () ->
            layout.cursor(
                new SheetRows(
                    file,
                    workbook(bytes).getSheet(sheet).orElseThrow(),
                    layout.dataLine(),
                    margin)));
  }
}
