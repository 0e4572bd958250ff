package dev.drover.report.internal.chart;

import dev.drover.report.internal.Text;
import java.awt.AWTError;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The font that a chart is laid out with. The reader's browser picks its own from {@link #STACK},
 * whose named families all have the same widths.
 */
record Typeface(Font font) {
  static final String STACK = "Arial, Helvetica, 'Liberation Sans', sans-serif";

  private static final int SIZE = 13;
  private static final FontRenderContext UNHINTED = new FontRenderContext(null, true, true);

  /**
   * Returns an installed font of the stack, or else the system's sans-serif.
   *
   * @throws ChartException if there is no font at all
   */
  static Typeface installed() {
    try {
      Font font =
          Stream.of("Arial", "Helvetica", "Liberation Sans")
              .map(family -> new Font(family, Font.PLAIN, SIZE))
              .filter(candidate -> candidate.getFamily(Locale.ROOT).equals(candidate.getName()))
              .findFirst()
              .orElseGet(() -> new Font(Font.SANS_SERIF, Font.PLAIN, SIZE));
      font.getStringBounds("0", UNHINTED); // Fails here, if it is going to.
      return new Typeface(font);
    } catch (RuntimeException | LinkageError | InternalError | AWTError e) {
      // Which of these AWT throws depends on what is missing, and on whether it has tried before.
      throw new ChartException(
          "Cannot draw a chart, because Java finds no fonts. Install fontconfig and a font (on"
              + " Debian or Ubuntu: apt-get install fontconfig fonts-liberation libharfbuzz0b).",
          e);
    }
  }

  Typeface heading() {
    return new Typeface(font.deriveFont(Font.BOLD, SIZE + 1));
  }

  double width(String text) {
    return font.getStringBounds(text, UNHINTED).getWidth();
  }

  /** Draws text with the middle of its baseline at the given place. */
  void centre(Graphics2D graphics, String text, double x, double y) {
    graphics.drawString(text, (float) (x - width(text) / 2), (float) y);
  }

  /** Returns the text as one line, cut short with an ellipsis if it is wider than the room. */
  String fit(String text, double room) {
    String line = Text.line(text);
    if (width(line) <= room) {
      return line;
    }
    int end = 0;
    while (width(line.substring(0, line.offsetByCodePoints(end, 1)) + "…") <= room) {
      end = line.offsetByCodePoints(end, 1);
    }
    return line.substring(0, end) + "…";
  }
}
