package dev.drover.report.internal;

import dev.drover.report.internal.Series.Point;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * An immutable line chart with error bars, drawn as SVG.
 *
 * <pre>{@code
 * Series herding = new Series("herding", 0, Stroke.SOLID, points);
 * String svg = Chart.of("Error", "dimension", "ISE", List.of(herding)).integerX().logY().svg();
 * }</pre>
 */
public final class Chart {
  /** Batik shares number formats between its instances, so charts are drawn one at a time. */
  private static final Object DRAWING = new Object();

  static {
    System.setProperty("java.awt.headless", "true");
  }

  private final Labels labels;
  private final List<Series> series;
  private final Scale.Kind xKind;
  private final Scale.Kind yKind;
  private final OptionalDouble reference;

  /** The words around the plot. */
  record Labels(String title, String x, String y) {}

  private Chart(
      Labels labels,
      List<Series> series,
      Scale.Kind xKind,
      Scale.Kind yKind,
      OptionalDouble reference) {
    this.labels = labels;
    this.series = List.copyOf(series);
    this.xKind = xKind;
    this.yKind = yKind;
    this.reference = reference;
  }

  /** Returns a chart with linear axes. Series of one colour share a row of the legend. */
  public static Chart of(String title, String xLabel, String yLabel, List<Series> series) {
    Labels labels = new Labels(title, xLabel, yLabel);
    return new Chart(labels, series, Scale.Kind.LINEAR, Scale.Kind.LINEAR, OptionalDouble.empty());
  }

  /**
   * Returns this chart with a logarithmic y axis. Values at or below zero are left out, and bars
   * that reach zero run to the bottom of the plot.
   */
  public Chart logY() {
    return new Chart(labels, series, xKind, Scale.Kind.LOG, reference);
  }

  /** Returns this chart with x ticks at whole numbers only. */
  public Chart integerX() {
    return new Chart(labels, series, Scale.Kind.INTEGER, yKind, reference);
  }

  /** Returns this chart with its one horizontal rule at {@code y}, which the axis then covers. */
  public Chart referenceLine(double y) {
    return new Chart(labels, series, xKind, yKind, OptionalDouble.of(y));
  }

  /**
   * Draws an SVG document that can stand alone or, as it has no ids, be inlined beside any other.
   * The bytes depend only on this chart and on the installed fonts.
   *
   * @throws ChartException if this machine has no fonts
   */
  public String svg() {
    List<Series> shown = series.stream().map(this::withoutUndrawablePoints).toList();
    Scale x = Scale.horizontal(xKind, points(shown).mapToDouble(Point::x));
    Scale y =
        Scale.vertical(
            yKind,
            DoubleStream.concat(points(shown).flatMapToDouble(Chart::heights), reference.stream()));
    synchronized (DRAWING) {
      Typeface typeface = Typeface.installed();
      return new Drawing(typeface, x, y).svg(labels, shown, reference);
    }
  }

  /** Loads the fonts and classes that drawing needs, so that the first real chart is quick. */
  public static void warmUp() {
    List<Point> points = List.of(new Point(1, 2, 1, 3), Point.of(2, 1));
    try {
      of("title", "x", "y", List.of(new Series("name", 0, Series.Stroke.DASHED, points))).svg();
    } catch (RuntimeException | Error ignored) {
      // The first real chart fails in the same way, on a thread that can report it.
    }
  }

  private Series withoutUndrawablePoints(Series one) {
    List<Point> drawable =
        one.points().stream().filter(p -> xKind.admits(p.x()) && yKind.admits(p.y())).toList();
    return new Series(one.name(), one.colour(), one.stroke(), drawable);
  }

  private static Stream<Point> points(List<Series> series) {
    return series.stream().flatMap(one -> one.points().stream());
  }

  private static DoubleStream heights(Point point) {
    return point.hasBar()
        ? DoubleStream.of(point.y(), point.low(), point.high())
        : DoubleStream.of(point.y());
  }
}
