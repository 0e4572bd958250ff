package dev.drover.study.internal;

import dev.drover.Warning.Code;
import dev.drover.split.Split;
import dev.drover.split.Splitter;
import dev.drover.split.TestSize;
import dev.drover.table.internal.Division;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.StreamedTable;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Splits a table into training rows and test rows that resemble the whole.
 *
 * @param out the folder for the two parts: absent if they are not to be written
 */
public record SplitJob(
    Location file,
    SplitColumns columns,
    SplitChoice choice,
    TestSize size,
    @Nullable Location out) {
  /** Whole groups may miss the wanted number of test rows by this share of it without a warning. */
  private static final double GROUP_TOLERANCE = 0.1;

  /** The split, with the files that hold its parts if they were written. */
  public record Outcome(
      Enum<?> method, SplitColumns.Content content, Split split, List<Location> parts) {}

  /** Runs the job. The check may refuse the number of rows before any long work. */
  public Outcome run(IntConsumer check, JobContext context) {
    context.stage("reading " + file);
    try (StreamedTable table = StreamedTable.open(file)) {
      Division division = out == null ? null : Division.of(table, out);
      SplitColumns.Content content = columns.read(table, context);
      if (content.rows() < 2) {
        throw new InputException(
            "%s: has %s, and a split needs at least 2."
                .formatted(file, content.rows() == 0 ? "no rows" : "1 row"));
      }
      check.accept(content.rows());
      context.stage("splitting " + content.rows() + " rows");
      boolean hasResponse = !content.responses().isEmpty();
      Splitter stratified = choice.splitter(hasResponse).stratifiedBy(content.strata());
      Splitter splitter = content.groups().map(stratified::groupedBy).orElse(stratified);
      Split split =
          context.onWorkers(
              "split", "cells", workers -> splitter.split(content.features(), size, workers));
      check(split, content.rows(), context);
      List<Location> parts = List.of();
      if (division != null) {
        context.stage("writing the parts");
        division.write(content.rows(), split::isTest);
        parts = List.of(division.train(), division.test());
      }
      return new Outcome(choice.methodFor(hasResponse), content, split, parts);
    }
  }

  private void check(Split split, int rows, JobContext context) {
    int testRows = split.testRows().length;
    if (split.strata() > testRows && !columns.stratify().isEmpty()) {
      context.warn(
          Code.SMALL_STRATA,
          "--stratify %s makes %s strata for %s test rows, so chance decides which of them are tested"
              .formatted(String.join(",", columns.stratify()), split.strata(), testRows));
    }
    int wanted = size.among(rows);
    if (Math.abs(testRows - wanted) > Math.max(1, GROUP_TOLERANCE * wanted)) {
      context.warn(
          Code.UNEVEN_GROUPS,
          "the %s groups of %s give %s test rows, where %s were asked for"
              .formatted(split.groups(), columns.group(), testRows, wanted));
    }
  }
}
