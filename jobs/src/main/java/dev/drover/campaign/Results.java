package dev.drover.campaign;

import dev.drover.campaign.internal.results.ResultRows;
import dev.drover.points.Points;
import java.util.Arrays;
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
 *
 * <p>A user may make any parameter a list, so split by {@link #cells} or {@link #across} before
 * asking for one number, and name the parts by {@link #title}.
 */
public final class Results {
  static {
    ResultRows.IN_RESULTS.define(Results::new, results -> results.rows);
  }

  private final ResultRows rows;

  private Results(ResultRows rows) {
    this.rows = rows;
  }

  /** Returns the rows in which a parameter or a label has one of the given values. */
  public Results where(String column, Object... values) {
    return new Results(rows.where(column, values));
  }

  /** Splits the rows by the values of some parameters or labels, in their order of appearance. */
  public List<Results> by(String... columns) {
    return parts(List.of(columns));
  }

  /** Splits the rows by cell. */
  public List<Results> cells() {
    return across();
  }

  /** Splits the rows by all parameters but the given ones, which then vary within each part. */
  public List<Results> across(Parameter<?>... parameters) {
    List<String> free = Arrays.stream(parameters).map(Parameter::name).toList();
    return parts(rows.plan().columns().stream().filter(name -> !free.contains(name)).toList());
  }

  /** Returns the distinct values of a parameter or a label, in their order of appearance. */
  public List<String> distinct(String column) {
    return rows.distinct(column);
  }

  /** Returns the value of a parameter, which must be the same throughout this selection. */
  public <T> T get(Parameter<T> parameter) {
    return rows.get(parameter.key());
  }

  /**
   * Returns text with what sets this selection's cells apart from the campaign's others, as in
   * "Radii, size = 50", or the text alone if nothing does.
   */
  public String title(String text) {
    return rows.title(text);
  }

  /** Returns the statistics of a number in the one selected row that has it: NaN if none does. */
  public Statistics statistics(String column) {
    return rows.statistics(column);
  }

  /** Returns the mean of {@link #statistics}, which for a single replication is its number. */
  public double mean(String column) {
    return statistics(column).mean();
  }

  /** Returns the draws behind {@link #statistics}, by replication, with NaN for a missing one. */
  public double[] draws(String column) {
    return rows.draws(column);
  }

  /** Returns the statistics of this row's number minus another's, replication by replication. */
  public Statistics minus(Results other, String column) {
    return rows.minus(other.rows, column);
  }

  /**
   * Returns a column of any kind, over the selected rows of the first replication that succeeded,
   * with NaN for a missing number. This is how to show a single draw, such as a design.
   */
  public double[] first(String column) {
    return rows.first(column);
  }

  /** Returns the points whose coordinates are the {@link #first} of the given columns. */
  public Points points(String... columns) {
    List<double[]> coordinates = Arrays.stream(columns).map(this::first).toList();
    Points.Builder points = Points.builder(columns.length);
    for (int i = 0; i < coordinates.get(0).length; i++) {
      int row = i;
      points.add(coordinates.stream().mapToDouble(column -> column[row]).toArray());
    }
    return points.build();
  }

  private List<Results> parts(List<String> columns) {
    return rows.split(columns).stream().map(Results::new).toList();
  }

  ResultRows rows() {
    return rows;
  }
}
