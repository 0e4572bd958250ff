package dev.drover.assess.internal.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.assess.internal.posterior.LogStudentPosterior.Variance;
import org.junit.jupiter.api.Test;

class LogStudentPosteriorTest {
  private static LogStudentPosterior around(double median) {
    return new LogStudentPosterior(
        median, new Variance(0.1, 0.02, 0.01, 20, 70, 1), 1, new double[20]);
  }

  private static double high(LogStudentPosterior posterior) {
    return posterior.at(posterior.reach(LogStudentPosterior.USUAL_LEVEL));
  }

  @Test
  void aLowerEstimateKeepsItsMedianAndReachesAsHighAsAnother() {
    LogStudentPosterior widened = around(2).asHighAs(around(50));

    assertThat(widened.median()).isEqualTo(2);
    assertThat(high(widened)).isCloseTo(high(around(50)), withinPercentage(1e-9));
  }

  @Test
  void anIntervalThatReachesHigherIsNotNarrowed() {
    assertThat(high(around(2).asHighAs(around(1.9)))).isEqualTo(high(around(2)));
    assertThat(high(around(2).asHighAs(around(0.01)))).isEqualTo(high(around(2)));
  }
}
