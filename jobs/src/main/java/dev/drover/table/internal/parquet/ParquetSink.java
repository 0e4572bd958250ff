package dev.drover.table.internal.parquet;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.MessageType;

/** A stream that is open already, and that stays its owner's to close. */
final class ParquetSink extends PositionOutputStream implements OutputFile {
  private final OutputStream out;
  private long position;

  ParquetSink(OutputStream stream) {
    this.out = new BufferedOutputStream(stream);
  }

  /** Starts a writer of compressed records into a stream. */
  static ExampleParquetWriter.Builder writer(
      OutputStream stream, MessageType schema, long rowGroupBytes) {
    return ExampleParquetWriter.builder(new ParquetSink(stream))
        .withConf(new Configuration(false))
        .withType(schema)
        .withCompressionCodec(CompressionCodecName.SNAPPY)
        .withRowGroupSize(rowGroupBytes);
  }

  @Override
  public PositionOutputStream create(long blockSizeHint) {
    return this;
  }

  @Override
  public PositionOutputStream createOrOverwrite(long blockSizeHint) {
    return this;
  }

  @Override
  public boolean supportsBlockSize() {
    return false;
  }

  @Override
  public long defaultBlockSize() {
    return 0;
  }

  @Override
  public long getPos() {
    return position;
  }

  @Override
  public void write(int value) throws IOException {
    out.write(value);
    position++;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    out.write(bytes, offset, length);
    position += length;
  }

  @Override
  public void close() throws IOException {
    out.flush();
  }
}
