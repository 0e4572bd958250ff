package dev.drover.assess;

import static org.assertj.core.api.Assertions.assertThat;

import dev.drover.distribution.Distribution;
import dev.drover.functions.FunctionFamily;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CalibrationTest {
  private static final List<String> FUNCTIONS =
      List.of("genz-kinked", "genz-product-peak", "normal-exponential");
  private static final List<String> MODELS =
      List.of("kriging", "tree", "polynomial", "radial-basis");

  private record Case(Assessment result, double ise, double q2) {
    static Case of(int seed) {
      FunctionFamily family = FunctionFamily.named(FUNCTIONS.get(seed % 3));
      Distribution inputs = family.distribution(2);
      Study study =
          Study.of(
              inputs,
              family.draw(2, seed),
              MODELS.get(seed % 4),
              inputs.sequence(seed).first(30),
              inputs.randomSequence(seed).first(20),
              seed % 5 * 0.005,
              seed);
      return new Case(
          seed % 7 < 2 ? study.assess() : study.assess(study.predictions()),
          study.ise(),
          study.q2());
    }

    boolean holdsIse(double level) {
      return result.interval(level).iseLow() <= ise && ise <= result.interval(level).iseHigh();
    }

    boolean holdsQ2() {
      return result.interval(0.9).decide(q2) == Decision.UNDECIDED;
    }

    double error(Estimator estimator) {
      return Math.abs(result.estimate(estimator).ise() / ise - 1);
    }
  }

  /**
   * Intervals that truly held 90% of the time would leave these bounds with a probability below
   * 0.002. Those that held 75% would stay within them with one of 0.005, and those that always held
   * never.
   */
  @Test
  void theIntervalsHoldAndTheEstimateBeatsTheWeights() {
    List<Case> cases = IntStream.range(0, 200).parallel().mapToObj(Case::of).toList();

    assertThat(cases).filteredOn(each -> each.holdsIse(0.9)).hasSizeBetween(166, 194);
    assertThat(cases).filteredOn(Case::holdsQ2).hasSizeBetween(166, 194);
    assertThat(cases).filteredOn(each -> each.holdsIse(0.5)).hasSizeBetween(76, 124);
    assertThat(cases.stream().mapToDouble(each -> each.error(Estimator.POSTERIOR)).sum())
        .isLessThan(
            0.75 * cases.stream().mapToDouble(each -> each.error(Estimator.WEIGHTED)).sum());
  }
}
