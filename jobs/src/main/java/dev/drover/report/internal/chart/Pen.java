package dev.drover.report.internal.chart;

import dev.drover.report.internal.chart.Series.Point;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Area;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.Stream;
import org.jfree.chart.util.LineUtils;

/**
 * Draws one mark within a plot. It cuts shapes to the plot itself, as the SVG has no clip paths.
 *
 * @param peers the chart's marks of the same kind, this one among them
 */
record Pen(
    Graphics2D graphics, Rectangle2D area, Scale x, Scale y, Typeface typeface, List<Mark> peers) {
  private static final double WIDEST_COLUMN = 26;

  /** Where a bar or a box stands, from the x that it belongs to. */
  record Column(double offset, double width) {}

  /** Fills a shape with a tint of a colour, and outlines it in full. */
  static void paint(Graphics2D graphics, Shape shape, int colour, int opacity) {
    graphics.setPaint(Palette.tint(colour, opacity));
    graphics.fill(shape);
    graphics.setPaint(Palette.colour(colour));
    graphics.setStroke(Palette.THIN);
    graphics.draw(shape);
  }

  double across(double value) {
    return area.getMinX() + x.reach(value) * area.getWidth();
  }

  double up(double value) {
    return area.getMaxY() - y.reach(value) * area.getHeight();
  }

  /** As {@link #up}, but a value out of range lies at the edge. */
  double upWithin(double value) {
    return area.getMaxY() - y.position(value) * area.getHeight();
  }

  Point2D place(Point point) {
    return new Point2D.Double(across(point.x()), up(point.y()));
  }

  boolean admits(Point point) {
    return x.admits(point.x()) && y.admits(point.y());
  }

  boolean shows(Point point) {
    return admits(point) && area.contains(place(point));
  }

  void fill(Shape shape, Color colour) {
    Shape visible = shape;
    if (!area.contains(shape.getBounds2D())) {
      Area cut = new Area(shape);
      cut.intersect(new Area(area));
      visible = cut;
    }
    graphics.setPaint(colour);
    graphics.fill(visible);
  }

  /** Draws thin lines as one path. */
  void stroke(Stream<Line2D> lines, Color colour) {
    Path2D path = new Path2D.Double();
    lines
        .filter(line -> LineUtils.clipLine(line, area))
        .forEachOrdered(line -> path.append(line, line.getP1().equals(path.getCurrentPoint())));
    graphics.setPaint(colour);
    graphics.setStroke(Palette.THIN);
    graphics.draw(path);
  }

  /** Shares the room around each x between a mark and its peers. */
  Column column(Mark mark) {
    double[] places =
        peers.stream()
            .flatMap(Mark::extent)
            .filter(point -> x.admits(point.x()))
            .mapToDouble(point -> across(point.x()))
            .filter(place -> place > area.getMinX() && place < area.getMaxX())
            .distinct()
            .sorted()
            .toArray();
    double room = WIDEST_COLUMN * peers.size();
    for (int i = 0; i < places.length; i++) {
      double edge = Math.min(places[i] - area.getMinX(), area.getMaxX() - places[i]);
      room =
          Math.min(room, Math.min(1.8 * edge, i == 0 ? room : 0.7 * (places[i] - places[i - 1])));
    }
    double width = room / peers.size();
    return new Column(width * peers.indexOf(mark) - room / 2, width);
  }

  /** Returns whether an x lies within the plot. */
  boolean covers(double value) {
    return x.admits(value) && x.reach(value) > 0 && x.reach(value) < 1;
  }
}
