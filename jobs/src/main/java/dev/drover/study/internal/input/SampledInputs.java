package dev.drover.study.internal.input;

import dev.drover.Warning.Code;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Coding;
import dev.drover.internal.CodedWarning;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.split.internal.Categories;
import dev.drover.study.internal.JobContext;
import dev.drover.table.internal.Cells;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.PackedColumn;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The inputs as a table shows them, which may be numbers with gaps, dates or categories, and its
 * rows as points.
 */
public record SampledInputs(PointReader reader, Points rows) {
  /** Tells the kind of each column as a split does. A table of plain numbers is read once. */
  public static SampledInputs of(
      Cells.Source table, String tableName, List<String> names, JobContext context) {
    List<PackedColumn> columns = PackedColumn.of(table, names);
    TableWarnings.ofValues(tableName, names, names.size(), j -> columns.get(j).numbers(), context);
    PointReader reader =
        PointReader.of(
            IntStream.range(0, names.size())
                .mapToObj(j -> input(table, names.get(j), j, columns.get(j), context))
                .toList());
    if (reader.encoding().dimension() == 0) {
      throw new InputException(
          "%s: none of the inputs %s tells any two rows apart"
              .formatted(tableName, String.join(", ", names)));
    }
    return new SampledInputs(
        reader,
        reader.isPlain()
            ? Tiles.ofColumns(columns.stream().map(PackedColumn::numbers).toArray(double[][]::new))
            : reader.read(table));
  }

  /** Returns the distribution that gives each row the same probability. */
  public Distribution distribution() {
    return reader.encoding().sampleOf(rows);
  }

  private static Input input(
      Cells.Source table, String name, int index, PackedColumn cells, JobContext context) {
    boolean empty =
        cells.kinds().gaps() > 0
            && cells.kinds().isMostlyNumbers()
            && Arrays.stream(cells.values()).allMatch(Double::isNaN);
    if (TableWarnings.isCategorical(index, cells.kinds(), context) || empty) {
      Input category = category(table, name, Categories.of(cells.labels()));
      if (category.coding().width() == 0) {
        context.warnOfColumns(
            CodedWarning.about(
                Code.COLUMN_IGNORED,
                index,
                any ->
                    "the input %s plays no part, since its cells are all alike, or nearly all different as ids are"
                        .formatted(name)));
      }
      return category;
    }
    Input.Gaps gaps =
        cells.kinds().gaps() == 0
            ? Input.Gaps.NONE
            : cells.kinds().firstWord().isPresent() ? Input.Gaps.WORDS : Input.Gaps.MISSING;
    double[] values = cells.values();
    Coding coding = gaps == Input.Gaps.NONE ? new Coding.Plain() : Coding.Filled.of(values);
    return cells.kinds().isMostlyTimes()
        ? new Input.Time(name, coding, cells.kinds().hasDayFirst(), gaps)
        : Input.Numeric.unbounded(name, coding, gaps);
  }

  /**
   * The packed cells keep no text, so the table is read again for the labels of the common
   * categories.
   */
  private static Input category(Cells.Source table, String name, Categories levels) {
    int[] common = Coding.Levels.common(levels.sizes());
    Set<String> labels = new TreeSet<>();
    Set<Integer> unseen =
        Arrays.stream(common).boxed().collect(Collectors.toCollection(HashSet::new));
    AtomicInteger next = new AtomicInteger();
    table.forEachRow(
        List.of(name),
        row -> {
          int level = levels.level(next.getAndIncrement());
          if (unseen.remove(level)) {
            labels.add(Input.Category.key(row.number(0), row.text(0)));
          }
        });
    boolean pooled = common.length < levels.count();
    return Input.Category.of(
        name,
        pooled ? Coding.Levels.withRest(labels.size()) : Coding.Levels.of(labels.size()),
        List.copyOf(labels),
        pooled ? Input.Category.Others.POOLED : Input.Category.Others.AVERAGED);
  }
}
