package dev.drover.campaign.internal.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import dev.drover.campaign.Results;
import dev.drover.campaign.internal.Reduced;
import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class RealProblemsTest {
  private static double[] draws(Results results, String measure, String column) {
    return results.where("measure", measure).where("response", 0).cells().stream()
        .flatMapToDouble(cell -> Arrays.stream(cell.draws(column)))
        .toArray();
  }

  @Test
  void everyKindIsAssessedBetterThanByRandomPoints() {
    Reduced run =
        Reduced.run(
            "real-problems.conf",
            "cases=[{function=genz-gaussian-peak, dimension=3}]",
            "model=polynomial",
            "predictions=1024",
            "replications=1");

    assertThat(run.results().distinct("measure"))
        .contains("ISE", "bias", "exceedance", "ISE at a step", "failed share");
    assertThat(draws(run.results(), "ISE", "abs_rho")).hasSize(4);
    assertThat(Vectors.sum(draws(run.results(), "ISE", "abs_rho")))
        .isLessThan(0.7 * Vectors.sum(draws(run.results(), "ISE", "random_abs_rho")));
  }

  @Test
  void idleInputsHardlyWidenTheInterval() {
    Results results =
        Reduced.run(
                "active-inputs.conf",
                "function=genz-gaussian-peak",
                "model=linear",
                "predictions=1024",
                "train-size=60",
                "replications=1")
            .results();

    assertThat(draws(results, "ISE", "log_width")[0])
        .isLessThan(2 * draws(results, "ISE", "named_log_width")[0]);
  }
}
