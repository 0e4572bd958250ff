package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Picks from a table can be sent for labelling as they stand there. */
class KeepColumnsTest {
  @TempDir Path folder;

  private final List<String> lines =
      IntStream.range(0, 300)
          .mapToObj(
              i ->
                  String.format(
                      Locale.ROOT,
                      "r%s,%.4f,\"a, %s\",%.4f",
                      i,
                      i * 37 % 300 / 300.0,
                      i % 7,
                      i * 101 % 300 / 300.0))
          .toList();

  private Path table() throws IOException {
    Path parts = Files.createDirectories(folder.resolve("pool"));
    for (int part = 0; part < 2; part++) {
      Files.write(
          parts.resolve(part + ".csv"),
          Stream.concat(
                  Stream.of("id,a,note,b"), lines.subList(150 * part, 150 * part + 150).stream())
              .toList());
    }
    return parts;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--candidates",
        "--method imse --candidates",
        "--method random --candidates",
        "--distribution",
        "--method sobol --distribution",
        "--method imse --distribution",
        "--candidates sobol:64 --distribution",
        "--method sobol --candidates sobol:64 --distribution"
      })
  void theRowsAreThoseOfThePicksInTheirOrder(String options) throws IOException {
    List<Object> design = List.of("design --size 9 --ignore id,note", options, table());
    List<List<Double>> picks = Case.numbers(Run.of(design).succeeded().out());

    List<String> kept = Run.of(design, "--keep-columns").succeeded().out().lines().toList();

    assertThat(kept.get(0)).isEqualTo("id,a,note,b");
    assertThat(kept.subList(1, kept.size()))
        .isSubsetOf(lines)
        .map(line -> line.split(","))
        .map(cells -> List.of(Double.valueOf(cells[1]), Double.valueOf(cells[4])))
        .isEqualTo(picks);
  }

  @Test
  void textStaysTextAndDecimalCommasBecomePoints() throws IOException {
    Path file = Files.writeString(folder.resolve("t.csv"), "id;a\n=1+1;0,5\nb;0,99\n");
    String design = "design --size 1 --ignore id --keep-columns --candidates";
    assertThat(Run.of(design, file).succeeded().out()).isEqualTo("id,a\n'=1+1,0.5\n");
    assertThat(Run.of(design, file, "--format json").json().at("/cells/0"))
        .map(JsonNode::asText)
        .containsExactly("=1+1", "0.5");
  }

  @Test
  void needsATable() {
    Run.of("design --size 1 --dimension 2 --keep-columns").refused("needs a table to pick from");
  }
}
