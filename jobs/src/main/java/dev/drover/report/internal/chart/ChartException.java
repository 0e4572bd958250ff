package dev.drover.report.internal.chart;

/** This machine cannot draw charts. The message says what to install. */
public final class ChartException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ChartException(String message, Throwable cause) {
    super(message, cause);
  }
}
