package dev.drover.campaign.internal;

import dev.drover.campaign.Experiment;
import dev.drover.campaign.Layout;
import dev.drover.campaign.Parameter;
import dev.drover.campaign.Trial;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** One replication on its executor, which checks and collects what the experiment gives. */
final class Attempt implements Trial {
  private final Layout layout;
  private final List<String> columns;
  private final GridCell cell;
  private final int number;
  private final long seed;
  private final Phases phases;
  private final Map<List<String>, double[]> rows = new LinkedHashMap<>();

  private Attempt(Layout layout, GridCell cell, int number, long seed, Phases phases) {
    this.layout = layout;
    this.columns = layout.numbers();
    this.cell = cell;
    this.number = number;
    this.seed = seed;
    this.phases = phases;
  }

  /** Runs a replication. Whatever goes wrong with it is recorded, so that the others go on. */
  static Replication run(
      Experiment experiment, GridCell cell, int number, long seed, Phases phases) {
    try {
      Attempt attempt = new Attempt(experiment.layout(), cell, number, seed, phases);
      experiment.run(attempt);
      List<Replication.Row> rows = new ArrayList<>();
      attempt.rows.forEach((labels, numbers) -> rows.add(new Replication.Row(labels, numbers)));
      return new Replication(cell.key(), number, seed, rows, "");
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
      return new Replication(cell.key(), number, seed, List.of(), e.toString());
    }
  }

  @Override
  public <T> T get(Parameter<T> parameter) {
    return cell.get(parameter);
  }

  @Override
  public int number() {
    return number;
  }

  @Override
  public long seed(String stream) {
    return Seeds.derive(seed, stream);
  }

  @Override
  public Row row(Object... labels) {
    if (labels.length > layout.labels().size()) {
      throw new IllegalArgumentException(
          "%s are too many labels for %s".formatted(Arrays.toString(labels), layout.labels()));
    }
    String[] texts = new String[layout.labels().size()];
    Arrays.setAll(texts, i -> i < labels.length ? Words.exact(labels[i]) : "");
    List<String> key = List.of(texts);
    double[] numbers = rows.computeIfAbsent(key, k -> Vectors.filled(columns.size(), Double.NaN));
    return new Row() {
      @Override
      public Row set(String column, double value) {
        numbers[vacant(key, numbers, column)] = finite(key, column, value);
        return this;
      }
    };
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

  @Override
  public void points(Points points, Object... labels) {
    Object[] numbered = Arrays.copyOf(labels, labels.length + 1, Object[].class);
    for (int i = 0; i < points.size(); i++) {
      numbered[labels.length] = i + 1;
      Row row = row(numbered);
      for (int j = 0; j < points.dimension(); j++) {
        if (columns.contains("x" + (j + 1))) {
          row.set("x" + (j + 1), points.get(i, j));
        }
      }
    }
  }

  @Override
  public <T> T time(String phase, Supplier<T> work) {
    return phases.time(phase, work);
  }
}
