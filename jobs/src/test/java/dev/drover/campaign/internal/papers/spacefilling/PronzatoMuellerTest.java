package dev.drover.campaign.internal.papers.spacefilling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.drover.campaign.Results;
import dev.drover.campaign.Statistics;
import dev.drover.campaign.internal.Reduced;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The files of {@code conf/} for Pronzato and Müller (2012). Values that the paper does not print
 * are from an independent implementation. See core/src/test/reference/space_filling.py.
 */
final class PronzatoMuellerTest {
  private static final String TRIANGLES = "pronzato-mueller-2012-figure-3.conf";

  @Test
  void findsTheBestKnownDesignsAndBoundsTheirDistance() {
    Results results =
        Reduced.run("pronzato-mueller-2012-figures-1-2-4.conf", "restarts=3").results();
    Results wholes = results.where("part", "whole");
    double least = 4 - 2 * Math.sqrt(3);

    assertThat(wholes.where("name", "maximin").mean("least_distance"))
        .isCloseTo(least, within(1e-5));
    assertThat(wholes.where("name", "minimax").mean("covering"))
        .isCloseTo(1 / (1 + Math.sqrt(7)), within(1e-4));
    assertThat(wholes.where("name", "latin-maximin", "latin-minimax").first("covering"))
        .containsExactly(new double[] {1 / 3.0, 1 / 3.0}, within(1e-12));
    assertThat(results.where("part", "bound").by("name", "index"))
        .hasSize(26)
        .allSatisfy(
            row -> {
              assertThat(row.mean("lower")).isLessThan(least);
              assertThat(row.mean("upper")).isBetween(least - 1e-5, row.mean("geometric_mean"));
            });
  }

  @Test
  void countsThePrintedTriangles() {
    Reduced run = Reduced.run("pronzato-mueller-2012-figure-3.conf");

    assertThat(Stream.of("triangles", "centres", "distinct_centres").map(run.results()::mean))
        .containsExactly(33.0, 11.0, 8.0);
    assertThat(run.results().mean("largest_circle")).isCloseTo(Math.sqrt(5) / 4, within(1e-12));
    assertThat(run.html()).contains("Agrees").doesNotContain("Differs");
  }

  @Test
  void findsTheCoveringRadiusOfDegenerateDesigns() {
    Reduced run =
        Reduced.run(
            TRIANGLES,
            "design=[[0 0, 1 1], [0 0, 0 1, 1 0, 1 1], [0 0, 1/2 0, 1 0], [1/2 0, 1/2 1],"
                + " [1/4 1/4, 1/4 3/4, 3/4 1/4, 3/4 3/4], [0.11 0.2, 0.93 0.4, 0.3 0.87]]");

    assertThat(run.results().cells())
        .hasSize(6)
        .allSatisfy(
            cell ->
                assertThat(cell.mean("largest_circle"))
                    .isCloseTo(cell.mean("covering"), within(1e-12)));
    assertThat(run.html()).doesNotContain("Agrees", "Differs");
  }

  @Test
  void refusesABadDesign() {
    Map.of(
            "[0 0]", "2 to 50 points",
            "[0 0, 1]", "same number of coordinates",
            "[0 1/2, 0 0.5]", "repeat",
            "[0, 1]", "two coordinates",
            "[0 0, 3/2 0]", "3/2",
            "[0 0, 0/0 0]", "0/0")
        .forEach(
            (design, message) ->
                assertThatThrownBy(() -> Reduced.run(TRIANGLES, "design=" + design))
                    .hasMessageContainingAll("design", message));
  }

  @Test
  void boundsTheVarianceInBothExamples() {
    Reduced run = Reduced.run("pronzato-mueller-2012-figures-5-7.conf", "positions=21");
    Results unknown = run.results().where("mean", "unknown-mean");

    assertThat(unknown.where("part", "maximum").first("variance"))
        .containsExactly(new double[] {1.246323, 0.963414, 0.898665}, within(1e-4));
    assertThat(unknown.where("part", "maximum").first("bound"))
        .containsExactly(new double[] {1.256560, 1.118431, 1.109184}, within(1e-6));
    assertThat(unknown.where("kernel", "wendland").where("position", 0, 0.5).first("variance"))
        .containsExactly(new double[] {1.246323, 0}, within(1e-6));
    assertThat(run.html()).contains("Agrees").doesNotContain("Differs");
  }

  @Test
  void leavesOutBoundsThatDoNotHold() {
    Reduced run =
        Reduced.run("pronzato-mueller-2012-figures-5-7.conf", "positions=3", "form=product");

    assertThat(Statistics.of(run.results().where("kernel", "wendland").first("bound")).count())
        .isZero();
    assertThat(run.html()).contains("not proven").doesNotContain("Example 1");
  }

  @Test
  void prefersTheMinimaxDesignUnderWeakCorrelation() {
    Results results =
        Reduced.run("pronzato-mueller-2012-figure-8.conf", "margins=3", "length-scale=[0.025,0.1]")
            .results();
    Results weak = results.where("length-scale", 0.025);

    assertThat(results.where("length-scale", 0.1).where("index", 1, 2).first("variance"))
        .containsExactly(new double[] {0.898665, 0.963414}, within(1e-4));
    for (String column : List.of("variance", "bound")) {
      assertThat(weak.where("design", "minimax").mean(column))
          .isLessThan(weak.where("design", "maximin").mean(column));
    }
  }

  @Test
  void lowersTheModifiedVarianceByAClosePair() {
    Reduced run = Reduced.run("pronzato-mueller-2012-figure-9.conf", "grid=5");
    Results latin = run.results().cells().get(0);

    assertThat(run.results().where("part", "whole").first("maximum"))
        .containsExactly(new double[] {1.913146, 1.510982}, within(1e-4));
    // The seventh node is (1/4, 1/4).
    assertThat(latin.where("part", "field").first("variance")[6]).isCloseTo(1.683621, within(1e-5));
    assertThat(run.html()).contains("Centre moved", "Agrees").doesNotContain("Differs");
  }
}
