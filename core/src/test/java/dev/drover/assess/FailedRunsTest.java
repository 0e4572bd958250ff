package dev.drover.assess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.distribution.Distribution;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FailedRunsTest {
  private static final Distribution CUBE = Distribution.unitCube(5);

  private static Points where(Points points, Predicate<double[]> condition) {
    return points.rows(
        IntStream.range(0, points.size()).filter(i -> condition.test(points.row(i))).toArray());
  }

  private static FailedRuns learn(Predicate<double[]> fails) {
    Points runs = CUBE.sequence(1).first(100);
    return FailedRuns.of(where(runs, fails.negate()), where(runs, fails), CUBE);
  }

  /** The corner beyond the plane has the area 0.6² / 2. */
  @Test
  void findsACornerAndItsInputs() {
    Predicate<double[]> fails = x -> x[1] + x[3] > 1.4;
    FailedRuns failures = learn(fails);
    IntervalEstimate share = failures.share(0.9);

    assertThat(0.18).isBetween(share.low(), share.high());
    assertThat(share.high() - share.low())
        .as("a binomial interval would span 0.126")
        .isLessThan(0.07);
    assertThat(failures.inputs()).containsExactly(1, 3);
    assertThat(where(failures.succeeding().sequence(2).first(2000), fails).size()).isLessThan(60);
    assertThat(failures.probabilities(Points.of(new double[] {0, 0.95, 0, 0.95, 0}))[0])
        .isGreaterThan(0.99);
  }

  @Test
  void failuresByChanceGetAboutTheBinomialInterval() {
    Random random = new Random(4);
    Set<Double> doomed =
        Arrays.stream(CUBE.sequence(1).first(100).toArray())
            .filter(x -> random.nextDouble() < 0.2)
            .map(x -> x[0])
            .collect(Collectors.toSet());
    FailedRuns failures = learn(x -> doomed.contains(x[0]));
    double share = doomed.size() / 100.0;

    assertThat(failures.inputs()).isEmpty();
    assertThat(failures.share(0.9).value()).isCloseTo(share, within(0.015));
    assertThat(failures.share(0.9).high() - failures.share(0.9).low())
        .isCloseTo(2 * 1.645 * Math.sqrt(share * (1 - share) / 100), withinPercentage(25));
  }

  @Test
  void withoutAFailureTheShareIsSmallButNotKnownToBeZero() {
    FailedRuns none = learn(x -> false);

    assertThat(none.succeeding()).isSameAs(CUBE);
    assertThat(none.share(0.9).value()).isZero();
    assertThat(none.share(0.9).high()).isCloseTo(1.92 / 100, withinPercentage(2));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> learn(x -> true))
        .withMessageContaining("no run succeeded");
  }
}
