package dev.drover.report.internal;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;

/** The key below a plot, in aligned columns. Series that share a colour share a row. */
final class Legend {
  private static final double ROW_HEIGHT = 18;
  private static final double SAMPLE_WIDTH = 34.5;
  private static final double LABEL_OFFSET = SAMPLE_WIDTH + 6;
  private static final double GUTTER = 18;
  private static final double HALF_X_HEIGHT = 4;

  private final Typeface typeface;
  private final double room;
  private final double columnWidth;
  private final int columns;
  private final List<List<Series>> rows = new ArrayList<>();

  Legend(List<Series> series, Typeface typeface, double room) {
    this.typeface = typeface;
    this.room = room;
    double widest = series.stream().mapToDouble(one -> typeface.width(label(one))).max().orElse(0);
    columnWidth = LABEL_OFFSET + widest + GUTTER;
    int fitting = Math.max(1, (int) ((room + GUTTER) / columnWidth));
    for (List<Series> group : groups(series)) {
      for (int first = 0; first < group.size(); first += fitting) {
        rows.add(group.subList(first, Math.min(first + fitting, group.size())));
      }
    }
    columns = rows.stream().mapToInt(List::size).max().orElse(0);
  }

  double height() {
    return rows.size() * ROW_HEIGHT;
  }

  /** Draws the legend in the middle of its room, which starts at the given corner. */
  void draw(Graphics2D graphics, double left, double top) {
    double indent = (room + GUTTER - columns * columnWidth) / 2;
    graphics.setFont(typeface.font());
    for (int row = 0; row < rows.size(); row++) {
      List<Series> entries = rows.get(row);
      for (int column = 0; column < entries.size(); column++) {
        double x = left + indent + column * columnWidth;
        drawEntry(graphics, entries.get(column), x, top + (row + 0.5) * ROW_HEIGHT);
      }
    }
  }

  private void drawEntry(Graphics2D graphics, Series series, double x, double y) {
    if (series.stroke() != Series.Stroke.NONE) {
      graphics.setPaint(Palette.colour(series));
      graphics.setStroke(Palette.line(series));
      graphics.draw(new Line2D.Double(x, y, x + SAMPLE_WIDTH, y));
    }
    Shape marker =
        AffineTransform.getTranslateInstance(x + SAMPLE_WIDTH / 2, y)
            .createTransformedShape(Palette.marker(series));
    graphics.setPaint(Palette.markerFill(series));
    graphics.fill(marker);
    graphics.setPaint(Palette.colour(series));
    graphics.setStroke(Palette.THIN);
    graphics.draw(marker);
    graphics.setPaint(Palette.INK);
    graphics.drawString(label(series), (float) (x + LABEL_OFFSET), (float) (y + HALF_X_HEIGHT));
  }

  private String label(Series series) {
    return typeface.fit(series.name(), room - LABEL_OFFSET);
  }

  private static Collection<List<Series>> groups(List<Series> series) {
    Collection<List<Series>> byColour =
        series.stream().collect(groupingBy(Series::colour, LinkedHashMap::new, toList())).values();
    return byColour.size() < series.size() ? byColour : List.of(series);
  }
}
