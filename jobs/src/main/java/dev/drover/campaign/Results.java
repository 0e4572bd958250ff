package dev.drover.campaign;

import dev.drover.points.Points;
import java.util.List;

/**
 * The rows of a campaign, or a selection of them. A row belongs to one cell, and stands for the
 * rows with its labels in all of that cell's replications. A column is named by a parameter's
 * {@linkplain Parameter#name name} or by the {@link Layout}, and an unknown one is an error.
 *
 * <pre>{@code
 * for (Results cell : results.cells()) {
 *   Statistics radius = cell.where("design", "herding").where("size", 50).statistics("radius");
 * }
 * }</pre>
 */
public interface Results {
  /** Returns the rows in which a parameter or a label has one of the given values. */
  Results where(String column, Object... values);

  /** Splits the rows by the values of some parameters or labels, in their order of appearance. */
  List<Results> by(String... columns);

  /** Splits the rows by cell. */
  List<Results> cells();

  /** Splits the rows by all parameters but the given ones, which then vary within each part. */
  List<Results> across(Parameter<?>... parameters);

  /** Returns the distinct values of a parameter or a label, in their order of appearance. */
  List<String> distinct(String column);

  /** Returns the value of a parameter, which must be the same throughout this selection. */
  <T> T get(Parameter<T> parameter);

  /**
   * Returns text with what sets this selection's cells apart from the campaign's others, as in
   * "Radii, size = 50", or the text alone if nothing does.
   */
  String title(String text);

  /** Returns the statistics of a number in the one selected row that has it: NaN if none does. */
  Statistics statistics(String column);

  /** Returns the mean of {@link #statistics}, which for a single replication is its number. */
  double mean(String column);

  /** Returns the draws behind {@link #statistics}, by replication, with NaN for a missing one. */
  double[] draws(String column);

  /** Returns the statistics of this row's number minus another's, replication by replication. */
  Statistics minus(Results other, String column);

  /**
   * Returns a column of any kind, over the selected rows of the first replication that succeeded,
   * with NaN for a missing number. This is how to show a single draw, such as a design.
   */
  double[] first(String column);

  /** Returns the points whose coordinates are the {@link #first} of the given columns. */
  Points points(String... columns);
}
