package dev.drover.report.internal.chart;

import dev.drover.report.internal.chart.Series.Point;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Circles of one radius, such as a design's covering radius. */
final class Circles extends Mark {
  private static final int SIDES = 72;

  private final List<Point> centres;
  private final double radius;

  Circles(String name, int colour, List<Point> centres, double radius) {
    super(name, colour);
    this.centres = radius > 0 ? List.copyOf(centres) : List.of();
    this.radius = radius;
  }

  @Override
  Stream<Point> extent() {
    return centres.stream().flatMap(centre -> Stream.of(corner(centre, -1), corner(centre, 1)));
  }

  private Point corner(Point centre, int sign) {
    return Point.of(centre.x() + sign * radius, centre.y() + sign * radius);
  }

  @Override
  Stream<Datum> data() {
    return centres.stream().map(at -> Datum.of(name(), "circle", at, List.of("radius"), radius));
  }

  @Override
  Depth depth() {
    return Depth.AREA;
  }

  @Override
  void draw(Pen pen) {
    for (Point centre : centres.stream().filter(pen::admits).toList()) {
      Ellipse2D circle = new Ellipse2D.Double();
      circle.setFrameFromDiagonal(pen.place(corner(centre, -1)), pen.place(corner(centre, 1)));
      if (pen.area().contains(circle.getBounds2D())) {
        Pen.paint(pen.graphics(), circle, colour(), Palette.FAINT);
      } else {
        pen.fill(circle, Palette.tint(colour(), Palette.FAINT));
        pen.stroke(
            IntStream.range(0, SIDES)
                .mapToObj(side -> new Line2D.Double(rim(circle, side), rim(circle, side + 1))),
            Palette.colour(colour()));
      }
    }
  }

  private static Point2D rim(Ellipse2D circle, int corner) {
    double angle = 2 * Math.PI * corner / SIDES;
    return new Point2D.Double(
        circle.getCenterX() + circle.getWidth() / 2 * StrictMath.cos(angle),
        circle.getCenterY() + circle.getHeight() / 2 * StrictMath.sin(angle));
  }

  @Override
  void drawSample(Graphics2D graphics, double x, double y) {
    Pen.paint(graphics, new Ellipse2D.Double(x - 7, y - 7, 14, 14), colour(), Palette.FAINT);
  }
}
