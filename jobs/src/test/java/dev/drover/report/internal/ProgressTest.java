package dev.drover.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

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
        .startsWith("10 of 36000 points, about 9 h 59 min left")
        .allMatch(line -> line.matches("[ -~]+"));
  }
}
