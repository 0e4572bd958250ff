package dev.drover.report.internal.chart;

import dev.drover.report.internal.chart.Series.Point;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYSeriesCollection;

/** Lays out a chart on two scales: the title, then a JFreeChart plot, then the legend. */
record Drawing(Typeface typeface, Scale x, Scale y, Aspect aspect) {
  /** Small enough that the text is still readable when the chart is shrunk to fit a phone. */
  private static final int WIDTH = 460;

  private static final int TITLE_HEIGHT = 28;
  private static final int PLOT_HEIGHT = 390;
  private static final int TURNED_NAMES_HEIGHT = 90;
  private static final int PADDING = 8;
  private static final int INNER_WIDTH = WIDTH - 2 * PADDING;

  /** What the ticks and label of one axis take from the length of the other. */
  private static final int AXIS_DEPTH = 60;

  /** The distance between neighbouring series where there is room, as a share of the x axis. */
  private static final double DODGE = 0.008;

  /** The widest that all series together are spread, which the scale's margins leave room for. */
  private static final double SPREAD = 0.06;

  /** The room for the ticks and label of each axis beside a square plot. */
  private static final int SQUARE_LEFT = 70;

  private static final int SQUARE_BELOW = 50;
  private static final int SQUARE_SIDE = 360;

  /** The shape of the plot. */
  enum Aspect {
    FREE,
    EQUAL
  }

  static {
    // JFreeChart would otherwise turn the label of the y axis from text into outlines.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
  }

  /** Draws marks, and series whose points the scales all admit. */
  String svg(String title, String xLabel, String yLabel, Chart.Content content) {
    XYPlot plot = emptyPlot(xLabel, yLabel);
    addSeries(plot, content);
    content.reference().stream().filter(y::admits).forEach(height -> addRule(plot, height));
    if (content.marks().stream().flatMap(Mark::extent).findAny().isPresent()) {
      plot.setNoDataMessage(null);
    }
    int height = aspect == Aspect.EQUAL ? SQUARE_SIDE + SQUARE_BELOW + 2 * PADDING : PLOT_HEIGHT;
    if (plot.getDomainAxis().isVerticalTickLabels()) {
      height += TURNED_NAMES_HEIGHT;
    }

    SvgCanvas canvas = new SvgCanvas();
    drawTitle(canvas, title);
    plot.draw(canvas, new Rectangle2D.Double(0, TITLE_HEIGHT, WIDTH, height), null, null, null);
    double bottom = TITLE_HEIGHT + height;
    for (Mark mark : content.marks()) {
      if (mark instanceof Contours field) {
        field.drawKey(
            canvas, typeface, new Rectangle2D.Double(SQUARE_LEFT, bottom, SQUARE_SIDE, 10));
        bottom += Contours.KEY_HEIGHT;
      }
    }
    Legend legend = new Legend(content, typeface, INNER_WIDTH);
    legend.draw(canvas, PADDING, bottom);
    return canvas.svg(title, WIDTH, (int) (bottom + legend.height() + PADDING));
  }

  private void drawTitle(SvgCanvas canvas, String title) {
    Typeface heading = typeface.heading();
    canvas.setFont(heading.font());
    canvas.setPaint(Palette.INK);
    canvas.drawString(heading.fit(title, INNER_WIDTH), PADDING, TITLE_HEIGHT - PADDING);
  }

  private XYPlot emptyPlot(String xLabel, String yLabel) {
    XYPlot plot = new XYPlot();
    plot.setDomainAxis(new ScaleAxis(x, xLabel, typeface, INNER_WIDTH - AXIS_DEPTH));
    plot.setRangeAxis(new ScaleAxis(y, yLabel, typeface, PLOT_HEIGHT - AXIS_DEPTH));
    if (aspect == Aspect.EQUAL) {
      plot.setInsets(new RectangleInsets(PADDING, 0, PADDING, WIDTH - SQUARE_LEFT - SQUARE_SIDE));
      plot.setFixedRangeAxisSpace(space(SQUARE_LEFT, RectangleEdge.LEFT));
      plot.setFixedDomainAxisSpace(space(SQUARE_BELOW, RectangleEdge.BOTTOM));
      plot.setRangeGridlinesVisible(false);
    } else {
      plot.setInsets(new RectangleInsets(PADDING, PADDING / 2.0, PADDING, PADDING + overhang()));
    }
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

  private static AxisSpace space(double depth, RectangleEdge edge) {
    AxisSpace space = new AxisSpace();
    space.add(depth, edge);
    return space;
  }

  /** Returns the most that an x tick's label can reach past the end of the axis. */
  private double overhang() {
    return x.isNamed()
        ? 0
        : x.ticks().stream().mapToDouble(tick -> typeface.width(tick.label()) / 2).max().orElse(0);
  }

  private void addRule(XYPlot plot, double height) {
    ValueMarker rule = new ValueMarker(y.position(height), Palette.RULE, Palette.THIN);
    rule.setAlpha(1);
    plot.addRangeMarker(rule, Layer.BACKGROUND);
  }

  private void addSeries(XYPlot plot, Chart.Content content) {
    List<Series> series = content.series();
    XYSeriesCollection dataset = new XYSeriesCollection();
    List<Trace> traces = new ArrayList<>();
    XYLineAndShapeRenderer renderer =
        new XYLineAndShapeRenderer() {
          @Override
          public boolean getItemShapeVisible(int index, int item) {
            return super.getItemShapeVisible(index, item) && traces.get(index).marked().get(item);
          }
        };
    renderer.setDrawSeriesLineAsPath(true); // Or else the dashes start again at every point.
    renderer.setUseFillPaint(true);
    addMarks(renderer, content.marks());
    double dodge = dodge(series);
    for (int index = 0; index < series.size(); index++) {
      Series one = series.get(index);
      double shift = dodge * (index - (series.size() - 1) / 2.0);
      for (Point point : one.points()) {
        double across = x.reach(point.x()) + shift;
        if (point.hasBar() && across >= 0 && across <= 1) {
          renderer.addAnnotation(bar(one, point, across), Layer.BACKGROUND);
        }
      }
      traces.add(Trace.of(index, one, x, y, shift));
      dataset.addSeries(traces.get(index).positions());
      style(renderer, index, one);
    }
    plot.setDataset(dataset);
    plot.setRenderer(renderer);
  }

  private void addMarks(XYLineAndShapeRenderer renderer, List<Mark> marks) {
    for (Mark mark : marks.stream().sorted(Comparator.comparing(Mark::depth)).toList()) {
      List<Mark> peers = marks.stream().filter(mark.getClass()::isInstance).toList();
      renderer.addAnnotation(
          new AbstractXYAnnotation() {
            @Override
            public void draw(
                Graphics2D graphics,
                XYPlot plot,
                Rectangle2D area,
                ValueAxis across,
                ValueAxis up,
                int index,
                PlotRenderingInfo info) {
              mark.draw(new Pen(graphics, area, x, y, typeface, peers));
            }
          },
          mark.depth() == Mark.Depth.TEXT ? Layer.FOREGROUND : Layer.BACKGROUND);
    }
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
    renderer.setSeriesShapesVisible(index, series.stroke().hasMarkers());
    renderer.setSeriesShape(index, Palette.marker(series));
    renderer.setSeriesFillPaint(index, Palette.markerFill(series));
    renderer.setSeriesOutlineStroke(index, Palette.THIN);
  }
}
