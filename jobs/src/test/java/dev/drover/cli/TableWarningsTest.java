package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.drover.points.Sobol;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every command says when a table holds what is probably no data. */
class TableWarningsTest {
  @TempDir Path folder;

  private Path table(String header, int rows, IntFunction<String> row) throws IOException {
    return Files.write(
        folder.resolve("t.csv"),
        Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(row)).toList());
  }

  private static double x(int row) {
    return (row * 37 % 100 + 1) / 2000.0;
  }

  private Run run(String command, Path table) {
    return Run.of(
        command.replace("OUT", ""),
        command.contains("OUT") ? List.of("--out", folder.resolve("out"), table) : List.of(table));
  }

  static List<String> commands() {
    return List.of(
        "split OUT",
        "score --criteria mmd",
        "integrate --length-scale 0.3",
        "design --size 1 --candidates sobol:8 --train",
        "assess --length-scale 0.3 --train",
        "sample --size 1 --distribution",
        "optimize --size 1 --restarts 1 --steps 2 --train");
  }

  @ParameterizedTest
  @MethodSource("commands")
  void leavesOutKnownCounters(String command) throws IOException {
    Run run =
        run(
            command,
            table(
                "eval_id,interface,Unnamed: 0.1,x,y",
                12,
                i -> "%s,NO_ID,%s,%s,%s".formatted(i + 1, 3 * i, x(i), x(i * i))));
    assertThat(run.succeeded().err())
        .contains("eval_id, interface, Unnamed: 0.1 are left out of the inputs");
  }

  @ParameterizedTest
  @MethodSource("commands")
  void findsAnUnlabelledTotal(String command) throws IOException {
    double sum = IntStream.range(0, 11).mapToDouble(TableWarningsTest::x).sum();
    assertThat(
            run(command, table("x,y", 12, i -> (i < 11 ? x(i) : sum) + "," + (i < 11 ? 2 : 22)))
                .succeeded()
                .err())
        .contains("the last row is the sum of the others");
    assertThat(run(command, table("x,y", 12, i -> x(i) + "," + i % 5)).succeeded().err())
        .doesNotContain("last row", "counter");
  }

  @ParameterizedTest
  @ValueSource(strings = {"split OUT", "sample --size 1 --distribution"})
  void suspectsOtherCounters(String command) throws IOException {
    assertThat(
            run(
                    command,
                    table(
                        "n,specimen_id,bolts,y",
                        12,
                        i -> "%s,%s,%s,1".formatted(i + 5, 900 - 7 * i, i * 5 % 12)))
                .succeeded()
                .err())
        .contains("input n looks like a row counter", "input specimen_id looks")
        .doesNotContain("input bolts");
  }

  @Test
  void namesAUnitInACell() throws IOException {
    Run.of("score", table("x,y", 3, i -> "0.4 mm,1")).refused("line 2, column x", "it has a unit");
  }

  @Test
  void numbersADominantRowAsTheTableDoesDespiteCopies() throws IOException {
    Path table =
        table(
            "x,y",
            16,
            i ->
                19 * x(Math.max(i, 3)) + "," + (i == 9 ? -9999 : Math.sin(19 * x(Math.max(i, 3)))));
    assertThat(Run.of("assess --train", table).succeeded().err())
        .contains("row 10 of the training runs");
  }

  @Test
  void findsTheRegionWhoseRunsWereDropped() throws IOException {
    double[][] kept =
        Stream.of(Sobol.scrambled(2, 1).first(128).toArray())
            .filter(x -> x[0] + x[1] < 1.2)
            .toArray(double[][]::new);
    Path table = table("a,b,y", kept.length, i -> kept[i][0] + "," + kept[i][1] + "," + kept[i][0]);
    assertThat(
            Run.of("integrate --length-scale 0.5 --format json", table)
                .json()
                .get("codedWarnings")
                .findValuesAsText("code"))
        .contains("empty-region");
    assertThat(
            Run.of("design --size 20 --candidates sobol:1024 --format json --train", table)
                .json()
                .get("codedWarnings")
                .findValuesAsText("code"))
        .contains("bunched-points");
  }
}
