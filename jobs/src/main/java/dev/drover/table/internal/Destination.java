package dev.drover.table.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;

/** A file about to be written. */
interface Destination {
  /** Starts to write. */
  Pending open() throws IOException;

  /** Fails as writing would, but changes nothing. */
  void check() throws IOException;

  /** A buffered writer of UTF-8. */
  static Writer encode(OutputStream out) {
    return new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
  }
}
