package dev.drover.report.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ScaleTest {
  @ParameterizedTest
  @CsvSource({
    "LINEAR,  -0.4, 0.4,    −0.4 −0.3 −0.2 −0.1 0 0.1 0.2 0.3 0.4",
    "LINEAR,  0,    3e-7,   0 5e−8 1e−7 1.5e−7 2e−7 2.5e−7 3e−7",
    "LINEAR,  1e5,  9e5,    200000 400000 600000 800000",
    "INTEGER, 2,    10,     2 3 4 5 6 7 8 9 10",
    "INTEGER, 2,    3,      2 3",
    "INTEGER, 5,    5,      5",
    "LOG,     0.1,  3,      0.1 0.2 0.5 1 2",
    "LOG,     0.31, 0.34,   0.310 0.315 0.320 0.325 0.330 0.335 0.340",
    "LOG,     1e-3, 100,    0.001 0.01 0.1 1 10 100",
    "LOG,     1e-9, 1000,   1e−8 1e−6 0.0001 0.01 1 100"
  })
  void labelsRoundNumbers(Scale.Kind kind, double min, double max, String expected) {
    List<Scale.Tick> ticks = Scale.horizontal(kind, DoubleStream.of(min, max)).ticks();

    assertThat(ticks).extracting(Scale.Tick::label).containsExactly(expected.split(" "));
  }

  @ParameterizedTest
  @EnumSource
  void placesAnyTwoValuesInsideTheAxis(Scale.Kind kind) {
    double[] values =
        DoubleStream.of(-1e307, -3, 0, Double.MIN_VALUE, 1e-300, 0.3, 0.1 + 0.2, 1, 1e17, 1e307)
            .filter(kind::admits)
            .toArray();
    for (double one : values) {
      for (double other : values) {
        Scale scale = Scale.vertical(kind, DoubleStream.of(one, other));

        assertThat(scale.position(one)).as("%s beside %s", one, other).isBetween(0.04, 0.96);
        assertThat(scale.ticks()).extracting(Scale.Tick::position).isSorted().hasSizeLessThan(12);
      }
    }
  }
}
