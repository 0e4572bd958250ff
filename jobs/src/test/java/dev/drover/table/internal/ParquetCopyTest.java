package dev.drover.table.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.drover.table.internal.file.ScratchFolder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.arrow.vector.ipc.ReadChannel;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.Schema;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.types.DataType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The parts of a Parquet table hold every value of it, and what pandas and Spark need to see them.
 */
class ParquetCopyTest {
  private static final List<String> TYPES =
      List.of(
          "boolean %s;",
          "int32 %s;",
          "int64 %s;",
          "int96 %s;",
          "float %s;",
          "double %s;",
          "binary %s;",
          "fixed_len_byte_array(3) %s;",
          "binary %s (STRING);",
          "binary %s (ENUM);",
          "binary %s (JSON);",
          "binary %s (BSON);",
          "fixed_len_byte_array(16) %s (UUID);",
          "fixed_len_byte_array(2) %s (FLOAT16);",
          "fixed_len_byte_array(12) %s (INTERVAL);",
          "int32 %s (DATE);",
          "int32 %s (TIME(MILLIS,true));",
          "int64 %s (TIMESTAMP(NANOS,false));",
          "int64 %s (INTEGER(64,false));",
          "int64 %s (DECIMAL(18,4));",
          "fixed_len_byte_array(9) %s (DECIMAL(20,2));",
          "group %s (LIST) { repeated group list { optional double element; } }",
          "group %s (MAP) { repeated group key_value { required binary key (STRING); optional group value { optional int32 a; repeated float b; } } }");

  @TempDir Path folder;

  private static void fill(Group record, Random random) {
    for (int i = 0; i < record.getType().getFieldCount(); i++) {
      Type field = record.getType().getType(i);
      int count =
          switch (field.getRepetition()) {
            case REQUIRED -> 1;
            case OPTIONAL -> random.nextInt(2);
            case REPEATED -> random.nextInt(3);
          };
      for (; count > 0; count--) {
        if (field.isPrimitive()) {
          add(record, i, field.asPrimitiveType(), random);
        } else {
          fill(record.addGroup(i), random);
        }
      }
    }
  }

  private static void add(Group record, int field, PrimitiveType type, Random random) {
    switch (type.getPrimitiveTypeName()) {
      case BOOLEAN -> record.add(field, random.nextBoolean());
      case INT32 -> record.add(field, random.nextInt());
      case INT64 -> record.add(field, random.nextLong());
      case FLOAT -> record.add(field, Float.intBitsToFloat(random.nextInt()));
      case DOUBLE ->
          record.add(
              field,
              random.nextBoolean()
                  ? random.nextGaussian()
                  : List.of(-0.0, Double.NaN, Double.MIN_VALUE).get(random.nextInt(3)));
      case INT96 -> record.add(field, bytes(12, random));
      case BINARY -> record.add(field, bytes(random.nextInt(5), random));
      case FIXED_LEN_BYTE_ARRAY -> record.add(field, bytes(type.getTypeLength(), random));
    }
  }

  private static Binary bytes(int count, Random random) {
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    return Binary.fromConstantByteArray(bytes);
  }

  /** Returns every value of a record, with bytes in hexadecimal. */
  private static List<Object> values(Group record) {
    List<Object> values = new ArrayList<>();
    for (int i = 0; i < record.getType().getFieldCount(); i++) {
      Type field = record.getType().getType(i);
      values.add(field.getName());
      for (int k = 0; k < record.getFieldRepetitionCount(i); k++) {
        values.add(
            !field.isPrimitive()
                ? values(record.getGroup(i, k))
                : switch (field.asPrimitiveType().getPrimitiveTypeName()) {
                  case BINARY, FIXED_LEN_BYTE_ARRAY ->
                      HexFormat.of().formatHex(record.getBinary(i, k).getBytes());
                  case INT96 -> HexFormat.of().formatHex(record.getInt96(i, k).getBytes());
                  default -> record.getValueToString(i, k);
                });
      }
    }
    return values;
  }

  private static List<Group> records(Location file) throws IOException {
    try (ParquetReader<Group> reader =
        ParquetReader.builder(new GroupReadSupport(), file.path())
            .withConf(new Configuration(false))
            .build()) {
      List<Group> records = new ArrayList<>();
      for (Group record = reader.read(); record != null; record = reader.read()) {
        records.add(record);
      }
      return records;
    }
  }

  private static void write(
      Path file, MessageType schema, Map<String, String> metadata, List<Group> records)
      throws IOException {
    Files.createDirectories(file.getParent());
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new LocalOutputFile(file))
            .withConf(new Configuration(false))
            .withType(schema)
            .withExtraMetaData(metadata)
            .withRowGroupRowCountLimit(7)
            .build()) {
      for (Group record : records) {
        writer.write(record);
      }
    }
  }

  private static Division divide(Location input, Location out, int rows, IntPredicate isTest) {
    try (StreamedTable table = StreamedTable.open(input)) {
      Division division = Division.of(table, out);
      division.write(rows, isTest);
      return division;
    }
  }

  private static Map<String, String> metadata(Location file) throws IOException {
    try (ParquetFileReader reader = ParquetFileReader.open(new LocalInputFile(file.localPath()))) {
      return reader.getFileMetaData().getKeyValueMetaData();
    }
  }

  private Location at(String name) {
    return Location.of(folder.resolve(name).toString());
  }

  @Property(seed = "1", tries = 15)
  void thePartsOfAnyTypesJoinToTheTable(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    MessageType schema =
        MessageTypeParser.parseMessageType(
            IntStream.range(0, TYPES.size())
                .mapToObj(
                    i ->
                        List.of("required ", "optional ", "repeated ")
                                .get(random.nextInt(TYPES.get(i).startsWith("group") ? 2 : 3))
                            + TYPES.get(i).formatted("c" + i))
                .collect(Collectors.joining(" ", "message m { ", " }")));
    List<Group> records =
        Stream.<Group>generate(() -> new SimpleGroup(schema)).limit(random.nextInt(2, 30)).toList();
    records.forEach(record -> fill(record, random));
    try (ScratchFolder scratch = new ScratchFolder("drover")) {
      Location in = scratch.location().child("in");
      write(in.localPath(), schema, Map.of(), records);
      Division parts =
          divide(in, scratch.location(), records.size(), row -> row >= records.size() / 2);
      assertThat(Table.read(in).rowCount()).isEqualTo(records.size());
      assertThat(
              Stream.concat(records(parts.train()).stream(), records(parts.test()).stream())
                  .map(ParquetCopyTest::values))
          .containsExactlyElementsOf(records.stream().map(ParquetCopyTest::values).toList());
    }
  }

  @Test
  void keepsDistinctBytesApart() throws IOException {
    MessageType schema = MessageTypeParser.parseMessageType("message m { required binary b; }");
    write(
        folder.resolve("t"),
        schema,
        Map.of(),
        Stream.of("ff", "fe", "01", "20", "6f6b")
            .<Group>map(
                hex ->
                    new SimpleGroup(schema)
                        .append("b", Binary.fromConstantByteArray(HexFormat.of().parseHex(hex))))
            .toList());
    Table table = Table.read(at("t"));
    assertThat(IntStream.range(0, 5).mapToObj(row -> table.text(row, 0)))
        .containsExactly("0xff", "0xfe", "0x01", "0x20", "ok");
  }

  /**
   * pandas wrote the file with Brotli, with ordered categories, and with the index RangeIndex(100,
   * 124, 2, name="run").
   */
  @Test
  void storesARangeIndexAsAColumn() throws IOException {
    Location test =
        divide(
                Location.of("src/test/resources/tables/pandas-range-brotli.parquet"),
                at("out"),
                12,
                row -> row % 5 == 1)
            .test();
    Table table = Table.read(test);
    assertThat(Fixtures.rows(table, List.of("run", "gap")))
        .containsExactly(List.of(102.0, 0.125), List.of(112.0, 4.5), List.of(122.0, 15.125));
    assertThat(table.columns().isIndex(table.column("run"))).isTrue();
    Schema arrow =
        MessageSerializer.deserializeSchema(
            new ReadChannel(
                Channels.newChannel(
                    new ByteArrayInputStream(
                        Base64.getDecoder().decode(metadata(test).get("ARROW:schema"))))));
    assertThat(arrow.getFields()).map(Field::getName).containsExactly("gap", "steel", "y", "run");
    assertThat(arrow.findField("steel").getDictionary().isOrdered()).isFalse();
    assertThat(arrow.getCustomMetadata().get("pandas"))
        .isEqualTo(metadata(test).get("pandas"))
        .contains("\"index_columns\":[\"run\"]");
  }

  @Test
  void knowsTheLevelsOfAnIndexAndOfNames() {
    Columns columns =
        Table.read(Location.of("src/test/resources/tables/pandas-multiindex.parquet")).columns();
    assertThat(columns.names()).startsWith("gap", "y", "case");
    assertThat(IntStream.range(0, 4).mapToObj(columns::isIndex))
        .containsExactly(false, false, true, true);
    assertThat(columns.find("('out', 'y')")).hasValue(1);
  }

  @Test
  void addsTheColumnsOfPartitionsToTheSchemaOfSpark() throws IOException {
    String key = "org.apache.spark.sql.parquet.row.metadata";
    MessageType schema = MessageTypeParser.parseMessageType("message m { required double y; }");
    for (String partition :
        List.of("n=1/code=007/gap=0.5", "n=2/code=12/gap=__HIVE_DEFAULT_PARTITION__")) {
      write(
          folder.resolve("t/" + partition + "/part"),
          schema,
          Map.of(
              key,
              "{\"type\":\"struct\",\"fields\":[{\"name\":\"y\",\"type\":\"double\",\"nullable\":false,\"metadata\":{}}]}"),
          List.of(new SimpleGroup(schema).append("y", 1.5)));
    }
    Division parts = divide(at("t"), at("out"), 2, row -> row == 1);
    assertThat(records(parts.train()).get(0)).hasToString("y: 1.5\nn: 1\ncode: 007\ngap: 0.5\n");
    assertThat(records(parts.test()).get(0)).hasToString("y: 1.5\nn: 2\ncode: 12\n");
    assertThat(DataType.fromJson(metadata(parts.test()).get(key)).simpleString())
        .isEqualTo("struct<y:double,n:bigint,code:string,gap:double>");
  }

  /** Damage to a footer or to the header of a page is bad input, like any other. */
  @Test
  void aDamagedByteAnywhereIsHarmlessOrNamed() throws IOException {
    byte[] sound =
        Files.readAllBytes(Path.of("src/test/resources/tables/pandas-range-brotli.parquet"));
    int refused = 0;
    for (int at = 5; at < 1000; at += 7) {
      byte[] bytes = sound.clone();
      bytes[at] = (byte) 0xff;
      Location file = Fixtures.file(folder, "t", bytes);
      try {
        Table.read(file);
      } catch (InputException e) {
        assertThat(e).hasMessageStartingWith(file.toString());
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(20);
  }
}
