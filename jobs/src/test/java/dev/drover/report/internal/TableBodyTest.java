package dev.drover.report.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableBodyTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "7",
        "−0.5",
        "+1.2e-05",
        "1,024",
        "95%",
        "0.354 ± 0.016",
        "0.1 to 0.2",
        "[-1, 2]",
        "< 0.001",
        "NaN"
      })
  void recognisesNumbers(String cell) {
    assertThat(TableBody.isNumeric(cell)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "x1", "4.3.0", "2 points", "2021-06-01", "e5"})
  void recognisesOtherText(String cell) {
    assertThat(TableBody.isNumeric(cell)).isFalse();
  }

  @Test
  void refusesRaggedRows() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new TableBody(List.of("a"), List.of(List.of("1", "2"))))
        .withMessage("row 0 has 2 cells, but the header has 1");
  }
}
