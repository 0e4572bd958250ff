package dev.drover.report.internal.result;

import dev.drover.report.internal.Page;
import dev.drover.report.internal.chart.ChartException;
import java.util.function.Consumer;

/** Keeps the text of a report if its charts cannot be drawn. */
public final class Charts {
  private Charts() {}

  /** Adds the charts to a page, or else tells both the page and the user why there are none. */
  public static void draw(Page page, Consumer<String> warnings, Runnable drawing) {
    try {
      drawing.run();
    } catch (ChartException e) {
      String message = "the report has no charts: " + e.getMessage();
      warnings.accept(message);
      page.warning(message);
    }
  }
}
