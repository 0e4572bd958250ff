package dev.drover.campaign;

import dev.drover.campaign.internal.page.Sketch;
import dev.drover.campaign.internal.page.Sketch.Style;
import dev.drover.points.Points;
import dev.drover.report.internal.chart.Chart;
import dev.drover.report.internal.chart.Mark;
import dev.drover.report.internal.chart.Series;
import dev.drover.report.internal.chart.Series.Point;
import dev.drover.report.internal.chart.Series.Stroke;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A chart while it is put together: {@link Report#chart} starts it, and each call adds to it.
 *
 * <pre>{@code
 * report.chart("error", "Error by size", "points", "error")
 *     .means("ours", results, "size", "error")
 *     .line("bound", sizes, bounds).dashed()
 *     .logY();
 * }</pre>
 *
 * <p>Each mark takes the next of eight colour-blind-safe colours, and has a line in the legend
 * unless its name is empty. Points are shown by their first two coordinates, and a number that is
 * NaN is left out.
 *
 * <p>A mark that is made from {@link Results} takes x from a column of any kind, whose values may
 * be names. If more than x varies among the rows, there is a mark for each combination of the rest.
 *
 * <p>To show a design, call {@link #unitSquare} after adding its points. To show a measure over a
 * function, call {@link #field} and {@link #bubbles}. {@link Results#points} and {@link
 * Results#first} give the single draw that these take.
 */
public final class Plot {

  private final Sketch sketch;

  Plot(Sketch sketch) {
    this.sketch = sketch;
  }

  /** Adds a curve. Of many replications it shows the median, in a band from 5% to 95% of them. */
  public Plot line(String name, Results results, String x, String y) {
    sketch.addMedians(name, results.rows(), x, y);
    return this;
  }

  /** Adds a curve through the given values, from left to right. */
  public Plot line(String name, double[] x, double[] y) {
    return add(sketch.series(name, sketch.pairs(x, y)));
  }

  /** Adds a curve of means, with bars that reach two standard errors to each side. */
  public Plot means(String name, Results results, String x, String y) {
    sketch.addMeans(name, results.rows(), x, y);
    return this;
  }

  /** Adds box plots: the median, the quartiles, and whiskers from 5% to 95% of the replications. */
  public Plot boxes(String name, Results results, String x, String y) {
    sketch.addBoxes(name, results.rows(), x, y);
    return this;
  }

  /** Adds markers. */
  public Plot points(String name, Points points) {
    return markers(name, sketch.plane(points));
  }

  /** Adds markers. */
  public Plot points(String name, double[] x, double[] y) {
    return markers(name, sketch.pairs(x, y));
  }

  /** Writes beside each point its number from 1. */
  public Plot numbers(Points points) {
    return set(chart -> chart.with(Mark.numbers(sketch.plane(points))));
  }

  /** Adds circles with a radius in the units of the axes, in the colour of the mark before. */
  public Plot circles(String name, Points centres, double radius) {
    int colour = sketch.lastColour();
    List<Point> at = sketch.plane(centres);
    return add((chart, style) -> chart.with(Mark.circles(name, style.colour(), at, radius)))
        .colour(colour);
  }

  /** Adds discs whose areas are proportional to the weights. That of a negative one is hollow. */
  public Plot bubbles(String name, Points centres, double[] weights) {
    List<Point> at = sketch.plane(centres);
    double[] copy = weights.clone();
    return add((chart, style) -> chart.with(Mark.bubbles(name, style.colour(), at, copy)));
  }

  /** Adds stems from zero. */
  public Plot stems(String name, double[] x, double[] y) {
    List<Point> tops = sketch.pairs(x, y);
    List<Point> feet = sketch.pairs(x, new double[x.length]);
    return add(
        (chart, style) ->
            chart
                .with(Mark.segments("", style.colour(), feet, tops))
                .with(new Series(name, style.colour(), Stroke.NONE, tops)));
  }

  /** Adds bars from zero. */
  public Plot bars(String name, double[] x, double[] y) {
    List<Point> tops = sketch.pairs(x, y);
    return add((chart, style) -> chart.with(Mark.bars(name, style.colour(), tops)));
  }

  /** Adds straight lines, each from a point of the first set to the same row of the second. */
  public Plot segments(String name, Points from, Points to) {
    List<Point> starts = sketch.plane(from);
    List<Point> ends = sketch.plane(to);
    return add((chart, style) -> chart.with(Mark.segments(name, style.colour(), starts, ends)));
  }

  /** Lays filled contours under all else, from values on a rectangular grid in any order. */
  public Plot field(String name, Points grid, double[] values) {
    Mark field = Mark.field(name, sketch.plane(grid), values);
    return set(chart -> chart.with(field));
  }

  /** Makes the curve added last a dashed one. */
  public Plot dashed() {
    return restyle(style -> new Style(style.colour(), style.stroke().dashed()));
  }

  /** Takes the markers off the curve added last, where they could be mistaken for points. */
  public Plot unmarked() {
    return restyle(style -> new Style(style.colour(), style.stroke().unmarked()));
  }

  /** Gives the mark added last a colour and its marker, by their index from 0. Black is 3. */
  public Plot colour(int index) {
    return restyle(style -> new Style(index, style.stroke()));
  }

  /** Draws a horizontal rule. */
  public Plot rule(double y) {
    return set(chart -> chart.referenceLine(y));
  }

  /** Makes the x axis logarithmic. */
  public Plot logX() {
    return set(chart -> sketch.hasNamedX() ? chart : chart.logX());
  }

  /** Makes the y axis logarithmic. */
  public Plot logY() {
    return set(Chart::logY);
  }

  /** Shows this range of x, and leaves out what lies beyond. */
  public Plot xRange(double from, double to) {
    return set(chart -> chart.xRange(from, to));
  }

  /** Shows this range of y, and leaves out what lies beyond. */
  public Plot yRange(double from, double to) {
    return set(chart -> chart.yRange(from, to));
  }

  /** Gives a unit the same length on both axes. */
  public Plot equalAxes() {
    return set(Chart::equalAxes);
  }

  /** Shows the unit square with its outline, on equal axes. */
  public Plot unitSquare() {
    return set(Chart::unitSquare);
  }

  private Plot markers(String name, List<Point> points) {
    return add((chart, style) -> chart.with(new Series(name, style.colour(), Stroke.NONE, points)));
  }

  private Plot add(Sketch.Painter painter) {
    sketch.add(List.of(painter));
    return this;
  }

  private Plot restyle(UnaryOperator<Style> change) {
    sketch.restyle(change);
    return this;
  }

  private Plot set(UnaryOperator<Chart> setting) {
    sketch.set(setting);
    return this;
  }
}
