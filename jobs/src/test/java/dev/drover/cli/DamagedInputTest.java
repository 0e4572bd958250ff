package dev.drover.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import com.fasterxml.jackson.databind.JsonNode;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.OptionSpec;

/** Whatever a command is given, it ends with a right result or a clear error. */
class DamagedInputTest {
  private static final Path CONF = Launch.ROOT.resolve("conf");
  private static final Duration HANG = Duration.ofMinutes(3);
  private static final List<String> VALUES =
      List.of(
          "",
          "-1",
          "0",
          "1",
          "2",
          "0.5",
          "NaN",
          "Infinity",
          "1e400",
          "1e-320",
          "1e300",
          "1,2",
          ",",
          "99999999999",
          "x1",
          "y",
          "%s",
          "é",
          "fit",
          "sobol:1",
          "sobol:-1");

  private final SplittableRandom random = new SplittableRandom(9);
  private final SoftAssertions softly = new SoftAssertions();
  @TempDir Path folder;

  @AfterEach
  void reportAllFailures() {
    softly.assertAll();
  }

  private Run ends(String context, List<String> words) {
    Run run = assertTimeoutPreemptively(HANG, () -> Run.exactly(words), words + context);
    String what = words + context + "\n" + run.err();
    softly.assertThat(run.code()).as("%s", what).isNotEqualTo(1);
    softly.assertThat(run.err()).as("%s", what).doesNotContain("Exception", "\tat ", "java.lang");
    softly.assertThat(run.out().replace("Write NaN for", "")).as("%s", what).doesNotContain("NaN");
    if (run.code() == 2) {
      softly.assertThat(run.err()).as("%s", what).contains("Error: ");
      softly.assertThat(run.out()).as("%s", what).isEmpty();
    }
    return run;
  }

  private void survivesDamageTo(Path sound, int tries, String command) throws IOException {
    Path file = folder.resolve(sound.getFileName());
    List<String> words = new ArrayList<>(List.of(Run.words(command, file)));
    List<Integer> codes = new ArrayList<>();
    for (int i = 0; i < tries; i++) {
      byte[] bytes = Damage.of(Files.readAllBytes(sound), random);
      Files.write(file, bytes);
      codes.add(ends("\n" + new String(bytes, StandardCharsets.UTF_8), words).code());
    }
    assertThat(codes).as("some damage is harmless, and some is not").contains(0, 2);
  }

  @Test
  void aDamagedTable() throws IOException {
    survivesDamageTo(
        CONF.resolve("examples/test.csv"), 300, "design --size 1 --candidates sobol:8 --train");
  }

  @Test
  void aDamagedDistribution() throws IOException {
    survivesDamageTo(
        CONF.resolve("examples/flood.conf"), 150, "design --size 2 --method sobol --distribution");
  }

  @Test
  void aDamagedCampaign() throws IOException {
    survivesDamageTo(CONF.resolve("figure8.conf"), 300, "campaign --dry-run");
  }

  @Test
  void aTableInAnyDialectIsReadExactlyAndABadCellIsFound() throws IOException {
    Path file = folder.resolve("table.csv");
    List<String> words = List.of(Run.words("design --size 1 --method sobol --candidates", file));
    for (int i = 0; i < 100; i++) {
      String separator = Damage.pick(List.of(",", ";", "\t"), random);
      String mark = separator.equals(";") && random.nextBoolean() ? "," : ".";
      String quote = Damage.pick(List.of("", "\""), random);
      String end = Damage.pick(List.of("\n", "\r\n", "\r"), random);
      List<String> cells = random.doubles(3).mapToObj(Double::toString).toList();
      String header = String.join(separator, "a", "b", "c") + end;
      String row =
          cells.stream()
              .map(cell -> quote + cell.replace(".", mark) + quote)
              .collect(Collectors.joining(separator, "", end));

      Files.writeString(file, header + row);
      assertThat(ends(row, words).succeeded().out().lines().toList().get(1).split(","))
          .extracting(Double::valueOf)
          .containsExactlyElementsOf(cells.stream().map(Double::valueOf).toList());

      String bad = Damage.pick(List.of("", "NaN", "1e999", "O.5", "1-", "0x1p-1", "1d"), random);
      Files.writeString(file, header + row + row.replace(cells.get(1).replace(".", mark), bad));
      ends(bad, words).refused("line 3", "column b");
    }
  }

  @Test
  void damageToOneLineOfATableChangesNoOtherRow() throws IOException {
    Path file = folder.resolve("table.csv");
    int read = 0;
    for (int i = 0; i < 1000; i++) {
      List<List<Double>> rows =
          new ArrayList<>(
              Stream.generate(() -> random.doubles(3, -9, 9).boxed().toList())
                  .limit(random.nextInt(3, 9))
                  .toList());
      List<String> lines =
          new ArrayList<>(
              rows.stream()
                  .map(row -> row.stream().map(String::valueOf).collect(joining(",")))
                  .toList());
      int hit = random.nextInt(rows.size());
      rows.remove(hit);
      lines.set(
          hit, new String(Damage.of(lines.get(hit).getBytes(ISO_8859_1), random), ISO_8859_1));
      String text = "a,b,c\n" + String.join("\n", lines);
      Files.writeString(file, text, ISO_8859_1);
      try {
        Table table = Table.read(Location.of(file.toString()));
        List<double[]> columns =
            Stream.of("a", "b", "c").map(name -> table.numbers(table.column(name))).toList();
        softly
            .assertThat(
                IntStream.range(0, table.rowCount())
                    .mapToObj(row -> columns.stream().map(column -> column[row]).toList())
                    .toList())
            .as("%s", text)
            .containsSubsequence(rows);
        read++;
      } catch (InputException e) {
        softly
            .assertThat(e.getMessage())
            .as("%s", text)
            .startsWith(file.toString())
            .containsPattern("line \\d|binary file");
      }
    }
    assertThat(read).as("some damage is harmless, and some is not").isBetween(50, 950);
  }

  @Test
  void aGridIsTheSameHoweverItIsWritten() throws IOException {
    Path file = folder.resolve("grid.conf");
    for (int i = 0; i < 100; i++) {
      int from = random.nextInt(1, 8);
      int to = random.nextInt(from + 1, 10);
      double offset = random.nextDouble(9);
      long seed = random.nextLong();
      List<Integer> scales = IntStream.rangeClosed(from, to).boxed().toList();
      Map<String, String> keys =
          new TreeMap<>(
              Map.of(
                  "scales",
                  Damage.pick(
                      List.of(
                          from + ".." + to,
                          "[%s, %s..%s]".formatted(to, from, to - 1),
                          scales.toString()),
                      random),
                  "offset",
                  Damage.pick(
                      List.of("" + offset, "\"" + offset + "\"", offset + "e0", "[" + offset + "]"),
                      random),
                  "seed",
                  "" + seed));
      String end = Damage.pick(List.of("\n", "\r\n", "\r", ", ", " # note\n"), random);
      StringBuilder text = new StringBuilder("experiment = draws");
      List<String> words =
          new ArrayList<>(
              List.of(
                  Run.words(
                      "campaign --dry-run --format json --out", folder.resolve("out"), file)));
      keys.forEach(
          (key, value) -> {
            boolean overridden = random.nextBoolean();
            text.append(end)
                .append(key)
                .append(Damage.pick(List.of("=", " = ", ": "), random))
                .append(overridden ? "1" : value);
            words.addAll(overridden ? List.of("--set", key + "=" + value) : List.of());
          });
      Files.writeString(
          file,
          Damage.pick(List.of("", "\ufeff"), random) + text,
          Damage.pick(List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE), random));

      JsonNode read = ends("\n" + text, words).json().at("/campaigns/0/configuration");

      assertThat(read.get("scales")).as("%s", text).map(JsonNode::asInt).isEqualTo(scales);
      assertThat(read.get("offset").asDouble()).isEqualTo(offset);
      assertThat(read.get("seed").asLong()).isEqualTo(seed);
    }
  }

  @Test
  void optionsMeanTheSameInAnyOrderAndSpelling() {
    for (int i = 0; i < 30; i++) {
      int size = random.nextInt(1, 9);
      int dimension = random.nextInt(1, 5);
      List<String> options =
          new ArrayList<>(
              List.of(
                  "--size " + size,
                  "--dimension " + dimension,
                  "--seed " + random.nextLong(),
                  "--method random"));
      String plain = Run.of("design", options).succeeded().out();
      Collections.shuffle(options, new Random(random.nextLong()));
      options.replaceAll(
          option ->
              option
                  .replace(" ", Damage.pick(List.of(" ", "="), random))
                  .replace("random", "Random"));

      assertThat(Run.of("design", options).succeeded().out()).isEqualTo(plain);
      assertThat(plain.lines())
          .hasSize(size + 1)
          .allMatch(line -> line.split(",").length == dimension);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "design --train TRAIN --size 2 --candidates sobol:32",
        "optimize --criterion maximin --dimension 2 --size 3 --restarts 1 --steps 20",
        "assess --train TRAIN --test TEST",
        "validate --train TRAIN --predictions TEST --batch 1 --out OUT",
        "sample --dimension 2 --size 4",
        "integrate TRAIN",
        "split TRAIN --test-size 3 --out OUT",
        "score TEST --criteria mmd,phi-q,tree-entropy",
        "campaign src/test/resources/draws.conf --dry-run",
        "compare src/test/resources/format-1/finished/figure8 src/test/resources/format-1/finished/figure8"
      })
  void oddOptions(String sound) throws IOException {
    String command = sound.split(" ")[0];
    List<OptionSpec> options =
        Run.options(command).stream()
            .filter(
                option ->
                    !List.of("--master", "--stack-trace", "--help", "--dry-run")
                        .contains(option.longestName()))
            .toList();
    assertThat(ends("", words(sound)).code()).isEqualTo(command.equals("validate") ? 5 : 0);
    for (OptionSpec option : options) {
      for (int i = 0; i < 3; i++) {
        List<String> words = words(sound);
        int given = words.indexOf(option.longestName());
        if (given > 0) {
          words.subList(given, given + 2).clear();
        }
        words.add(option.longestName() + "=" + value(option));
        ends("", words);
      }
    }
  }

  /** Returns a command line on fresh copies of the example tables. */
  private List<String> words(String line) throws IOException {
    Path copies = Files.createTempDirectory(folder, "");
    Path train = Files.copy(CONF.resolve("examples/train.csv"), copies.resolve("train.csv"));
    Path test = Files.copy(CONF.resolve("examples/test.csv"), copies.resolve("test.csv"));
    List<String> words = new ArrayList<>(List.of(line.split(" ")));
    words.replaceAll(
        word ->
            switch (word) {
              case "TRAIN" -> train.toString();
              case "TEST" -> test.toString();
              case "OUT" -> copies.resolve("out").toString();
              default -> word;
            });
    return words;
  }

  private String value(OptionSpec option) throws IOException {
    if (option.type() != Location.class && !option.longestName().equals("--out")) {
      return Damage.pick(VALUES, random);
    }
    Path place = Files.createTempDirectory(folder, "");
    Files.createFile(place.resolve("empty"));
    Files.writeString(place.resolve("header"), "x1,x2,x3,y,yhat\n");
    Files.writeString(place.resolve("one"), "x1,x2,x3,y,yhat\n0.5,0.5,0.5,1,1\n");
    return place
        .resolve(
            Damage.pick(List.of("", "absent", "empty", "empty/below", "header", "one"), random))
        .toString();
  }
}
