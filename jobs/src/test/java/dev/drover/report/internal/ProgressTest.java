package dev.drover.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ProgressTest {
  private final StringWriter err = new StringWriter();
  private long nanos;

  private void work(Console.Kind kind, int steps, double secondsEach) {
    try (Progress progress =
        new Console(new PrintWriter(err), kind, () -> nanos).progress("points", steps)) {
      for (int done = 1; done <= steps; done++) {
        nanos += (long) (secondsEach * 1e9);
        progress.update(done);
      }
    }
  }

  @Test
  void quickWorkShowsNothing() {
    work(Console.Kind.TERMINAL, 100, 0.005);
    work(Console.Kind.LOG, 100, 0.05);

    assertThat(err.toString()).isEmpty();
  }

  @Test
  void aTerminalGetsOneLineThatIsRedrawnAndErased() {
    work(Console.Kind.TERMINAL, 100, 0.5);

    assertThat(err.toString())
        .contains("\r\u001b[K[############------------] 51 of 100 points, about 25 s left")
        .doesNotContain("\n")
        .endsWith("\r\u001b[K");
  }

  @Test
  void aLogGetsAFewPlainLinesInANight() {
    work(Console.Kind.LOG, 36_000, 1);

    assertThat(err.toString().lines())
        .hasSizeBetween(20, 50)
        .startsWith("8 of 36000 points, about 9 h 59 min left")
        .allMatch(line -> line.matches("[ -~]+"));
  }

  @Test
  void workWithoutAWordIsStillReported() {
    Console console = new Console(new PrintWriter(err), Console.Kind.LOG, () -> nanos);
    IntConsumer waitFor =
        seconds -> {
          for (int i = 0; i < seconds; i++) {
            nanos += 1_000_000_000L;
            console.reportIfDue();
          }
        };
    console.stage("reading runs.csv");
    waitFor.accept(10);
    try (Progress progress = console.progress("restarts", 2)) {
      waitFor.accept(10);
      progress.update(2);
      waitFor.accept(15);
    }
    console.rest();
    waitFor.accept(100);
    assertThat(err.toString().lines())
        .containsExactly(
            "Still reading runs.csv, 8 s so far",
            "0 of 2 restarts, 20 s so far",
            "Still reading runs.csv, 34 s so far");
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aWatchedCommandIsReportedFromAnotherThread() {
    AtomicLong clock = new AtomicLong();
    Console console = new Console(new PrintWriter(err), Console.Kind.LOG, clock::get);
    int code =
        console.watching(
            () -> {
              clock.set(9_000_000_000L);
              while (err.toString().isEmpty()) {
                Thread.onSpinWait();
              }
              return 3;
            });
    assertThat(code).isEqualTo(3);
    assertThat(err.toString()).startsWith("Still working, 9 s so far");
  }
}
