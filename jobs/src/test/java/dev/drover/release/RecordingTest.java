package dev.drover.release;

import static dev.drover.release.Recording.difference;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RecordingTest {
  @Test
  void figuresMayDifferByRoundingAlone() {
    assertThat(difference("ISE 0.25, gap 1.0E-17", "ISE 0.25000001,  gap -3.0E-16")).isEmpty();
    assertThat(difference("ISE 0.25", "ISE 0.250001")).hasValue("ISE 0.25  ->  ISE 0.250001");
    assertThat(difference("bias 0.25", "bias -0.25")).isPresent();
  }

  @Test
  void rowsAndWordsMayNotDifferAtAll() {
    assertThat(difference("[4194303 7]", "[4194302 7]")).isPresent();
    assertThat(difference("the plain mean", "the weighted mean")).isPresent();
    assertThat(difference("the plain mean", "the plain")).isPresent();
    assertThat(difference("the plain", "the plain mean")).isPresent();
  }
}
