package dev.drover.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TextTableTest {
  @Test
  void alignsNumbersRightAndTextLeft() {
    List<List<String>> rows =
        List.of(
            List.of("plain", "12.50", ""),
            List.of("weighted", "0.35", "best"),
            List.of("other", "-", "3"));

    assertThat(TextTable.of(List.of("estimator", "ISE", "note"), rows))
        .hasToString(
            """
            estimator    ISE  note
            ---------  -----  ----
            plain      12.50
            weighted    0.35  best
            other          -  3
            """);
  }

  @Test
  void replacesControlCharacters() {
    assertThat(TextTable.of(List.of("a\r\nb\tc"), List.of(List.of("\033[2J\u202E"))))
        .hasToString("a b c\n-----\n\uFFFD[2J\uFFFD\n");
  }

  @Test
  void measuresCellsAsATerminalShowsThem() {
    assertThat(TextTable.of(List.of("温度", "n"), List.of(List.of("e\u0301", "1"))))
        .hasToString("温度  n\n----  -\ne\u0301     1\n");
  }

  @Test
  void showsTheHeaderOfAnEmptyTable() {
    assertThat(TextTable.of(List.of("a", "bc"), List.of())).hasToString("a  bc\n-  --\n");
  }
}
