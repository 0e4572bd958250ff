package dev.drover.report.internal;

import dev.drover.study.internal.Monitor;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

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
  private static final Duration TERMINAL_DELAY = Duration.ofSeconds(1);
  private static final Duration TERMINAL_INTERVAL = Duration.ofMillis(200);

  /** With the start of the JVM, that is within ten seconds. */
  private static final Duration LOG_DELAY = Duration.ofSeconds(8);

  private static final Duration LOG_INTERVAL = Duration.ofSeconds(10);

  private final PrintWriter err;
  private final Kind kind;
  private final LongSupplier nanoClock;
  private boolean statusShown;
  private final long start;
  private Duration nextReport;
  private @Nullable String stage;
  private @Nullable Progress progress;

  public Console(PrintWriter err, Kind kind, LongSupplier nanoClock) {
    this.err = err;
    this.kind = kind;
    this.nanoClock = nanoClock;
    this.start = nanoClock.getAsLong();
    this.nextReport = kind == Kind.TERMINAL ? TERMINAL_DELAY : LOG_DELAY;
  }

  /** Writes a line, with the control characters that users' text may have made harmless. */
  @Override
  public synchronized void note(String line) {
    clearStatus();
    err.println(harmless(line));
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
  public synchronized void stage(String doing) {
    stage = doing;
  }

  /** Shows no stage any more, since the result is about to be printed. */
  public synchronized void rest() {
    stage = null;
    clearStatus();
  }

  @Override
  public synchronized Progress progress(String unit, long total) {
    progress = new Progress(this, unit, total);
    return progress;
  }

  synchronized void end(Progress ended) {
    if (ended.equals(progress)) {
      progress = null;
    }
    clearStatus();
  }

  /** Runs a command, and reports on it from another thread however long it goes without a word. */
  public int watching(IntSupplier command) {
    Timer timer = new Timer("drover-progress", true);
    stage("working");
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            reportIfDue();
          }
        },
        TERMINAL_INTERVAL.toMillis(),
        TERMINAL_INTERVAL.toMillis());
    try {
      return command.getAsInt();
    } finally {
      timer.cancel();
      rest();
    }
  }

  Duration elapsed() {
    return Duration.ofNanos(nanoClock.getAsLong() - start);
  }

  /** Shows the count of the work under way, or else the stage. Quick work shows nothing. */
  synchronized void reportIfDue() {
    Duration elapsed = elapsed();
    Progress counted = progress == null || progress.isDone() ? null : progress;
    if (elapsed.compareTo(nextReport) < 0 || (counted == null && stage == null)) {
      return;
    }
    String line =
        counted != null ? counted.line(elapsed) : "Still " + stage + ", " + Progress.soFar(elapsed);
    if (kind == Kind.TERMINAL) {
      err.print(ERASE_LINE + (counted != null ? counted.bar() : "") + harmless(line));
      err.flush();
      statusShown = true;
      nextReport = elapsed.plus(TERMINAL_INTERVAL);
    } else {
      note(line);
      // Lines thin out, so that a night's run leaves a few dozen.
      nextReport = elapsed.plus(LOG_INTERVAL).plus(elapsed.dividedBy(5));
    }
  }

  private static String harmless(String line) {
    return line.replaceAll("[\\p{Cc}&&[^\n]]", "?");
  }

  private void clearStatus() {
    if (statusShown) {
      err.print(ERASE_LINE);
      err.flush();
      statusShown = false;
    }
  }
}
