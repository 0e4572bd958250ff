package dev.drover.spark;

import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import dev.drover.select.Candidates;
import dev.drover.select.Herding;
import dev.drover.select.Rule;
import dev.drover.spark.internal.Frame;
import dev.drover.spark.internal.FrameColumns;
import dev.drover.spark.internal.FramePoints;
import dev.drover.study.internal.CandidateSource;
import dev.drover.study.internal.DesignMethod;
import dev.drover.study.internal.Designer;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.KernelChoice;
import java.util.List;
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
  private final @Nullable Distribution distribution;
  private final @Nullable Kernel kernel;

  private DataFrameSelector(
      List<String> inputs,
      Rule rule,
      @Nullable Dataset<Row> train,
      @Nullable Distribution distribution,
      @Nullable Kernel kernel) {
    this.inputs = inputs;
    this.rule = rule;
    this.train = train;
    this.distribution = distribution;
    this.kernel = kernel;
  }

  /** Returns plain herding on the given numeric or MLlib vector columns. */
  public static DataFrameSelector of(String input, String... more) {
    return new DataFrameSelector(FrameColumns.names(input, more), Rule.HERDING, null, null, null);
  }

  /** Continues from training rows that have the same input columns. */
  public DataFrameSelector after(Dataset<Row> train) {
    return new DataFrameSelector(inputs, rule, train, distribution, kernel);
  }

  /** Picks by another rule. */
  public DataFrameSelector by(Rule rule) {
    return new DataFrameSelector(inputs, rule, train, distribution, kernel);
  }

  /** Says where accuracy matters. By default that is at the candidates. */
  public DataFrameSelector over(Distribution distribution) {
    return new DataFrameSelector(inputs, rule, train, distribution, kernel);
  }

  /**
   * Sets the kernel. By default it is Matérn 3/2, with the {@linkplain Kernel#spacing spacing} of
   * the training rows, or else of the picks.
   */
  public DataFrameSelector with(Kernel kernel) {
    return new DataFrameSelector(inputs, rule, train, distribution, kernel);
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
    Points earlier =
        train == null
            ? Points.empty(pool.dimension())
            : FramePoints.collect(Frame.of(train), inputs);
    Candidates spread = SparkCandidates.of(pool.vectors(), pool.dimension());
    if (size > spread.size()) {
      throw new IllegalArgumentException(
          "cannot pick %s rows from %s candidates".formatted(size, spread.size()));
    }
    Distribution where =
        distribution != null ? distribution : Distribution.ofSample(pool.sample(spread.size()));
    KernelChoice choice = kernel != null ? KernelChoice.given(kernel) : KernelChoice.USUAL;
    Designer designer =
        new Designer(
            new DesignMethod(rule, false, null),
            where,
            earlier,
            null,
            choice,
            size,
            JobContext.DEFAULT_SEED,
            null);
    Points picked =
        designer.pick(new CandidateSource.Placed(spread), JobContext.silent()).selection().points();
    return candidates.sparkSession().createDataFrame(pool.rowsAt(picked), candidates.schema());
  }
}
