package dev.drover.campaign.internal.papers.predictivity;

import dev.drover.assess.Assessment;
import dev.drover.assess.ErrorModel;
import dev.drover.assess.Estimator;
import dev.drover.assess.Residuals;
import dev.drover.campaign.Cell;
import dev.drover.campaign.Experiment;
import dev.drover.campaign.Layout;
import dev.drover.campaign.Parameter;
import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.Trial;
import dev.drover.campaign.internal.comparison.FamilyKeys;
import dev.drover.campaign.internal.comparison.GeneratedRows;
import dev.drover.campaign.internal.comparison.ResponseTable;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.Observations;
import dev.drover.models.ModelFamily;
import dev.drover.models.Surrogate;
import dev.drover.points.Points;
import dev.drover.select.Candidates;
import dev.drover.select.Herding;
import dev.drover.select.Rule;
import dev.drover.select.internal.LocalPool;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The protocol of Section 5 in Fekhari et al. (2022), Figures 8 and 9, on any table: the Q² that
 * herding, support points and random cross-validation give as the test set's share grows.
 *
 * <p>Each replication is one random split at every share. The designed splits and leave-one-out
 * involve no chance, so the first replication alone has them.
 */
public final class DataSplits implements Experiment {
  static final Parameter<List<Double>> FRACTIONS =
      Parameter.number("test-fractions", 0.01, 0.99)
          .list()
          .byDefault(IntStream.rangeClosed(2, 18).mapToObj(k -> k / 20.0).toList());
  private static final Parameter<String> MODEL =
      FamilyKeys.model().byDefault("partial-least-squares");
  private static final Parameter<Double> LENGTH_SCALE =
      Parameter.number("length-scale", 1e-3, 10).byDefault(0.5);
  private static final Parameter<Double> NUGGET = Parameter.number("nugget", 0, 1e6).byDefault(0);
  private static final Parameter<Integer> ROWS =
      Parameter.integer("stand-in-rows", 50, 100_000).byDefault(1000);

  static final List<Rule> RULES = List.of(Rule.HERDING, Rule.SUPPORT_POINTS);
  static final String RANDOM = "random";
  private static final int FRESH_ROWS = 1 << 14;
  private static final int MIN_PART = 5;

  private final Map<List<Object>, ResponseTable> tables;

  /** For the service loader. */
  public DataSplits() {
    this(Map.of());
  }

  private DataSplits(Map<List<Object>, ResponseTable> tables) {
    this.tables = tables;
  }

  @Override
  public String name() {
    return "data-splits";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(
        ResponseTable.FILE,
        ResponseTable.OBSERVED,
        ResponseTable.IGNORE,
        ROWS,
        MODEL,
        LENGTH_SCALE,
        NUGGET,
        FRACTIONS);
  }

  @Override
  public int replications() {
    return 1000;
  }

  @Override
  public Experiment prepare(List<Cell> cells) {
    Map<List<Object>, ResponseTable> read = new LinkedHashMap<>();
    for (Cell cell : cells) {
      ResponseTable table =
          read.computeIfAbsent(
              identity(cell::get),
              absent ->
                  cell.get(ResponseTable.FILE).isEmpty()
                      ? GeneratedRows.rows("stand-in", cell.get(ROWS))
                      : ResponseTable.read(cell));
      check(cell, table);
    }
    return new DataSplits(read);
  }

  private static List<Object> identity(Function<Parameter<?>, Object> values) {
    return List.of(ResponseTable.identity(values), values.apply(ROWS));
  }

  private ResponseTable table(Function<Parameter<?>, Object> values) {
    return Objects.requireNonNull(tables.get(identity(values)));
  }

  private static void check(Cell cell, ResponseTable table) {
    List<Double> fractions = cell.get(FRACTIONS);
    if (Set.copyOf(fractions).size() < fractions.size()) {
      throw cell.refuse(FRACTIONS, "must list none twice");
    }
    int rows = table.points().size();
    int distinct = table.points().distinctRows().length;
    for (double fraction : fractions) {
      int size = testSize(table, fraction);
      if (Math.min(size, rows - size) < MIN_PART || size > distinct) {
        throw cell.refuse(
            FRACTIONS,
            ("must leave %s rows on each side and repeat no test point, but %s takes %s of %s rows"
                    + " with %s distinct points")
                .formatted(MIN_PART, fraction, size, rows, distinct));
      }
    }
  }

  private static int testSize(ResponseTable table, double fraction) {
    return (int) Math.round(fraction * table.points().size());
  }

  @Override
  public Layout layout() {
    return Layout.labels("split", "fraction")
        .values("q2", "weighted_q2", "true_q2", "total_weight");
  }

  @Override
  public void run(Trial trial) {
    ResponseTable table = table(trial::get);
    ModelFamily family = ModelFamily.named(trial.get(MODEL));
    int[] shuffled = table.shuffled(trial.seed("split"));
    for (double fraction : trial.get(FRACTIONS)) {
      Split split = Split.of(table, family, Arrays.copyOf(shuffled, testSize(table, fraction)));
      split.recordPlain(trial.row(RANDOM, fraction));
    }
    if (trial.number() == 1) {
      Surrogate whole = Surrogate.of(family, table.points(), table.responses());
      double[] leftOut = trial.time("leave-one-out", whole::leaveOneOut);
      trial.row(Predictivity.LEAVE_ONE_OUT).set("q2", Predictivity.q2(table.responses(), leftOut));
      RULES.forEach(rule -> designed(trial, table, family, rule));
    }
  }

  private static void designed(Trial trial, ResponseTable table, ModelFamily family, Rule rule) {
    Points points = table.points();
    Distribution rows = Distribution.ofSample(points);
    Kernel kernel = Kernel.matern52(trial.get(LENGTH_SCALE));
    ErrorModel errors = ErrorModel.of(kernel).withNugget(trial.get(NUGGET));
    Candidates pool = LocalPool.onOneThread(points).asCandidates();
    int most = testSize(table, Collections.max(trial.get(FRACTIONS)));
    long[] order = Herding.of(kernel, rows).by(rule).run(pool, most).rows();
    Optional<ResponseTable> fresh =
        trial.get(ResponseTable.FILE).isEmpty()
            ? Optional.of(GeneratedRows.rows("fresh", FRESH_ROWS))
            : Optional.empty();
    for (double fraction : trial.get(FRACTIONS)) {
      int[] test =
          Arrays.stream(order)
              .limit(testSize(table, fraction))
              .mapToInt(Math::toIntExact)
              .toArray();
      Split split = Split.of(table, family, test);
      Assessment assessment =
          trial.time(
              "weights",
              () ->
                  Assessment.of(
                      split.residuals(split.train), split.residuals(split.test), rows, errors));
      Trial.Row row = trial.row(rule, fraction).set("total_weight", assessment.weights().sum());
      split.recordPlain(row);
      assessment.estimate(Estimator.WEIGHTED).q2().ifPresent(q2 -> row.set("weighted_q2", q2));
      fresh.ifPresent(
          more ->
              row.set(
                  "true_q2",
                  Predictivity.q2(more.responses(), split.model.predict(more.points()))));
    }
  }

  private record Split(Observations train, Observations test, Surrogate model) {
    static Split of(ResponseTable table, ModelFamily family, int[] testRows) {
      BitSet tested = new BitSet();
      Arrays.stream(testRows).forEach(tested::set);
      Observations train =
          table.rows(
              IntStream.range(0, table.points().size()).filter(i -> !tested.get(i)).toArray());
      return new Split(
          train, table.rows(testRows), Surrogate.of(family, train.points(), train.values()));
    }

    Residuals residuals(Observations part) {
      return Residuals.of(part.points(), part.values(), model.predict(part.points()));
    }

    /** Test responses that are all equal have no Q². */
    void recordPlain(Trial.Row row) {
      double[] observed = test.values();
      if (!Observations.isConstant(observed)) {
        row.set("q2", Predictivity.q2(observed, model.predict(test.points())));
      }
    }
  }

  @Override
  public void present(Results results, Report report) {
    DataSplitsReport.introduce(report);
    for (Results cell : results.cells()) {
      new DataSplitsReport(cell, report).write(table(cell::get));
    }
  }
}
