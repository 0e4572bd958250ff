package dev.drover.report.internal;

import dev.drover.report.internal.Series.Point;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.OptionalDouble;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Lays out a chart on two scales: the title, then a JFreeChart plot, then the legend. */
record Drawing(Typeface typeface, Scale x, Scale y) {
  /** Small enough that the text is still readable when the chart is shrunk to fit a phone. */
  private static final int WIDTH = 460;

  private static final int TITLE_HEIGHT = 28;
  private static final int PLOT_HEIGHT = 390;
  private static final int PADDING = 8;
  private static final int INNER_WIDTH = WIDTH - 2 * PADDING;

  /** What the ticks and label of one axis take from the length of the other. */
  private static final int AXIS_DEPTH = 60;

  /** The distance between neighbouring series where there is room, as a share of the x axis. */
  private static final double DODGE = 0.008;

  /** The widest that all series together are spread, which the scale's margins leave room for. */
  private static final double SPREAD = 0.06;

  static {
    // JFreeChart would otherwise turn the label of the y axis from text into outlines.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
  }

  /** Draws series whose points the scales all admit. */
  String svg(Chart.Labels labels, List<Series> series, OptionalDouble reference) {
    XYPlot plot = emptyPlot(labels);
    addSeries(plot, series);
    reference.stream().filter(y::admits).forEach(height -> addRule(plot, height));
    Legend legend = new Legend(series, typeface, INNER_WIDTH);
    double legendTop = TITLE_HEIGHT + PLOT_HEIGHT;

    SvgCanvas canvas = new SvgCanvas();
    drawTitle(canvas, labels.title());
    plot.draw(
        canvas, new Rectangle2D.Double(0, TITLE_HEIGHT, WIDTH, PLOT_HEIGHT), null, null, null);
    legend.draw(canvas, PADDING, legendTop);
    return canvas.svg(labels.title(), WIDTH, (int) (legendTop + legend.height() + PADDING));
  }

  private void drawTitle(SvgCanvas canvas, String title) {
    Typeface heading = typeface.heading();
    canvas.setFont(heading.font());
    canvas.setPaint(Palette.INK);
    canvas.drawString(heading.fit(title, INNER_WIDTH), PADDING, TITLE_HEIGHT - PADDING);
  }

  private XYPlot emptyPlot(Chart.Labels labels) {
    XYPlot plot = new XYPlot();
    plot.setDomainAxis(
        new ScaleAxis(x, typeface.fit(labels.x(), INNER_WIDTH - AXIS_DEPTH), typeface.font()));
    plot.setRangeAxis(
        new ScaleAxis(y, typeface.fit(labels.y(), PLOT_HEIGHT - AXIS_DEPTH), typeface.font()));
    plot.setInsets(new RectangleInsets(PADDING, PADDING / 2.0, PADDING, PADDING + overhang()));
    plot.setBackgroundPaint(Color.WHITE);
    plot.setOutlineVisible(false);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinePaint(Palette.GRID);
    plot.setRangeGridlineStroke(new BasicStroke(0.7f));
    plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    plot.setNoDataMessage("No data");
    plot.setNoDataMessageFont(typeface.font());
    plot.setNoDataMessagePaint(Palette.INK);
    return plot;
  }

  /** Returns the most that an x tick's label can reach past the end of the axis. */
  private double overhang() {
    return x.ticks().stream().mapToDouble(tick -> typeface.width(tick.label()) / 2).max().orElse(0);
  }

  private void addRule(XYPlot plot, double height) {
    ValueMarker rule = new ValueMarker(y.position(height), Palette.RULE, Palette.THIN);
    rule.setAlpha(1);
    plot.addRangeMarker(rule, Layer.BACKGROUND);
  }

  private void addSeries(XYPlot plot, List<Series> series) {
    XYSeriesCollection dataset = new XYSeriesCollection();
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
    renderer.setDrawSeriesLineAsPath(true); // Or else the dashes start again at every point.
    renderer.setUseFillPaint(true);
    double dodge = dodge(series);
    for (int index = 0; index < series.size(); index++) {
      Series one = series.get(index);
      double shift = dodge * (index - (series.size() - 1) / 2.0);
      XYSeries positions = new XYSeries(index);
      for (Point point : one.points()) {
        double across = x.position(point.x()) + shift;
        positions.add(across, y.position(point.y()));
        if (point.hasBar()) {
          renderer.addAnnotation(bar(one, point, across), Layer.BACKGROUND);
        }
      }
      dataset.addSeries(positions);
      style(renderer, index, one);
    }
    plot.setDataset(dataset);
    plot.setRenderer(renderer);
  }

  /** A bar has no caps: they would crowd its neighbours, and put a false end on a clipped bar. */
  private XYLineAnnotation bar(Series series, Point point, double across) {
    double low = y.position(point.low());
    double high = y.position(point.high());
    return new XYLineAnnotation(across, low, across, high, Palette.THIN, Palette.colour(series));
  }

  /** Returns how far apart to draw the series, so that their bars do not hide one another. */
  private double dodge(List<Series> series) {
    List<Point> points = series.stream().flatMap(one -> one.points().stream()).toList();
    if (points.stream().noneMatch(Point::hasBar)) {
      return 0;
    }
    double[] positions =
        points.stream().mapToDouble(point -> x.position(point.x())).distinct().sorted().toArray();
    double spread = SPREAD;
    for (int i = 1; i < positions.length; i++) {
      spread = Math.min(spread, (positions[i] - positions[i - 1]) / 2);
    }
    return Math.min(DODGE, spread / series.size());
  }

  private static void style(XYLineAndShapeRenderer renderer, int index, Series series) {
    renderer.setSeriesPaint(index, Palette.colour(series));
    renderer.setSeriesStroke(index, Palette.line(series));
    renderer.setSeriesLinesVisible(index, series.stroke() != Series.Stroke.NONE);
    renderer.setSeriesShapesVisible(index, series.stroke() != Series.Stroke.GUIDE);
    renderer.setSeriesShape(index, Palette.marker(series));
    renderer.setSeriesFillPaint(index, Palette.markerFill(series));
    renderer.setSeriesOutlineStroke(index, Palette.THIN);
  }
}
