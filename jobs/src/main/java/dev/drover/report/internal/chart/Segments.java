package dev.drover.report.internal.chart;

import dev.drover.report.internal.chart.Series.Point;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Straight lines, such as stems or the edges of a triangulation. */
final class Segments extends Mark {
  private static final int BLACK = 3;
  private static final List<String> END = List.of("x_end", "y_end");

  private final List<Point> from;
  private final List<Point> to;

  Segments(String name, int colour, List<Point> from, List<Point> to) {
    super(name, colour);
    this.from = List.copyOf(from);
    this.to = List.copyOf(to);
  }

  static Segments unitSquare() {
    List<Point> walk =
        List.of(Point.of(0, 0), Point.of(1, 0), Point.of(1, 1), Point.of(0, 1), Point.of(0, 0));
    return new Segments("", BLACK, walk.subList(0, 4), walk.subList(1, 5));
  }

  @Override
  Stream<Point> extent() {
    return Stream.concat(from.stream(), to.stream());
  }

  @Override
  Stream<Datum> data() {
    return IntStream.range(0, from.size())
        .mapToObj(i -> Datum.of(name(), "segment", from.get(i), END, to.get(i).x(), to.get(i).y()));
  }

  /** A line may start at zero on a logarithmic axis, as a stem does. */
  @Override
  void draw(Pen pen) {
    pen.stroke(
        IntStream.range(0, from.size())
            .filter(i -> pen.admits(to.get(i)) && !Double.isNaN(from.get(i).x() + from.get(i).y()))
            .mapToObj(i -> new Line2D.Double(pen.place(from.get(i)), pen.place(to.get(i)))),
        Palette.colour(colour()));
  }

  @Override
  void drawSample(Graphics2D graphics, double x, double y) {
    graphics.setPaint(Palette.colour(colour()));
    graphics.setStroke(Palette.THIN);
    graphics.draw(new Line2D.Double(x - 12, y, x + 12, y));
  }
}
