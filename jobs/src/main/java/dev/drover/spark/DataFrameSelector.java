package dev.drover.spark;

import dev.drover.assess.FailedRuns;
import dev.drover.assess.internal.runs.RunSet;
import dev.drover.distribution.Distribution;
import dev.drover.internal.Lazy;
import dev.drover.kernel.Kernel;
import dev.drover.select.Candidates;
import dev.drover.select.Herding;
import dev.drover.select.Rule;
import dev.drover.spark.internal.Frame;
import dev.drover.spark.internal.FrameColumns;
import dev.drover.spark.internal.FramePoints;
import dev.drover.spark.internal.FrameRow;
import dev.drover.study.DistributionFile;
import dev.drover.study.internal.CandidateSource;
import dev.drover.study.internal.DesignMethod;
import dev.drover.study.internal.Designer;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.KernelChoice;
import dev.drover.study.internal.input.InputSpace;
import dev.drover.study.internal.input.PointReader;
import dev.drover.study.internal.runs.RunRows;
import dev.drover.table.internal.Cells;
import dev.drover.table.internal.InputException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Picks the rows of a DataFrame that are most worth testing: those in the holes of a training set.
 *
 * <pre>{@code
 * Dataset<Row> next = DataFrameSelector.of("speed", "load").after(train).select(candidates, 20);
 * }</pre>
 *
 * <p>This is {@link Herding} with the candidates on the executors, so the driver never holds them.
 * The result depends on the rows, but not on their order or partitions. Instances are immutable.
 */
public final class DataFrameSelector {
  private final List<String> inputs;
  private final Rule rule;
  private final @Nullable Dataset<Row> train;
  private final DataFrameInputs where;
  private final @Nullable Kernel kernel;

  /** The response whose absence marks a failed training run, if those are to be avoided. */
  private final @Nullable String observed;

  private DataFrameSelector(
      List<String> inputs,
      Rule rule,
      @Nullable Dataset<Row> train,
      DataFrameInputs where,
      @Nullable Kernel kernel,
      @Nullable String observed) {
    this.inputs = inputs;
    this.rule = rule;
    this.train = train;
    this.where = where;
    this.observed = observed;
    this.kernel = kernel;
  }

  /**
   * Returns plain herding on the given columns: numbers, MLlib vectors, dates, or strings and
   * booleans for categories. Unless a distribution is given, they may have nulls.
   */
  public static DataFrameSelector of(String input, String... more) {
    return new DataFrameSelector(
        FrameColumns.names(input, more), Rule.HERDING, null, DataFrameInputs.UNSAID, null, null);
  }

  /** Continues from training rows that have the same input columns. */
  public DataFrameSelector after(Dataset<Row> train) {
    return new DataFrameSelector(inputs, rule, train, where, kernel, observed);
  }

  /** Picks by another rule. */
  public DataFrameSelector by(Rule rule) {
    return new DataFrameSelector(inputs, rule, train, where, kernel, observed);
  }

  /**
   * Says where accuracy matters. By default that is at the candidates. If the distribution has the
   * constraints of a file, the picks are among at most 16,384 of those.
   */
  public DataFrameSelector over(Distribution distribution) {
    return new DataFrameSelector(
        inputs, rule, train, new DataFrameInputs(distribution, null, null), kernel, observed);
  }

  /**
   * Says so by a file, whose inputs have the names of the columns. With constraints, the picks are
   * among at most 16,384 of the candidates.
   */
  public DataFrameSelector overFile(DistributionFile file) {
    return new DataFrameSelector(
        inputs, rule, train, new DataFrameInputs(null, file, null), kernel, observed);
  }

  /**
   * Takes training rows whose response is null or not finite for failed runs, and keeps away from
   * where runs fail. The picks are then among at most 16,384 of the candidates.
   */
  public DataFrameSelector skippingFailed(String observed) {
    return new DataFrameSelector(inputs, rule, train, where, kernel, observed);
  }

  /**
   * Sets the kernel. By default it is Matérn 3/2, with the {@linkplain Kernel#spacing spacing} of
   * the training rows, or else of the picks.
   */
  public DataFrameSelector with(Kernel kernel) {
    return new DataFrameSelector(inputs, rule, train, where, kernel, observed);
  }

  /**
   * Returns {@code size} rows of the candidates, with all their columns and in pick order. No two
   * have the same inputs, and none has those of a training row.
   *
   * @throws IllegalArgumentException if a column is absent or unsuitable, or there are too few
   *     distinct candidates
   */
  public Dataset<Row> select(Dataset<Row> candidates, int size) {
    if (size < 1) {
      throw new IllegalArgumentException("the size must be at least 1, not " + size);
    }
    FramePoints pool = FramePoints.of(Frame.of(candidates), inputs);
    long count = pool.count();
    if (size > count) {
      throw new IllegalArgumentException(
          "cannot pick %s rows from %s candidates".formatted(size, count));
    }
    return candidates
        .sparkSession()
        .createDataFrame(
            InputException.translated(() -> pick(pool, count, size)), candidates.schema());
  }

  private List<Row> pick(FramePoints pool, long count, int size) {
    Lazy<FrameRow.All> sampled = new Lazy<>(() -> pool.sample(count));
    Cells.Source sample = (names, visitor) -> sampled.get().forEachRow(names, visitor);
    JobContext context = JobContext.silent();
    InputSpace space = where.space(pool.names(), sample, context);
    PointReader reader = space.reader();
    RunSet earlier = training(reader);
    Designer designer =
        new Designer(
            new DesignMethod(rule, false, null),
            space.distribution(),
            earlier.points(),
            null,
            kernel != null ? space.kernel(any -> KernelChoice.given(kernel)) : KernelChoice.USUAL,
            size,
            JobContext.DEFAULT_SEED,
            null);
    if (earlier.failed().size() == 0 && space.constraints().isEmpty()) {
      Candidates spread =
          SparkCandidates.of(pool.vectors(reader::point), reader.encoding().dimension());
      return pool.rowsAt(
          designer.pick(new CandidateSource.Placed(spread), context).selection().points(),
          reader::point);
    }
    Optional<FailedRuns> failures =
        Optional.of(earlier.failed())
            .filter(failed -> failed.size() > 0)
            .map(failed -> FailedRuns.of(earlier.points(), failed, space.distribution()));
    Designer.Design design =
        designer.pick(
            space.allowed(reader.read(sample), context), failures, earlier.failed(), context);
    return pool.rowsAt(design.selection().points(), reader::point);
  }

  private RunSet training(PointReader reader) {
    List<String> responses = Stream.ofNullable(observed).toList();
    Cells.Source rows = (names, visitor) -> {};
    if (train != null) {
      Frame frame = Frame.of(train);
      FrameColumns columns =
          FrameColumns.mixed(frame, Stream.concat(inputs.stream(), responses.stream()).toList());
      if (columns.width() - responses.size() != reader.inputs().size()) {
        throw new IllegalArgumentException(
            "the training rows have dimension %s, not %s"
                .formatted(columns.width() - responses.size(), reader.inputs().size()));
      }
      rows = columns.collect(frame);
    }
    return new RunRows.Layout(reader, null, responses, List.of(), true)
        .read(rows, "the training rows")
        .asRuns();
  }
}
