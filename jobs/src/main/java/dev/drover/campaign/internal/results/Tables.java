package dev.drover.campaign.internal.results;

import static dev.drover.campaign.internal.plan.Lists.concat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.drover.Workers;
import dev.drover.campaign.Statistics;
import dev.drover.campaign.internal.plan.GridCell;
import dev.drover.campaign.internal.plan.Plan;
import dev.drover.campaign.internal.plan.Schema;
import dev.drover.table.internal.CsvOutput;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.parquet.ParquetOutput;
import java.io.IOException;
import java.io.Serializable;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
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
    RowLayout layout = layout();
    List<String> header = concat(columns(), IDENTITY, schema().labels(), schema().numbers());
    Location replications = files.apply(format.file());
    if (format == Plan.Format.PARQUET) {
      ParquetOutput.write(replications, types(header), this::replications);
    } else {
      write(replications, header, results.tallies(), layout::replications);
    }
    Sheet summary = summary();
    files
        .apply(SUMMARY)
        .write(out -> add(CsvOutput.to(out, summary.header()), summary.rows().stream()));
    List<Tally> failing = results.tallies().stream().filter(tally -> tally.failed() > 0).toList();
    if (!failing.isEmpty()) {
      write(
          files.apply(FAILURES),
          concat(columns(), IDENTITY, List.of("cause")),
          failing,
          layout::failures);
    }
  }

  /** The text is made where the replications are. */
  private static void write(
      Location file,
      List<String> header,
      List<Tally> tallies,
      Workers.Task<Stretch, Stream<List<?>>> rows) {
    int width = header.size();
    file.write(
        out -> {
          CsvOutput.to(out, header);
          read(
              tallies,
              stretch -> {
                StringWriter text = new StringWriter();
                add(CsvOutput.continuing(text, width, ','), rows.apply(stretch));
                return text.toString().getBytes(UTF_8);
              },
              bytes -> {
                try {
                  out.write(new String(bytes, UTF_8));
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              });
        });
  }

  private static <T extends Serializable> void read(
      List<Tally> tallies, Workers.Task<Stretch, T> reader, Consumer<T> next) {
    SortedMap<Integer, Integer> counts = new TreeMap<>();
    tallies.forEach(tally -> counts.put(tally.index(), tally.count()));
    tallies.get(0).spool().read(counts, reader, next);
  }

  private static void add(CsvOutput csv, Stream<? extends List<?>> rows) {
    rows.forEach(
        row -> {
          row.forEach(cell -> addCell(csv, cell));
          csv.endRow();
        });
  }

  private static CsvOutput addCell(CsvOutput csv, Object cell) {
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
  private record Encoded(int cell, byte[] bytes) implements Serializable {}

  /** Gives each row in this JVM. */
  private void replications(Consumer<List<?>> out) {
    ReplicationCodec codec = ReplicationCodec.of(schema());
    read(
        results.tallies(),
        stretch -> new Encoded(stretch.index(), codec.encode(stretch.replications())),
        encoded -> {
          GridCell cell = results.plan().cells().get(encoded.cell);
          layout()
              .replications(
                  new Stretch(encoded.cell, cell, codec.decode(encoded.bytes, cell.key())))
              .forEach(out);
        });
  }

  private RowLayout layout() {
    return new RowLayout(
        columns(), noLabels(), Collections.nCopies(schema().numbers().size(), Double.NaN));
  }

  /** How replications become rows of the tables. */
  private record RowLayout(List<String> columns, List<String> noLabels, List<Double> noNumbers)
      implements Serializable {
    /** A replication without rows, as a failed one is, still gets a line. */
    Stream<List<?>> replications(Stretch stretch) {
      List<String> cell = stretch.cell().texts(columns);
      return stretch.replications().stream()
          .flatMap(
              one ->
                  one.rows().isEmpty()
                      ? Stream.of(concat(cell, identity(one), noLabels, noNumbers))
                      : one.rows().stream()
                          .map(
                              row ->
                                  concat(
                                      cell,
                                      identity(one),
                                      row.labels(),
                                      Arrays.stream(row.numbers()).boxed().toList())));
    }

    Stream<List<?>> failures(Stretch stretch) {
      List<String> cell = stretch.cell().texts(columns);
      return stretch.replications().stream()
          .filter(Replication::failed)
          .map(one -> concat(cell, identity(one), List.of(one.failure())));
    }

    private static List<Long> identity(Replication replication) {
      return List.of((long) replication.number(), replication.seed());
    }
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
