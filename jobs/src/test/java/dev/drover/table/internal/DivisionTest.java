package dev.drover.table.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DivisionTest {
  @TempDir Path folder;

  private void divide(Location input, int rows) {
    try (StreamedTable table = StreamedTable.open(input)) {
      Division.of(table, Location.of(folder.resolve("out").toString()))
          .write(rows, row -> row == 1);
    }
  }

  static Stream<Arguments> tables() {
    return Stream.of(
        Arguments.of(
            "Unnamed: 0,=a,b\r\n0,007,-\r\n1,1.50,\"x,\n\"\"y\"\"\"\r\n2,,\" @z\"\r\n",
            "Unnamed: 0,=a,b\n0,007,-\n2,,\" @z\"\n",
            "Unnamed: 0,=a,b\n1,1.50,\"x,\n\"\"y\"\"\"\n"),
        Arguments.of("a;b\n1.5;1\n2;2\n3;3\n", "a,b\n1.5,1\n3,3\n", "a,b\n2,2\n"),
        Arguments.of("a;b\n1,5;1\n2,250;2\n3;3\n", "a;b\n1,5;1\n3;3\n", "a;b\n2,250;2\n"),
        Arguments.of("1.5,2\n3,4\n5,6\n", "1.5,2\n5,6\n", "3,4\n"),
        Arguments.of("a\n1\n\"\"\n3\n", "a\n1\n3\n", "a\n\"\"\n"));
  }

  @ParameterizedTest
  @MethodSource("tables")
  void copiesCellsUnchanged(String input, String train, String test) throws IOException {
    divide(Fixtures.file(folder, "in", input), 3);
    assertThat(Files.readString(folder.resolve("out/train.csv"))).isEqualTo(train);
    assertThat(Files.readString(folder.resolve("out/test.csv"))).isEqualTo(test);
  }

  @Test
  void matchesTheColumnsOfAFolderByName() throws IOException {
    Path input = Files.createDirectory(folder.resolve("in"));
    Fixtures.file(input, "1.csv", "a,b\n1,2\n");
    Fixtures.file(input, "2.csv.gz", Fixtures.gzip("b,a\n4,3\n6,5\n"));
    divide(Location.of(input.toString()), 3);
    assertThat(folder.resolve("out/train.csv")).hasContent("a,b\n1,2\n5,6\n");

    Fixtures.file(input, "3.csv", "a;b\n7,5;8\n");
    assertThatThrownBy(() -> divide(Location.of(input.toString()), 4))
        .hasMessageContaining("some files have decimal commas");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a\n7\n8\n", "a\n7\n8\n9\n10\n"})
  void keepsTheOldPairIfTheTableHasChanged(String changed) throws IOException {
    divide(Fixtures.file(folder, "in", "a\n1\n2\n3\n"), 3);
    assertThatThrownBy(() -> divide(Fixtures.file(folder, "in", changed), 3))
        .hasMessageContaining("changed while it was being split");
    assertThat(folder.resolve("out/train.csv")).hasContent("a\n1\n3\n");
    assertThat(folder.resolve("out/test.csv")).hasContent("a\n2\n");
    assertThat(folder.resolve("out").toFile().list()).hasSize(2);
  }
}
