package dev.drover.table.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.drover.table.internal.Location;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;

/**
 * An open file whose first bytes, unzipped if need be, are in memory. All that is detected about a
 * file comes from these, so the driver and an in-memory read always agree, and a pipe is read once.
 */
public final class Head implements Closeable {
  private static final int MIN_BYTES = 1 << 16;
  private static final int MAX_BYTES = 1 << 24;
  private static final int MIN_LINES = 50;

  private final Location file;
  private final InputStream rest;
  private final byte[] bytes;
  private final boolean whole;

  private Head(Location file, InputStream in) throws IOException {
    ByteArrayOutputStream read = new ByteArrayOutputStream();
    int lineEnds = 0;
    byte[] block;
    do {
      block = in.readNBytes(MIN_BYTES);
      read.writeBytes(block);
      for (byte b : block) {
        lineEnds += b == '\n' || b == '\r' ? 1 : 0;
      }
    } while (block.length == MIN_BYTES && lineEnds < MIN_LINES && read.size() < MAX_BYTES);
    this.file = file;
    this.rest = in;
    this.bytes = read.toByteArray();
    this.whole = block.length < MIN_BYTES;
  }

  public static Head open(Location file) throws IOException {
    PushbackInputStream in = new PushbackInputStream(file.open(), 2);
    try {
      byte[] magic = in.readNBytes(2);
      in.unread(magic);
      boolean zipped = Arrays.equals(magic, new byte[] {0x1f, (byte) 0x8b});
      return new Head(file, zipped ? new Gunzip(in) : in);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  public Location file() {
    return file;
  }

  public int length() {
    return bytes.length;
  }

  /** Whether the file ends within the head. */
  public boolean isWhole() {
    return whole;
  }

  public boolean isZipped() {
    return rest instanceof Gunzip;
  }

  /** About how many bytes of content a stored byte stands for. */
  public double expansion() {
    return rest instanceof Gunzip gunzip ? gunzip.expansion() : 1;
  }

  /** Whether the file starts with these bytes, given as characters up to 255. */
  public boolean startsWith(String magic) {
    return new String(bytes, 0, Math.min(magic.length(), bytes.length), ISO_8859_1).equals(magic);
  }

  public byte byteAt(int offset) {
    return bytes[offset];
  }

  /** The head alone, which can be read any number of times. */
  public InputStream sampleFrom(int offset) {
    return new ByteArrayInputStream(bytes, offset, bytes.length - offset);
  }

  /** The head and the rest of the file, which can be read once. */
  public InputStream streamFrom(int offset) {
    return new SequenceInputStream(sampleFrom(offset), rest);
  }

  @Override
  public void close() throws IOException {
    rest.close();
  }

  private static final class Gunzip extends GZIPInputStream {
    Gunzip(InputStream zipped) throws IOException {
      super(
          new FilterInputStream(zipped) {
            /** The JDK drops the next gzip member if none of it is available at that moment. */
            @Override
            public int available() {
              return 1;
            }
          },
          MIN_BYTES);
    }

    double expansion() {
      return (inf.getBytesWritten() + 1.0) / (inf.getBytesRead() + 1.0);
    }
  }
}
