package dev.drover.study.internal.input;

import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.table.internal.Table;
import dev.drover.table.internal.TablePart;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * Turns the rows of a table into points, and names the cell of any value that is out of bounds.
 *
 * @param complaints for each input, what to say after such a value
 */
public record PointReader(
    List<String> names, double[] lower, double[] upper, List<String> complaints)
    implements Serializable {
  /** Returns the reader that takes any finite value. */
  public static PointReader unbounded(List<String> names) {
    return new PointReader(
        names,
        Vectors.filled(names.size(), Double.NEGATIVE_INFINITY),
        Vectors.filled(names.size(), Double.POSITIVE_INFINITY),
        List.of());
  }

  public Points read(Table table) {
    return read(table, "name it in --ignore");
  }

  /** Takes the advice for a column of words. */
  public Points read(Table table, String advice) {
    int[] columns = names.stream().mapToInt(table::column).toArray();
    table.refuseTotals();
    for (int column : columns) {
      table.refuseWords(column, "If this column is not an input, " + advice + ".");
    }
    Points.Builder points = Points.builder(names.size());
    double[] point = new double[names.size()];
    for (int i = 0; i < table.rowCount(); i++) {
      int row = i;
      Arrays.setAll(point, j -> table.number(row, columns[j]));
      points.add(checked(point, (j, what) -> table.problem(row, columns[j], what)));
    }
    return points.build();
  }

  public Points read(TablePart part) {
    Points.Builder points = Points.builder(names.size());
    part.read(names, (point, place) -> points.add(checked(point, place)));
    return points.build();
  }

  private double[] checked(double[] point, TablePart.Place place) {
    for (int j = 0; j < point.length; j++) {
      if (point[j] < lower[j] || point[j] > upper[j]) {
        throw place.problem(j, point[j] + " " + complaints.get(j));
      }
    }
    return point;
  }
}
