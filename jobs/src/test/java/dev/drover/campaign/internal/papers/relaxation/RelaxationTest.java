package dev.drover.campaign.internal.papers.relaxation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.drover.campaign.Results;
import dev.drover.campaign.internal.Reduced;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The campaigns of the convex relaxation, with the quick solver and little or no annealing. */
class RelaxationTest {
  private static String[] quick(String... more) {
    return Stream.concat(Stream.of("solver=newton", "restarts=0"), Arrays.stream(more))
        .toArray(String[]::new);
  }

  private static List<Double> ofMeasures(Reduced run, String column) {
    return run.results().cells().stream()
        .map(cell -> cell.where("part", "measure").mean(column))
        .toList();
  }

  @Test
  void figure1AgreesWithThePaperOnlyWhenTheSplitEigenvalueIsTurned() {
    String file = "gauthier-pronzato-2017-figure-1.conf";
    Reduced run = Reduced.run(file, quick());
    assertThat(ofMeasures(run, "support")).containsExactly(11.0, 15.0);
    assertThat(run.html()).contains("Figure 1", "97.71", "Agrees").doesNotContain("Differs");
    assertThat(Reduced.run(file, quick("turn=0", "errors=heteroscedastic")).html())
        .contains("Differs. The truncation splits");
  }

  @Test
  void figure2HasASupportThatGrowsWithAlpha() {
    Reduced run = Reduced.run("gauthier-pronzato-2017-figure-2.conf", quick("grid=13"));
    assertThat(ofMeasures(run, "support")).hasSize(5).startsWith(1.0).isSorted();
    assertThat(run.html()).as("another grid has no printed numbers").doesNotContain("Agrees");
  }

  @Test
  void figure4JumpsBelow24Points() {
    Reduced run = Reduced.run("gauthier-pronzato-2017-figures-3-4.conf", quick("truncation=22"));
    assertThat(ofMeasures(run, "suggested")).containsExactly(24.0);
    assertThat(run.results().where("part", "design").mean("extracted_efficiency"))
        .isCloseTo(99.37, within(0.005));
  }

  @Test
  void table1HasDesignsThatDescentAndAnnealingImprove() {
    String[] small = {"grid=16", "solver=newton", "sizes=[22, 25]", "restarts=1", "sweeps=100"};
    Results designs =
        Reduced.run("gauthier-pronzato-2017-figure-5-table-1.conf", small)
            .results()
            .where("part", "design");
    assertThat(designs.by("index"))
        .hasSize(2)
        .allSatisfy(
            design ->
                assertThat(design.mean("descended_efficiency"))
                    .isGreaterThan(design.mean("extracted_efficiency"))
                    .isLessThanOrEqualTo(100));
    assertThat(designs.first("best_imse")[1]).isLessThan(designs.first("best_imse")[0]);
  }

  @Test
  void figure6FindsFortyPoints() {
    String file = "gauthier-pronzato-2017-figure-6.conf";
    assertThat(ofMeasures(Reduced.run(file, quick()), "suggested")).containsExactly(40.0);
    assertThatThrownBy(() -> Reduced.run(file, "grid=33")).hasMessageContaining("33^4");
  }

  @Test
  void figure7HasModifiedKernelsThatLeaveOutLess() {
    Results results =
        Reduced.run("gauthier-pronzato-2017-figure-7.conf", "grid=12", "largest-truncation=15")
            .results();
    assertThat(results.by("truncation"))
        .hasSize(15)
        .allMatch(row -> row.mean("reduced") < row.mean("initial"))
        .allMatch(row -> row.mean("augmented") < row.mean("initial"));
    assertThat(results.first("slope1")).isSorted();
    assertThat(results.first("constant")[14]).isBetween(0.98, 1.0);
  }

  @Test
  void figure8NeedsThreeRegressorsFewerWithTheReducedKernel() {
    Reduced run = Reduced.run("gauthier-pronzato-2017-figure-8.conf", quick("grid=15"));
    List<Double> leftOut = ofMeasures(run, "left_out");
    assertThat(leftOut.get(1)).isCloseTo(leftOut.get(0), within(0.005));
  }

  @Test
  void figureC1IsThatOfTheAimPrediction() {
    Results summary =
        Reduced.run(
                "pronzato-zhigljavsky-2020-figure-c1.conf", "solver=newton", "reduction=by-input")
            .results()
            .where("part", "summary");
    assertThat(summary.where("aim", "prediction").mean("support")).isEqualTo(44);
    assertThat(summary.where("aim", "prediction").mean("covering_radius"))
        .isCloseTo(0.161290, within(1e-6));
    assertThat(summary.where("aim", "integration").mean("support")).isLessThan(25);
  }
}
