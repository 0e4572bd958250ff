package dev.drover.report.internal.chart;

import dev.drover.report.internal.chart.Series.Point;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.Stream;

/** Bars from zero. */
final class Bars extends Mark {
  private final List<Point> tops;

  Bars(String name, int colour, List<Point> tops) {
    super(name, colour);
    this.tops = List.copyOf(tops);
  }

  @Override
  Stream<Point> extent() {
    return tops.stream().flatMap(top -> Stream.of(top, Point.of(top.x(), 0)));
  }

  @Override
  Stream<Datum> data() {
    return tops.stream().map(top -> Datum.of(name(), "bar", top));
  }

  @Override
  void draw(Pen pen) {
    Pen.Column column = pen.column(this);
    for (Point top : tops) {
      if (pen.admits(top) && pen.covers(top.x())) {
        double left = pen.across(top.x()) + column.offset();
        Rectangle2D bar = new Rectangle2D.Double();
        bar.setFrameFromDiagonal(
            left, pen.upWithin(0), left + column.width(), pen.upWithin(top.y()));
        Pen.paint(pen.graphics(), bar, colour(), Palette.MEDIUM);
      }
    }
  }
}
