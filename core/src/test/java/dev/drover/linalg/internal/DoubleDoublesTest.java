package dev.drover.linalg.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.hipparchus.dfp.Dfp;
import org.hipparchus.dfp.DfpField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DoubleDoublesTest {
  private static final DfpField FIELD = new DfpField(60);

  /** The one number of a vector, with the digits that its rounded value lacks. */
  private static Dfp exactly(DoubleDoubles number) {
    double high = number.rounded()[0];
    return FIELD.newDfp(high).add(FIELD.newDfp(number.plus(-high).rounded()[0]));
  }

  private static void assertAgrees(DoubleDoubles found, Dfp expected, double tolerance) {
    assertThat(exactly(found).divide(expected).subtract(1).abs().toDouble()).isLessThan(tolerance);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-40, -1.5, -0x1p-30, 0, 0.125, 0.375, 7, 40})
  void theExponentialHasNearlyAllDigits(double x) {
    assertAgrees(DoubleDoubles.of(x).exp(), FIELD.newDfp(x).exp(), 1e-30 * (1 + 8 * Math.abs(x)));
  }

  @Test
  void quotientsProductsAndSumsHaveThirtyDigits() {
    DoubleDoubles parts =
        DoubleDoubles.of(1, 2, -5).over(3).times(DoubleDoubles.of(1, 1, 3).over(7));

    assertAgrees(parts.sum(), FIELD.newDfp(-12).divide(21), 1e-30);
  }

  @Test
  void aDifferenceThatCancelsCanBeSquared() {
    DoubleDoubles tiny = DoubleDoubles.of(1).plus(0x1p-60).plus(-1);

    assertThat(tiny.times(tiny).rounded()).containsExactly(0x1p-120);
  }
}
