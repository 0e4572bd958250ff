package dev.drover.table.internal.file;

import dev.drover.table.internal.Location;
import java.io.Closeable;
import java.io.File;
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
    this.draft = new Draft(location::delete, () -> removeForGood(location));
  }

  /**
   * Its writer runs on while the JVM stops, and would make it anew. So a file takes its place until
   * the last moment.
   */
  private static void removeForGood(Location folder) throws IOException {
    folder.delete();
    if (folder.isLocal()) {
      File place = folder.localPath().toFile();
      while (place.getParentFile().isDirectory() && !place.createNewFile() && place.isDirectory()) {
        folder.delete();
      }
      place.deleteOnExit();
    }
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
