package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class Figure8Test {
  private static final List<String> ESTIMATORS =
      List.of(
          "leave-one-out",
          "herding",
          "herding-weighted",
          "sobol",
          "sobol-weighted",
          "random",
          "random-weighted");

  /**
   * Mean |ρ| and mean ρ at d = 6, each with its standard error, from 200 replications of an
   * independent NumPy program. Another one, core/src/test/reference/figure8.py, repeats them only
   * within Monte Carlo error.
   */
  private static final double[][] INDEPENDENT = {
    {0.7639, 0.0472, 0.7398, 0.0491},
    {0.5019, 0.0230, 0.4941, 0.0238},
    {0.1351, 0.0067, -0.0801, 0.0102},
    {0.3688, 0.0237, 0.2872, 0.0288},
    {0.2161, 0.0095, -0.1915, 0.0119},
    {0.2950, 0.0199, -0.0024, 0.0288},
    {0.2516, 0.0103, -0.2129, 0.0140}
  };

  @TempDir Path out;

  @Test
  void agreesWithAnIndependentRunAtFullSize() {
    Run run = Run.of("campaign ../conf/figure8.conf --set dimensions=6 --out", out).succeeded();

    Table summary = Table.read(Location.of(out.resolve("summary.csv").toString()));
    assertThat(summary.names())
        .startsWith(
            "dimension",
            "estimator",
            "replications",
            "mean_abs_rho",
            "se_abs_rho",
            "mean_rho",
            "se_rho");
    for (int row = 0; row < ESTIMATORS.size(); row++) {
      assertThat(summary.text(row, 1)).isEqualTo(ESTIMATORS.get(row));
      for (int c : new int[] {0, 2}) {
        double combined = Math.hypot(summary.number(row, 4 + c), INDEPENDENT[row][c + 1]);
        assertThat(summary.number(row, 3 + c))
            .as(ESTIMATORS.get(row))
            .isCloseTo(INDEPENDENT[row][c], within(4 * combined));
      }
    }
    assertThat(run.out()).contains(ESTIMATORS);
    assertThat(out.resolve("report.html"))
        .content()
        .contains("Size of the error", "Bias", "train-size = 100");
    assertThat(out.resolve("absolute-error.svg")).content().contains("herding-weighted");
    assertThat(out.resolve("bias.svg")).content().contains("leave-one-out");
  }

  @Test
  void theBenchmarkReportsEveryPhase() {
    assertThat(Run.of("benchmark ../conf/quickstart.conf --set replications=1").succeeded().out())
        .contains(
            "starting Spark",
            "herding",
            "leave-one-out fit",
            "weights",
            "4 replications, of which 0 failed")
        .containsPattern("For [1-9]\\d?% of the [\\d.]+ s no task ran");
  }
}
