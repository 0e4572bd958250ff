package dev.drover.campaign.internal.diff;

import dev.drover.campaign.internal.folder.Manifest;
import dev.drover.campaign.internal.plan.Lists;
import dev.drover.campaign.internal.plan.Plan;
import dev.drover.campaign.internal.plan.Schema;
import dev.drover.campaign.internal.results.Tables;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.PackedColumn;
import dev.drover.table.internal.StreamedTable;
import dev.drover.table.internal.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The folder of a campaign that has ended, as {@code compare} reads it. */
final class Finished {
  /** A campaign with a larger table of replications is precise enough without pairing. */
  private static final long MAX_BYTES_TO_PAIR = 256 << 20;

  private final Manifest manifest;
  private final Map<String, String> constants;
  private final Schema schema;
  private final Table summary;

  /** Reads a run that is compared with another, which may know of later parameters. */
  Finished(Manifest manifest, Manifest other) {
    this.manifest = manifest;
    this.constants = manifest.constants(other.defaults());
    this.schema = manifest.schema();
    this.summary = Table.read(manifest.folder().child(Tables.SUMMARY));
  }

  /** Returns the manifest of a campaign or a suite, which must have ended. */
  static Manifest manifestOf(Location folder) {
    Manifest manifest = Manifest.of(folder);
    if (manifest.status().equals(Manifest.RUNNING)) {
      throw new InputException(
          folder + " is unfinished: wait for its campaign to end, or run it again to resume");
    }
    return manifest;
  }

  Manifest manifest() {
    return manifest;
  }

  Schema schema() {
    return schema;
  }

  Map<String, String> constants() {
    return constants;
  }

  String constant(String key) {
    return constants.getOrDefault(key, "");
  }

  /** Returns the summary's rows by their values in some columns, which here may be constants. */
  Map<List<String>, Integer> rows(List<String> columns) {
    Map<List<String>, Integer> rows = new LinkedHashMap<>();
    for (int row = 0; row < summary.rowCount(); row++) {
      int index = row;
      rows.put(columns.stream().map(column -> text(index, column)).toList(), row);
    }
    return rows;
  }

  private String text(int row, String column) {
    return manifest.parameters().contains(column) || schema.labels().contains(column)
        ? spelling(summary.text(row, summary.column(column)))
        : spelling(constant(column));
  }

  /** A spreadsheet may have saved 2 as 2.0. */
  private static String spelling(String text) {
    return text.replaceFirst("^(-?\\d+)\\.0+$", "$1");
  }

  Mean mean(int row, String value) {
    return new Mean(
        number(row, "mean_" + value),
        number(row, "se_" + value),
        (int) number(row, "count_" + value));
  }

  /** Returns whether a row stands for a cell none of whose replications succeeded. */
  boolean isLost(int row) {
    return number(row, "replications") == 0;
  }

  private double number(int row, String name) {
    int column = summary.column(name);
    return summary.text(row, column).isEmpty() ? Double.NaN : summary.number(row, column);
  }

  /** Returns a value's draws for each row of the summary, unless their table is gone or huge. */
  Optional<double[][]> draws(String value) {
    return Stream.of(Plan.Format.values())
        .filter(format -> manifest.files().contains(format.file()))
        .map(format -> manifest.folder().child(format.file()))
        .filter(file -> file.exists() && file.length() <= MAX_BYTES_TO_PAIR)
        .findFirst()
        .map(file -> draws(file, value));
  }

  private double[][] draws(Location file, String value) {
    List<String> keys = Lists.concat(manifest.parameters(), schema.labels());
    List<long[]> ours = labels(read(summary.location(), keys));
    Map<List<Long>, Integer> rows = new HashMap<>();
    IntStream.range(0, summary.rowCount()).forEach(row -> rows.put(key(ours, row), row));

    List<PackedColumn> columns = read(file, Lists.concat(List.of("replication", value), keys));
    double[] numbers = numbers(columns.get(0));
    double[] values = numbers(columns.get(1));
    if (!Arrays.stream(numbers).allMatch(number -> number >= 1 && number <= numbers.length)) {
      throw new InputException(file + ": the column replication does not count from 1");
    }
    List<long[]> theirs = labels(columns.subList(2, columns.size()));
    double[][] draws = new double[summary.rowCount()][(int) Arrays.stream(numbers).max().orElse(0)];
    Arrays.stream(draws).forEach(row -> Arrays.fill(row, Double.NaN));
    for (int i = 0; i < numbers.length; i++) {
      Integer row = rows.get(key(theirs, i));
      if (row != null) {
        draws[row][(int) numbers[i] - 1] = values[i];
      }
    }
    return draws;
  }

  private static List<PackedColumn> read(Location file, List<String> names) {
    try (StreamedTable table = StreamedTable.open(file)) {
      return table.read(names.stream().mapToInt(table.columns()::column).toArray());
    }
  }

  private static double[] numbers(PackedColumn column) {
    if (column.kinds().firstWord().isPresent()) {
      throw new InputException(column.kinds().firstWord().get());
    }
    return column.values();
  }

  private static List<long[]> labels(List<PackedColumn> columns) {
    return columns.stream().map(PackedColumn::labels).toList();
  }

  private static List<Long> key(List<long[]> columns, int row) {
    return columns.stream().map(column -> column[row]).toList();
  }
}
