package dev.drover.report.internal.chart;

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
  private static final double LONGEST_NAME = 190;

  private final List<Scale.Tick> ticks;

  /** Makes an axis of about the given length. Names too long to stand in a row are turned. */
  ScaleAxis(Scale scale, String label, Typeface typeface, double length) {
    super(typeface.fit(label, length));
    Font font = typeface.font();
    ticks =
        scale.ticks().stream()
            .map(tick -> new Scale.Tick(tick.position(), typeface.fit(tick.label(), LONGEST_NAME)))
            .toList();
    setVerticalTickLabels(
        scale.isNamed()
            && ticks.stream()
                .anyMatch(tick -> typeface.width(tick.label() + " ") > length / ticks.size()));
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
        RectangleEdge.isTopOrBottom(edge) && !isVerticalTickLabels()
            ? TextAnchor.TOP_CENTER
            : TextAnchor.CENTER_RIGHT;
    double angle = isVerticalTickLabels() ? -Math.PI / 2 : 0;
    return ticks.stream()
        .map(tick -> new NumberTick(tick.position(), tick.label(), anchor, anchor, angle))
        .toList();
  }
}
