package dev.drover.report.internal.chart;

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
import java.util.stream.Stream;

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
  private final List<List<Entry>> rows = new ArrayList<>();

  private interface Sample {
    void draw(Graphics2D graphics, double x, double y);
  }

  private record Entry(String name, int colour, Sample sample) {}

  Legend(Chart.Content content, Typeface typeface, double room) {
    List<Entry> entries = entries(content);
    this.typeface = typeface;
    this.room = room;
    double widest = entries.stream().mapToDouble(one -> typeface.width(label(one))).max().orElse(0);
    columnWidth = LABEL_OFFSET + widest + GUTTER;
    int fitting = Math.max(1, (int) ((room + GUTTER) / columnWidth));
    for (List<Entry> group : groups(entries)) {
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
      List<Entry> entries = rows.get(row);
      for (int column = 0; column < entries.size(); column++) {
        double x = left + indent + column * columnWidth;
        drawEntry(graphics, entries.get(column), x, top + (row + 0.5) * ROW_HEIGHT);
      }
    }
  }

  private void drawEntry(Graphics2D graphics, Entry entry, double x, double y) {
    entry.sample.draw(graphics, x + SAMPLE_WIDTH / 2, y);
    graphics.setPaint(Palette.INK);
    graphics.drawString(label(entry), (float) (x + LABEL_OFFSET), (float) (y + HALF_X_HEIGHT));
  }

  private static void drawSample(Graphics2D graphics, Series series, double x, double y) {
    if (series.stroke() != Series.Stroke.NONE) {
      graphics.setPaint(Palette.colour(series));
      graphics.setStroke(Palette.line(series));
      graphics.draw(new Line2D.Double(x - SAMPLE_WIDTH / 2, y, x + SAMPLE_WIDTH / 2, y));
    }
    Shape marker =
        AffineTransform.getTranslateInstance(x, y).createTransformedShape(Palette.marker(series));
    graphics.setPaint(Palette.markerFill(series));
    graphics.fill(marker);
    graphics.setPaint(Palette.colour(series));
    graphics.setStroke(Palette.THIN);
    graphics.draw(marker);
  }

  private String label(Entry entry) {
    return typeface.fit(entry.name, room - LABEL_OFFSET);
  }

  private static List<Entry> entries(Chart.Content content) {
    return Stream.concat(
            content.series().stream()
                .filter(one -> !one.name().isEmpty())
                .map(
                    one ->
                        new Entry(one.name(), one.colour(), (g, x, y) -> drawSample(g, one, x, y))),
            content.marks().stream()
                .filter(Mark::isInLegend)
                .map(mark -> new Entry(mark.name(), mark.colour(), mark::drawSample)))
        .toList();
  }

  private static Collection<List<Entry>> groups(List<Entry> entries) {
    Collection<List<Entry>> byColour =
        entries.stream().collect(groupingBy(Entry::colour, LinkedHashMap::new, toList())).values();
    return byColour.size() < entries.size() ? byColour : List.of(entries);
  }
}
