package dev.drover.report.internal;

import dev.drover.study.internal.Monitor;
import java.time.Duration;
import java.util.function.LongSupplier;

/** How far some long work is, and how long the rest will take. Quick work shows nothing. */
public final class Progress implements Monitor.Meter {
  private static final Duration TERMINAL_DELAY = Duration.ofSeconds(1);
  private static final Duration TERMINAL_INTERVAL = Duration.ofMillis(200);
  private static final Duration LOG_INTERVAL = Duration.ofSeconds(10);
  private static final int BAR_WIDTH = 24;

  private final Console console;
  private final Console.Kind kind;
  private final LongSupplier nanoClock;
  private final String unit;
  private final long total;
  private final long start;
  private Duration nextReport;

  /** The first update, from which the pace is taken: what came before it was mostly start-up. */
  private Duration firstUpdate = Duration.ZERO;

  private long doneAtFirstUpdate;

  Progress(Console console, Console.Kind kind, LongSupplier nanoClock, String unit, long total) {
    this.console = console;
    this.kind = kind;
    this.nanoClock = nanoClock;
    this.unit = unit;
    this.total = total;
    this.start = nanoClock.getAsLong();
    this.nextReport = kind == Console.Kind.TERMINAL ? TERMINAL_DELAY : LOG_INTERVAL;
  }

  @Override
  public void update(long done) {
    Duration elapsed = Duration.ofNanos(nanoClock.getAsLong() - start);
    if (doneAtFirstUpdate == 0) {
      firstUpdate = elapsed;
      doneAtFirstUpdate = done;
    }
    if (elapsed.compareTo(nextReport) < 0 || done >= total) {
      return;
    }
    String line = done + " of " + total + " " + unit;
    if (done > doneAtFirstUpdate) {
      Duration pace = elapsed.minus(firstUpdate).dividedBy(done - doneAtFirstUpdate);
      line += ", about " + describe(pace.multipliedBy(total - done)) + " left";
    }
    if (kind == Console.Kind.TERMINAL) {
      int filled = (int) (BAR_WIDTH * done / total);
      console.showStatus("[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " + line);
      nextReport = elapsed.plus(TERMINAL_INTERVAL);
    } else {
      console.note(line);
      // Lines thin out, so that a night's run leaves a few dozen.
      nextReport = elapsed.plus(LOG_INTERVAL).plus(elapsed.dividedBy(5));
    }
  }

  private static String describe(Duration time) {
    if (time.toHours() > 0) {
      return time.toHours() + " h " + time.toMinutesPart() + " min";
    }
    return time.toMinutes() > 1 ? time.toMinutes() + " min" : (time.toSeconds() + 1) + " s";
  }

  @Override
  public void close() {
    console.clearStatus();
  }
}
