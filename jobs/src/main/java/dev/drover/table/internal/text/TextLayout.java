package dev.drover.table.internal.text;

import dev.drover.table.internal.Cursor;
import dev.drover.table.internal.Origin;
import dev.drover.table.internal.file.Encoding;
import dev.drover.table.internal.file.Head;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;

/**
 * All that the head of a text file tells about how to read its rows.
 *
 * @param cellOfColumn where each column is in a row; cells with no name above them are left out
 * @param headerLines the number of lines above the rows
 */
record TextLayout(
    Origin origin, Encoding encoding, char separator, int[] cellOfColumn, long headerLines)
    implements Serializable {
  /** Reads the rows of the whole file. */
  Cursor readOn(Head head) throws IOException {
    InputStream in = head.streamFrom(encoding.markLength());
    return new TextCursor(
        this, new RowReader(origin.file(), in, encoding, separator, headerLines, () -> 0));
  }
}
