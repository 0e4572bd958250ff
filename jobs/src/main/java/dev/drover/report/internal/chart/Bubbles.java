package dev.drover.report.internal.chart;

import dev.drover.report.internal.chart.Series.Point;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The weights of a measure, as areas. All of a chart's bubbles share one scale. */
final class Bubbles extends Mark {
  private static final double LARGEST_RADIUS = 12;

  private final List<Point> centres;
  private final double[] weights;

  Bubbles(String name, int colour, List<Point> centres, double[] weights) {
    super(name, colour);
    this.centres = List.copyOf(centres);
    this.weights = weights;
  }

  @Override
  Stream<Point> extent() {
    return centres.stream();
  }

  @Override
  Stream<Datum> data() {
    return IntStream.range(0, weights.length)
        .mapToObj(i -> Datum.of(name(), "bubble", centres.get(i), List.of("weight"), weights[i]));
  }

  @Override
  void draw(Pen pen) {
    double heaviest =
        pen.peers().stream()
            .flatMapToDouble(peer -> Arrays.stream(((Bubbles) peer).weights))
            .filter(Double::isFinite)
            .map(Math::abs)
            .max()
            .orElse(0);
    for (int i = 0; i < weights.length; i++) {
      if (pen.shows(centres.get(i)) && Double.isFinite(weights[i]) && weights[i] != 0) {
        double radius = LARGEST_RADIUS * Math.sqrt(Math.abs(weights[i]) / heaviest);
        Point2D at = pen.place(centres.get(i));
        Ellipse2D disc =
            new Ellipse2D.Double(at.getX() - radius, at.getY() - radius, 2 * radius, 2 * radius);
        Pen.paint(pen.graphics(), disc, colour(), weights[i] > 0 ? Palette.STRONG : 0);
      }
    }
  }

  @Override
  void drawSample(Graphics2D graphics, double x, double y) {
    Pen.paint(graphics, new Ellipse2D.Double(x - 6, y - 6, 12, 12), colour(), Palette.STRONG);
  }
}
