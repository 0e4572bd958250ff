package dev.drover.report.internal.chart;

import dev.drover.report.internal.chart.Series.Point;
import dev.drover.table.internal.CsvOutput;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * An immutable chart of {@link Series} and other {@link Mark}s, drawn as SVG.
 *
 * <pre>{@code
 * Series herding = new Series("herding", 0, Stroke.SOLID, points);
 * String svg = Chart.of("Error", "dimension", "ISE", List.of(herding)).integerX().logY().svg();
 *
 * String map = Chart.of("Measure", "x1", "x2", List.of())
 *     .with(Mark.field("variance", grid, variances))
 *     .with(Mark.bubbles("weight", 1, support, weights))
 *     .equalAxes().svg();
 * }</pre>
 */
public final class Chart {
  /** Batik shares number formats between its instances, so charts are drawn one at a time. */
  private static final Object DRAWING = new Object();

  static {
    System.setProperty("java.awt.headless", "true");
  }

  private final String title;
  private final Axis x;
  private final Axis y;
  private final Content content;
  private final Drawing.Aspect aspect;

  /** What stands within the axes. */
  record Content(List<Series> series, List<Mark> marks, OptionalDouble reference) {}

  private Chart(String title, Axis x, Axis y, Content content, Drawing.Aspect aspect) {
    this.title = title;
    this.x = x;
    this.y = y;
    this.content = content;
    this.aspect = aspect;
  }

  /** Returns a chart with linear axes. Series of one colour share a row of the legend. */
  public static Chart of(String title, String xLabel, String yLabel, List<Series> series) {
    Content content = new Content(List.copyOf(series), List.of(), OptionalDouble.empty());
    return new Chart(title, Axis.of(xLabel), Axis.of(yLabel), content, Drawing.Aspect.FREE);
  }

  /** Returns this chart with one more series. */
  public Chart with(Series series) {
    return with(new Content(append(content.series, series), content.marks, content.reference));
  }

  /** Returns this chart with one more mark. */
  public Chart with(Mark mark) {
    return with(new Content(content.series, append(content.marks, mark), content.reference));
  }

  private Chart with(Content changed) {
    return new Chart(title, x, y, changed, aspect);
  }

  /** Returns this chart with its one horizontal rule at a height, which the axis then covers. */
  public Chart referenceLine(double height) {
    return with(new Content(content.series, content.marks, OptionalDouble.of(height)));
  }

  /** Returns this chart with a logarithmic x axis. Values at or below zero are left out. */
  public Chart logX() {
    return new Chart(title, x.with(Scale.Kind.LOG), y, content, aspect);
  }

  /**
   * Returns this chart with a logarithmic y axis. Values at or below zero are left out, and bars
   * that reach zero run to the bottom of the plot.
   */
  public Chart logY() {
    return new Chart(title, x, y.with(Scale.Kind.LOG), content, aspect);
  }

  /** Returns this chart with x ticks at whole numbers only. */
  public Chart integerX() {
    return new Chart(title, x.with(Scale.Kind.INTEGER), y, content, aspect);
  }

  /** Returns this chart with names in place of the x values 0, 1, 2 and so on. */
  public Chart namedX(List<String> names) {
    return new Chart(title, x.named(names), y, content, aspect);
  }

  /** Returns this chart over a range of x, with a narrow margin. What lies beyond is cut off. */
  public Chart xRange(double from, double to) {
    return new Chart(title, x.over(from, to), y, content, aspect);
  }

  /** Returns this chart over a range of y, with a narrow margin. What lies beyond is cut off. */
  public Chart yRange(double from, double to) {
    return new Chart(title, x, y.over(from, to), content, aspect);
  }

  /** Returns this chart with a square plot, in which a unit is as long on both axes. */
  public Chart equalAxes() {
    return new Chart(title, x, y, content, Drawing.Aspect.EQUAL);
  }

  /** Returns this chart over the outlined unit square, on equal axes. */
  public Chart unitSquare() {
    return xRange(0, 1).yRange(0, 1).equalAxes().with(Segments.unitSquare());
  }

  /**
   * Draws an SVG document that can stand alone or, as it has no ids, be inlined beside any other.
   * The bytes depend only on this chart and on the installed fonts.
   *
   * @throws ChartException if this machine has no fonts
   */
  public String svg() {
    List<Series> shown = content.series.stream().map(this::withoutUndrawablePoints).toList();
    List<Point> extent =
        Stream.concat(
                shown.stream().flatMap(one -> one.points().stream()),
                content.marks.stream().flatMap(Mark::extent).filter(this::isDrawable))
            .toList();
    Scale across = x.horizontal(extent.stream().mapToDouble(Point::x));
    Scale up =
        y.vertical(
            DoubleStream.concat(
                extent.stream().flatMapToDouble(Chart::heights), content.reference.stream()));
    double span = aspect == Drawing.Aspect.EQUAL ? Math.max(across.span(), up.span()) : 0;
    synchronized (DRAWING) {
      return new Drawing(Typeface.installed(), across.widened(span), up.widened(span), aspect)
          .svg(title, x.label(), y.label(), new Content(shown, content.marks, content.reference));
    }
  }

  /**
   * Returns the chart's data as a table: {@code series}, {@code mark}, x, y and what else applies.
   */
  public String csv() {
    List<Datum> data =
        Stream.concat(
                content.series.stream().flatMap(Series::data),
                content.marks.stream().flatMap(Mark::data))
            .toList();
    List<String> more = data.stream().flatMap(one -> one.names().stream()).distinct().toList();
    StringWriter text = new StringWriter();
    CsvOutput csv =
        CsvOutput.to(
            text, Stream.concat(Stream.of("series", "mark", "x", "y"), more.stream()).toList());
    for (Datum datum : data) {
      csv.text(datum.series()).text(datum.mark());
      if (x.names().isEmpty()) {
        csv.number(datum.x());
      } else {
        csv.text(x.names().get((int) datum.x()));
      }
      csv.number(datum.y());
      more.forEach(name -> csv.number(datum.get(name)));
      csv.endRow();
    }
    return text.toString();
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
    List<Point> drawable = one.points().stream().filter(this::isDrawable).toList();
    return new Series(one.name(), one.colour(), one.stroke(), drawable);
  }

  private boolean isDrawable(Point point) {
    return x.kind().admits(point.x()) && y.kind().admits(point.y());
  }

  private static DoubleStream heights(Point point) {
    return point.hasBar()
        ? DoubleStream.of(point.y(), point.low(), point.high())
        : DoubleStream.of(point.y());
  }

  private static <T> List<T> append(List<T> items, T last) {
    List<T> all = new ArrayList<>(items);
    all.add(last);
    return List.copyOf(all);
  }
}
