package dev.drover.campaign.internal.comparison;

import dev.drover.campaign.Cell;
import dev.drover.campaign.Experiment;
import dev.drover.campaign.Layout;
import dev.drover.campaign.Parameter;
import dev.drover.campaign.Plot;
import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.Statistics;
import dev.drover.campaign.Trial;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import dev.drover.models.ModelFamily;
import dev.drover.models.Surrogate;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.split.Split;
import dev.drover.split.Splitter;
import dev.drover.split.TestSize;
import dev.drover.study.internal.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * How far each way of splitting a table flatters a model. A replication splits a sample of the rows
 * in every way, and sets the error on each test set beside that on the rows outside the sample.
 */
public final class SplitBias implements Experiment {
  private static final Parameter<String> MODEL = FamilyKeys.model().byDefault("forest");
  private static final Parameter<Double> SAMPLE =
      Parameter.number("sample-fraction", 0.01, 0.99).byDefault(0.7);
  private static final Parameter<Double> TEST =
      Parameter.number("test-fraction", 0.01, 0.99).byDefault(0.2);

  private static final int GENERATED_ROWS = 1000;
  private static final int MIN_PART = 10;

  private enum Method {
    RANDOM,
    BALANCED,
    SUPPORT_POINTS,
    SUPPORT_POINTS_WITH_RESPONSE
  }

  private final Map<List<Object>, ResponseTable> tables;

  /** For the service loader. */
  public SplitBias() {
    this(Map.of());
  }

  private SplitBias(Map<List<Object>, ResponseTable> tables) {
    this.tables = tables;
  }

  @Override
  public String name() {
    return "split-bias";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(
        ResponseTable.FILE, ResponseTable.OBSERVED, ResponseTable.IGNORE, MODEL, SAMPLE, TEST);
  }

  @Override
  public int replications() {
    return 100;
  }

  @Override
  public Experiment prepare(List<Cell> cells) {
    Map<List<Object>, ResponseTable> read = new LinkedHashMap<>();
    for (Cell cell : cells) {
      int rows =
          read.computeIfAbsent(
                  ResponseTable.identity(cell::get),
                  absent ->
                      cell.get(ResponseTable.FILE).isEmpty()
                          ? GeneratedRows.rows("split-bias", GENERATED_ROWS)
                          : ResponseTable.read(cell))
              .points()
              .size();
      double sampled = rows * cell.get(SAMPLE);
      if (Math.min(rows - sampled, sampled * Math.min(cell.get(TEST), 1 - cell.get(TEST)))
          < MIN_PART) {
        throw cell.refuse(
            SAMPLE,
            "and test-fraction must leave %s of the %s rows for training, for testing and outside the sample"
                .formatted(MIN_PART, rows));
      }
    }
    return new SplitBias(read);
  }

  private ResponseTable table(Function<Parameter<?>, Object> values) {
    return Objects.requireNonNull(tables.get(ResponseTable.identity(values)));
  }

  @Override
  public Layout layout() {
    return Layout.labels("split").values("test_mse", "unseen_mse", "twin_share");
  }

  @Override
  public void run(Trial trial) {
    ResponseTable table = table(trial::get);
    int[] shuffled = table.shuffled(trial.seed("sample"));
    int size = (int) Math.round(trial.get(SAMPLE) * shuffled.length);
    Observations sample = table.rows(Arrays.copyOf(shuffled, size));
    Observations unseen = table.rows(Arrays.copyOfRange(shuffled, size, shuffled.length));
    for (Method method : Method.values()) {
      Split split = trial.time("split", () -> split(method, sample, trial));
      Observations train = sample.rows(split.trainRows());
      Observations test = sample.rows(split.testRows());
      Surrogate model =
          trial.time(
              "model",
              () ->
                  Surrogate.of(
                      ModelFamily.named(trial.get(MODEL)), train.points(), train.values()));
      Trial.Row row =
          trial
              .row(method)
              .set("test_mse", meanSquaredError(model, test))
              .set("unseen_mse", meanSquaredError(model, unseen));
      if (method != Method.SUPPORT_POINTS_WITH_RESPONSE) {
        row.set("twin_share", (double) split.twins() / test.size());
      }
    }
  }

  private static Split split(Method method, Observations sample, Trial trial) {
    Splitter splitter =
        switch (method) {
          case RANDOM -> Splitter.random();
          case BALANCED -> Splitter.balanced();
          case SUPPORT_POINTS, SUPPORT_POINTS_WITH_RESPONSE -> Splitter.supportPoints();
        };
    Points inputs =
        method == Method.SUPPORT_POINTS_WITH_RESPONSE
            ? Tiles.of(sample.points()).withColumn(sample.values()).asPoints()
            : sample.points();
    return splitter.withSeed(trial.seed("split")).split(inputs, TestSize.fraction(trial.get(TEST)));
  }

  private static double meanSquaredError(Surrogate model, Observations rows) {
    return Vectors.meanSquare(Vectors.difference(rows.values(), model.predict(rows.points())));
  }

  @Override
  public void present(Results results, Report report) {
    report
        .title("How far a split flatters a model")
        .paragraph(
            "Each replication splits a sample of the rows in every way, and fits the model to the training part. The rows outside the sample show its error on new data. An honest split gives a test error that averages the same, and a good one varies less from sample to sample than a random split.");
    List<List<Object>> rows = new ArrayList<>();
    for (Results cell : results.cells()) {
      Statistics random = cell.where("split", Method.RANDOM).statistics("test_mse");
      for (Method method : Method.values()) {
        Results own = cell.where("split", method);
        Statistics test = own.statistics("test_mse");
        rows.add(
            List.of(
                cell.title("").isEmpty() ? cell.get(MODEL) : cell.title(""),
                Words.exact(method),
                test.mean() / own.mean("unseen_mse"),
                test.mean() / random.mean(),
                test.standardError() / random.mean(),
                test.standardError() / random.standardError()));
      }
    }
    report.table(
        "The mean squared test error, as a multiple of others",
        List.of(
            "cell",
            "split",
            "of unseen rows",
            "of a random split",
            "standard error",
            "spread against random"),
        rows);
    for (Results cell : results.cells()) {
      report.heading(cell.title("Errors"));
      report.paragraph(
          (cell.get(ResponseTable.FILE).isEmpty()
                  ? "The generated table has %s."
                  : "The table has %s.")
              .formatted(table(cell::get)));
      Plot plot = report.chart("errors", "Errors by the split", "split", "mean squared error");
      plot.boxes("test rows", cell, "split", "test_mse")
          .boxes("unseen rows", cell, "split", "unseen_mse");
    }
  }
}
