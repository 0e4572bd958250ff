package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.drover.TooLargeException;
import dev.drover.Warning;
import dev.drover.Warning.Code;
import dev.drover.criteria.Criterion;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.split.TestSize;
import dev.drover.study.DataTable;
import dev.drover.study.DistributionFile;
import dev.drover.study.Result;
import dev.drover.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The Java calls against the commands of the same names, whose own tests know the right answers.
 */
class StudyTest {
  private static final Path EXAMPLES = Launch.ROOT.resolve("conf/examples");
  private static final Path TRAIN = EXAMPLES.resolve("train.csv");
  private static final Path TEST = EXAMPLES.resolve("test.csv");
  private static final Path FLOOD = EXAMPLES.resolve("flood.conf");
  private static final Path FLOOD_RUNS = EXAMPLES.resolve("flood-runs.csv");
  private static final Study CUBE = Study.after(TRAIN.toString());
  private static final Study RIVER =
      Study.after(FLOOD_RUNS.toString()).over(FLOOD.toString()).withObserved("level");

  @TempDir Path folder;

  private static JsonNode command(Object... words) throws IOException {
    return Run.of(List.of(words), "--format json").json();
  }

  private static Points points(JsonNode rows) {
    return Points.of(new ObjectMapper().convertValue(rows, double[][].class));
  }

  @Test
  void designPicksAsTheCommandDoes() throws IOException {
    List<Object> river =
        List.of("design --size 5 --observed level --train", FLOOD_RUNS, "--distribution", FLOOD);

    assertThat(RIVER.design(5).inputs()).containsExactly("flow", "friction", "bed", "width");
    assertThat(RIVER.design(5).value()).isEqualTo(points(command(river).get("points")));
    assertThat(RIVER.withSeed(4).design(5, "latin").value())
        .isEqualTo(points(command(river, "--seed 4 --method latin").get("points")));
    assertThat(Study.ofDimension(2).with(Kernel.gaussian(0.3)).design(4).value())
        .isEqualTo(
            points(
                command("design --dimension 2 --size 4 --kernel gaussian --length-scale 0.3")
                    .get("points")));
  }

  @Test
  void assessEstimatesAsTheCommandDoes() throws IOException {
    JsonNode tested = command("assess --train", TRAIN, "--test", TEST);
    JsonNode leftOut = command("assess --train", TRAIN);

    assertThat(CUBE.assess(TEST.toString()).value().estimate().ise())
        .isEqualTo(tested.at("/estimates/posterior/ise").asDouble());
    assertThat(CUBE.leaveOneOut().value().plain().ise())
        .isEqualTo(leftOut.at("/estimates/plain/ise").asDouble());
  }

  @Test
  void aSampleServesAsPredictions() throws IOException {
    Path sample = folder.resolve("sample.csv");
    Run.of("sample --size 256 --train", TRAIN, "--out", sample).succeeded();
    Points points = CUBE.sample(256).value();
    List<String> lines = Files.readAllLines(sample);
    Path predictions =
        Files.write(
            folder.resolve("predictions.csv"),
            IntStream.range(0, lines.size())
                .mapToObj(i -> lines.get(i) + "," + (i == 0 ? "yhat" : points.get(i - 1, 0)))
                .toList());

    assertThat(
            Tiles.ofColumns(
                Stream.of("x1", "x2", "x3")
                    .map(DataTable.read(sample.toString())::numbers)
                    .toArray(double[][]::new)))
        .isEqualTo(points);
    assertThat(CUBE.assess(TEST.toString(), predictions.toString()).warnings())
        .extracting(Warning::code)
        .containsExactly(Code.PREDICTIONS_IGNORED);
  }

  @Test
  void theOtherJobsGiveTheCommandsFigures() throws IOException {
    assertThat(RIVER.integrate().value().mean())
        .isEqualTo(
            command("integrate --observed level", FLOOD_RUNS, "--distribution", FLOOD)
                .get("mean")
                .asDouble());
    assertThat(CUBE.withInputs("x1", "x3").score(Criterion.MMD).value().get(Criterion.MMD).value())
        .isEqualTo(
            command("score --criteria mmd --inputs x1,x3", TRAIN)
                .get(Criterion.MMD.key())
                .asDouble());
    assertThat(
            CUBE.optimize(Criterion.CENTRED_L2, 3, search -> search.withSteps(20)).value().points())
        .isEqualTo(
            points(
                command(
                        "optimize --criterion centred-l2 --size 3 --steps 20 --order none --train",
                        TRAIN)
                    .get("points")));
    assertThat(CUBE.ignoring("y", "yhat").split(TestSize.rows(5)).value().energyDistance().value())
        .isEqualTo(
            command("split --ignore y,yhat --test-size 5", TRAIN, "--out", folder)
                .get("energyDistance")
                .asDouble());
  }

  @Test
  void aWarningHasACodeAndTheIndicesOfItsInputs() throws IOException {
    Path runs =
        Files.write(
            folder.resolve("runs.csv"),
            IntStream.rangeClosed(0, 40)
                .mapToObj(
                    i ->
                        i == 0
                            ? "wide,input 1,y"
                            : i / 41.0 + "," + i * 7 % 41 / 41e3 + "," + i % 5)
                .toList());

    Result<Points> result = Study.after(runs.toString()).design(2);
    JsonNode coded = command("design --size 2 --train", runs).at("/codedWarnings/0");

    Warning warning = result.warnings().get(0);
    assertThat(warning.code()).isEqualTo(Code.RUNS_APART_FROM_DISTRIBUTION);
    assertThat(warning.inputs()).containsExactly(1);
    assertThat(coded.get("code").asText()).isEqualTo("runs-apart-from-distribution");
    assertThat(coded.get("inputs")).hasToString("[1]");
    assertThat(coded.get("message").asText())
        .isEqualTo(warning.message(result.inputs()::get))
        .contains("input input 1");
  }

  @Test
  void filesAreReadAsTheCommandsReadThem() throws IOException {
    Path table = Files.writeString(folder.resolve("table.csv"), "Load;note\n0,5;a\n1,25;b\n");
    DistributionFile flood = DistributionFile.read(FLOOD.toString());

    assertThat(DataTable.read(table.toString()).names()).containsExactly("Load", "note");
    assertThat(DataTable.read(table.toString()).numbers("load")).containsExactly(0.5, 1.25);
    assertThat(flood.inputs()).containsExactly("flow", "friction", "bed", "width");
    assertThat(flood.distribution().lower(3)).isEqualTo(295);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DataTable.read(table.toString()).numbers("note"))
        .withMessageContaining("table.csv, line 2, column note");
  }

  @Test
  void badInputIsAnIllegalArgumentWithItsCause() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CUBE.assess("absent.csv"))
        .withMessageContaining("absent.csv: no such file");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CUBE.withPredicted("guess").assess(TEST.toString()))
        .withMessageContaining("has no column \"guess\"");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CUBE.design(2, "hearding"))
        .withMessageContaining("Did you mean \"herding\"?");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Study.ofDimension(2).integrate())
        .withMessageContaining("needs runs");
  }

  @Test
  void laterSettingsAddToEarlierOnesOrOverrideThem() {
    Kernel wide = Kernel.gaussian(0.7);
    Study two = CUBE.ignoring("x1").ignoring("x2");

    assertThat(two.design(1).inputs()).containsExactly("x3");
    assertThat(CUBE.over("unit").design(2).value()).isEqualTo(CUBE.design(2).value());
    assertThat(
            CUBE.optimize(Criterion.MMD, 2, search -> search.withSteps(20).with(wide))
                .value()
                .points())
        .isEqualTo(
            CUBE.with(wide)
                .optimize(Criterion.MMD, 2, search -> search.withSteps(20))
                .value()
                .points());
    assertThat(RIVER.integrate().warnings()).isNotEmpty().isEqualTo(RIVER.integrate().warnings());
  }

  @Test
  void aRowOfTotalsAndAHugeSampleAreRefused() throws IOException {
    Path table =
        Files.writeString(folder.resolve("sums.csv"), "name,load\na,1\nb,2\nc,4\nTotal,7\n");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> DataTable.read(table.toString()).numbers("load"))
        .withMessageContaining("line 5");
    assertThatThrownBy(() -> Study.ofDimension(100).sample(1 << 30))
        .isInstanceOf(TooLargeException.class);
  }

  @Test
  void jobsThatKnowNoCurvesRefuseThem() {
    Study curves = CUBE.along("x3");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> curves.split(TestSize.rows(2)))
        .withMessageContaining("each step of a curve");
    assertThatIllegalArgumentException()
        .isThrownBy(curves::integrate)
        .withMessageContaining("each step of a curve");
    assertThatIllegalArgumentException()
        .isThrownBy(curves::score)
        .withMessageContaining("each step of a curve");
  }
}
