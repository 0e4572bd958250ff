package dev.drover.table.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each way to save a table gives the clean file's numbers, or a message that says why not. */
class TableTest {
  private static final List<String> XY = List.of("x", "y");
  private static final List<List<Double>> CLEAN = List.of(List.of(0.5, -2.0), List.of(1.25, 3e-4));

  @TempDir Path folder;

  private Table read(String content) throws IOException {
    return Table.read(Fixtures.file(folder, "t.csv", content));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y\n0.5,-2\n1.25,3e-4\n",
        "x,y\r\n.5,-2.\r\n+1.25,3E-04",
        "x,y\r0.5,-2\r1.25,3e-4\r\u001a",
        "x;y\n0,5;-2\n1,25;3,0E-4\n",
        "x;y\n0.5;-2\n1,25;0.0003\n",
        "x\ty\n0,5\t-2\n1,250\t0,0003\n",
        "x|y\n0.5|-2\n1.25|3e-4\n",
        "  x     y\n 0.5   -2 \n1.25 3e-4\n",
        "x,y\n\"0,5\",-2\n\"1,25\",\"0,0003\"\n",
        "sep=:\nx:y\n0.5:-2\n1.25:3e-4\n",
        "\"x\", \"y\" \n\"0.5\",\"-2\"\n\"1.25\",\"3e-4\"\n",
        "\n,,\nx,y,,\n\n0.5,-2,,\n,,,\n  \n1.25,3e-4\n,,\n",
        "x,,y\n0.5,,-2\n1.25,,3e-4\n",
        "Runs of 2024\n\nx,y\n0.5,-2\n1.25,3e-4\n",
        "Runs, all of them;\n;\nx;y\n0,5;-2\n1,25;3e-4\n",
        "# a,\"b\n# 1,2\nx,y\n0.5,-2\n1.25,3e-4\n",
        "# x y\n0.5 -2\n1.25 3e-4\n",
        "# x,y\n0.5,-2\n1.25,3e-4\n",
        "x y\n0.5\t-2\n1.25\t3e-4\n",
        "x\ty\n0.5 -2\n1.25 \t 3e-4\n",
        "x\ty\n0.5\t\t-2\n1.25\t\t3e-4\n",
        "x, y\n0.5 -2\n1.25 3e-4\n",
        "# x y\n0.5,-2\n1.25,3e-4\n",
        "! by solver 3\n! x y\n0.5 -2\n! restarted\n1.25 3e-4\n",
        "// x,y\n0.5,-2\n1.25,3e-4\n",
        "```csv\nx,y\n-,-\n0.5,-2\n1.25,3e-4\n```\n",
        "# x y\nmm kN\n0.5 -2\n1.25 3e-4\n",
        "x;y\nN/mm^2;1\n0,5;-2\n1,25;3e-4\n",
        "x y\n[m] [-]\n5.0d-1 -2D+0\n1.25 3.0Q-4\n# the end\n",
        "Run 12 of 20\n\nx    y\n---- ----\n0.5 -2\n1.25 3e-4\n---------\n",
        "2024\nx,y\n0.5,-2\n1.25,3e-4\n",
        "TITLE = \"a\"\nVARIABLES = \"x\", \"y\"\nZONE I=2, F=POINT\n0.5 -2\n1.25 3e-4\n",
        "\"report\"\n\"x\" \"y etc..\"\n(\"x\" \"y\")\n0.5 -2\n1.25 3e-4\n",
        "in,in\nx,y\n0.5,-2\n1.25,3e-4\n",
        " x\u00a0,y \n\u00a00.5, \u22122\n1.25\u202f,3e\u22124\n"
      })
  void readsTablesAsPeopleSaveThem(String content) throws IOException {
    Table table = read(content);
    assertThat(table.names()).isEqualTo(XY);
    assertThat(table.columns().hasHeader()).isTrue();
    assertThat(Fixtures.rows(table, XY)).isEqualTo(CLEAN);
    assertThat(Fixtures.rows(TableFiles.of(table.location()).parts(5), XY)).isEqualTo(CLEAN);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",x,y\n0,0.5,-2\n1,1.25,3e-4\n",
        "Unnamed: 0,x,y\n0,0.5,-2\n1,1.25,3e-4\n",
        ",in,in\n,x,y\n0,0.5,-2\n1,1.25,3e-4\n",
        ",in,out\n,x,y\n0,0.5,-2\n1,1.25,3e-4\n",
        ",x,y\n,mean,mean\n0,0.5,-2\n1,1.25,3e-4\n",
        ",x,y\n,mm,kN\nrun,,\n0,0.5,-2\n1,1.25,3e-4\n",
        "kind,in,in\nname,x,y\nrun,,\n0,0.5,-2\n1,1.25,3e-4\n",
        "\"\",\"x\",\"y\"\n\"1\",0.5,-2\n\"2\",1.25,3e-4\n",
        "\"x\" \"y\"\n\"7\" 0.5 -2\n\"b\" 1.25 3e-4\n",
        "x\ty\n1\t0.5\t-2\n2\t1.25\t3e-4\n"
      })
  void givesAnIndexTheEmptyName(String content) throws IOException {
    Table table = read(content);
    assertThat(table.names()).containsExactly("", "x", "y");
    assertThat(Fixtures.rows(table, XY)).isEqualTo(CLEAN);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-32LE,true",
    "UTF-32BE,true",
    "UTF-8,false",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "windows-1252,false"
  })
  void decodes(String charset, boolean marked) throws IOException {
    String text = "température,€\n0.5,-2\n1.25,3e-4\n";
    Location file = Fixtures.file(folder, "t", ((marked ? "\ufeff" : "") + text).getBytes(charset));
    assertThat(Fixtures.rows(Table.read(file), List.of("température", "€"))).isEqualTo(CLEAN);
    assertThat(file.readText()).isEqualTo(text);
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments("", ": is empty"),
        arguments("# nothing\n\n", ": is empty"),
        arguments("x,x\n1,2\n", "line 1: two columns are named \"x\""),
        arguments("x,y\n1,2\n\n3\n", "line 4: the row has 1 cell, but the header has 2"),
        arguments("x,y\n1,2,3\n4,5,6\n", "line 2: the row has 3 cells"),
        arguments("x,y,\n1,2,3\n", "line 2: the row has 3 cells"),
        arguments("1,2\n3,4,5\n6,7,8\n", "line 2: the row has 3 cells, but the first row has 2"),
        arguments("x;y;z\n1.5,2,3\n4.5,5,6\n", "line 2: the row has"),
        arguments("x,,y\n1,2,3\n", "line 2: cell 2 has a value, but its column has no name"),
        arguments("x,y\n1,2\n3,\"4\n5,6\n", "line 3: a quote is opened and never closed"),
        arguments("x,y\n1,\"2", "line 2: a quote is opened and never closed"),
        arguments("x,y\n1,\"2\"3\n", "line 2: a quote is not closed, or text follows"),
        arguments("x;y\n1.234;5,6\n", "line 2, column x: \"1.234\" is ambiguous"),
        arguments("x,y\n\"1,234\",5\n", "line 2, column x: \"1,234\" is ambiguous"),
        arguments("x\ty\n1,234\t5.5\n", "line 2, column x: \"1,234\" is ambiguous"),
        arguments("x;y\n1.234,5;6\n", "\"1.234,5\" has thousands separators"),
        arguments("x,y\n1 234.5,6\n", "\"1 234.5\" has thousands separators"),
        arguments("x\n1 234\n2 345\n", "line 2: the row has 2 cells"),
        arguments("x\n1,5\n2,5\n", "line 2: the rows may be one column with decimal commas"),
        arguments("0,1,2\n0.5,0.1,0.2\n", "line 1: \"0, 1, 2\" may be a header or a row"),
        arguments("0.5,0.1x\n0.2,0.3\n", "may be a header or a row"),
        arguments("0.5,NA\n0.2,0.3\n", "line 1, column x2: \"NA\" is not a finite number"),
        arguments("nan\n0.2\n", "line 1, column x1: \"nan\" is not a finite number"),
        arguments("#DIV/0!,0.5\n0.2,0.3\n", "may be a header or a row"),
        arguments("x,y\n1,\n", "line 2, column y: the cell is empty"),
        arguments("x\n1\n\"\"\n", "line 3, column x: the cell is empty"),
        arguments("x,\"a\nb\"\n1e999,1\n", "line 3, column x: \"1e999\" is too large"),
        arguments("PK\3\4xyz", "is a spreadsheet or zip archive"),
        arguments("\177ELF\2\1\1\0\0\0", "is a binary file"),
        arguments("x,y\n1," + "2".repeat(70_000), "line 2: a cell is longer than the limit"),
        arguments("x,y\n1," + "2".repeat(700_000), "line 2: a cell is longer than the limit"),
        arguments("1,".repeat(20_000), "line 1: the row has more than 10000 cells"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("refusals")
  void refusesWhatItCannotBeSureOf(String content, String message) {
    assertThatThrownBy(
            () -> {
              Table table = read(content);
              Fixtures.rows(table, table.names());
            })
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(folder.resolve("t.csv").toString())
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "NaN",
        "-Infinity",
        "0x1p3",
        "1d",
        "1f",
        "3d4",
        "1-100",
        "2.5-17",
        "1e",
        "-",
        ".",
        "5%",
        "١"
      })
  void takesOnlyPlainNumbers(String cell) throws IOException {
    Table table = read("x,y\n1," + cell + "\n");
    assertThat(table.text(0, 1)).isEqualTo(cell);
    assertThatThrownBy(() -> table.numbers(1))
        .hasMessageContaining("t.csv, line 2, column y: \"" + cell + "\" is not a");
  }

  @Test
  void namesTheColumnsOfAFileWithNoHeader() throws IOException {
    Table table = read("# made by hand, twice\n0.5,-2\n1.25,3e-4\n");
    assertThat(table.columns().hasHeader()).isFalse();
    assertThat(Fixtures.rows(table, List.of("x1", "x2"))).isEqualTo(CLEAN);
  }

  @Test
  void takesNumbersAsNamesWhereTheyCannotBeData() throws IOException {
    assertThat(read(",0,1\n0,0.5,0.1\n").names()).containsExactly("", "0", "1");
    assertThat(read("id,2019\n1,0.5\n").names()).containsExactly("id", "2019");
    assertThat(read("\"0.5\",\"1\"\n2,3\n").names()).containsExactly("0.5", "1");
  }

  @Test
  void readsOneColumnOfDecimalCommas() throws IOException {
    assertThat(read("y\n1,5\n2,05\n3\n").numbers(0)).containsExactly(1.5, 2.05, 3);
  }

  @Test
  void allowsAHeaderWithNoRows() throws IOException {
    Table table = read("x;y");
    assertThat(table.names()).isEqualTo(XY);
    assertThat(table.rowCount()).isZero();
  }

  @Test
  void findsColumnsExactlyAndThenLoosely() throws IOException {
    Table table = read("ab,AB,Wall  speed\n1,2,3\n");
    assertThat(table.find("AB")).hasValue(1);
    assertThat(table.find(" wall speed")).hasValue(2);
    assertThat(table.find("c")).isEmpty();
    assertThatThrownBy(() -> table.find("Ab")).hasMessageContaining("may mean any of");
    assertThatThrownBy(() -> table.column("wal speed"))
        .hasMessageEndingWith(
            "t.csv: has no column \"wal speed\". Its columns are \"ab\", \"AB\", \"Wall  speed\"."
                + " Did you mean \"Wall  speed\"?");
  }

  @Test
  void makesCellsPortable() throws IOException {
    Table table = read("x;note;y\n1,50;a,b;1.234\n");
    assertThat(table.portable(0, 0)).isEqualTo("1.50");
    assertThat(table.portable(0, 1)).isEqualTo("a,b");
    assertThatThrownBy(() -> table.portable(0, 2)).hasMessageContaining("ambiguous");
  }

  @Test
  void refusesADecimalMarkThatChangesAfterTheHead() throws IOException {
    Table table = read("x;y\n" + "1.234;1\n".repeat(20_000) + "5,6;1\n");
    assertThatThrownBy(() -> table.numbers(0))
        .hasMessageContaining("line 20002, column x: \"5,6\" has a decimal comma");
  }

  @Test
  void readsEveryGzipMemberAndRefusesACutFile() throws IOException {
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    both.writeBytes(Fixtures.gzip("x,y\n0.5,-2\n"));
    both.writeBytes(Fixtures.gzip("1.25,3e-4\n"));
    assertThat(Fixtures.rows(Table.read(Fixtures.file(folder, "a", both.toByteArray())), XY))
        .isEqualTo(CLEAN);
    Location cut = Fixtures.file(folder, "b", Arrays.copyOf(both.toByteArray(), 20));
    assertThatThrownBy(() -> Table.read(cut)).hasMessageContaining("damaged or cut short");
  }

  @Test
  void joinsTheFilesOfAFolderByColumnName() throws IOException {
    Fixtures.file(folder, "b.csv", "Y;x\n3e-4;1,25\n");
    Fixtures.file(folder, "a.csv", "x,y\n0.5,-2\n");
    Fixtures.file(folder, "empty.csv", "");
    Fixtures.file(folder, "_SUCCESS", "done");
    Fixtures.file(folder, ".a.csv.crc", "crc");
    Location location = Location.of(folder.toString());
    Table table = Table.read(location);
    assertThat(Fixtures.rows(table, XY)).isEqualTo(CLEAN);
    assertThat(table.problem(1, 1, "bad.")).hasMessage(folder + "/b.csv, line 2, column Y: bad.");

    Fixtures.file(folder, "c.csv", "x,z\n1,2\n");
    assertThatThrownBy(() -> Table.read(location))
        .hasMessageContaining("c.csv has the columns \"x\", \"z\", but");
  }
}
