package dev.drover.campaign.internal;

import dev.drover.TooLargeException;
import dev.drover.campaign.Experiment;
import dev.drover.campaign.Trial;
import dev.drover.campaign.internal.plan.GridCell;
import dev.drover.campaign.internal.plan.Schema;
import dev.drover.campaign.internal.results.Replication;
import dev.drover.internal.Wrapping;
import dev.drover.linalg.internal.Vectors;
import dev.drover.study.internal.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;

/** One replication on its executor, which checks and collects what the experiment gives. */
public final class Attempt {
  /** Defined by {@link Trial}. */
  public static final Wrapping<Trial, Attempt> IN_TRIAL = new Wrapping<>(Trial.class);

  private final Schema schema;
  private final List<String> columns;
  private final GridCell cell;
  private final int number;
  private final long seed;
  private final Phases phases;
  private final Map<List<String>, double[]> rows = new LinkedHashMap<>();

  private Attempt(Schema schema, GridCell cell, int number, long seed, Phases phases) {
    this.schema = schema;
    this.columns = schema.numbers();
    this.cell = cell;
    this.number = number;
    this.seed = seed;
    this.phases = phases;
  }

  /**
   * Runs a replication. Whatever goes wrong with it is recorded, so that the others go on, unless
   * the heap is too small.
   */
  static Replication run(
      Experiment experiment, Schema schema, GridCell cell, int number, long seed, Phases phases) {
    try {
      Attempt attempt = new Attempt(schema, cell, number, seed, phases);
      experiment.run(IN_TRIAL.wrap(attempt));
      List<Replication.Row> rows = new ArrayList<>();
      attempt.rows.forEach((labels, numbers) -> rows.add(new Replication.Row(labels, numbers)));
      return new Replication(cell.key(), number, seed, rows, "");
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
      return new Replication(cell.key(), number, seed, List.of(), e.toString());
    } catch (OutOfMemoryError e) {
      // Spark would end the whole JVM on seeing this, even as a cause. What was allocated is free
      // again.
      throw new TooLargeException(
          "a replication ran out of the %s MiB of heap that it shares with any others in its JVM: give it more, by DROVER_OPTS=-Xmx16g or on a cluster by spark.executor.memory, or run fewer at once, as with --master local[1]. The same command resumes the campaign. The replication has %s"
              .formatted(Runtime.getRuntime().maxMemory() >> 20, cell.key().replace(";", ", ")));
    }
  }

  public GridCell cell() {
    return cell;
  }

  public int number() {
    return number;
  }

  public long seed() {
    return seed;
  }

  public Phases phases() {
    return phases;
  }

  public boolean hasColumn(String name) {
    return columns.contains(name);
  }

  /** Returns what sets the numbers of the row with these labels, which is added if it is new. */
  public ObjDoubleConsumer<String> row(Object... labels) {
    if (labels.length > schema.labels().size()) {
      throw new IllegalArgumentException(
          "%s are too many labels for %s".formatted(Arrays.toString(labels), schema.labels()));
    }
    String[] texts = new String[schema.labels().size()];
    Arrays.setAll(texts, i -> i < labels.length ? Words.exact(labels[i]) : "");
    List<String> key = List.of(texts);
    double[] numbers = rows.computeIfAbsent(key, k -> Vectors.filled(columns.size(), Double.NaN));
    return (column, value) -> numbers[vacant(key, numbers, column)] = finite(key, column, value);
  }

  private int vacant(List<String> labels, double[] numbers, String column) {
    int index = columns.indexOf(column);
    if (index < 0) {
      throw new IllegalArgumentException(column + " is not among the layout's " + columns);
    }
    if (!Double.isNaN(numbers[index])) {
      throw new IllegalStateException(column + " is set twice in the row " + labels);
    }
    return index;
  }

  private static double finite(List<String> labels, String column, double value) {
    if (!Double.isFinite(value)) {
      throw new ArithmeticException(
          "%s is %s in the row %s, not a finite number".formatted(column, value, labels));
    }
    return value;
  }
}
