package dev.drover.report.internal;

import dev.drover.study.internal.Monitor;
import java.io.PrintWriter;
import java.util.function.LongSupplier;

/** Standard error: notes, warnings and progress, none of which belongs in a result. */
public final class Console implements Monitor {
  /** Who reads it. */
  public enum Kind {
    /** A person, who sees one line of progress that is redrawn. */
    TERMINAL,
    /** A file or a pipe, which gets a plain line now and then. */
    LOG
  }

  private static final String ERASE_LINE = "\r\u001b[K";

  private final PrintWriter err;
  private final Kind kind;
  private final LongSupplier nanoClock;
  private boolean statusShown;

  public Console(PrintWriter err, Kind kind, LongSupplier nanoClock) {
    this.err = err;
    this.kind = kind;
    this.nanoClock = nanoClock;
  }

  /** Writes a line, with the control characters that users' text may have made harmless. */
  public synchronized void note(String line) {
    clearStatus();
    err.println(line.replaceAll("[\\p{Cc}&&[^\n]]", "?"));
    err.flush();
  }

  @Override
  public void warn(String message) {
    note("Warning: " + message + ".");
  }

  /** Writes why a command failed, as a sentence. */
  public void error(String message) {
    note("Error: " + message + (message.endsWith(".") || message.endsWith("?") ? "" : "."));
  }

  @Override
  public Progress progress(String unit, long total) {
    return new Progress(this, kind, nanoClock, unit, total);
  }

  synchronized void showStatus(String line) {
    err.print(ERASE_LINE + line);
    err.flush();
    statusShown = true;
  }

  synchronized void clearStatus() {
    if (statusShown) {
      err.print(ERASE_LINE);
      err.flush();
      statusShown = false;
    }
  }
}
