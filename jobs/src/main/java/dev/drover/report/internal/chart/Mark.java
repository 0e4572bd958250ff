package dev.drover.report.internal.chart;

import dev.drover.report.internal.chart.Series.Point;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.Stream;

/**
 * Something in a {@link Chart} other than a {@link Series}. A colour is an index, as for a series,
 * and a mark with an empty name has no line in the legend.
 */
public abstract class Mark {
  private final String name;
  private final int colour;

  /** The order of drawing, from the bottom. Series come just before text. */
  enum Depth {
    GROUND,
    AREA,
    SHAPE,
    TEXT
  }

  /** The five numbers of a box plot. */
  public record Box(double x, double low, double q25, double median, double q75, double high) {}

  Mark(String name, int colour) {
    this.name = name;
    this.colour = Palette.checked(colour);
  }

  /** Returns a pale band from the points' low ends to their high ones, to go with a series. */
  public static Mark band(String name, int colour, List<Point> points) {
    return new Band(name, colour, points);
  }

  /** Returns circles with a radius in the units of the axes. */
  public static Mark circles(String name, int colour, List<Point> centres, double radius) {
    return new Circles(name, colour, centres, radius);
  }

  /** Returns discs with areas proportional to the weights. That of a negative one is hollow. */
  public static Mark bubbles(String name, int colour, List<Point> centres, double[] weights) {
    return new Bubbles(name, colour, centres, oneEach(centres, weights));
  }

  /** Returns the points' numbers from 1, written beside them. */
  public static Mark numbers(List<Point> points) {
    return new Numbering(points);
  }

  /** Returns straight lines, each from a point of the first list to its match in the second. */
  public static Mark segments(String name, int colour, List<Point> from, List<Point> to) {
    requireOneEach(from, to.size());
    return new Segments(name, colour, from, to);
  }

  /** Returns bars from zero. Those of several marks stand side by side. */
  public static Mark bars(String name, int colour, List<Point> tops) {
    return new Bars(name, colour, tops);
  }

  /** Returns box plots. Those of several marks stand side by side. */
  public static Mark boxes(String name, int colour, List<Box> boxes) {
    return new Boxes(name, colour, boxes);
  }

  /**
   * Returns filled contours under all else, with a colour bar.
   *
   * @param grid the nodes of a rectangular grid, in any order; some may be missing
   */
  public static Mark field(String name, List<Point> grid, double[] values) {
    return new Contours(name, grid, oneEach(grid, values));
  }

  private static double[] oneEach(List<Point> points, double[] values) {
    requireOneEach(points, values.length);
    return values.clone();
  }

  private static void requireOneEach(List<Point> points, int count) {
    if (points.size() != count) {
      throw new IllegalArgumentException(points.size() + " points have " + count + " partners");
    }
  }

  final String name() {
    return name;
  }

  final int colour() {
    return colour;
  }

  /** Returns points that the axes should cover. */
  abstract Stream<Point> extent();

  abstract Stream<Datum> data();

  abstract void draw(Pen pen);

  Depth depth() {
    return Depth.SHAPE;
  }

  boolean isInLegend() {
    return !name.isEmpty();
  }

  /** Draws the mark's sample in the legend, around the given middle. */
  void drawSample(Graphics2D graphics, double x, double y) {
    Pen.paint(graphics, new Rectangle2D.Double(x - 7, y - 5, 14, 10), colour, Palette.MEDIUM);
  }
}
