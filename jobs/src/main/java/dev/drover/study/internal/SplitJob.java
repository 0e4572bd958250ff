package dev.drover.study.internal;

import dev.drover.Warning.Code;
import dev.drover.Workers;
import dev.drover.select.Rule;
import dev.drover.split.EnergyDistance;
import dev.drover.split.Feature;
import dev.drover.split.Split;
import dev.drover.split.Splitter;
import dev.drover.split.TestSize;
import dev.drover.table.internal.Division;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.StreamedTable;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Splits a table into training rows and test rows that resemble the whole.
 *
 * @param out the folder for the two parts: absent if they are not to be written
 */
public record SplitJob(
    Location file, SplitColumns columns, Splitter splitter, TestSize size, @Nullable Location out) {
  /** The ways to pick the test rows, the usual one first. */
  public static final List<Enum<?>> METHODS =
      Stream.<Enum<?>>concat(
              Stream.concat(
                      Stream.of(Rule.SUPPORT_POINTS),
                      Stream.of(Rule.values()).filter(Rule::keepsEqualWeights))
                  .distinct(),
              Stream.of(PlainDesign.RANDOM))
          .toList();

  /** The split, with the files that hold its parts if they were written. */
  public record Outcome(
      SplitColumns.Content content, Split split, EnergyDistance distance, List<Location> parts) {}

  /** Returns the splitter of one of the {@link #METHODS}, with its usual sweeps unless given. */
  public static Splitter splitter(Enum<?> method, @Nullable Integer sweeps, long seed) {
    Splitter splitter = method instanceof Rule rule ? Splitter.of(rule) : Splitter.random();
    return (sweeps == null ? splitter : splitter.withSweeps(sweeps)).withSeed(seed);
  }

  /** Splits columns that have been read already. */
  public static Split split(
      Splitter splitter,
      List<Feature> inputs,
      Optional<Feature> strata,
      TestSize size,
      Workers workers) {
    return strata.map(splitter::stratifiedBy).orElse(splitter).split(inputs, size, workers);
  }

  /** Runs the job. The check may refuse the number of rows before any long work. */
  public Outcome run(IntConsumer check, JobContext context) {
    try (StreamedTable table = StreamedTable.open(file)) {
      Division division = out == null ? null : Division.of(table, out);
      SplitColumns.Content content = columns.read(table, context);
      if (content.rows() < 2) {
        throw new InputException(
            "%s: has %s, and a split needs at least 2."
                .formatted(file, content.rows() == 0 ? "no rows" : "1 row"));
      }
      check.accept(content.rows());
      Split split =
          context.onWorkers(
              "split",
              "cells",
              workers -> split(splitter, content.features(), content.strata(), size, workers));
      int testRows = split.testRows().length;
      if (split.strata() > testRows) {
        context.warn(
            Code.SMALL_STRATA,
            "--stratify %s makes %s strata for %s test rows, so chance decides which of them are tested"
                .formatted(columns.stratify(), split.strata(), testRows));
      }
      EnergyDistance distance = split.energyDistance();
      if (division == null) {
        return new Outcome(content, split, distance, List.of());
      }
      division.write(content.rows(), split::isTest);
      return new Outcome(content, split, distance, List.of(division.train(), division.test()));
    }
  }
}
