package dev.drover.campaign.internal.diff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.drover.campaign.Statistics;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeanTest {
  private static Mean of(double... draws) {
    Statistics statistics = Statistics.of(draws);
    return new Mean(statistics.mean(), statistics.standardError(), statistics.count());
  }

  /** With one degree of freedom t is Cauchy, and with two its tail is 1 − t / √(2 + t²). */
  @Test
  void agreesWithTheClosedFormsOfStudentsLaw() {
    assertThat(Mean.pairedTest(Statistics.of(2, 4)))
        .isCloseTo(1 - 2 * Math.atan(3) / Math.PI, within(1e-12));
    double t = 5 / Math.sqrt(2);
    assertThat(of(0, 2).unpairedTest(of(5, 7)).orElseThrow())
        .isCloseTo(1 - t / Math.sqrt(2 + t * t), within(1e-12));
  }

  @Test
  void holmsRuleAllowsForTheNumberOfMeansAndStopsAtTheFirstThatStands() {
    assertThat(Diff.largestRejected(DoubleStream.of(0.04, 0.016, 0.012, 0.03), 0.05))
        .isEqualTo(0.016);
    assertThat(Diff.largestRejected(DoubleStream.of(0.02, 0.02, 0.02), 0.05)).isNegative();
  }

  @Test
  void fewEqualDrawsProveLittle() {
    assertThat(of(1).unpairedTest(of(2, 3))).isEmpty();
    assertThat(of(1, 1).unpairedTest(of(2, 2))).hasValueCloseTo(1 / 3.0, within(1e-12));
    assertThat(new Mean(1, 0, 5000).unpairedTest(new Mean(2, 0, 5000))).hasValue(0);
  }

  @ParameterizedTest
  @CsvSource({"20, 20", "10, 200"})
  void skewedDrawsRaiseNoMoreFalseAlarmsThanTheLevel(int first, int second) {
    Random random = new Random(1);

    long alarms =
        IntStream.range(0, 10_000)
            .filter(
                i ->
                    logNormal(random, first).unpairedTest(logNormal(random, second)).orElseThrow()
                        < 0.002)
            .count();

    assertThat(alarms).isLessThanOrEqualTo(20);
  }

  private static Mean logNormal(Random random, int count) {
    return of(DoubleStream.generate(() -> Math.exp(random.nextGaussian())).limit(count).toArray());
  }
}
