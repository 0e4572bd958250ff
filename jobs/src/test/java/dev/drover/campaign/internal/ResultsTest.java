package dev.drover.campaign.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.drover.campaign.Results;
import dev.drover.campaign.Statistics;
import dev.drover.campaign.internal.page.Pivot;
import dev.drover.campaign.internal.results.ResultRows;
import dev.drover.campaign.internal.results.Sheet;
import dev.drover.table.internal.Location;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ResultsTest {
  private static final Location GALLERY = Location.of("src/test/resources/gallery.conf");
  static final Reduced RUN = Reduced.run(GALLERY);
  private static final Results ANT = RUN.results().where("walker", "ant <b>&");

  @Test
  void cellsShareTheirDrawsSoThatADifferenceHasNoNoise() {
    Results end = ANT.where("step", 40);

    Statistics gain = end.where("drift", 0.25).minus(end.where("drift", 0), "position");

    assertThat(gain.count()).isEqualTo(30);
    assertThat(gain.mean()).isCloseTo(40 * 0.25, within(1e-12));
    assertThat(gain.standardError()).isLessThan(1e-12);
    assertThat(end.where("drift", 0).statistics("position").standardError()).isGreaterThan(0.5);
  }

  @Test
  void statisticsRestOnTheReplicationsThatHaveTheNumber() {
    Results start = ANT.where("drift", 0).where("part", "walk").where("step", 1);
    double[] positive = Arrays.stream(start.draws("position")).filter(x -> x > 0).toArray();

    double mean = Arrays.stream(positive).average().orElseThrow();
    double variance =
        Arrays.stream(positive).map(x -> (x - mean) * (x - mean)).sum() / (positive.length - 1);

    Statistics records = start.statistics("record");

    assertThat(records.count()).isEqualTo(positive.length).isBetween(5, 25);
    assertThat(records.mean()).isCloseTo(mean, within(1e-14));
    assertThat(records.standardError())
        .isCloseTo(Math.sqrt(variance / positive.length), within(1e-14));
    assertThat(start.statistics("height").mean()).isNaN();
  }

  @Test
  void aSingleDrawComesFromTheFirstReplication() {
    Results walk = ANT.where("drift", 0).where("part", "walk");

    assertThat(walk.first("step")).hasSize(40).startsWith(1, 2);
    assertThat(walk.first("position")[6]).isEqualTo(walk.where("step", 7).draws("position")[0]);
    assertThat(ANT.where("drift", 0).where("part", "design").points("x1", "x2").size())
        .isEqualTo(12);
  }

  @Test
  void selectionsKnowTheirCells() {
    assertThat(RUN.results().cells()).hasSize(6);
    assertThat(RUN.results().across(Gallery.WALKER))
        .map(part -> part.title("Walk"))
        .containsExactly("Walk, drift = 0", "Walk, drift = 0.25");
    assertThat(ANT.by("drift")).map(part -> part.get(Gallery.DRIFT)).containsExactly(0.0, 0.25);
    assertThat(ANT.distinct("part")).containsExactly("walk", "design", "field");
  }

  @Test
  void anAmbiguousQuestionIsNotAnswered() {
    assertThatThrownBy(() -> ANT.where("step", 3).mean("position")).hasMessageContaining("[drift]");
    assertThatThrownBy(() -> ANT.get(Gallery.DRIFT)).hasMessageContaining("[0, 0.25]");
    assertThatThrownBy(() -> ANT.where("stride", 3)).hasMessageContaining("[part, step]");
  }

  @Test
  void everyChartHasItsDataAndNoneTakesTheNameOfATable() {
    assertThat(RUN.files().keySet())
        .contains("walks.svg", "walks.csv", "walks-2.svg", "summary-2.csv")
        .doesNotContain("summary.csv")
        .hasSize(14);
    Statistics end = ANT.where("drift", 0).where("step", 40).statistics("position");
    assertThat(RUN.files().get("walks.csv"))
        .startsWith("series,mark,x,y,low,high\n")
        .contains(
            "\"ant <b>&, drift = 0\",band,40.0,%s,%s,%s\n"
                .formatted(end.median(), end.q05(), end.q95()));
  }

  @Test
  void anUnmarkedCurveKeepsItsDashes() {
    String unmarked = RUN.files().get("walks-2.svg");

    assertThat(unmarked).contains("stroke-dasharray=\"4.5,3\"");
    assertThat(unmarked.split("<path")).hasSizeLessThan(30);
    assertThat(RUN.files().get("walks.svg").split("<path")).hasSizeGreaterThan(100);
  }

  @Test
  void aPairedDifferenceHasStudentsInterval() {
    Results two = Reduced.run(GALLERY, "walker=ant", "drift=0", "replications=2").results();
    double[] first = two.where("part", "walk").where("step", 1).draws("position");
    double[] second = two.where("part", "walk").where("step", 2).draws("position");
    double one = second[0] - first[0];
    double other = second[1] - first[1];
    // With one degree of freedom, t has Cauchy's quantiles.
    double reach = Math.tan(0.475 * Math.PI) * Math.abs(one - other) / 2;
    double mean = (one + other) / 2;

    Sheet sheet =
        new Pivot(ResultRows.IN_RESULTS.unwrap(two.where("step", 1, 2)), "position", "step")
            .differences("", "1");

    assertThat(sheet.header()).containsExactly("step = 2");
    assertThat(
            Arrays.stream(sheet.text().get(0).get(0).split("[ ,\\[\\]]+"))
                .mapToDouble(Double::parseDouble)
                .toArray())
        .containsExactly(new double[] {mean, mean - reach, mean + reach}, within(reach / 20));
  }

  @Test
  void namesStayText() {
    assertThat(RUN.html()).contains("ant &lt;b&gt;&amp;").doesNotContain("<b>");
  }

  @Test
  void printedValuesShareATable() {
    assertThat(RUN.tables().get(2).text())
        .map(row -> row.subList(0, 3))
        .containsExactly(List.of("Steps", "40", "40"), List.of("One third", "0.3", "0.33333"));
  }
}
