package dev.drover.cli;

import dev.drover.distribution.Distribution;
import dev.drover.points.Points;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Table;
import dev.drover.table.internal.TablePart;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** The named inputs and their distribution: what turns the rows of a table into points. */
record InputSpace(List<String> names, Distribution distribution) implements Serializable {
  static InputSpace unitCube(List<String> names) {
    if (Set.copyOf(names).size() < names.size()) {
      throw new InputException("--inputs names a column twice: " + String.join(", ", names));
    }
    return new InputSpace(List.copyOf(names), Distribution.unitCube(names.size()));
  }

  int dimension() {
    return names.size();
  }

  Points read(Table table) {
    int[] columns = names.stream().mapToInt(table::column).toArray();
    Points.Builder points = Points.builder(dimension());
    double[] point = new double[dimension()];
    for (int i = 0; i < table.rowCount(); i++) {
      int row = i;
      Arrays.setAll(point, j -> table.number(row, columns[j]));
      points.add(checked(point, (j, what) -> table.problem(row, columns[j], what)));
    }
    return points.build();
  }

  Points read(TablePart part) {
    Points.Builder points = Points.builder(dimension());
    part.read(names, (point, place) -> points.add(checked(point, place)));
    return points.build();
  }

  private static double[] checked(double[] point, TablePart.Place place) {
    for (int j = 0; j < point.length; j++) {
      if (point[j] < 0 || point[j] > 1) {
        throw place.problem(
            j,
            point[j]
                + " is outside the unit cube. Inputs must lie in [0, 1]; if this column is not an input, name it in --ignore.");
      }
    }
    return point;
  }
}
