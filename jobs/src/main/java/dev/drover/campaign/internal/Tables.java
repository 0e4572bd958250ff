package dev.drover.campaign.internal;

import dev.drover.campaign.Layout;
import dev.drover.campaign.Statistics;
import dev.drover.table.internal.CsvOutput;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.ParquetOutput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The tables of a finished campaign. They hold no time and no host. */
record Tables(Selection results) {
  static final String SUMMARY = "summary.csv";
  static final String FAILURES = "failures.csv";

  /** The columns that the runner adds. */
  static final List<String> OWN = List.of("replication", "seed", "replications", "failed", "cause");

  private static final List<String> IDENTITY = OWN.subList(0, 2);

  void writeTo(CampaignFolder folder) {
    Plan.Format format = results.plan().format();
    List<String> header = join(columns(), IDENTITY, layout().labels(), layout().numbers());
    Location replications = folder.file(format.file());
    if (format == Plan.Format.PARQUET) {
      ParquetOutput.write(replications, types(header), this::replications);
    } else {
      write(replications, header, this::replications);
    }
    Sheet summary = summary();
    write(folder.file(SUMMARY), summary.header(), summary.rows()::forEach);
    if (results.tallies().stream().anyMatch(tally -> tally.failed() > 0)) {
      write(folder.file(FAILURES), join(columns(), IDENTITY, List.of("cause")), this::failures);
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
    layout().numbers().forEach(name -> types.put(name, Double.class));
    return types;
  }

  /** A replication without rows, as a failed one is, still gets a line. */
  private void replications(Consumer<List<?>> out) {
    List<Double> missing = Collections.nCopies(layout().numbers().size(), Double.NaN);
    for (Tally tally : results.tallies()) {
      tally.forEach(
          replication -> {
            List<Object> identity = identify(tally, replication);
            if (replication.rows().isEmpty()) {
              out.accept(join(identity, noLabels(), missing));
            }
            for (Replication.Row row : replication.rows()) {
              out.accept(
                  join(identity, row.labels(), Arrays.stream(row.numbers()).boxed().toList()));
            }
          });
    }
  }

  private void failures(Consumer<List<?>> out) {
    for (Tally tally : results.tallies()) {
      tally.forEach(
          replication -> {
            if (replication.failed()) {
              out.accept(join(identify(tally, replication), List.of(replication.failure())));
            }
          });
    }
  }

  private List<Object> identify(Tally tally, Replication replication) {
    return join(
        tally.cell().texts(columns()), List.of((long) replication.number(), replication.seed()));
  }

  /** Has the rows with any of the layout's values, and one without labels for a cell with none. */
  Sheet summary() {
    List<String> values = layout().values();
    List<String> header = join(columns(), layout().labels(), List.of("replications"));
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
    List<Object> row = join(tally.cell().texts(columns()), labels, List.of(count));
    all.forEach(one -> row.addAll(List.of(one.mean(), one.standardError())));
    all.forEach(
        one -> row.addAll(List.of(one.q05(), one.q25(), one.median(), one.q75(), one.q95())));
    row.add(tally.failed());
    all.forEach(one -> row.add(one.count()));
    return row;
  }

  private List<String> noLabels() {
    return Collections.nCopies(layout().labels().size(), "");
  }

  private List<String> columns() {
    return results.plan().columns();
  }

  private Layout layout() {
    return results.plan().layout();
  }

  @SafeVarargs
  static <T> List<T> join(Collection<? extends T>... parts) {
    List<T> all = new ArrayList<>();
    for (Collection<? extends T> part : parts) {
      all.addAll(part);
    }
    return all;
  }
}
