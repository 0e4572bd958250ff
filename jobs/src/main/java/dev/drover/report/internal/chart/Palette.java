package dev.drover.report.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.List;

/**
 * How series look. The colours are Okabe and Ito's, for colour-blind readers, with the darkest
 * first. Shapes, dashes and fills say the same again for a greyscale print.
 */
final class Palette {
  static final Color INK = new Color(0x222222);
  static final Color GRID = new Color(0xE6E6E6);
  static final Color RULE = new Color(0x777777);
  static final BasicStroke THIN =
      new BasicStroke(1.1f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER);

  // Opacities.
  static final int FAINT = 16;
  static final int PALE = 40;
  static final int MEDIUM = 120;
  static final int STRONG = 180;

  /** They darken steadily, and stay light enough for markers to show on them. */
  private static final List<Color> SHADES =
      List.of(new Color(0xFFFFE0), new Color(0xC7E9B4), new Color(0x7FCDBB), new Color(0x3F9FB5));

  private static final BasicStroke SOLID =
      new BasicStroke(1.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
  private static final BasicStroke DASHED =
      new BasicStroke(
          1.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {4.5f, 3}, 0);

  private static final List<Entry> ENTRIES =
      List.of(
          new Entry(0x0072B2, new Ellipse2D.Double(-2.8, -2.8, 5.6, 5.6)), // blue circle
          new Entry(0xD55E00, polygon(45, 4, 3.5)), // vermilion square
          new Entry(0x009E73, polygon(0, 3, 3.6)), // green triangle
          new Entry(0x000000, polygon(0, 4, 3.4)), // black diamond
          new Entry(0xCC79A7, polygon(180, 3, 3.6)), // purple triangle, point down
          new Entry(0xE69F00, polygon(0, 10, 4, 2)), // orange star
          new Entry(0x56B4E9, polygon(90, 3, 3.6)), // sky blue triangle, point right
          new Entry(0xF0E442, polygon(45, 8, 4.4, 1.9))); // yellow cross

  private record Entry(int rgb, Shape marker) {}

  private Palette() {}

  static int checked(int colour) {
    if (colour < 0) {
      throw new IllegalArgumentException("colour must be 0 or more, but is " + colour);
    }
    return colour;
  }

  static Color colour(Series series) {
    return colour(series.colour());
  }

  static Color colour(int index) {
    return new Color(ENTRIES.get(index % ENTRIES.size()).rgb());
  }

  /** Returns a colour that lets through what is under it, with an opacity from 0 to 255. */
  static Color tint(int index, int opacity) {
    return new Color(opacity << 24 | ENTRIES.get(index % ENTRIES.size()).rgb(), true);
  }

  /** Returns the colour of a share from 0 to 1 of a field's range. */
  static Color shade(double share) {
    double position = share * (SHADES.size() - 1);
    int below = Math.min((int) position, SHADES.size() - 2);
    float[] from = SHADES.get(below).getRGBColorComponents(null);
    float[] to = SHADES.get(below + 1).getRGBColorComponents(null);
    float past = (float) (position - below);
    return new Color(
        from[0] + past * (to[0] - from[0]),
        from[1] + past * (to[1] - from[1]),
        from[2] + past * (to[2] - from[2]));
  }

  /** Returns the marker, centred on the origin. */
  static Shape marker(Series series) {
    return series.stroke().hasMarkers() ? entry(series).marker() : new Path2D.Double();
  }

  static Color markerFill(Series series) {
    return series.stroke() == Series.Stroke.DASHED ? Color.WHITE : colour(series);
  }

  static BasicStroke line(Series series) {
    return switch (series.stroke()) {
      case DASHED, DASHED_GUIDE -> DASHED;
      case GUIDE -> THIN;
      case SOLID, NONE -> SOLID;
    };
  }

  private static Entry entry(Series series) {
    return ENTRIES.get(series.colour() % ENTRIES.size());
  }

  /** The corners take the radii in turn, starting some degrees clockwise from the top. */
  private static Shape polygon(double degrees, int corners, double... radii) {
    Path2D path = new Path2D.Double();
    for (int corner = 0; corner < corners; corner++) {
      double angle = Math.toRadians(degrees + 360.0 * corner / corners);
      double radius = radii[corner % radii.length];
      double x = radius * StrictMath.sin(angle);
      double y = -radius * StrictMath.cos(angle);
      if (corner == 0) {
        path.moveTo(x, y);
      } else {
        path.lineTo(x, y);
      }
    }
    path.closePath();
    return path;
  }
}
