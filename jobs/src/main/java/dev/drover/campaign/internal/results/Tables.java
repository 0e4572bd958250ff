package dev.drover.campaign.internal.results;

import static dev.drover.campaign.internal.plan.Lists.concat;

import dev.drover.campaign.Statistics;
import dev.drover.campaign.internal.plan.Plan;
import dev.drover.campaign.internal.plan.Schema;
import dev.drover.table.internal.CsvOutput;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.parquet.ParquetOutput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** The tables of a finished campaign. They hold no time and no host. */
public record Tables(ResultRows results) {
  public static final String SUMMARY = "summary.csv";
  public static final String FAILURES = "failures.csv";

  private static final List<String> IDENTITY = List.of("replication", "seed");

  /** Writes each table to the file that is given for its name. */
  public void writeTo(Function<String, Location> files) {
    Plan.Format format = results.plan().format();
    List<String> header = concat(columns(), IDENTITY, schema().labels(), schema().numbers());
    Location replications = files.apply(format.file());
    if (format == Plan.Format.PARQUET) {
      ParquetOutput.write(replications, types(header), this::replications);
    } else {
      write(replications, header, this::replications);
    }
    Sheet summary = summary();
    write(files.apply(SUMMARY), summary.header(), summary.rows()::forEach);
    if (results.tallies().stream().anyMatch(tally -> tally.failed() > 0)) {
      write(files.apply(FAILURES), concat(columns(), IDENTITY, List.of("cause")), this::failures);
    }
  }

  private static void write(Location file, List<String> header, Consumer<Consumer<List<?>>> rows) {
    file.write(
        out -> {
          CsvOutput csv = CsvOutput.to(out, header);
          rows.accept(
              row -> {
                row.forEach(cell -> add(csv, cell));
                csv.endRow();
              });
        });
  }

  private static CsvOutput add(CsvOutput csv, Object cell) {
    if (cell instanceof Double number) {
      return csv.number(number);
    }
    return cell instanceof Number whole ? csv.number(whole.longValue()) : csv.text((String) cell);
  }

  private Map<String, Class<?>> types(List<String> header) {
    Map<String, Class<?>> types = new LinkedHashMap<>();
    header.forEach(name -> types.put(name, String.class));
    IDENTITY.forEach(name -> types.put(name, Long.class));
    schema().numbers().forEach(name -> types.put(name, Double.class));
    return types;
  }

  /** A replication without rows, as a failed one is, still gets a line. */
  private void replications(Consumer<List<?>> out) {
    List<Double> missing = Collections.nCopies(schema().numbers().size(), Double.NaN);
    for (Tally tally : results.tallies()) {
      tally.forEach(
          replication -> {
            List<Object> identity = identify(tally, replication);
            if (replication.rows().isEmpty()) {
              out.accept(concat(identity, noLabels(), missing));
            }
            for (Replication.Row row : replication.rows()) {
              out.accept(
                  concat(identity, row.labels(), Arrays.stream(row.numbers()).boxed().toList()));
            }
          });
    }
  }

  private void failures(Consumer<List<?>> out) {
    for (Tally tally : results.tallies()) {
      tally.forEach(
          replication -> {
            if (replication.failed()) {
              out.accept(concat(identify(tally, replication), List.of(replication.failure())));
            }
          });
    }
  }

  private List<Object> identify(Tally tally, Replication replication) {
    return concat(
        tally.cell().texts(columns()), List.of((long) replication.number(), replication.seed()));
  }

  /** Has the rows with any of the layout's values, and one without labels for a cell with none. */
  public Sheet summary() {
    List<String> values = schema().values();
    List<String> header = concat(columns(), schema().labels(), List.of("replications"));
    values.forEach(value -> header.addAll(List.of("mean_" + value, "se_" + value)));
    values.forEach(
        value ->
            Stream.of("q05_", "q25_", "median_", "q75_", "q95_")
                .forEach(q -> header.add(q + value)));
    header.add("failed");
    values.forEach(value -> header.add("count_" + value));

    List<List<Object>> rows = new ArrayList<>();
    for (Tally tally : results.tallies()) {
      int before = rows.size();
      for (Tally.Line line : tally.lines()) {
        List<Statistics> all = line.statistics().subList(0, values.size());
        if (all.stream().anyMatch(statistics -> statistics.count() > 0)) {
          rows.add(summarise(tally, line.labels(), line.replications(), all));
        }
      }
      if (rows.size() == before) {
        List<Statistics> none = Collections.nCopies(values.size(), Statistics.of());
        rows.add(summarise(tally, noLabels(), tally.count() - tally.failed(), none));
      }
    }
    return new Sheet("Summary", header, rows);
  }

  private List<Object> summarise(
      Tally tally, List<String> labels, int count, List<Statistics> all) {
    List<Object> row = concat(tally.cell().texts(columns()), labels, List.of(count));
    all.forEach(one -> row.addAll(List.of(one.mean(), one.standardError())));
    all.forEach(
        one -> row.addAll(List.of(one.q05(), one.q25(), one.median(), one.q75(), one.q95())));
    row.add(tally.failed());
    all.forEach(one -> row.add(one.count()));
    return row;
  }

  private List<String> noLabels() {
    return Collections.nCopies(schema().labels().size(), "");
  }

  private List<String> columns() {
    return results.plan().columns();
  }

  private Schema schema() {
    return results.plan().schema();
  }
}
