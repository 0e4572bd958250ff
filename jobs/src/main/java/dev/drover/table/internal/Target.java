package dev.drover.table.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;

/** A file about to be written. */
interface Target {
  void write(Location.Content content) throws IOException;

  /** Fails as {@link #write} would, but changes nothing. */
  void check() throws IOException;

  /** Writes the content in UTF-8 and flushes it, leaving the stream open. */
  static void encode(Location.Content content, OutputStream out) throws IOException {
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
    content.writeTo(writer);
    writer.flush();
  }
}
