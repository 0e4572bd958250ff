package dev.drover.campaign.internal.papers.predictivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.drover.campaign.Results;
import dev.drover.campaign.internal.Reduced;
import dev.drover.table.internal.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FekhariTest {
  @Test
  void fssfKeepsClosestToTheBoundary() {
    Reduced run = Reduced.run("fekhari-2022-figures-1-2.conf", "candidates=1024", "replications=3");

    for (Results cell : run.results().where("part", "summary").cells()) {
      Results fssf = cell.where("method", "fssf");
      Results support = cell.where("method", "support-points");
      assertThat(fssf.mean("to_boundary")).isLessThan(support.mean("to_boundary"));
      assertThat(fssf.mean("to_training")).isGreaterThan(support.mean("to_training"));
    }
    assertThat(run.files()).containsKeys("uniform-3.svg", "normal-3.svg");
  }

  /** The figures are those of the first author's thesis. */
  @Test
  void theNineModelsHaveThePublishedQ2() {
    Reduced run = Reduced.run("fekhari-2022-figures-4-6.conf", "candidates=1024", "test-size=4");

    assertThat(
            run.results().where("design", "truth").cells().stream()
                .mapToDouble(cell -> cell.mean("q2"))
                .toArray())
        .containsExactly(
            new double[] {0.596, 0.789, 0.939, 0.649, 0.947, 0.971, 0.553, 0.845, 0.926},
            within(0.003));
  }

  @Test
  void weightsMendHerdingsEstimateOfAVeryGoodModel() {
    Reduced run =
        Reduced.run(
            "fekhari-2022-figures-4-6.conf",
            "cases=[{function = fekhari-1, dimension = 2, train-size = 30}]",
            "candidates=1024",
            "reference-size=4096",
            "test-size=30",
            "training=random",
            "replications=3");
    Results herding = run.results().where("design", "herding").where("size", "");
    Results plain = herding.where("estimator", "plain");

    assertThat(run.results().where("design", "truth").statistics("q2").median())
        .isBetween(0.9, 1.0);
    assertThat(plain.mean("error")).isNegative();
    assertThat(herding.where("estimator", "weighted").mean("abs_error"))
        .isLessThan(plain.mean("abs_error"));
    assertThat(run.html()).contains("Figure 4: fekhari-1, 30 training points");
  }

  /**
   * No one length scale suits this function, which once left the fit at white noise and Q² at 0.
   */
  @Test
  void krigingFindsTheFewInputsThatMatterInSobolsG() {
    Results results =
        Reduced.run(
                "fekhari-2022-figures-4-6.conf",
                "cases=[{function = g-sobol, dimension = 8, train-size = 30, length-scale = 0.7}]",
                "candidates=1024",
                "reference-size=4096",
                "test-size=4",
                "training=random",
                "replications=1")
            .results();

    assertThat(results.where("design", "truth").mean("q2")).isGreaterThan(0.5);
  }

  @Test
  void cellsThatDifferInAnotherKeyAreToldApart() {
    Reduced run =
        Reduced.run(
            "fekhari-2022-figures-4-6.conf",
            "cases=[{function = fekhari-2, train-size = 8, length-scale = [0.1, 0.4]}]",
            "candidates=1024",
            "reference-size=256",
            "test-size=4",
            "replications=1");

    assertThat(run.html()).contains("Figure 5: fekhari-2, 8 training points, length-scale = 0.4");
  }

  @Test
  void theStandInIsLabelledAndItsSplitsAgreeWithItsTruth() {
    Reduced run =
        Reduced.run(
            "fekhari-2022-figures-8-9.conf",
            "stand-in-rows=200",
            "test-fractions=0.3,0.85",
            "replications=10");
    Results random = run.results().where("split", "random");
    Results herding = run.results().where("split", "herding").where("fraction", 0.3);

    assertThat(random.where("fraction", 0.85).mean("q2"))
        .isLessThan(random.where("fraction", 0.3).mean("q2"));
    assertThat(random.where("fraction", 0.3).mean("q2"))
        .isCloseTo(herding.mean("true_q2"), within(0.1));
    assertThat(herding.mean("total_weight")).isBetween(0.5, 1.1);
    assertThat(run.html()).contains("Data: generated stand-in");
    assertThat(run.files().get("q2.svg")).contains("generated stand-in");
  }

  @Test
  void theDesignedSplitsDoNotKeepTheRandomOnesFromTheirTarget() {
    Results results =
        Reduced.run(
                "fekhari-2022-figures-8-9.conf",
                "stand-in-rows=100",
                "model=linear",
                "test-fractions=0.5",
                "target-error=1",
                "least-replications=3")
            .results();

    assertThat(results.where("split", "random").statistics("q2").count()).isEqualTo(3);
  }

  @Test
  void everySplitOfATableWithALinearResponseIsPerfect(@TempDir Path folder) throws IOException {
    Stream<String> rows =
        IntStream.range(0, 40).mapToObj(i -> i + "," + i * i % 17 + "," + (2 * i - i * i % 17));
    Path file =
        Files.write(folder.resolve("rows.csv"), Stream.concat(Stream.of("a,b,out"), rows).toList());
    String table = "table=\"" + file + "\"";
    String name = "fekhari-2022-figures-8-9.conf";

    Reduced run = Reduced.run(name, table, "observed=out", "test-fractions=0.5", "replications=2");

    assertThat(run.results().first("q2")).containsExactly(new double[] {1, 1, 1, 1}, within(1e-9));
    assertThat(run.html()).contains("40 rows of the inputs a, b").doesNotContain("generated");
    assertThatThrownBy(() -> Reduced.run(name, table, "observed=out"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("0.1 takes 4 of 40 rows");
  }
}
