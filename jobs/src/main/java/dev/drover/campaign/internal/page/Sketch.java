package dev.drover.campaign.internal.page;

import dev.drover.campaign.Statistics;
import dev.drover.campaign.internal.results.ResultRows;
import dev.drover.points.Points;
import dev.drover.report.internal.chart.Chart;
import dev.drover.report.internal.chart.Mark;
import dev.drover.report.internal.chart.Series;
import dev.drover.report.internal.chart.Series.Point;
import dev.drover.report.internal.chart.Series.Stroke;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A chart while an experiment puts it together. Styles may follow their mark, so drawing waits. */
public final class Sketch {
  private static final String BANDS =
      "Lines are medians over the replications, and bands hold the middle 90% of them.";
  private static final String BARS = "Bars reach two standard errors to each side of the mean.";
  private static final String BOXES =
      "Boxes show the median and the quartiles, and whiskers the middle 90% of the replications.";

  /** How a mark is drawn. */
  public record Style(int colour, Stroke stroke) {}

  /** Adds a mark to a chart. */
  public interface Painter extends BiFunction<Chart, Style, Chart> {}

  /** What one call added: marks of consecutive colours. */
  private record Layer(List<Painter> painters, Style style) {}

  private final String name;
  private final List<Layer> layers = new ArrayList<>();
  private final Set<String> explanations = new LinkedHashSet<>();
  private final Curves curves = new Curves();
  private final List<UnaryOperator<Chart>> settings = new ArrayList<>();
  private final Chart empty;

  Sketch(String name, String title, String xLabel, String yLabel) {
    this.name = name;
    this.empty = Chart.of(title, xLabel, yLabel, List.of());
  }

  String name() {
    return name;
  }

  /** Returns sentences that say what the bands, bars and boxes are. */
  Set<String> explanations() {
    return explanations;
  }

  Chart chart() {
    Chart chart = curves.withAxis(empty);
    for (Layer layer : layers) {
      for (int i = 0; i < layer.painters.size(); i++) {
        Style style = new Style(layer.style.colour + i, layer.style.stroke);
        chart = layer.painters.get(i).apply(chart, style);
      }
    }
    for (UnaryOperator<Chart> setting : settings) {
      chart = setting.apply(chart);
    }
    return chart;
  }

  /** Adds curves of medians, in bands. */
  public void addMedians(String label, ResultRows results, String x, String y) {
    add(curves.of(label, results, x, y).stream().map(this::banded).toList());
  }

  private Painter banded(Curves.Curve curve) {
    List<Point> medians = curve.map((x, y) -> Point.of(x, y.median()));
    List<Point> spread = curve.map((x, y) -> new Point(x, y.median(), y.q05(), y.q95()));
    if (spread.stream().noneMatch(point -> point.low() < point.high())) {
      return series(curve.name(), medians);
    }
    explanations.add(BANDS);
    return (chart, style) ->
        series(curve.name(), medians)
            .apply(chart.with(Mark.band(curve.name(), style.colour, spread)), style);
  }

  /** Adds curves of means, with error bars. */
  public void addMeans(String label, ResultRows results, String x, String y) {
    add(
        curves.of(label, results, x, y).stream()
            .map(curve -> series(curve.name(), curve.map(this::withBar)))
            .toList());
  }

  private Point withBar(double x, Statistics y) {
    if (!(y.standardError() > 0)) {
      return Point.of(x, y.mean());
    }
    explanations.add(BARS);
    double reach = 2 * y.standardError();
    return new Point(x, y.mean(), y.mean() - reach, y.mean() + reach);
  }

  /** A line between names would suggest values that do not exist. */
  public Painter series(String label, List<Point> points) {
    return (chart, style) ->
        chart.with(
            new Series(
                label, style.colour, curves.hasNames() ? Stroke.NONE : style.stroke, points));
  }

  /** Adds box plots. */
  public void addBoxes(String label, ResultRows results, String x, String y) {
    explanations.add(BOXES);
    List<Painter> painters = new ArrayList<>();
    for (Curves.Curve curve : curves.of(label, results, x, y)) {
      List<Mark.Box> boxes =
          curve.map((at, s) -> new Mark.Box(at, s.q05(), s.q25(), s.median(), s.q75(), s.q95()));
      painters.add((chart, style) -> chart.with(Mark.boxes(curve.name(), style.colour, boxes)));
    }
    add(painters);
  }

  /** Returns the colour of the mark added last, or the first colour. */
  public int lastColour() {
    return layers.isEmpty() ? 0 : layers.get(layers.size() - 1).style.colour;
  }

  public boolean hasNamedX() {
    return curves.hasNames();
  }

  /** Changes the style of the mark added last. */
  public void restyle(UnaryOperator<Style> change) {
    if (layers.isEmpty()) {
      throw new IllegalStateException("the chart " + name + " has no mark to style yet");
    }
    Layer last = layers.remove(layers.size() - 1);
    layers.add(new Layer(last.painters, change.apply(last.style)));
  }

  /** Adds a change that is made once the marks are drawn. */
  public void set(UnaryOperator<Chart> setting) {
    settings.add(setting);
  }

  /** Adds marks in the first colour that is free, and those after it. */
  public void add(List<Painter> painters) {
    Set<Integer> used = new LinkedHashSet<>();
    layers.forEach(
        layer ->
            IntStream.range(0, layer.painters.size())
                .forEach(i -> used.add(layer.style.colour + i)));
    int colour = IntStream.iterate(0, i -> i + 1).dropWhile(used::contains).findFirst().orElse(0);
    layers.add(new Layer(painters, new Style(colour, Stroke.SOLID)));
  }

  public List<Point> plane(Points points) {
    if (points.dimension() < 2) {
      throw new IllegalArgumentException(
          "the chart " + name + " needs points with two coordinates");
    }
    return IntStream.range(0, points.size())
        .mapToObj(i -> curves.noted(Point.of(points.get(i, 0), points.get(i, 1))))
        .toList();
  }

  public List<Point> pairs(double[] x, double[] y) {
    if (x.length != y.length) {
      throw new IllegalArgumentException(
          "the chart %s has %s values of x and %s of y".formatted(name, x.length, y.length));
    }
    return IntStream.range(0, x.length).mapToObj(i -> curves.noted(Point.of(x[i], y[i]))).toList();
  }
}
