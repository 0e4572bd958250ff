package dev.drover.table.internal.text;

import dev.drover.table.internal.Cursor;
import dev.drover.table.internal.Origin;
import dev.drover.table.internal.file.Encoding;
import dev.drover.table.internal.file.Head;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;

/** All that the head of a text file tells about how to read its rows. */
record TextLayout(RowLayout rows, Encoding encoding, Dialect dialect) implements Serializable {
  Origin origin() {
    return rows.origin();
  }

  /** The number of lines above the rows. */
  long headerLines() {
    return rows.dataLine() - 1;
  }

  /** Reads the rows of the whole file. */
  Cursor readOn(Head head) throws IOException {
    InputStream in = head.streamFrom(encoding.markLength());
    return rows.cursor(
        new RowReader(origin().file(), in, encoding, dialect, headerLines(), () -> 0));
  }
}
