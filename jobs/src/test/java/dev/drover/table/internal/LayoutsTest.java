package dev.drover.table.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files of simulation tools give what the same table gives as a clean CSV. */
class LayoutsTest {
  private static final Path LAYOUTS = Path.of("src/test/resources/tables/layouts");

  @TempDir Path folder;

  private Table read(String content) throws IOException {
    return Table.read(Fixtures.file(folder, "t.csv", content));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "d-exponent.txt | gap,load,y",
        "d-exponent-one.txt | gap,load,y",
        "d-exponent-bare.txt | x1,x2,x3",
        "no-e-exponent.txt | gap,load,y",
        "column-names.dat | gap,load,y",
        "eval-id.dat | gap,load,y",
        "percent-header.dat | gap,load,y",
        "percent-comments.csv | gap (mm),load (kN),y",
        "percent-comments-two.csv | gap (mm),y",
        "percent-comments.txt | gap (mm),load (kN),Peak stress (MPa)",
        "design-points-hash.csv | Name,P1,P2,P3",
        "hash-units.txt | gap,load,y",
        "hash-names-with-units.txt | gap (mm),load (kN),y",
        "units-row.csv | gap,load,y",
        "savetxt-comma-header.txt | gap,load,y",
        "savetxt-footer.txt | gap,load,y"
      })
  void readsEachLayoutWholeAndInParts(String file, String columns) {
    Table table = Table.read(Location.of(LAYOUTS.resolve(file).toString()));
    List<String> names =
        IntStream.range(0, table.names().size())
            .filter(column -> !table.columns().isIndex(column))
            .mapToObj(table.names()::get)
            .toList();
    List<String> numeric = names.stream().filter(name -> !name.equals("Name")).toList();

    assertThat(names).containsExactly(columns.split(","));

    List<List<Double>> rows = Fixtures.rows(table, numeric);
    assertThat(rows)
        .hasSize(12)
        .isEqualTo(Fixtures.rows(TableFiles.of(table.location()).parts(7), numeric));
    assertThat(rows.get(0)).startsWith(0.805).endsWith(1.31703);
    assertThat(rows.get(11)).startsWith(0.8797).endsWith(0.48573);
  }

  @Test
  void readsAnExponentWithoutItsLetter() throws IOException {
    Table table = read("x y\n2.5-117 -1.5+300\n");
    assertThat(Fixtures.rows(table, table.names())).containsExactly(List.of(2.5e-117, -1.5e300));
    assertThat(table.portable(0, 0)).isEqualTo("2.5E-117");
  }

  @Test
  void keepsDataThatStartsLikeAComment() throws IOException {
    assertThat(read("id,x\n#1,0.5\n# 2,0.25\n").numbers(1)).containsExactly(0.5, 0.25);
    assertThat(read("%Cr,%Ni\n18,8\n").names()).containsExactly("%Cr", "%Ni");
    assertThat(read("x,y\n1,2\n#N/A,3\n").rowCount()).isEqualTo(2);
    assertThatThrownBy(() -> read("id,x\n#1,0.5\n#2\n"))
        .hasMessageContaining("line 3: the row has 1 cell");
    assertThat(read("% solids, peak load,y\n1,2,3\n").names())
        .containsExactly("% solids", "peak load", "y");
    assertThat(read("% gap (mm),y\n1,2\n").names()).containsExactly("gap (mm)", "y");
    assertThat(read("# exported\nbar,y\n# 4,0.5\nM8,0.25\n# a,b\n").numbers(1))
        .containsExactly(0.5, 0.25);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "NA,NA",
        "?,?",
        "failed,failed",
        "1 mm,2 mm",
        "0.5x,0.7x",
        "(120.50),(3.20)",
        "<0.1,<0.05",
        "failed,error",
        "1,(pending)",
        "1,F",
        "#DIV/0!,#VALUE!"
      })
  void keepsAFirstRowThatIsNoHeader(String row) throws IOException {
    assertThat(read("x,y\n" + row + "\n1,2\n3,4\n").rowCount()).isEqualTo(3);
  }

  @Test
  void takesForUnitsOnlyWhatCannotBeData() throws IOException {
    assertThat(read("steel,y\nS235,F\nS355,1\n").rowCount()).isEqualTo(2);
    assertThat(read("steel,a,b,y\nUnits,mm,pcs,kN\nS355,1,2,3\n").rowCount()).isOne();
    assertThat(read("# Ideal gas data\nV K Pa\n1 2 3\n").names()).containsExactly("V", "K", "Pa");
  }

  @Test
  void takesNoProseForNames() throws IOException {
    assertThat(read("# y versus x\n1,2,3\n").columns().hasHeader()).isFalse();
    assertThat(read("gap load y\n\nFirst test series\n1 2 3\n").names())
        .containsExactly("gap", "load", "y");
  }

  @Test
  void keepsTheTabsWhereSpacesDoNotFitTheHeader() throws IOException {
    assertThat(read("id\tplace\ty\n1\t0.1 0.2\t0.5\n2\t0.3 0.4\t0.6\n").text(0, 1))
        .isEqualTo("0.1 0.2");
  }

  @Test
  void joinsLevelsOfNamesThatRepeat() throws IOException {
    assertThat(read(",gap,gap,y\n,mean,std,mean\nk,,,\n0,1,2,3\n").names())
        .containsExactly("", "gap_mean", "gap_std", "y_mean");
    assertThat(read(",T,T\n,10,20\n0,1.5,2\n").names()).containsExactly("", "T_10", "T_20");
  }

  @Test
  void takesEveryLevelOfAnIndex() throws IOException {
    Columns columns = read(",,x\na,0,0.5\na,1,0.25\n").columns();
    assertThat(IntStream.range(0, 3).mapToObj(columns::isIndex)).containsExactly(true, true, false);
  }

  @Test
  void takesTheFirstRowForDataIfToldTo() throws IOException {
    Table table =
        Table.read(
            Fixtures.file(folder, "t", "steel,0.5,\nalu,1,2\n").with(new TableOptions(null, true)));
    assertThat(table.names()).containsExactly("x1", "x2", "x3");
    assertThat(table.numbers(1)).containsExactly(0.5, 1);
  }

  @ParameterizedTest
  @CsvSource({"t.csv,0", "part-00000-ab12-c000.csv,9000"})
  void readsTheBackslashesOfSpark(String name, int plainRows) throws IOException {
    String escaped = "1,\"say \\\"hi\\\"\",2\n1,\"c:\\\\a,\\\"\n7,b,8\n\\\\\",2\n1,c:\\b,2\n";
    Location file =
        Fixtures.file(
            folder, name, "x,note,y\n" + "1,plain,2\n".repeat(plainRows) + escaped.repeat(50));
    Table table = Table.read(file);
    assertThat(IntStream.range(plainRows, plainRows + 3).mapToObj(row -> table.text(row, 1)))
        .containsExactly("say \"hi\"", "c:\\a,\"\n7,b,8\n\\", "c:\\b");
    assertThat(Fixtures.rows(TableFiles.of(file).parts(200), List.of("x", "y")))
        .hasSize(plainRows + 150)
        .containsOnly(List.of(1.0, 2.0));
  }

  @Test
  void leavesTheBackslashesOfStandardCsvAlone() throws IOException {
    assertThat(read("path,y\n\"c:\\a\\\",1\n\"\\\\host\",2\n").text(1, 0)).isEqualTo("\\\\host");
  }

  @Test
  void losesNoRowToAHeaderFurtherDown() throws IOException {
    assertThat(read("x,,y\nfailed,,error\n1,,2\n").names()).containsExactly("x", "y");
    assertThat(read("1 NA NA\nfailed at start\n1 2 3\n4 5 6\n").rowCount()).isEqualTo(4);
  }
}
