package dev.drover.report.internal.chart;

import dev.drover.report.internal.chart.Series.Point;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The order of some points, written above and to the right of each. */
final class Numbering extends Mark {
  private static final float SIZE = 10;
  private static final float OFFSET = 3.5f;

  private final List<Point> points;

  Numbering(List<Point> points) {
    super("", 0);
    this.points = List.copyOf(points);
  }

  @Override
  Stream<Point> extent() {
    return points.stream();
  }

  @Override
  Stream<Datum> data() {
    return IntStream.range(0, points.size())
        .mapToObj(i -> Datum.of("", "number", points.get(i), List.of("number"), i + 1));
  }

  @Override
  Depth depth() {
    return Depth.TEXT;
  }

  @Override
  void draw(Pen pen) {
    pen.graphics().setFont(pen.typeface().font().deriveFont(SIZE));
    pen.graphics().setPaint(Palette.INK);
    for (int i = 0; i < points.size(); i++) {
      if (pen.shows(points.get(i))) {
        Point2D at = pen.place(points.get(i));
        pen.graphics()
            .drawString(
                Integer.toString(i + 1), (float) at.getX() + OFFSET, (float) at.getY() - OFFSET);
      }
    }
  }
}
