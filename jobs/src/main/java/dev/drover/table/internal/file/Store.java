package dev.drover.table.internal.file;

import dev.drover.table.internal.Location;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;

/** What a {@link Location} needs from the file system that holds it. */
public interface Store {
  /** What is at a location, with links followed. */
  record Status(boolean isFolder, long length) {}

  /** Returns nothing if nothing is there. */
  Optional<Status> status() throws IOException;

  /** Returns the names in the folder, in any order. */
  List<String> list() throws IOException;

  InputStream openAt(long offset) throws IOException;

  /** Makes the folder and any missing above it. */
  void makeFolder() throws IOException;

  /** Deletes the file, or the folder with all that it holds, if it exists. Follows no link. */
  void delete() throws IOException;

  /** Starts to write the file anew. */
  Pending replace() throws IOException;

  /** Fails as writing would, but changes nothing. */
  void checkWritable() throws IOException;
}
