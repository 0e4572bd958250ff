package dev.drover.table.internal.cell;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Dates and times are the seconds that java.time gives for them. */
class MomentTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2024-02-29 | 2024-02-29T00:00:00Z",
        "2024-02 | 2024-02-01T00:00:00Z",
        "2024/2/3 4:05 | 2024-02-03T04:05:00Z",
        "1969-12-31T23:59:58.5Z | 1969-12-31T23:59:58.500Z",
        "2024-01-01 00:30:00+01:00 | 2023-12-31T23:30:00Z",
        "2024-01-01T00:30:00-0330 | 2024-01-01T04:00:00Z",
        "3.2.2024 | 2024-02-03T00:00:00Z",
        "03.02.99 | 1999-02-03T00:00:00Z",
        "03-Feb-24 | 2024-02-03T00:00:00Z",
        "February 3, 2024 12:15 AM | 2024-02-03T00:15:00Z",
        "2/13/2024 1:00:00 pm | 2024-02-13T13:00:00Z",
        "13/02/2024 | 2024-02-13T00:00:00Z",
        "10:30 | 1970-01-01T10:30:00Z"
      })
  void reads(String cell, Instant expected) {
    assertThat(Moment.of(cell).orElseThrow().seconds()).isEqualTo(expected.toEpochMilli() / 1000.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2023-02-29",
        "2024-13",
        "13/13/2024",
        "1.10.2",
        "192.168.1.10",
        "16:9",
        "3 Foo 2024",
        "DP 100",
        "12:61"
      })
  void takesNothingElse(String cell) {
    assertThat(Moment.of(cell)).isEmpty();
  }

  @Test
  void canPutTheDayFirstLater() {
    Moment doubtful = Moment.of("03/02/1960 10:00").orElseThrow();
    assertThat(doubtful.order()).isEqualTo(Moment.Order.EITHER);
    assertThat(Moment.withDayFirst(doubtful.seconds()))
        .isEqualTo((double) Instant.parse("1960-02-03T10:00:00Z").getEpochSecond());
  }
}
