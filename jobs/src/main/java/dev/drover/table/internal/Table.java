package dev.drover.table.internal;

import dev.drover.table.internal.cell.CellText;
import dev.drover.table.internal.cell.DecimalMark;
import dev.drover.table.internal.file.FileErrors;
import dev.drover.table.internal.file.Head;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A whole table in memory. Cells stay text until they are asked for as numbers, so columns that a
 * command does not use may hold anything, and are copied unchanged.
 *
 * <p>Rows and columns count from 0. Messages count as an editor does, in the file the row is from.
 */
public final class Table implements Cells.Source {
  private final Location location;
  private final Columns columns;
  private final List<Entry> rows;

  /** A file of the table, and where it has each of the table's columns. */
  private record Source(Origin origin, int[] columns) {}

  /** A row, with its cells in the order of its own file. */
  private record Entry(Source source, long position, String[] cells) implements FileRow {
    static Entry of(Cursor cursor, Source source) {
      String[] cells = new String[source.columns().length];
      Arrays.setAll(cells, cursor::text);
      return new Entry(source, cursor.position(), cells);
    }

    DecimalMark mark() {
      return source.origin().mark();
    }

    @Override
    public String text(int column) {
      return cells[column];
    }

    @Override
    public double number(int column) {
      return mark().parse(cells[column]);
    }
  }

  private Table(Location location, Columns columns, List<Entry> rows) {
    this.location = location;
    this.columns = columns;
    this.rows = rows;
  }

  /** Reads a file or a pipe, or the data files of a folder with their columns matched by name. */
  public static Table read(Location location) {
    Columns columns = null;
    List<Entry> rows = new ArrayList<>();
    Footprint footprint = new Footprint(location);
    for (TableFolder.Entry entry : TableFolder.entries(location)) {
      Location file = entry.file();
      try (Head head = Head.open(file)) {
        DataFile data = entry.open(head);
        Origin origin = data.origin();
        columns = columns == null ? origin.columns() : columns;
        try (Cursor cursor = data.readOn(head)) {
          footprint.expect(data.estimatedRows());
          addRows(
              cursor, new Source(origin, columns.positionsIn(origin.columns())), rows, footprint);
        }
      } catch (IOException e) {
        throw FileErrors.of(file, "read", e);
      }
    }
    return new Table(location, Objects.requireNonNull(columns), rows);
  }

  private static void addRows(Cursor cursor, Source source, List<Entry> rows, Footprint footprint)
      throws IOException {
    while (cursor.next()) {
      Entry entry = Entry.of(cursor, source);
      rows.add(entry);
      footprint.add(entry.cells());
    }
  }

  /** Reads some rows of a large table, in the given order, and keeps no other. */
  public static Table rowsOf(TableFiles files, long[] wanted) {
    Map<Long, Entry> found = new HashMap<>();
    Set<Long> numbers = Arrays.stream(wanted).boxed().collect(Collectors.toSet());
    try (TablePart.Rows all =
        files.whole().open(IntStream.range(0, files.columns().names().size()).toArray())) {
      for (long row = 0; all.next(); row++) {
        if (numbers.contains(row)) {
          found.put(
              row,
              Entry.of(all.cursor(), new Source(all.cells().origin(), all.cells().positions())));
        }
      }
    }
    Location location = files.columns().file();
    if (found.size() < numbers.size()) {
      throw new InputException(location + ": changed while it was being read.");
    }
    return new Table(
        location, files.columns(), Arrays.stream(wanted).mapToObj(found::get).toList());
  }

  /** Some rows of this table, in the given order. */
  public Table rows(long[] wanted) {
    return new Table(
        location, columns, Arrays.stream(wanted).mapToObj(row -> rows.get((int) row)).toList());
  }

  public Location location() {
    return location;
  }

  public Columns columns() {
    return columns;
  }

  /** See {@link Columns#names}. */
  public List<String> names() {
    return columns.names();
  }

  /** See {@link Columns#find}. */
  public OptionalInt find(String name) {
    return columns.find(name);
  }

  /** See {@link Columns#column}. */
  public int column(String name) {
    return columns.column(name);
  }

  public int rowCount() {
    return rows.size();
  }

  @Override
  public void forEachRow(List<String> names, Consumer<Cells> visitor) {
    int[] wanted = names.stream().mapToInt(this::column).toArray();
    refuseTotals();
    for (Entry row : rows) {
      int[] positions = new int[wanted.length];
      Arrays.setAll(positions, i -> row.source().columns()[wanted[i]]);
      visitor.accept(new RowCells(row, row.source().origin(), positions));
    }
  }

  /** The cell without its quotes, and without any spaces outside them. A list is empty. */
  public String text(int row, int column) {
    Entry entry = rows.get(row);
    return entry.text(entry.source().columns()[column]);
  }

  /**
   * The cell as a finite number.
   *
   * @throws InputException if it is anything else, or could be read in two ways
   */
  public double number(int row, int column) {
    double value = valueOrNaN(row, column);
    if (!Double.isFinite(value)) {
      Source source = rows.get(row).source();
      String objection = source.origin().objection(source.columns()[column], text(row, column));
      throw problem(row, column, objection);
    }
    return value;
  }

  /** Refuses a column that starts with a word, and so is likely all words, with some advice. */
  public void refuseWords(int column, String advice) {
    String cell = rows.isEmpty() ? "" : text(0, column);
    if (!CellText.isMissing(cell) && !DecimalMark.isMisspeltNumber(cell)) {
      throw problem(0, column, rows.get(0).mark().objection(cell) + " " + advice);
    }
  }

  /** Refuses a last row that is labelled as a total or a mean, and is that of some column. */
  public void refuseTotals() {
    int last = rowCount() - 1;
    if (last < 0
        || !Totals.hasLabel(
            IntStream.range(0, names().size()).mapToObj(column -> text(last, column)).toList())) {
      return;
    }
    Totals totals = new Totals(names().size());
    IntStream.rangeClosed(0, last).forEach(row -> totals.add(column -> valueOrNaN(row, column)));
    OptionalInt column = totals.summedColumn();
    if (column.isPresent()) {
      throw problem(last, column.getAsInt(), Totals.OBJECTION);
    }
  }

  private double valueOrNaN(int row, int column) {
    return rows.get(row).mark().parse(text(row, column));
  }

  /** Every {@link #number} of a column. */
  public double[] numbers(int column) {
    return IntStream.range(0, rowCount()).mapToDouble(row -> number(row, column)).toArray();
  }

  /** The numbers of a column, with NaN for any other cell. */
  public double[] numbersOrNaN(int column) {
    return IntStream.range(0, rowCount()).mapToDouble(row -> valueOrNaN(row, column)).toArray();
  }

  /**
   * The cell for copying into a comma-separated file: a decimal comma becomes a point, and
   * Fortran's exponent the usual one.
   *
   * @throws InputException for 1.234 among decimal commas, since the copy would hide the doubt, and
   *     for a list or the like, since the copy would lose it
   */
  public String portable(int row, int column) {
    Source source = rows.get(row).source();
    String kind = source.origin().opaque().get(source.columns()[column]);
    if (kind != null) {
      throw problem(row, column, "holds " + kind + ", which a text file cannot. Drop the column.");
    }
    DecimalMark mark = rows.get(row).mark();
    String cell = text(row, column);
    if (mark.changesMeaningAmongPoints(cell)) {
      throw problem(row, column, mark.objection(cell));
    }
    double value = mark.parse(cell);
    if (Double.isFinite(value) && CellText.isFortran(cell)) {
      return CellText.format(value);
    }
    return cell.contains(",") && !Double.isNaN(value) ? cell.replace(',', '.') : cell;
  }

  /** Every {@link #portable} cell of a row. */
  public List<String> portable(int row) {
    return IntStream.range(0, names().size()).mapToObj(column -> portable(row, column)).toList();
  }

  /** The {@link #portable} cells of some columns, row by row. */
  public List<List<String>> portable(List<String> names) {
    int[] wanted = names.stream().mapToInt(this::column).toArray();
    return IntStream.range(0, rowCount())
        .mapToObj(row -> Arrays.stream(wanted).mapToObj(column -> portable(row, column)).toList())
        .toList();
  }

  /** An exception to throw about a cell, which names its file, line and column. */
  public InputException problem(int row, int column, String what) {
    Entry entry = rows.get(row);
    Source source = entry.source();
    return source.origin().problem(entry.position(), source.columns()[column], what);
  }
}
