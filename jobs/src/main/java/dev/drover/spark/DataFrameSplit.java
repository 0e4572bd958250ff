package dev.drover.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.not;

import dev.drover.spark.internal.Frame;
import dev.drover.spark.internal.Membership;
import dev.drover.split.EnergyDistance;
import dev.drover.split.internal.SplitFigures;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The two parts of a DataFrame, each with its schema.
 *
 * <p>They are lazy, and need no caching to be right: however often they are computed, and in
 * whatever order and partitions the source then gives its rows, every row is in exactly one of
 * them. If the source gives a row that it did not have before, the job fails and says so.
 */
public final class DataFrameSplit {
  private final Frame frame;
  private final Dataset<Row> marked;
  private final Dataset<Row> train;
  private final Dataset<Row> test;
  private final EnergyDistance energyDistance;
  private final int twins;

  DataFrameSplit(Frame frame, Dataset<Row> marked, SplitFigures figures) {
    this.frame = frame;
    this.marked = marked;
    this.train = frame.restore(marked.where(not(col(Membership.IS_TEST))));
    this.test = frame.restore(marked.where(col(Membership.IS_TEST)));
    this.energyDistance = figures.energy();
    this.twins = figures.twins();
  }

  /** Returns the training rows. */
  public Dataset<Row> train() {
    return train;
  }

  /** Returns the test rows. */
  public Dataset<Row> test() {
    return test;
  }

  /** Returns all rows, with a further column for each function of whether a row is for testing. */
  Dataset<Row> marked(Map<String, UnaryOperator<Column>> marks) {
    Map<String, Column> added = new LinkedHashMap<>();
    marks.forEach((name, mark) -> added.put(name, mark.apply(col(Membership.IS_TEST))));
    return frame.restore(marked, added);
  }

  /** Returns how far the test rows are from all rows, beside the figure of a random split. */
  public EnergyDistance energyDistance() {
    return energyDistance;
  }

  /** Returns how many test rows have the inputs of a training row. */
  public int twins() {
    return twins;
  }
}
