package dev.drover.table.internal.cell;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Numbers are parsed and printed without the loss of a bit. */
class CellTextTest {
  @Property(seed = "1")
  void doublesRoundTrip(@ForAll long seed) {
    double value = Double.longBitsToDouble(new Random(seed).nextLong());
    if (Double.isFinite(value)) {
      assertThat(CellText.parse(CellText.format(value), '.')).isEqualTo(value);
    }
  }

  @Property(seed = "1", tries = 300)
  void roundsCorrectlyBesideATie(@ForAll long seed) {
    double low = Math.exp(30 * new Random(seed).nextGaussian());
    BigDecimal half = new BigDecimal(Math.ulp(low) / 2);
    BigDecimal tie = new BigDecimal(low).add(half);
    BigDecimal nudge = half.movePointLeft(30);
    assertThat(CellText.parse(tie.subtract(nudge).toString(), '.')).isEqualTo(low);
    assertThat(CellText.parse(tie.add(nudge).toString().replace('.', ','), ','))
        .isEqualTo(Math.nextUp(low));
  }
}
