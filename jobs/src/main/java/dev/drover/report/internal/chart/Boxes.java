package dev.drover.report.internal.chart;

import dev.drover.criteria.internal.geometry.Box;
import dev.drover.report.internal.chart.Series.Point;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.Stream;

/** Box plots. */
final class Boxes extends Mark {
  private static final List<String> NAMES = List.of("low", "high", "q25", "q75");

  private final List<Box> boxes;

  Boxes(String name, int colour, List<Box> boxes) {
    super(name, colour);
    this.boxes = List.copyOf(boxes);
  }

  private static Point middle(Box box) {
    return new Point(box.x(), box.median(), box.low(), box.high());
  }

  @Override
  Stream<Point> extent() {
    return boxes.stream().map(Boxes::middle);
  }

  @Override
  Stream<Datum> data() {
    return boxes.stream()
        .map(b -> Datum.of(name(), "box", middle(b), NAMES, b.low(), b.high(), b.q25(), b.q75()));
  }

  @Override
  void draw(Pen pen) {
    Pen.Column column = pen.column(this);
    double half = 0.42 * column.width();
    for (Box box : boxes) {
      if (pen.admits(middle(box)) && pen.covers(box.x())) {
        double x = pen.across(box.x()) + column.offset() + column.width() / 2;
        Rectangle2D body = new Rectangle2D.Double();
        body.setFrameFromDiagonal(
            x - half, pen.upWithin(box.q25()), x + half, pen.upWithin(box.q75()));
        if (body.getHeight() > 0) {
          Pen.paint(pen.graphics(), body, colour(), Palette.PALE);
        }
        pen.stroke(
            Stream.of(
                new Line2D.Double(x, pen.up(box.low()), x, pen.up(box.q25())),
                new Line2D.Double(x, pen.up(box.q75()), x, pen.up(box.high())),
                new Line2D.Double(x - half, pen.up(box.median()), x + half, pen.up(box.median()))),
            Palette.colour(colour()));
      }
    }
  }
}
