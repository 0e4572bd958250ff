package dev.drover.table.internal.text;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Gives the rows of a text file or of a sheet, but for the blank ones. */
public interface RowSource extends Closeable {
  /** The next row, or null at the end. */
  @Nullable TextRow next() throws IOException;

  /** The line of the whole file, or the row of the sheet, on which a row starts. */
  default long position(TextRow row) {
    return row.line();
  }

  /**
   * Whether this is a sheet, whose rows end with their last value, and whose text is no formula.
   */
  default boolean isSheet() {
    return false;
  }
}
