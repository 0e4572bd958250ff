package dev.drover.report.internal.chart;

import java.util.List;
import java.util.stream.Stream;

/**
 * One line of a {@link Chart}.
 *
 * @param name its label in the legend, where an empty one has no line
 * @param colour an index into the Okabe-Ito palette, which repeats after eight; each colour has a
 *     marker shape of its own
 * @param stroke how the points are joined
 * @param points in any order; those that are not finite are not drawn
 */
public record Series(String name, int colour, Stroke stroke, List<Series.Point> points) {
  public Series {
    colour = Palette.checked(colour);
    points = List.copyOf(points);
  }

  Stream<Datum> data() {
    return points.stream().map(at -> Datum.of(name, stroke == Stroke.NONE ? "point" : "line", at));
  }

  /** How points are joined. Dashed series have hollow markers, and a guide is a thin bare line. */
  public enum Stroke {
    SOLID,
    DASHED,
    GUIDE,
    DASHED_GUIDE,
    NONE;

    public Stroke dashed() {
      return hasMarkers() ? DASHED : DASHED_GUIDE;
    }

    public Stroke unmarked() {
      return this == DASHED || this == DASHED_GUIDE ? DASHED_GUIDE : GUIDE;
    }

    boolean hasMarkers() {
      return this != GUIDE && this != DASHED_GUIDE;
    }
  }

  /**
   * A value with an error bar from {@code low} to {@code high}. An infinite end runs to the edge of
   * the plot, and a bar with an end that is NaN is not drawn.
   */
  public record Point(double x, double y, double low, double high) {
    /** Returns a point with no error bar. */
    public static Point of(double x, double y) {
      return new Point(x, y, y, y);
    }

    boolean hasBar() {
      return low < high;
    }
  }
}
