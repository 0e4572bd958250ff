package dev.drover.report.internal.chart;

import dev.drover.report.internal.chart.Series.Point;
import java.awt.geom.Path2D;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The spread around a curve. */
final class Band extends Mark {
  private final List<Point> points;

  Band(String name, int colour, List<Point> points) {
    super(name, colour);
    this.points =
        points.stream()
            .filter(point -> point.low() <= point.high())
            .sorted(Comparator.comparingDouble(Point::x))
            .toList();
  }

  @Override
  Stream<Point> extent() {
    return points.stream();
  }

  @Override
  Stream<Datum> data() {
    return points.stream().map(point -> Datum.of(name(), "band", point));
  }

  @Override
  Depth depth() {
    return Depth.AREA;
  }

  @Override
  boolean isInLegend() {
    return false;
  }

  @Override
  void draw(Pen pen) {
    List<Point> shown = points.stream().filter(pen::admits).toList();
    if (shown.isEmpty()) {
      return;
    }
    Path2D outline = new Path2D.Double();
    outline.moveTo(pen.across(shown.get(0).x()), pen.up(shown.get(0).low()));
    shown.forEach(point -> outline.lineTo(pen.across(point.x()), pen.up(point.high())));
    for (int i = shown.size() - 1; i > 0; i--) {
      outline.lineTo(pen.across(shown.get(i).x()), pen.up(shown.get(i).low()));
    }
    outline.closePath();
    pen.fill(outline, Palette.tint(colour(), Palette.PALE));
  }
}
