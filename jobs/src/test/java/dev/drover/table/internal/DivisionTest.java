package dev.drover.table.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import dev.drover.table.internal.file.ScratchFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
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
        Arguments.of(
            "a, b\n\1x\u2028, 1 \n\"\",\"2\"\n\t,\" \"\n",
            "a,\" b\"\n\1x\u2028, 1 \n\"\t\",\" \"\n",
            "a,\" b\"\n\"\",\"2\"\n"),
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

  /** Cells of any characters, and more often of those that mean something to a reader. */
  private static String anyText(Random random) {
    String special = "\0\1\t\n\r \"#%,;|\\=-1.e\u001a\u0085\u00a0\u200b\u2028\ufeff";
    StringBuilder text = new StringBuilder();
    for (int length = random.nextInt(6); length > 0; length--) {
      int any = random.nextInt(Character.MAX_CODE_POINT + 1);
      text.appendCodePoint(
          random.nextInt(4) > 0 || Character.getType(any) == Character.SURROGATE
              ? special.charAt(random.nextInt(special.length()))
              : any);
    }
    return text.toString();
  }

  /** The option selects FastCSV's other parser: its usual one joins rows after a quoted CR. */
  private static List<List<String>> records(Path file) throws IOException {
    try (CsvReader<CsvRecord> csv =
        CsvReader.builder().trimWhitespacesAroundQuotes(true).ofCsvRecord(file)) {
      return csv.stream().skip(1).map(CsvRecord::getFields).toList();
    }
  }

  @Property(seed = "1", tries = 1000)
  void thePartsOfAnyTextJoinToTheTable(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    int id = random.nextInt(3);
    List<List<String>> rows =
        IntStream.range(0, random.nextInt(2, 12))
            .mapToObj(
                row ->
                    IntStream.range(0, 3)
                        .mapToObj(column -> column == id ? Integer.toString(row) : anyText(random))
                        .toList())
            .toList();
    try (ScratchFolder scratch = new ScratchFolder("drover")) {
      Path in = scratch.location().child("in.csv").localPath();
      try (CsvWriter csv =
          CsvWriter.builder()
              .quoteStrategy(
                  List.of(QuoteStrategies.REQUIRED, QuoteStrategies.EMPTY, QuoteStrategies.ALWAYS)
                      .get(random.nextInt(3)))
              .build(in)) {
        csv.writeRecord("a", "b", "c");
        rows.forEach(csv::writeRecord);
      }
      try (StreamedTable table = StreamedTable.open(Location.of(in.toString()))) {
        Division.of(table, scratch.location()).write(rows.size(), row -> row >= rows.size() / 2);
      }

      List<List<String>> joined = new ArrayList<>(records(in.resolveSibling("train.csv")));
      joined.addAll(records(in.resolveSibling("test.csv")));
      assertThat(joined).isEqualTo(rows);
    }
  }
}
