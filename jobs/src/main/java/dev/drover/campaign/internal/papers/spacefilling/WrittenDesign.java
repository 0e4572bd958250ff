package dev.drover.campaign.internal.papers.spacefilling;

import dev.drover.campaign.Cell;
import dev.drover.campaign.Parameter;
import dev.drover.campaign.Results;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.List;

/** A design that a configuration writes out, as in {@code design = ["0 3/4", "0.25 0.5"]}. */
final class WrittenDesign {
  static final Parameter<List<double[]>> KEY = Parameter.of("design", WrittenDesign::point).list();

  private WrittenDesign() {}

  static Points of(List<double[]> rows) {
    return Points.of(rows.toArray(double[][]::new));
  }

  /** Returns a cell's design, which it refuses unless it has 2 to so many distinct points. */
  static Points checked(Cell cell, int most) {
    List<double[]> rows = cell.get(KEY);
    if (rows.size() < 2 || rows.size() > most) {
      throw cell.refuse(KEY, "must have 2 to %s points, not %s".formatted(most, rows.size()));
    }
    if (rows.stream().anyMatch(row -> row.length != rows.get(0).length)) {
      throw cell.refuse(KEY, "must give every point the same number of coordinates");
    }
    Points design = of(rows);
    if (design.distinctRows().length < design.size()) {
      throw cell.refuse(KEY, "must not repeat a point");
    }
    return design;
  }

  /** Likewise, for a design that has to lie in the plane. */
  static void checkPlanar(Cell cell, int most) {
    int dimension = checked(cell, most).dimension();
    if (dimension != 2) {
      throw cell.refuse(KEY, "must have points of two coordinates, not " + dimension);
    }
  }

  /** Returns whether a cell has these points, in any order. */
  static boolean matches(Results cell, String... points) {
    Points own = of(cell.get(KEY));
    Points others = of(Arrays.stream(points).map(WrittenDesign::point).toList());
    return own.size() == others.size()
        && own.dimension() == others.dimension()
        && own.concat(others).distinctRows().length == own.size();
  }

  private static double[] point(String text) {
    return Arrays.stream(text.strip().split("\\s+", -1))
        .mapToDouble(WrittenDesign::coordinate)
        .toArray();
  }

  private static double coordinate(String text) {
    if (text.matches("\\d*\\.?\\d+(/\\d+)?")) {
      String[] terms = (text + "/1").split("/", -1);
      double value = Double.parseDouble(terms[0]) / Double.parseDouble(terms[1]);
      if (value <= 1) {
        return value;
      }
    }
    throw new IllegalArgumentException(
        "must have coordinates from 0 to 1, such as 0.25 or 1/6, not \"%s\"".formatted(text));
  }
}
