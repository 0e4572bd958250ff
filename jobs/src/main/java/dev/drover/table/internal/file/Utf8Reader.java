package dev.drover.table.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;

/**
 * Reads UTF-8, and takes any byte that is not valid in it as Windows-1252. Deciding byte by byte
 * needs no second pass, and gives the same text wherever in a file the reading starts.
 */
final class Utf8Reader extends Reader {
  private static final int BUFFER_SIZE = 1 << 16;
  private static final Charset LEGACY = Charset.forName("windows-1252");

  private final InputStream in;
  private final CharsetDecoder decoder = UTF_8.newDecoder();
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE).flip();

  /** As large as {@link #bytes}, so that it never overflows. */
  private final CharBuffer chars = CharBuffer.allocate(BUFFER_SIZE).flip();

  private boolean ended;

  Utf8Reader(InputStream in) {
    this.in = in;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended) {
        return -1;
      }
      fill();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    return count;
  }

  private void fill() throws IOException {
    bytes.compact();
    int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
    ended = count < 0;
    bytes.position(bytes.position() + Math.max(count, 0)).flip();
    chars.clear();
    while (decoder.decode(bytes, chars, ended).isError()) {
      chars.put(new String(new byte[] {bytes.get()}, LEGACY));
    }
    chars.flip();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
