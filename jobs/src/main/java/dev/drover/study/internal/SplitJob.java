package dev.drover.study.internal;

import dev.drover.Warning.Code;
import dev.drover.Workers;
import dev.drover.linalg.internal.Memory;
import dev.drover.spark.SparkWorkers;
import dev.drover.spark.internal.JobName;
import dev.drover.spark.internal.PackedTable;
import dev.drover.spark.internal.Spark;
import dev.drover.split.Feature;
import dev.drover.split.Split;
import dev.drover.split.Splitter;
import dev.drover.split.TestSize;
import dev.drover.split.internal.SplitFigures;
import dev.drover.split.internal.SplitMethod;
import dev.drover.split.internal.large.ColumnKind;
import dev.drover.split.internal.large.RegionSplit;
import dev.drover.split.internal.large.RowBlock;
import dev.drover.split.internal.large.TableLayout;
import dev.drover.study.internal.SplitColumns.Chosen;
import dev.drover.study.internal.input.TableWarnings;
import dev.drover.table.internal.CellKinds;
import dev.drover.table.internal.Division;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.PackedColumn;
import dev.drover.table.internal.StreamedTable;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;

/** Splits a table into training rows and test rows that resemble the whole. */
public record SplitJob(Location file, SplitColumns columns, SplitChoice choice, TestSize size) {
  /** Whole groups may miss the wanted number of test rows by this share of it without a warning. */
  private static final double GROUP_TOLERANCE = 0.1;

  /** What was done, with the files that hold the parts. */
  public record Outcome(
      Enum<?> method, SplitColumns.Content content, SplitFigures figures, List<Location> parts) {}

  private record InMemory(SplitColumns.Content content, int rows, Split split) {}

  /** Splits the table in memory, and writes nothing. */
  public Split split(JobContext context) {
    try (StreamedTable table = StreamedTable.open(file)) {
      InMemory found =
          inMemory(
              table,
              columns.choose(table, context),
              rows -> {},
              task -> context.onWorkers("split", "cells", task),
              context);
      check(
          found.split.strata(),
          found.split.groups(),
          found.split.testRows().length,
          found.rows,
          context);
      return found.split;
    }
  }

  /**
   * Splits the table, and writes the parts into a folder. A large one stays on the executors, if
   * Spark was asked for or the heap is too small.
   *
   * @param check may refuse the number of rows before any long work
   */
  public Outcome write(Location out, IntConsumer check, JobContext context) {
    context.stage("reading " + file);
    try (StreamedTable table = StreamedTable.open(file)) {
      Division division = Division.of(table, out);
      Chosen chosen = columns.choose(table, context);
      // The estimate may be too low. It decides only where the same split is made.
      Optional<SparkSettings> spark =
          context
              .spark(!Memory.fits(table.bytesToRead(chosen.read().length)))
              .filter(
                  any ->
                      TableLayout.isLarge(
                          2 * table.files().estimatedRows(), chosen.inLayout().length));
      if (spark.isEmpty()) {
        return written(
            inMemory(
                table, chosen, check, task -> context.onWorkers("split", "cells", task), context),
            division,
            context);
      }
      try (Spark running = spark.get().start("split", context.monitor())) {
        Workers workers = SparkWorkers.of(running.context(), spark.get().partitions(running));
        return onExecutors(running.context(), table, chosen, out, check, context)
            .orElseGet(
                () ->
                    written(
                        inMemory(table, chosen, check, task -> task.apply(workers), context),
                        division,
                        context));
      }
    }
  }

  private InMemory inMemory(
      StreamedTable table,
      Chosen chosen,
      IntConsumer check,
      Function<Function<Workers, Split>, Split> place,
      JobContext context) {
    Read read = read(table, chosen, context);
    int rows = requireRows(read.features.get(0).size(), check);
    context.stage("splitting " + rows + " rows");
    int inputs = chosen.inputs().size();
    Splitter stratified =
        splitter(chosen)
            .stratifiedBy(read.features.subList(inputs, inputs + chosen.strata().size()));
    Splitter splitter =
        chosen.group() == null
            ? stratified
            : stratified.groupedBy(read.features.get(read.features.size() - 1));
    return new InMemory(
        read.content,
        rows,
        place.apply(workers -> splitter.split(read.features.subList(0, inputs), size, workers)));
  }

  private record Read(SplitColumns.Content content, List<Feature> features) {}

  private Read read(StreamedTable table, Chosen chosen, JobContext context) {
    List<PackedColumn> cells = table.read(chosen.read(), chosen.firstOfIds());
    TableWarnings.ofValues(
        file.toString(),
        chosen.inputs(),
        chosen.inputs().size() + chosen.responses().size(),
        j -> cells.get(j).numbers(),
        context);
    List<CellKinds> kinds = cells.stream().map(PackedColumn::kinds).toList();
    TableLayout layout = chosen.layout(kinds, context);
    int[] columns = chosen.inLayout();
    List<Feature> features =
        IntStream.range(0, columns.length)
            .mapToObj(
                k ->
                    switch (layout.kind(k)) {
                      case NUMBER -> Feature.numeric(cells.get(columns[k]).values());
                      case TIME -> Feature.times(cells.get(columns[k]).values());
                      case CATEGORY -> Feature.categorical(cells.get(columns[k]).labels());
                    })
            .toList();
    return new Read(chosen.content(layout, kinds, j -> features.get(j).hasInfluence()), features);
  }

  private Outcome written(InMemory found, Division division, JobContext context) {
    context.stage("writing the parts");
    division.write(found.rows, found.split::isTest);
    context.stage("measuring the energy distance");
    return outcome(found.content, SplitFigures.of(found.split), division, context);
  }

  /** Returns nothing if they do not see the table, or it turns out to be small. */
  private Optional<Outcome> onExecutors(
      JavaSparkContext spark,
      StreamedTable table,
      Chosen chosen,
      Location out,
      IntConsumer check,
      JobContext context) {
    if (!PackedTable.isReached(spark, table.files())) {
      context
          .monitor()
          .note("The executors do not see %s, so the driver reads it.".formatted(file));
      return Optional.empty();
    }
    context.stage("reading " + file);
    try (PackedTable packed =
        new PackedTable(spark, table.files(), chosen.read(), chosen.firstOfIds())) {
      if (!TableLayout.isLarge(packed.rows(), chosen.inLayout().length)) {
        return Optional.empty();
      }
      int rows = requireRows(packed.rows(), check);
      List<PackedColumn> head = packed.head();
      TableWarnings.ofCounters(
          file.toString(), chosen.inputs(), j -> head.get(j).numbers(), context);
      TableWarnings.ofTotals(
          file.toString(),
          packed.sumsAndLast().limit(chosen.inputs().size() + chosen.responses().size()),
          context);
      TableLayout layout = chosen.layout(packed.kinds(), context);
      context.stage("splitting " + rows + " rows");
      RegionSplit split =
          JobName.during(
              spark,
              "split the regions",
              () ->
                  RegionSplit.of(
                      packed.as(cellsOf(chosen.inLayout(), layout, packed.kinds())),
                      rows,
                      layout,
                      new RegionSplit.Settings(
                          SplitMethod.IN_SPLITTER.unwrap(splitter(chosen)),
                          choice.seed(),
                          SplitMethod.testRows(size, rows)),
                      Workers.cores()));
      context.stage("measuring the energy distance");
      SplitFigures figures = JobName.during(spark, "measure the split", split::figures);
      context.stage("writing the parts");
      Division division = Division.of(table, out);
      packed.write(division, split.marked(), out);
      return Optional.of(
          outcome(
              chosen.content(layout, packed.kinds(), split::hasInfluence),
              figures,
              division,
              context));
    }
  }

  private static Workers.Task<List<PackedColumn>, long[][]> cellsOf(
      int[] columns, TableLayout layout, List<CellKinds> kinds) {
    return block ->
        IntStream.range(0, columns.length)
            .mapToObj(
                k ->
                    layout.kind(k) == ColumnKind.CATEGORY
                        ? block.get(columns[k]).labels()
                        : RowBlock.cellsOf(block.get(columns[k]).values(kinds.get(columns[k]))))
            .toArray(long[][]::new);
  }

  private Splitter splitter(Chosen chosen) {
    return choice.splitter(!chosen.responses().isEmpty());
  }

  private int requireRows(long rows, IntConsumer check) {
    if (rows < 2) {
      throw new InputException(
          "%s: has %s, and a split needs at least 2."
              .formatted(file, rows == 0 ? "no rows" : "1 row"));
    }
    if (rows > Integer.MAX_VALUE) {
      throw new InputException(
          "%s: has %s rows, and a split takes at most %s."
              .formatted(file, rows, Integer.MAX_VALUE));
    }
    check.accept((int) rows);
    return (int) rows;
  }

  private Outcome outcome(
      SplitColumns.Content content, SplitFigures figures, Division division, JobContext context) {
    check(figures.strata(), figures.groups(), figures.testRows(), figures.rows(), context);
    return new Outcome(
        choice.methodFor(!content.responses().isEmpty()),
        content,
        figures,
        List.of(division.train(), division.test()));
  }

  private void check(int strata, int groups, int testRows, int rows, JobContext context) {
    if (strata > testRows && !columns.stratify().isEmpty()) {
      context.warn(
          Code.SMALL_STRATA,
          "--stratify %s makes %s strata for %s test rows, so chance decides which of them are tested"
              .formatted(String.join(",", columns.stratify()), strata, testRows));
    }
    int wanted = SplitMethod.testRows(size, rows);
    if (Math.abs(testRows - wanted) > Math.max(1, GROUP_TOLERANCE * wanted)) {
      context.warn(
          Code.UNEVEN_GROUPS,
          "the %s groups of %s give %s test rows, where %s were asked for"
              .formatted(groups, columns.group(), testRows, wanted));
    }
  }
}
