package dev.drover.table.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However a table is cut, its parts hold the rows of the whole. */
class TableFilesTest {
  private static final List<String> YX = List.of("y", "x");
  private static final List<String> LINE_ENDS = List.of("\n", "\r\n", "\r");

  /** Text cells, among them some whose lines look like rows and some with a stray quote. */
  private static final List<String> NOTES =
      List.of(
          "a", "", "é", "5\"", "\"\"", " \"a\" ", "\"\n\"", "\"\"\"\r\n\"\"\"", "\"a\n7,b,8\n\"");

  @TempDir Path folder;

  @Property(seed = "1", tries = 150)
  void partsHoldExactlyTheRowsOfTheTable(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 60) int wanted) throws IOException {
    Random random = new Random(seed);
    Path scratch = Files.createTempDirectory("drover");
    Location location = Location.of(scratch.toString());
    try {
      List<List<Double>> expected = new ArrayList<>();
      for (int files = 1 + random.nextInt(3), i = 0; i < files; i++) {
        String text = randomTable(random, random.nextInt(40), expected);
        byte[] bytes =
            switch (random.nextInt(8)) {
              case 0 -> Fixtures.gzip(text);
              case 1 -> ("\ufeff" + text).getBytes(UTF_16LE);
              case 2 -> ("\ufeff" + text).getBytes(UTF_8);
              case 3 -> text.getBytes(ISO_8859_1);
              default -> text.getBytes(UTF_8);
            };
        Fixtures.file(scratch, "part-" + i, bytes);
      }
      List<TablePart> parts = TableFiles.of(location).parts(wanted);
      assertThat(parts).hasSizeBetween(1, wanted);
      assertThat(Fixtures.rows(Table.read(location), YX)).isEqualTo(expected);
      assertThat(Fixtures.rows(parts, YX)).isEqualTo(expected);
    } finally {
      location.delete();
    }
  }

  private static String randomTable(Random random, int rows, List<List<Double>> expected) {
    String end = LINE_ENDS.get(random.nextInt(3));
    StringBuilder text = new StringBuilder(random.nextBoolean() ? "# a,\"b" + end : "");
    text.append("x,note,y");
    for (int row = 0; row < rows; row++) {
      double x = random.nextGaussian();
      double y = random.nextInt(100);
      expected.add(List.of(y, x));
      text.append(end.repeat(1 + random.nextInt(5) / 4));
      text.append(x).append(',').append(NOTES.get(random.nextInt(NOTES.size()))).append(',');
      text.append(y);
    }
    return text.append(random.nextBoolean() ? end : "").toString();
  }

  @Test
  void cutsALargeFileWithQuotedLineBreaks() throws IOException {
    List<List<Double>> expected = new ArrayList<>();
    Location file = Fixtures.file(folder, "t", randomTable(new Random(2), 25_000, expected));
    assertThat(Fixtures.rows(TableFiles.of(file).parts(23), YX)).isEqualTo(expected);
  }

  /** Read from the middle, these rows are as valid with inside and outside exchanged. */
  @Test
  void cutsAFileWhoseQuotesTellNothingNearby() throws IOException {
    Location file = Fixtures.file(folder, "t", "x,note,y\n" + "1,\",2\n3,\",4\n".repeat(50_000));
    assertThat(Fixtures.rows(TableFiles.of(file).parts(11), YX))
        .hasSize(50_000)
        .containsOnly(List.of(4.0, 1.0));
  }

  @Test
  void aSliceEndsItsFileIfOnlyBlankLinesFollow() throws IOException {
    String rows = "id,x\na,1\nb,2\nc,3\n";
    Location file = Fixtures.file(folder, "t", rows + "\n,\n\n");
    DataFile data = TableFiles.of(file).members().get(0).file();
    for (long to = 1; to <= file.length(); to++) {
      assertThat(data.slice(0, to).orElseThrow().endsFile()).isEqualTo(to >= rows.indexOf('c'));
    }
  }

  @Test
  void findsTotalsWhereverTheCutsFall() throws IOException {
    String text = "id,x\n" + "average,2\n".repeat(5) + "Total,10\n" + "\n".repeat(20);
    TableFiles files = TableFiles.of(Fixtures.file(folder, "t", text));
    for (int wanted = 1; wanted < 30; wanted++) {
      List<TablePart> parts = files.parts(wanted);
      assertThatThrownBy(() -> Fixtures.rows(parts, List.of("x")))
          .hasMessageContainingAll("line 7", "sums up the others");
    }
  }

  @Test
  void cutsInsideALongCellThatLooksLikeRows() throws IOException {
    String plain = "1,a,2\n".repeat(40_000);
    String text = "x,note,y\n" + plain + "1,\"" + "7,b,8\n".repeat(10_000) + "\",2\n" + plain;
    assertThat(Fixtures.rows(TableFiles.of(Fixtures.file(folder, "t", text)).parts(30), YX))
        .hasSize(80_001)
        .containsOnly(List.of(2.0, 1.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void reportsTheTrueLine(String end) throws IOException {
    String text = "Title\nx,y\n" + "1,2\n\n".repeat(100) + "3,oops\n";
    TableFiles files = TableFiles.of(Fixtures.file(folder, "t", text.replace("\n", end)));
    for (int wanted = 1; wanted < 20; wanted++) {
      List<TablePart> parts = files.parts(wanted);
      assertThatThrownBy(() -> Fixtures.rows(parts, YX))
          .hasMessageEndingWith("t, line 203, column y: \"oops\" is not a number.");
    }
  }

  @Test
  void makesEvenPartsAndEstimatesTheRows() throws IOException {
    Location file = Fixtures.file(folder, "t", "x,y\n" + "0.25,0.75\n".repeat(40_000));
    TableFiles files = TableFiles.of(file);
    assertThat(files.bytes()).isEqualTo(400_004);
    assertThat(files.estimatedRows()).isBetween(39_900L, 40_100L);
    assertThat(files.parts(4))
        .hasSize(4)
        .allSatisfy(
            part -> assertThat(Fixtures.rows(List.of(part), YX)).hasSizeBetween(9_999, 10_001));
  }

  @Test
  void refusesAFileThatChangesAfterItIsCut() throws IOException {
    List<TablePart> parts = TableFiles.of(Fixtures.file(folder, "t", "x,y\n1,2\n")).parts(2);
    Fixtures.file(folder, "t", "y,x\n1,2\n3,4\n");
    assertThatThrownBy(() -> Fixtures.rows(parts, YX)).hasMessageContaining("changed");
  }
}
