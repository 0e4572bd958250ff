package dev.drover.table.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Parquet files read as the same table would from text. */
class ParquetFileTest {
  @TempDir Path folder;

  private Location write(String fields, int rows, ObjIntConsumer<Group> fill) throws IOException {
    MessageType schema = MessageTypeParser.parseMessageType("message m {" + fields + "}");
    Path file = folder.resolve("t");
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new LocalOutputFile(file))
            .withType(schema)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupRowCountLimit(100)
            .build()) {
      for (int row = 0; row < rows; row++) {
        Group group = new SimpleGroup(schema);
        fill.accept(group, row);
        writer.write(group);
      }
    }
    return Location.of(file.toString());
  }

  @Test
  void readsFlatColumns() throws IOException {
    Location file =
        write(
            """
            required double d; required float f; required int64 l;
            required int32 u (INTEGER(32,false)); required int32 small (DECIMAL(5,2));
            required fixed_len_byte_array(2) wide (DECIMAL(4,3)); required binary s (STRING);
            required int32 day (DATE); optional double none;
            """,
            1,
            (group, row) ->
                group
                    .append("d", 0.1)
                    .append("f", 0.1f)
                    .append("l", -7L)
                    .append("u", -1)
                    .append("small", 1250)
                    .append("wide", Binary.fromConstantByteArray(new byte[] {-1, -2}))
                    .append("s", "2.5")
                    .append("day", 1));
    Table table = Table.read(file);
    List<String> numeric = table.names().subList(0, 7);
    assertThat(Fixtures.rows(table, numeric))
        .containsExactly(List.of(0.1, (double) 0.1f, -7.0, 4294967295.0, 12.5, -0.002, 2.5))
        .isEqualTo(Fixtures.rows(TableFiles.of(file).parts(3), numeric));
    assertThat(table.text(0, 7)).isEqualTo("1970-01-02");
    assertThatThrownBy(() -> table.number(0, 8))
        .hasMessageContaining("t, row 1, column none: the cell is empty");
  }

  @Test
  void cutsBetweenRowGroups() throws IOException {
    Location file =
        write(
            "required double x; required int32 i; optional double y;",
            1000,
            (group, row) -> {
              group.append("x", row / 7.0).append("i", row);
              if (row != 876) {
                group.append("y", 1.0);
              }
            });
    TableFiles files = TableFiles.of(file);
    List<String> names = List.of("i", "x", "i");
    assertThat(files.estimatedRows()).isEqualTo(1000);
    assertThat(files.parts(500)).hasSize(10);
    for (int wanted : new int[] {1, 3, 500}) {
      assertThat(Fixtures.rows(files.parts(wanted), names))
          .hasSize(1000)
          .isEqualTo(Fixtures.rows(Table.read(file), names));
    }
    assertThatThrownBy(() -> Fixtures.rows(files.parts(4), List.of("y")))
        .hasMessageContaining("t, row 877, column y: the cell is empty");
  }

  @Test
  void readsAFileWithNoRows() throws IOException {
    assertThat(Table.read(write("required double x;", 0, (group, row) -> {})).rowCount()).isZero();
  }

  @Test
  void refusesListsOnlyWhereTheyAreUsed() throws IOException {
    Location file =
        write(
            "repeated double x; required int96 at; required double y;",
            1,
            (group, row) ->
                group
                    .append("x", 1.0)
                    .append("at", new NanoTime(2_440_589, 1_500_000_000))
                    .append("y", 2.0));
    Table table = Table.read(file);
    List<TablePart> parts = TableFiles.of(file).parts(1);
    assertThat(table.text(0, 1)).isEqualTo("1970-01-02T00:00:01.500Z");
    assertThat(table.number(0, 2)).isEqualTo(2);
    assertThat(Fixtures.rows(parts, List.of("y"))).containsExactly(List.of(2.0));
    assertThatThrownBy(() -> table.number(0, 0)).hasMessageContaining("column x: holds lists");
    assertThatThrownBy(() -> table.portable(0, 0)).hasMessageContaining("column x: holds lists");
    assertThatThrownBy(() -> Fixtures.rows(parts, List.of("x")))
        .hasMessageContaining("column x: holds lists");
  }

  @Test
  void refusesAnUnfinishedFile() throws IOException {
    Location file = write("required double x;", 1, (group, row) -> group.append("x", 1.0));
    Location cut =
        Fixtures.file(folder, "cut", Arrays.copyOf(Files.readAllBytes(file.localPath()), 40));
    assertThatThrownBy(() -> Table.read(cut))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("damaged or unfinished Parquet");
  }
}
