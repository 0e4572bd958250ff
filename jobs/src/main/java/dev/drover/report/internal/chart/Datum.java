package dev.drover.report.internal.chart;

import dev.drover.report.internal.chart.Series.Point;
import java.util.List;

/**
 * A row of a chart's data.
 *
 * @param mark the kind of thing that shows it
 * @param names those of the numbers besides x and y
 */
record Datum(String series, String mark, double x, double y, List<String> names, double[] numbers) {
  static Datum of(String series, String mark, Point point) {
    return point.hasBar()
        ? of(series, mark, point, List.of("low", "high"), point.low(), point.high())
        : of(series, mark, point, List.of());
  }

  static Datum of(String series, String mark, Point at, List<String> names, double... numbers) {
    return new Datum(series, mark, at.x(), at.y(), names, numbers);
  }

  double get(String name) {
    return names.contains(name) ? numbers[names.indexOf(name)] : Double.NaN;
  }
}
