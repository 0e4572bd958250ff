package dev.drover.report.internal;

import dev.drover.study.internal.Monitor;
import java.time.Duration;

/** How far some long work is, and how long the rest will take. */
public final class Progress implements Monitor.Meter {
  private static final int BAR_WIDTH = 24;

  private final Console console;
  private final String unit;
  private final long total;
  private long done;

  /** The first update, from which the pace is taken: what came before it was mostly start-up. */
  private Duration firstUpdate = Duration.ZERO;

  private long doneAtFirstUpdate;

  Progress(Console console, String unit, long total) {
    this.console = console;
    this.unit = unit;
    this.total = total;
  }

  @Override
  public void update(long count) {
    synchronized (console) {
      done = count;
      if (doneAtFirstUpdate == 0) {
        firstUpdate = console.elapsed();
        doneAtFirstUpdate = done;
      }
      if (!isDone()) {
        console.reportIfDue();
      }
    }
  }

  boolean isDone() {
    return done >= total;
  }

  String bar() {
    int filled = (int) (BAR_WIDTH * done / total);
    return "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] ";
  }

  String line(Duration elapsed) {
    String count = done + " of " + total + " " + unit;
    if (done <= doneAtFirstUpdate) {
      return count + ", " + soFar(elapsed);
    }
    Duration pace = elapsed.minus(firstUpdate).dividedBy(done - doneAtFirstUpdate);
    return count + ", about " + describe(pace.multipliedBy(total - done).plusSeconds(1)) + " left";
  }

  static String soFar(Duration elapsed) {
    return describe(elapsed) + " so far";
  }

  private static String describe(Duration time) {
    if (time.toHours() > 0) {
      return time.toHours() + " h " + time.toMinutesPart() + " min";
    }
    return time.toMinutes() > 1 ? time.toMinutes() + " min" : time.toSeconds() + " s";
  }

  @Override
  public void close() {
    console.end(this);
  }
}
