package dev.drover.report.internal.chart;

import dev.drover.report.internal.chart.Series.Point;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Filled contours. For each round level in turn, marching squares finds where the values reach it,
 * and that region is painted over those of the lower levels.
 */
final class Contours extends Mark {
  static final double KEY_HEIGHT = 50;

  private static final int MAX_LEVELS = 12;
  private static final int MAX_LABELS = 6;

  /** Points that fill less than this share of their grid are scattered, and not a grid. */
  private static final double MIN_FILLED = 0.25;

  /** The corners of a cell in turn, as steps in x and y. */
  private static final int[][] CORNERS = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};

  private final List<Point> nodes;
  private final double[] given;
  private final double[] xs;
  private final double[] ys;
  private final double[][] values;

  /** The ends of the colours' ranges. */
  private final List<BigDecimal> levels;

  Contours(String name, List<Point> nodes, double[] given) {
    super(name, 0);
    this.nodes = List.copyOf(nodes);
    this.given = given;
    xs = distinct(nodes, Point::x);
    ys = distinct(nodes, Point::y);
    if (nodes.size() < MIN_FILLED * xs.length * ys.length) {
      throw new IllegalArgumentException("the points of " + name + " are not a rectangular grid");
    }
    values = new double[xs.length][ys.length];
    Arrays.stream(values).forEach(column -> Arrays.fill(column, Double.NaN));
    for (int i = 0; i < given.length; i++) {
      Point node = nodes.get(i);
      values[Arrays.binarySearch(xs, node.x())][Arrays.binarySearch(ys, node.y())] =
          Double.isFinite(given[i]) ? given[i] : Double.NaN;
    }
    levels = levels(Arrays.stream(given).filter(Double::isFinite).summaryStatistics());
  }

  private static double[] distinct(List<Point> nodes, ToDoubleFunction<Point> coordinate) {
    return nodes.stream().mapToDouble(coordinate).distinct().sorted().toArray();
  }

  private static List<BigDecimal> levels(DoubleSummaryStatistics range) {
    double min = range.getCount() == 0 ? 0 : range.getMin();
    double max = range.getCount() == 0 ? 1 : range.getMax();
    double spread = max - min > 1e-10 * Math.abs(max) ? max - min : max == 0 ? 1 : Math.abs(max);
    BigDecimal step = Ticks.roundStep(spread / MAX_LEVELS);
    double width = step.doubleValue();
    List<BigDecimal> all = new ArrayList<>(Ticks.multiples(step, min - width, max + 2 * width));
    while (all.size() > 2 && all.get(1).doubleValue() <= min) {
      all.remove(0);
    }
    while (all.size() > 2 && all.get(all.size() - 2).doubleValue() >= max) {
      all.remove(all.size() - 1);
    }
    return all;
  }

  @Override
  Stream<Point> extent() {
    return nodes.stream();
  }

  @Override
  Stream<Datum> data() {
    return IntStream.range(0, given.length)
        .mapToObj(i -> Datum.of(name(), "field", nodes.get(i), List.of("value"), given[i]));
  }

  @Override
  Depth depth() {
    return Depth.GROUND;
  }

  @Override
  boolean isInLegend() {
    return false;
  }

  @Override
  void draw(Pen pen) {
    for (int k = 0; k + 1 < levels.size(); k++) {
      double level = k == 0 ? Double.NEGATIVE_INFINITY : levels.get(k).doubleValue();
      Path2D region = new Path2D.Float();
      for (int j = 0; j + 1 < ys.length; j++) {
        addStrip(region, pen, j, level);
      }
      pen.fill(region, shade(k));
    }
  }

  /** Adds one row of cells. Neighbours that reach the level throughout become one rectangle. */
  private void addStrip(Path2D region, Pen pen, int j, double level) {
    int i = 0;
    while (i + 1 < xs.length) {
      int end = i;
      while (end + 1 < xs.length && least(end, j) >= level) {
        end++;
      }
      if (end > i) {
        addPolygon(
            region,
            List.of(at(pen, i, j), at(pen, end, j), at(pen, end, j + 1), at(pen, i, j + 1)));
      } else if (!Double.isNaN(least(i, j))) {
        addPolygon(region, cut(pen, i, j, level));
      }
      i = Math.max(end, i + 1);
    }
  }

  private double least(int i, int j) {
    return Math.min(
        Math.min(values[i][j], values[i + 1][j]), Math.min(values[i][j + 1], values[i + 1][j + 1]));
  }

  /** Walks round a cell, keeping the corners that reach the level and where the edges cross it. */
  private List<Point2D> cut(Pen pen, int i, int j, double level) {
    List<Point2D> polygon = new ArrayList<>();
    for (int corner = 0; corner < CORNERS.length; corner++) {
      int[] from = CORNERS[corner];
      int[] to = CORNERS[(corner + 1) % CORNERS.length];
      double here = values[i + from[0]][j + from[1]];
      double there = values[i + to[0]][j + to[1]];
      Point2D start = at(pen, i + from[0], j + from[1]);
      Point2D end = at(pen, i + to[0], j + to[1]);
      if (here >= level) {
        polygon.add(start);
      }
      if ((here >= level) != (there >= level)) {
        double share = (level - here) / (there - here);
        polygon.add(
            new Point2D.Double(
                start.getX() + share * (end.getX() - start.getX()),
                start.getY() + share * (end.getY() - start.getY())));
      }
    }
    return polygon;
  }

  private Point2D at(Pen pen, int i, int j) {
    return pen.place(Point.of(xs[i], ys[j]));
  }

  private static void addPolygon(Path2D region, List<Point2D> corners) {
    if (!corners.isEmpty()) {
      region.moveTo(corners.get(0).getX(), corners.get(0).getY());
      corners.stream().skip(1).forEach(corner -> region.lineTo(corner.getX(), corner.getY()));
      region.closePath();
    }
  }

  private Color shade(int range) {
    return Palette.shade(range / Math.max(1.0, levels.size() - 2));
  }

  /** Draws the colour bar, with its levels and then the field's name below it. */
  void drawKey(Graphics2D graphics, Typeface typeface, Rectangle2D bar) {
    int ranges = levels.size() - 1;
    double width = bar.getWidth() / ranges;
    for (int k = 0; k < ranges; k++) {
      graphics.setPaint(shade(k));
      graphics.fill(
          new Rectangle2D.Double(bar.getX() + k * width, bar.getY(), width, bar.getHeight()));
    }
    graphics.setPaint(Palette.RULE);
    graphics.setStroke(Palette.THIN);
    graphics.draw(bar);
    graphics.setPaint(Palette.INK);
    graphics.setFont(typeface.font());
    for (int k = 0; k <= ranges; k += 1 + ranges / MAX_LABELS) {
      typeface.centre(
          graphics, Ticks.label(levels.get(k)), bar.getX() + k * width, bar.getMaxY() + 15);
    }
    typeface.centre(
        graphics, typeface.fit(name(), bar.getWidth()), bar.getCenterX(), bar.getMaxY() + 32);
  }
}
