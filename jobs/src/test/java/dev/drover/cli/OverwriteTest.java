package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No command replaces its own input, by whatever name that is given as an output. */
class OverwriteTest {
  @TempDir Path folder;

  /** Returns other names of a file: relative, by way of a parent, through links, and as a URI. */
  private List<String> namesOf(Path file) throws IOException {
    Path links = Files.createTempDirectory(folder, "");
    return Stream.of(
            file,
            Path.of("").toAbsolutePath().relativize(file),
            links.resolve("../data").resolve(file.getFileName()),
            Files.createSymbolicLink(links.resolve("soft"), file),
            Files.createLink(links.resolve("hard"), file),
            Files.createSymbolicLink(links.resolve("folder"), file.getParent())
                .resolve(file.getFileName()),
            file.toUri())
        .map(Object::toString)
        .toList();
  }

  private Path input(String name) throws IOException {
    return Files.copy(
        Launch.ROOT.resolve("conf/examples/train.csv"),
        Files.createDirectories(folder.resolve("data")).resolve(name));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "design --size 1 | --train --candidates --distribution | --out --weights-out",
        "optimize --criterion imse --size 2 | --train --start --candidates --distribution | --out --report",
        "assess --test OTHER | --train | --weights-out --report",
        "assess --train OTHER | --test | --weights-out --report",
        "assess --train OTHER --test OTHER | --predictions --distribution | --weights-out --report",
        "sample | --train --distribution | --out",
        "integrate | FILE | --weights-out",
        "integrate OTHER | --distribution | --weights-out",
        "score | FILE | --report",
        "score OTHER | --distribution | --report"
      })
  void anOutputIsNeverAnInput(String command, String inputs, String outputs) throws IOException {
    Path file = input("in.csv");
    String line = command.replace("OTHER", input("other.csv").toString());
    byte[] before = Files.readAllBytes(file);
    List<String> names = namesOf(file);
    for (String input : inputs.split(" ")) {
      for (String output : outputs.split(" ")) {
        for (String name : names) {
          Run.of(line, input.replace("FILE", ""), file, output, name).refused("would overwrite");
        }
      }
    }
    assertThat(file).hasBinaryContent(before);
  }

  @Test
  void aSplitSparesAnInputInItsFolder() throws IOException {
    Path file = input("test.csv");
    for (String name : namesOf(file)) {
      Run.of("split", name, "--out", file.getParent()).refused("is the input");
    }
    assertThat(file.getParent().toFile().list()).containsExactly("test.csv");
  }

  @ParameterizedTest
  @CsvSource({
    "parts, next.csv, _next.csv, _next.csv",
    "new/parts, new/_next.csv, _new/next.csv, _new"
  })
  void aFolderThatIsATableGainsOnlyHiddenEntries(
      String parts, String visible, String hidden, String gained) throws IOException {
    Path table = input("a.csv").getParent();
    String design = "design --size 1 --candidates " + table + " --out";

    Run.of("split", table, "--out", table.resolve(parts)).refused("is inside the input");
    Run.of(design, table.resolve(visible)).refused("would become a part of the table");
    Run.of(design, table.resolve(hidden)).succeeded();

    assertThat(table.toFile().list()).containsExactlyInAnyOrder("a.csv", gained);
  }

  @Test
  void textIsNotWrittenUnderTheNameOfAnotherFormat() {
    Run.of("sample --dimension 1 --out", folder.resolve("a.parquet")).refused("plain text");
  }

  @Test
  void aChartGivesWayToAFileOfTheUsersAndAResultIsNoInput() throws IOException {
    Path out = Files.createDirectory(folder.resolve("out"));
    Path mine = Files.writeString(out.resolve("field.csv"), "mine");
    List<Object> campaign =
        List.of(
            "campaign src/test/resources/gallery.conf --set replications=1 --set walker=cat --set drift=0 --out",
            out);

    Run.of(campaign, "--set notes=" + out).refused("is an input");
    for (int run = 0; run < 2; run++) {
      Run.of(campaign, "--set notes=" + mine).succeeded();
    }

    assertThat(mine).hasContent("mine");
    assertThat(out.toFile().list())
        .contains("field-2.csv", "field-2.svg")
        .doesNotContain("field-3.csv");
    for (String result : List.of("summary.csv", "field-2.csv")) {
      Run.of(campaign, "--set notes=" + mine + "," + out.resolve(result))
          .refused(result + " is an input");
    }
  }
}
