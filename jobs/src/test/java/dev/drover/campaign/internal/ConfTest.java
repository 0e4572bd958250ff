package dev.drover.campaign.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.drover.campaign.Results;
import dev.drover.campaign.internal.plan.Suite;
import dev.drover.table.internal.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConfTest {
  @Test
  void everyCampaignFileIsRunByATest() throws IOException {
    List<String> tests = new ArrayList<>();
    try (Stream<Path> sources = Files.walk(Path.of("src/test/java"))) {
      for (Path source : sources.filter(path -> path.toString().endsWith("Test.java")).toList()) {
        tests.add(Files.readString(source));
      }
    }
    List<String> names =
        Location.of("../conf").children().stream()
            .map(Location::name)
            .filter(name -> name.endsWith(".conf"))
            .toList();

    assertThat(names).isNotEmpty();
    assertThat(names.stream().filter(name -> tests.stream().noneMatch(test -> runs(test, name))))
        .as("files in conf/ that no test gives to Reduced.run")
        .isEmpty();
  }

  private static boolean runs(String test, String name) {
    boolean named = Pattern.compile("\"" + Pattern.quote(name) + "\\b").matcher(test).find();
    return (named && test.contains("Reduced.run(")) || test.contains("campaign ../conf/" + name);
  }

  @Test
  void everyCampaignOfThePapersIsValidAtItsFullSize() {
    Suite papers = Suite.read(Location.of("../conf/papers.conf"), List.of(), LocalDate.EPOCH);

    assertThat(papers.plans()).containsKey("figure8");
    assertThat(papers.plans().get("figure8").total()).isEqualTo(900);
  }

  @Test
  void theQuickstartShowsThatWeightsHelp() {
    Results results = Reduced.run("quickstart.conf", "dimensions=8", "replications=10").results();

    assertThat(results.where("estimator", "herding-weighted").mean("abs_rho"))
        .isLessThan(results.where("estimator", "herding").mean("abs_rho"));
  }

  @Test
  void droversOwnEstimatorsJoinFigure8WithoutChangingTheOthers() {
    String[] small = {"dimensions=3", "replications=1", "candidates=1024", "estimators=paper,all"};
    Reduced run = Reduced.run("figure8.conf", small);

    assertThat(run.results().where("estimators", "all").first("rho"))
        .hasSize(9)
        .startsWith(run.results().where("estimators", "paper").first("rho"));
    assertThat(run.files().get("bias.svg")).doesNotContain("herding-posterior");
    assertThat(run.files().get("bias-2.svg"))
        .contains("herding-posterior", "reweighted-leave-one-out");
  }

  @Test
  void theClusterFileExtendsFigure8() {
    String[] small = {"dimensions=3", "replications=2", "candidates=1024"};
    Results cluster = Reduced.run("figure8-cluster.conf", small).results();
    Results paper = Reduced.run("figure8.conf", small).results();

    assertThat(cluster.first("rho")).hasSize(7).containsExactly(paper.first("rho"));
    assertThat(Reduced.plan(Location.of("../conf/figure8-cluster.conf")).total()).isEqualTo(90_000);
  }

  @Test
  void supportPointsFlatterAModelAndMoreSoWithTheResponse(@TempDir Path folder) throws IOException {
    Random random = new Random(1);
    Path table =
        Files.write(
            folder.resolve("t.csv"),
            Stream.concat(
                    Stream.of("a,b,c,y"),
                    Stream.generate(() -> random.doubles(3).toArray())
                        .limit(500)
                        .map(
                            x ->
                                "%s,%s,%s,%s"
                                    .formatted(
                                        x[0],
                                        x[1],
                                        x[2],
                                        x[0] + x[1] * x[2] + 0.05 * random.nextGaussian())))
                .toList());
    Results results =
        Reduced.run("split-bias.conf", "model=five-neighbours", "replications=40", "table=" + table)
            .results();
    ToDoubleFunction<String> ratio =
        split ->
            results.where("split", split).mean("test_mse")
                / results.where("split", split).mean("unseen_mse");
    assertThat(ratio.applyAsDouble("balanced")).isBetween(0.9, 1.1);
    assertThat(ratio.applyAsDouble("support-points-with-response"))
        .isLessThan(ratio.applyAsDouble("support-points"));
    assertThat(ratio.applyAsDouble("support-points")).isLessThan(0.9);
  }
}
