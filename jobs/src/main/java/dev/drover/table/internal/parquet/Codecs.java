package dev.drover.table.internal.parquet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopCodecs;
import org.brotli.dec.BrotliInputStream;

/** Parquet's decompressors, with one for Brotli, which it would look for in native code. */
final class Codecs implements CompressionCodecFactory {

  private final CompressionCodecFactory usual =
      HadoopCodecs.newFactory(new Configuration(false), 0);

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    return usual.getCompressor(codec);
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return codec == CompressionCodecName.BROTLI ? new Brotli() : usual.getDecompressor(codec);
  }

  @Override
  public void release() {
    usual.release();
  }

  private static final class Brotli implements BytesInputDecompressor {
    @Override
    public BytesInput decompress(BytesInput bytes, int size) throws IOException {
      return BytesInput.from(expand(bytes.toInputStream(), size));
    }

    @Override
    public void decompress(ByteBuffer input, int storedSize, ByteBuffer output, int size)
        throws IOException {
      byte[] stored = new byte[storedSize];
      input.get(stored);
      output.put(expand(new ByteArrayInputStream(stored), size));
    }

    private static byte[] expand(InputStream stored, int size) throws IOException {
      try (InputStream in = new BrotliInputStream(stored)) {
        return in.readNBytes(size);
      }
    }

    @Override
    public void release() {}
  }
}
