package dev.drover.table.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Folders as Spark, Hive and the versioned table formats leave them. */
class TableFolderTest {
  @TempDir Path folder;

  private void put(String path, String content) throws IOException {
    Files.createDirectories(folder.resolve(path).getParent());
    Files.writeString(folder.resolve(path), content);
  }

  private Location at(String path) {
    return Location.of(folder.resolve(path).toString());
  }

  @Test
  void makesColumnsOfPartitions() throws IOException {
    put("t/steel=S%2F1 %C3%A9+/gap=0.5/part-0.csv", "y\n1\n2\n");
    put("t/steel=__HIVE_DEFAULT_PARTITION__/gap=-2/part-0.csv", "y\n3\n");
    put("t/steel=__HIVE_DEFAULT_PARTITION__/gap=-2/part-1.csv._COPYING_", "y\n4");
    put("t/_temporary/0/part-0.csv", "y\n5\n");

    Table table = Table.read(at("t"));
    assertThat(table.names()).containsExactly("y", "steel", "gap");
    assertThat(IntStream.range(0, 3).mapToObj(row -> table.text(row, 1)))
        .containsExactly("S/1 é+", "S/1 é+", "");
    assertThat(Fixtures.rows(TableFiles.of(at("t")).parts(4), List.of("gap", "y")))
        .containsExactly(List.of(0.5, 1.0), List.of(0.5, 2.0), List.of(-2.0, 3.0));
    try (StreamedTable streamed = StreamedTable.open(at("t"))) {
      Division.of(streamed, at("out")).write(3, row -> row == 1);
    }
    assertThat(folder.resolve("out/train.csv"))
        .usingCharset(UTF_8)
        .hasContent("y,steel,gap\n1,S/1 é+,0.5\n3,,-2\n");
  }

  @Test
  void refusesOtherFoldersAndUnevenPartitions() throws IOException {
    put("t/a=1/part.csv", "y\n1\n");
    put("t/part.csv", "y\n1\n");
    assertThatThrownBy(() -> Table.read(at("t")))
        .hasMessageContaining("must have the same columns");
    put("t/old/part.csv", "y\n1\n");
    assertThatThrownBy(() -> Table.read(at("t"))).hasMessageContaining("old: is a folder");
  }

  @ParameterizedTest
  @CsvSource({
    "_delta_log/0.json,t,is a Delta Lake table",
    "_delta_log/0.json,t/data/a=1,is a part of a Delta Lake table",
    "metadata/v1.metadata.json,t,is an Apache Iceberg table",
    "metadata/v1.metadata.json,t/data,is a part of an Apache Iceberg table",
    ".hoodie/hoodie.properties,t,is an Apache Hudi table"
  })
  void refusesAVersionedTableByName(String marker, String given, String message)
      throws IOException {
    put("t/data/a=1/part.csv", "y\n1\n");
    put("t/" + marker, "{}");
    assertThatThrownBy(() -> Table.read(at(given)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
