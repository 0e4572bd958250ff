package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A sheet gives every command what the same table gives as CSV. */
class WorkbookTest {
  private static final Path TRAIN = Launch.ROOT.resolve("conf/examples/train.csv");
  private static final Path TEST = Launch.ROOT.resolve("conf/examples/test.csv");

  @TempDir Path folder;

  private Path workbook(Consumer<Workbook> fill) throws IOException {
    Path file = folder.resolve("runs.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook workbook = new Workbook(out, "test", null)) {
      fill.accept(workbook);
    }
    return file;
  }

  /** Puts a table at C4, with a title above it and a row of units. */
  static void copy(Path csv, Worksheet sheet) {
    Table table = Table.read(Location.of(csv.toString()));
    sheet.value(0, 2, "Sweep");
    sheet.value(0, 3, 2026);
    for (int j = 0; j < table.names().size(); j++) {
      sheet.value(3, 2 + j, table.names().get(j));
      sheet.value(4, 2 + j, "mm");
      for (int i = 0; i < table.rowCount(); i++) {
        sheet.value(5 + i, 2 + j, table.number(i, j));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "design --size 2 --candidates sobol:64 --train",
        "design --size 2 --candidates",
        "sample --size 3 --distribution",
        "sample --size 3 --train",
        "integrate --length-scale 0.3",
        "score --criteria mmd",
        "assess --length-scale 0.3 --train",
        "optimize --size 2 --restarts 1 --steps 5 --train"
      })
  void everyCommandReadsTheOneSheetWithATable(String command) throws IOException {
    Path file =
        workbook(
            book -> {
              book.newWorksheet("Cover").value(0, 0, "Read me");
              copy(TRAIN, book.newWorksheet("Runs"));
              Worksheet hidden = book.newWorksheet("Old");
              copy(TEST, hidden);
              hidden.setVisibilityState(VisibilityState.HIDDEN);
            });
    assertThat(Run.of(command, file).succeeded().out())
        .isEqualTo(Run.of(command, TRAIN).succeeded().out());
  }

  @Test
  void oneOfSeveralSheetsMustBeNamed() throws IOException {
    Path file =
        workbook(
            book -> {
              copy(TRAIN, book.newWorksheet("Train"));
              copy(TEST, book.newWorksheet("Test"));
            });
    String assess = "assess --length-scale 0.3 --format json --train";
    Run.of(assess, file).refused("\"Train\", \"Test\"", "--sheet");
    Run.of(assess, file, "--sheet Trian").refused("Did you mean \"Train\"");
    assertThat(Run.of(assess, file, "--sheet train --test", Path.of(file + "#Test")).json())
        .isEqualTo(Run.of(assess, TRAIN, "--test", TEST).json());
    Path campaign =
        Files.writeString(
            folder.resolve("a.conf"),
            "experiment = split-bias\ntable = \"runs.xlsx#Test\"\nsample-fraction = 0.99");
    Run.of("campaign --dry-run", campaign)
        .refused("of the %s rows".formatted(Files.readAllLines(TEST).size() - 1));
  }

  @Test
  void aSplitWritesDatesAsDatesAndTextAsText() throws IOException {
    Path file =
        workbook(
            book -> {
              Worksheet sheet = book.newWorksheet("Runs");
              List<String> names = List.of("day", "share", "note", "y");
              IntStream.range(0, 4).forEach(j -> sheet.value(0, j, names.get(j)));
              for (int i = 1; i <= 2; i++) {
                sheet.value(i, 0, LocalDateTime.of(2024, 2, 28, 0, 0).plusHours(30 * (i - 1)));
                sheet.style(i, 0).format("[$-409]d\\-mmm\\-yy").set();
                sheet.value(i, 1, new BigDecimal("0.80500000000000005"));
                sheet.style(i, 1).format("0.0 \"days\"").set();
              }
              sheet.value(1, 2, "=1+1");
              sheet.value(1, 3, 7);
            });
    Run.of("split", file, "--out", folder).succeeded();
    assertThat(
            Stream.of("train.csv", "test.csv")
                .flatMap(
                    name ->
                        Location.of(folder.resolve(name).toString()).readText().lines().skip(1)))
        .containsExactlyInAnyOrder("2024-02-28,0.805,'=1+1,7", "2024-02-29T06:00,0.805,,");
  }

  @Test
  void namesTheRowOfAFormulaWithoutAValue() throws IOException {
    Path file =
        workbook(
            book -> {
              Worksheet sheet = book.newWorksheet("Runs");
              copy(TRAIN, sheet);
              sheet.formula(6, 2, "C6/2");
            });
    Run.of("score", file).refused("row 7, column x1", "=C6/2");
  }

  @Test
  void refusesADamagedWorkbook() throws IOException {
    Path file = workbook(book -> copy(TRAIN, book.newWorksheet("Runs")));
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 900));
    Run.of("score", file).refused("no .xlsx workbook that can be read");
  }
}
