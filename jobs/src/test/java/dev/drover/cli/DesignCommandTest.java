package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import dev.drover.select.Candidates;
import dev.drover.select.Herding;
import dev.drover.select.Rule;
import dev.drover.select.Selection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DesignCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void picksTheKnownRowsInProcessAndOnSpark(Case problem) throws IOException {
    Run local = Run.of(problem.design()).succeeded();

    assertThat(Case.numbers(local.out())).isEqualTo(problem.picks("herdingRows"));
    assertThat(Run.of(problem.design(), "--master local[2] --partitions 5").out())
        .isEqualTo(local.out());
    assertThat(Case.numbers(Run.of(problem.design(), "--method min-norm").out()))
        .isEqualTo(problem.picks("minNormRows"));
    assertThat(Case.numbers(Run.of(problem.design(), "--method free-weights").out()))
        .isEqualTo(problem.picks("freeWeightsRows"));
  }

  @ParameterizedTest
  @CsvSource({
    "--step equal, HERDING",
    "--step optimal, OPTIMAL_STEP",
    "--step exchange, VERTEX_EXCHANGE",
    "--method greedy-mmd, GREEDY_MMD",
    "--method quadrature, QUADRATURE"
  })
  void writesWhatTheJavaApiGivesToTheLastBit(String options, Rule rule) throws IOException {
    Path train =
        Files.writeString(
            folder.resolve("train.csv"), "a,b,y\n0.1,0.2,7\n0.8,0.3,8\n0.5,0.9,9\n0.4,0.5,1\n");
    Path details = folder.resolve("details.csv");
    Distribution square = Distribution.unitCube(2);
    Selection expected =
        Herding.of(Kernel.matern52(0.5), square)
            .after(Points.of(new double[][] {{0.1, 0.2}, {0.8, 0.3}, {0.5, 0.9}, {0.4, 0.5}}))
            .by(rule)
            .conditional()
            .run(Candidates.of(square.sequence(9), 300), 6);

    Run.of(
            "design --size 6 --candidates sobol:300 --seed 9 --kernel matern52 --conditional --train",
            train,
            options,
            "--weights-out",
            details)
        .succeeded();

    assertThat(details).content().startsWith("a,b,row,weight,mmd2\n");
    List<List<Double>> rows = Case.numbers(Files.readString(details));
    assertThat(rows).hasSize(6);
    for (int i = 0; i < 6; i++) {
      assertThat(rows.get(i))
          .containsExactly(
              expected.points().get(i, 0),
              expected.points().get(i, 1),
              (double) expected.rows()[i],
              expected.weights()[i],
              expected.squaredMmd()[i]);
    }
  }

  @Test
  void startsFromNothingWithTheSpacingOfItsOwnSize() throws IOException {
    JsonNode design =
        Run.of("design --dimension 2 --size 25 --candidates sobol:4096 --format json").json();

    assertThat(design.get("inputs")).map(JsonNode::asText).containsExactly("x1", "x2");
    assertThat(design.at("/kernel/lengthScales/0").asDouble()).isCloseTo(0.2, within(1e-15));
    assertThat(design.get("points")).hasSize(25);
  }

  @Test
  void matchesColumnsByNameInAFolderOfCandidates() throws IOException {
    Path train = Files.writeString(folder.resolve("train.csv"), "id,a,b\nfirst,0.1,0.1\n");
    Path pool = Files.createDirectory(folder.resolve("pool"));
    Files.writeString(pool.resolve("1.csv"), "b,a\n0.1,0.1\n0.15,0.1\n");
    Files.writeString(pool.resolve("2.csv"), "a;b\n0,6;0,7\n");

    for (String where : List.of("", "--partitions 3")) {
      assertThat(
              Run.of("design --size 2 --ignore id --train", train, "--candidates", pool, where)
                  .out())
          .isEqualTo("a,b\n0.6,0.7\n0.1,0.15\n");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "oops, oops",
    "NaN, NaN",
    "1.5, outside the unit cube",
    "-1e-9, outside the unit cube"
  })
  void aBadCellIsNamedAndNothingIsWritten(String cell, String message) throws IOException {
    Path bad = Files.writeString(folder.resolve("bad.csv"), "a,b\n0.1,0.2\n0.3," + cell + "\n");
    Path out = folder.resolve("new/out.csv");

    Run.of("design --size 1 --train", bad, "--out", out)
        .refused("bad.csv, line 3, column b", message);
    Run.of("design --size 1 --candidates", bad, "--out", out)
        .refused("bad.csv, line 3, column b", message);

    assertThat(folder.resolve("new")).doesNotExist();
  }

  @Test
  void aBadCellOnAnExecutorIsNamedToo() throws IOException {
    Path bad =
        Files.writeString(folder.resolve("bad.csv"), "a,b\n" + "0.1,0.2\n".repeat(900) + "0.3,7\n");

    Run.of("design --size 1 --master local[2] --partitions 4 --candidates", bad)
        .refused("bad.csv, line 902, column b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--size 9 --dimension 2 --candidates sobol:8 | --size 9 is more than the 8 candidates",
        "--size 0 --dimension 2 | --size must be at least 1",
        "--size 1 | give --train FILE, --candidates FILE or --dimension D",
        "--size 1 --train missing.csv | missing.csv",
        "--size 1 --dimension 2 --candidates sobol:x | sobol:N",
        "--size 1 --dimension 2 --method herdin | Did you mean \"herding\"?",
        "--size 1 --dimension 2 --method min-norm --step optimal | --step goes with",
        "--size 1 --dimension 2 --conditional | needs training points",
        "--size 1 --dimension 2 --length-scale NaN | --length-scale",
        "--size 1 --dimension 3 --length-scale 1,2 | 2 values for 3 inputs",
        "--size 1 --dimension 2 --master locale | --master must be",
        "--size 1 --dimension 2 --partitions 0 | --partitions must be",
        "--size 1 --dimension 2 --candidates sobol:2000000000 | GiB of memory",
        "--size 1 --dimensoin 2 | Did you mean \"--dimension\"?"
      })
  void badUsageIsExplained(String options, String message) {
    Run.of("design", options).refused(message);
  }

  @Test
  void neverOverwritesItsInput() throws IOException {
    Path train = Files.writeString(folder.resolve("train.csv"), "a\n0.5\n");

    Run.of("design --size 1 --train", train, "--out", folder.resolve("./train.csv"))
        .refused("would overwrite");
    Run.of("design --size 1 --train", folder, "--out", train)
        .refused("would overwrite a file in the folder of --train");

    assertThat(train).hasContent("a\n0.5\n");
  }

  @Test
  void aMistypedResponseDoesNotBecomeAnInput() throws IOException {
    Path train = Files.writeString(folder.resolve("train.csv"), "a,yield,guess\n0.5,0.2,0.3\n");
    String design = "design --size 1 --candidates sobol:8 --train";

    Run.of(design, train, "--observed yeild --predicted guess").refused("Did you mean \"yield\"?");
    Run.of(design, train, "--observed yield --predicted gues --distribution", train)
        .refused("has no column \"gues\"");
    assertThat(Run.of(design, train, "--observed yield --predicted guess").succeeded().out())
        .startsWith("a\n");
  }
}
