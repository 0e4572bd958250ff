package dev.drover.table.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/** Makes table files, and reads them back in a form that is easy to compare. */
final class Fixtures {
  private Fixtures() {}

  static Location file(Path folder, String name, byte[] content) throws IOException {
    return Location.of(Files.write(folder.resolve(name), content).toString());
  }

  static Location file(Path folder, String name, String content) throws IOException {
    return file(folder, name, content.getBytes(UTF_8));
  }

  static byte[] gzip(String content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  static List<List<Double>> rows(Table table, List<String> names) {
    return IntStream.range(0, table.rowCount())
        .mapToObj(row -> names.stream().map(name -> table.number(row, table.column(name))).toList())
        .toList();
  }

  /** Reads the parts as executors do, each from a serialized copy. */
  static List<List<Double>> rows(List<TablePart> parts, List<String> names) {
    List<List<Double>> rows = new ArrayList<>();
    for (TablePart part : parts) {
      copy(part, TablePart.class)
          .forEachRow(
              names,
              row -> rows.add(IntStream.range(0, names.size()).mapToObj(row::finite).toList()));
    }
    return rows;
  }

  static <T extends Serializable> T copy(T value, Class<T> type) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
      out.flush();
      return type.cast(
          new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject());
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }
}
