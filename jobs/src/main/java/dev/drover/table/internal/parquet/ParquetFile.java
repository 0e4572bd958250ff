package dev.drover.table.internal.parquet;

import dev.drover.table.internal.Columns;
import dev.drover.table.internal.Cursor;
import dev.drover.table.internal.DataFile;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Origin;
import dev.drover.table.internal.Slice;
import dev.drover.table.internal.cell.CellText;
import dev.drover.table.internal.cell.DecimalMark;
import dev.drover.table.internal.file.Head;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.Type;

/** A Parquet file, which is cut between its row groups. */
public record ParquetFile(Origin origin, List<RowGroup> groups) implements DataFile {
  /**
   * A row group that has rows.
   *
   * @param middle the byte offset that decides which slice it belongs to
   */
  record RowGroup(int index, long rowsBefore, long rows, long middle) implements Serializable {}

  /** The packages whose exceptions are about the bytes, and not about the storage. */
  private static final Pattern DECODERS =
      Pattern.compile("parquet|brotli|snappy|zstd|compress|zip");

  /** A step of the library. */
  @FunctionalInterface
  interface Decoding<T> {
    T get() throws IOException;
  }

  public static DataFile of(Location file) throws IOException {
    return decoded(file, () -> describe(file));
  }

  private static DataFile describe(Location file) throws IOException {
    try (ParquetFileReader reader = openReader(file)) {
      List<Type> fields = reader.getFileMetaData().getSchema().getFields();
      Map<Integer, String> opaque = new HashMap<>();
      for (int i = 0; i < fields.size(); i++) {
        if (ParquetValues.decoder(fields.get(i)).isEmpty()) {
          opaque.put(i, ParquetValues.kind(fields.get(i)));
        }
      }
      List<String> names = fields.stream().map(Type::getName).toList();
      Columns plain = Columns.of(file, file.toString(), names, true);
      Columns columns =
          PandasMetadata.of(reader.getFileMetaData().getKeyValueMetaData())
              .map(pandas -> pandas.describe(plain, names))
              .orElse(plain);

      List<RowGroup> groups = new ArrayList<>();
      long rows = 0;
      long bytes = 0;
      for (int i = 0; i < reader.getRowGroups().size(); i++) {
        BlockMetaData block = reader.getRowGroups().get(i);
        if (block.getColumns().stream()
            .anyMatch(chunk -> chunk.getCodec() == CompressionCodecName.LZO)) {
          throw new InputException(
              file
                  + ": is compressed with LZO, which cannot be read here. Save it with Snappy, gzip, Zstandard, LZ4 or Brotli.");
        }
        if (block.getRowCount() > 0) {
          long middle = bytes + block.getCompressedSize() / 2;
          groups.add(new RowGroup(i, rows, block.getRowCount(), middle));
          rows += block.getRowCount();
          bytes += block.getCompressedSize();
        }
      }
      return new ParquetFile(new Origin(file, columns, DecimalMark.POINT, "row", opaque), groups);
    }
  }

  static ParquetFileReader openReader(Location file) throws IOException {
    ParquetReadOptions options =
        HadoopReadOptions.builder(new Configuration(false))
            .withCodecFactory(new Codecs())
            .usePageChecksumVerification(true)
            .build();
    return decoded(file, () -> ParquetFileReader.open(new Input(file), options));
  }

  /**
   * Takes a step, and tells damage, which the library reports in many ways, from a failure to read.
   */
  static <T> T decoded(Location file, Decoding<T> step) throws IOException {
    try {
      return step.get();
    } catch (InputException | UncheckedIOException e) {
      throw e;
    } catch (RuntimeException e) {
      throw damaged(file, e);
    } catch (IOException e) {
      if (Stream.of(ExceptionUtils.getRootCause(e).getStackTrace())
          .limit(1)
          .anyMatch(frame -> DECODERS.matcher(frame.getClassName()).find())) {
        throw damaged(file, e);
      }
      throw e;
    }
  }

  private static InputException damaged(Location file, Exception cause) {
    return new InputException(
        file
            + ": is a damaged or unfinished Parquet file: "
            + CellText.show(String.valueOf(cause.getMessage())),
        cause);
  }

  @Override
  public long estimatedRows() {
    return groups.stream().mapToLong(RowGroup::rows).sum();
  }

  @Override
  public Cursor readOn(Head head) throws IOException {
    int[] all = IntStream.range(0, origin.columns().names().size()).toArray();
    return new ParquetCursor(origin.file(), groups, all);
  }

  @Override
  public Optional<Slice> slice(long from, long to) {
    List<RowGroup> inside =
        groups.stream().filter(group -> from <= group.middle() && group.middle() < to).toList();
    return inside.isEmpty() ? Optional.empty() : Optional.of(new Groups(origin.file(), inside));
  }

  record Groups(Location file, List<RowGroup> groups) implements Slice {
    @Override
    public Cursor open(int[] columns) throws IOException {
      return new ParquetCursor(file, groups, columns);
    }
  }

  /** Parquet's own input file would look the file system up again, with checksum files. */
  record Input(Location file) implements InputFile {
    @Override
    public long getLength() {
      return file.length();
    }

    @Override
    public SeekableInputStream newStream() throws IOException {
      return HadoopStreams.wrap(file.fileSystem().open(file.path()));
    }

    @Override
    public String toString() {
      return file.toString();
    }
  }
}
