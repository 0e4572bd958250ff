package dev.drover.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Neither the units of an input nor its offset change a pick. */
class UnitsTest {
  private static final Kernel KERNEL = Kernel.matern52(0.5);
  private static final Distribution FIRST = inUnits(1, 0);
  private static final Distribution SECOND = inUnits(1e-7, 3e-3);

  private static Distribution inUnits(double unit, double zero) {
    return Distribution.of(
        List.of(
            Marginal.normal(zero + 30 * unit, 8 * unit),
            Marginal.gumbel(1013 / unit, 558 / unit).truncated(500 / unit, 3000 / unit),
            Marginal.logNormal(Math.log(unit), 0.8).shifted(zero),
            Marginal.beta(0.5, 2, zero, zero + unit)));
  }

  private static Selection pick(Herding herding, Points points) {
    return herding.after(points.range(0, 6)).run(Candidates.of(points), 12);
  }

  private static void assertSame(Selection first, Selection second) {
    assertThat(second.rows()).containsExactly(first.rows());
    assertThat(second.weights()).containsExactly(first.weights(), within(1e-8));
  }

  @ParameterizedTest
  @EnumSource
  void withMarginals(Rule rule) {
    assertSame(
        pick(Herding.of(KERNEL, FIRST).by(rule), FIRST.sequence(1).first(500)),
        pick(Herding.of(KERNEL, SECOND).by(rule), SECOND.sequence(1).first(500)));
  }

  @ParameterizedTest
  @EnumSource
  void withASample(Rule rule) {
    Points first = FIRST.randomSequence(2).first(500);
    Points second = SECOND.randomSequence(2).first(500);
    assertSame(
        pick(Herding.of(KERNEL, Distribution.ofSample(first)).by(rule), first),
        pick(Herding.of(KERNEL, Distribution.ofSample(second)).by(rule), second));
  }

  @Test
  void withAConditionalKernelOnPartOfALargeSample() {
    Points first = FIRST.randomSequence(3).first(6000);
    Points second = SECOND.randomSequence(3).first(6000);
    assertSame(
        pick(Herding.of(KERNEL, Distribution.ofSample(first)).conditional(), first.range(0, 300)),
        pick(
            Herding.of(KERNEL, Distribution.ofSample(second)).conditional(), second.range(0, 300)));
  }

  @Test
  void unscaledLengthsAreInTheUnitsOfThePoints() {
    Points points = FIRST.sequence(1).first(500);
    assertSame(
        pick(Herding.of(KERNEL, FIRST), points),
        pick(Herding.of(KERNEL.scaledBy(FIRST.scales()), FIRST.unscaled()), points));
  }
}
