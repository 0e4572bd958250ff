package dev.drover.cli;

import dev.drover.Workers;
import dev.drover.select.Rule;
import dev.drover.spark.SparkWorkers;
import dev.drover.spark.internal.BackEnds;
import dev.drover.spark.internal.Spark;
import dev.drover.split.Split;
import dev.drover.split.Splitter;
import dev.drover.split.TestSize;
import dev.drover.table.internal.Division;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.StreamedTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** The {@code split} command. */
@Command(
    name = "split",
    description = {
      "Splits a data set into training rows and test rows that resemble the whole.",
      "Every column is an input, the response too, unless --ignore names it."
    },
    footer = {"%nExample:", "  drover split conf/examples/train.csv --ignore y --out parts"})
final class SplitCommand implements Runnable {
  private static final double DEFAULT_FRACTION = 0.2;

  enum Method {
    SUPPORT_POINTS,
    HERDING,
    GREEDY_MMD,
    FSSF,
    COFFEE_HOUSE,
    RANDOM
  }

  @ParentCommand Drover drover;

  @Parameters(paramLabel = "FILE", description = "The table, or a folder of tables.")
  String file = "";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for train.csv and test.csv, or train.parquet and test.parquet.")
  String out = "";

  @Option(
      names = "--test-fraction",
      paramLabel = "F",
      description = "The share of the rows that are for testing. Default: 0.2.")
  @Nullable Double testFraction;

  @Option(names = "--test-size", paramLabel = "M", description = "Or their number.")
  @Nullable Integer testSize;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "support-points (default), herding, greedy-mmd, fssf, coffee-house or random.")
  @OneOf(Method.class)
  String method = "support-points";

  @Option(
      names = "--sweeps",
      paramLabel = "N",
      description =
          "The most passes of swaps that improve the picks. Default: 8, and 0 for random.")
  @Nullable Integer sweeps;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Another seed gives another split. Default: 1.")
  long seed = 1;

  @Mixin SplitColumns columns;
  @Mixin SparkOptions spark;
  @Mixin FormatOption format;

  @Override
  public void run() {
    boolean json = format.isJson();
    Method chosen = Names.parse("--method", method, Method.values());
    Splitter splitter = splitter(chosen);
    TestSize size = size();
    try (StreamedTable table = StreamedTable.open(Location.of(file))) {
      Division division = Division.of(table, Location.of(out));
      SplitColumns.Content content = columns.read(table, drover.console());
      requireRows(content.rows());

      Split split = split(content.stratify(splitter), content, size);

      SplitOutput output =
          new SplitOutput(Names.of(chosen), content, division, split, split.energyDistance());
      division.write(content.rows(), split::isTest);
      warnOfSmallStrata(split);
      drover.out().print(json ? output.toJson() : output.toText());
    }
  }

  private void warnOfSmallStrata(Split split) {
    int testRows = split.testRows().length;
    if (split.strata() > testRows) {
      drover
          .console()
          .warn(
              "--stratify %s makes %s strata for %s test rows, so chance decides which of them are tested"
                  .formatted(columns.stratify, split.strata(), testRows));
    }
  }

  private Splitter splitter(Method chosen) {
    if (sweeps != null && sweeps < 0) {
      throw new InputException("--sweeps must be at least 0, not " + sweeps);
    }
    Splitter splitter =
        chosen == Method.RANDOM ? Splitter.random() : Splitter.of(Rule.valueOf(chosen.name()));
    return (sweeps == null ? splitter : splitter.withSweeps(sweeps)).withSeed(seed);
  }

  private TestSize size() {
    if (testSize == null) {
      double fraction = testFraction == null ? DEFAULT_FRACTION : testFraction;
      if (!(fraction > 0 && fraction < 1)) {
        throw new InputException(
            "--test-fraction must be above 0 and below 1, such as 0.2, not " + fraction);
      }
      return TestSize.fraction(fraction);
    }
    if (testFraction != null) {
      throw new InputException("give --test-fraction or --test-size, not both");
    }
    if (testSize < 1) {
      throw new InputException("--test-size must be at least 1, not " + testSize);
    }
    return TestSize.rows(testSize);
  }

  private void requireRows(int rows) {
    if (rows < 2) {
      throw new InputException(
          "%s: has %s, and a split needs at least 2."
              .formatted(file, rows == 0 ? "no rows" : "1 row"));
    }
    if (testSize != null && testSize >= rows) {
      throw new InputException(
          "--test-size %s leaves none of the %s rows of %s for training"
              .formatted(testSize, rows, file));
    }
  }

  private Split split(Splitter splitter, SplitColumns.Content content, TestSize size) {
    if (!spark.requested()) {
      drover.warnIfSlow();
      return splitter.split(
          content.features(), size, new ReportingWorkers(drover.console(), "cells"));
    }
    try (Spark running = spark.start("split", drover.console())) {
      running.backEnds().forEach(new BackEnds(drover.console()::warn)::add);
      Workers workers = SparkWorkers.of(running.context(), spark.partitions(running));
      return splitter.split(content.features(), size, workers);
    }
  }
}
