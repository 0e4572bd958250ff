package dev.drover.table.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.drover.table.internal.InputException;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Serializable;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * How the bytes of a text file stand for characters.
 *
 * @param name the name of the character set, since a {@link Charset} is not serializable
 * @param markLength the length of the byte-order mark
 */
public record Encoding(String name, int markLength) implements Serializable {
  private static final int SNIFFED_BYTES = 1024;
  private static final Pattern HEADER = Pattern.compile("[^\\x00-\\x08\\r\\n]+[\\r\\n]");

  /** UTF-32 comes first: its little-endian mark starts with that of UTF-16. */
  private static final List<String> MARKED =
      List.of("UTF-32LE", "UTF-32BE", "UTF-8", "UTF-16LE", "UTF-16BE");

  private static final Map<String, String> NOT_TEXT =
      Map.of(
          "PK\3\4", "a spreadsheet or zip archive",
          "\320\317\21\340",
              "an Excel workbook of the old kind, or one with a password. Save the table as .xlsx or CSV",
          "%PDF-", "a PDF document. Save the table as CSV",
          "\223NUMPY", "a NumPy array. Save it as CSV",
          "\211HDF", "an HDF5 file. Save the table as CSV or Parquet",
          "BZh91AY", "compressed with bzip2. Unpack it, or use gzip",
          "\3757zXZ", "compressed with xz. Unpack it, or use gzip",
          "(\265/\375", "compressed with Zstandard. Unpack it, or use gzip");

  /** Detects the encoding, and refuses a file that is not text. */
  public static Encoding of(Head head) {
    for (String name : MARKED) {
      byte[] mark = "\ufeff".getBytes(Charset.forName(name));
      if (head.startsWith(new String(mark, ISO_8859_1))) {
        return new Encoding(name, mark.length);
      }
    }
    for (Map.Entry<String, String> kind : NOT_TEXT.entrySet()) {
      if (head.startsWith(kind.getKey())) {
        throw new InputException(head.file() + ": is " + kind.getValue() + ".");
      }
    }
    return unmarked(head);
  }

  /** In UTF-16 every other byte of digits and separators is zero; in other text, none is. */
  private static Encoding unmarked(Head head) {
    int length = Math.min(head.length(), SNIFFED_BYTES);
    int[] zeros = new int[2];
    int controls = 0;
    for (int i = 0; i < length; i++) {
      byte b = head.byteAt(i);
      zeros[i % 2] += b == 0 ? 1 : 0;
      controls += b > 0 && b < '\t' ? 1 : 0;
    }
    if (zeros[0] + zeros[1] == 0 && controls <= length / 100) {
      return new Encoding("UTF-8", 0);
    }
    if (Math.max(zeros[0], zeros[1]) > length / 4 && Math.min(zeros[0], zeros[1]) <= length / 50) {
      return new Encoding(zeros[0] > zeros[1] ? "UTF-16BE" : "UTF-16LE", 0);
    }
    if (startsLikeText(head, length)) {
      return new Encoding("UTF-8", 0);
    }
    throw new InputException(head.file() + ": is a binary file, not text.");
  }

  /** Cells may hold any character, but no header holds a control character or breaks UTF-8. */
  private static boolean startsLikeText(Head head, int length) {
    byte[] start = new byte[length];
    for (int i = 0; i < length; i++) {
      start[i] = head.byteAt(i);
    }
    CharBuffer text = CharBuffer.allocate(length);
    return !UTF_8.newDecoder().decode(ByteBuffer.wrap(start), text, false).isError()
        && HEADER.matcher(text.flip()).lookingAt();
  }

  public Charset charset() {
    return Charset.forName(name);
  }

  /** Whether quotes, separators and line ends can be found without decoding. */
  public boolean isAsciiCompatible() {
    return charset().equals(UTF_8);
  }

  /** Decodes bytes that come after the byte-order mark. */
  public BufferedReader decode(InputStream in) {
    return new BufferedReader(
        isAsciiCompatible() ? new Utf8Reader(in) : new InputStreamReader(in, charset()));
  }

  /** A buffered writer of UTF-8. */
  public static Writer encode(OutputStream out) {
    return new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
  }
}
