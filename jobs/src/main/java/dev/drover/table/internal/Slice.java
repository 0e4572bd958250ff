package dev.drover.table.internal;

import java.io.IOException;
import java.io.Serializable;

/** A run of rows of one file, which can be sent to an executor and read there. */
public interface Slice extends Serializable {
  /** Starts to read. Only the given columns may be asked of the cursor. */
  Cursor open(int[] columns) throws IOException;

  /** Whether no row of the file is known to follow these. */
  default boolean endsFile() throws IOException {
    return true;
  }

  /** This slice without the columns that come from the names of folders. */
  default Slice inFile() {
    return this;
  }
}
