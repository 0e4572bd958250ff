package dev.drover.report.internal;

import java.awt.BasicStroke;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/**
 * An axis from 0 to 1 that shows the ticks of a {@link Scale}. JFreeChart's own ticks follow the
 * locale, and on a logarithmic axis fall on numbers such as 10^0.25.
 */
final class ScaleAxis extends NumberAxis {
  private static final long serialVersionUID = 1L;

  private final List<Scale.Tick> ticks;

  ScaleAxis(Scale scale, String label, Font font) {
    super(label);
    ticks = scale.ticks();
    setRange(0, 1);
    setLabelFont(font);
    setLabelPaint(Palette.INK);
    setTickLabelFont(font);
    setTickLabelPaint(Palette.INK);
    setTickLabelInsets(new RectangleInsets(6, 7, 2, 7));
    setTickMarkOutsideLength(4);
    setTickMarkPaint(Palette.INK);
    setTickMarkStroke(new BasicStroke(0.8f));
    setAxisLinePaint(Palette.INK);
    setAxisLineStroke(new BasicStroke(0.8f));
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
    TextAnchor anchor =
        RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
    return ticks.stream()
        .map(tick -> new NumberTick(tick.position(), tick.label(), anchor, anchor, 0))
        .toList();
  }
}
