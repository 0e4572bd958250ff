package dev.drover.report.internal.chart;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jfree.chart.util.LineUtils;
import org.jfree.data.xy.XYSeries;

/**
 * The path of a series through the plot, whose sides run from 0 to 1. It breaks off where it leaves
 * the plot.
 *
 * @param marked the positions that get a marker
 */
record Trace(XYSeries positions, BitSet marked) {
  private static final Rectangle2D PLOT = new Rectangle2D.Double(0, 0, 1, 1);

  /** A curve with more points than this has only a few markers, to tell it from the others. */
  private static final int MAX_MARKERS = 25;

  private static final int FEW_MARKERS = 10;

  static Trace of(int index, Series series, Scale x, Scale y, double shift) {
    List<Point2D> points =
        series.points().stream()
            .<Point2D>map(p -> new Point2D.Double(x.reach(p.x()) + shift, y.reach(p.y())))
            .sorted(Comparator.comparingDouble(Point2D::getX))
            .toList();
    boolean joined = series.stroke() != Series.Stroke.NONE;
    int every = joined && points.size() > MAX_MARKERS ? points.size() / FEW_MARKERS : 1;
    Trace trace = new Trace(new XYSeries(index, /* autoSort= */ false), new BitSet());
    for (int i = 0; i < points.size(); i++) {
      if (joined && i > 0) {
        trace.addCrossings(points.get(i - 1), points.get(i));
      }
      if (PLOT.contains(points.get(i))) {
        trace.marked.set(trace.positions.getItemCount(), (i + index) % every == 0);
        trace.add(points.get(i));
      }
    }
    return trace;
  }

  private void addCrossings(Point2D from, Point2D to) {
    Line2D line = new Line2D.Double(from, to);
    if (LineUtils.clipLine(line, PLOT)) {
      if (!PLOT.contains(from)) {
        positions.add(line.getX1(), Double.NaN);
        add(line.getP1());
      }
      if (!PLOT.contains(to)) {
        add(line.getP2());
      }
    }
  }

  private void add(Point2D point) {
    positions.add(point.getX(), point.getY());
  }
}
