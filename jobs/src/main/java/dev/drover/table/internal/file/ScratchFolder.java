package dev.drover.table.internal.file;

import dev.drover.table.internal.Location;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;

/** A temporary folder, removed when it is closed or the JVM is stopped, as by Ctrl-C. */
public final class ScratchFolder implements Closeable {
  private final Location location;
  private final Draft draft;

  /** Makes a new folder whose name has the given start. */
  public ScratchFolder(String prefix) throws IOException {
    this(Location.of(Files.createTempDirectory(prefix).toString()));
  }

  private ScratchFolder(Location location) throws IOException {
    this.location = location;
    this.draft = new Draft(location::delete);
  }

  /** Takes a new hidden name in a folder, on any file system. */
  public static ScratchFolder in(Location folder) throws IOException {
    return new ScratchFolder(folder.child(Draft.uniqueName()));
  }

  public Location location() {
    return location;
  }

  @Override
  public void close() throws IOException {
    draft.close();
  }
}
