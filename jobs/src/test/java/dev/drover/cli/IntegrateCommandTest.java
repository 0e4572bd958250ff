package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.drover.distribution.Distribution;
import dev.drover.study.internal.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IntegrateCommandTest {
  /** The mean of exp(a / 10) · b, for a uniform on [0, 10] and b on [2, 4]. */
  private static final double EXACT = 3 * (Math.E - 1);

  private static List<Object> runs(Path folder, String moreRows) throws IOException {
    StringBuilder text = new StringBuilder("a,b,cost\n");
    for (double[] u : Distribution.unitCube(2).randomSequence(1).first(40).toArray()) {
      double b = 2 + 2 * u[1];
      text.append(10 * u[0]).append(',').append(b).append(',').append(Math.exp(u[0]) * b);
      text.append('\n');
    }
    String marginals =
        """
        inputs = [
          { name = a, type = uniform, lower = 0, upper = 10 }
          { name = b, type = uniform, lower = 2, upper = 4 }
        ]
        """;
    return List.of(
        "integrate --observed cost",
        Files.writeString(folder.resolve("runs.csv"), text + moreRows),
        "--distribution",
        Files.writeString(folder.resolve("inputs.conf"), marginals));
  }

  @Test
  void beatsThePlainMeanAndWritesTheWeights(@TempDir Path folder) throws IOException {
    Path weights = folder.resolve("weights.csv");
    JsonNode result = Run.of(runs(folder, ""), "--format json --weights-out", weights).json();
    double mean = result.get("mean").asDouble();
    assertThat(Math.abs(mean - EXACT))
        .isLessThan(Math.abs(result.get("plainMean").asDouble() - EXACT));
    assertThat(mean).isCloseTo(EXACT, within(0.01));
    assertThat(result.at("/interval/high").asDouble() - mean)
        .isCloseTo(2.022690920 * result.get("standardDeviation").asDouble(), within(1e-9));
    List<String> lines = Files.readAllLines(weights);
    assertThat(lines).hasSize(41).startsWith("a,b,cost,weight");
    double sum =
        lines.stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .mapToDouble(cells -> Double.parseDouble(cells[2]) * Double.parseDouble(cells[3]))
            .sum();
    assertThat(sum).isCloseTo(mean, within(1e-10));
  }

  @Test
  void theTextSaysWhatWasAssumed(@TempDir Path folder) throws IOException {
    Run run =
        Run.of(runs(folder, "5,3,4.9\n5,3,5.0\n"), "--length-scale 0.5 --level 0.9").succeeded();
    assertThat(run.out())
        .contains("Mean of cost:", "90% interval:", "42 runs in a, b", "length scale 0.5\n");
    assertThat(run.err()).contains("runs at the same point differ").doesNotContain("unbounded");
  }

  @Test
  void warnsOfTheTailsOfAnUnboundedInput(@TempDir Path folder) throws IOException {
    Path runs = Files.writeString(folder.resolve("runs.csv"), "x,y\n-1,1\n0,2\n1,4\n2,8\n");
    Path normal =
        Files.writeString(
            folder.resolve("x.conf"), "inputs = [{ name = x, type = normal, mean = 0, sd = 1 }]");
    assertThat(Run.of("integrate", runs, "--distribution", normal).succeeded().err())
        .contains("an input is unbounded");
  }

  @Test
  void figuresKeepTheDigitsThatTheErrorLeaves() {
    assertThat(Words.within(1234.567891, 0.00023)).isEqualTo("1234.56789");
    assertThat(Words.within(1234.567891, 230)).isEqualTo("1230");
    assertThat(Words.within(0.1, 0)).isEqualTo("0.1");
    assertThat(Words.within(1.23456e-20, 2e-23)).isEqualTo("1.2346e-20");
  }

  @Test
  void refusesWithTheReason(@TempDir Path folder) throws IOException {
    List<Object> runs = runs(folder, "");
    Run.of(runs, "--kernel riesz").refused("quadrature needs a bounded kernel");
    Run.of(runs, "--level 95").refused("--level must be between 0 and 1");
    Run.of(runs, "--weights-out", folder.resolve("runs.csv")).refused("would overwrite");
    Run.of("integrate", folder.resolve("runs.csv")).refused("\"y\"");
    Run.of("integrate", Files.writeString(folder.resolve("few.csv"), "x,y\n0.1,1\n0.5,2\n"))
        .refused("at least 4 distinct points, not 2");
  }
}
