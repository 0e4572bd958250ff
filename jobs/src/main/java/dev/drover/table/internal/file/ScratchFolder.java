package dev.drover.table.internal.file;

import dev.drover.table.internal.Location;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A temporary folder, removed when it is closed or the JVM is stopped, as by Ctrl-C. */
public final class ScratchFolder implements Closeable {
  private final Location location;
  private final Draft draft;

  /** Makes a new folder whose name has the given start. */
  public ScratchFolder(String prefix) throws IOException {
    Path path = Files.createTempDirectory(prefix);
    location = Location.of(path.toString());
    draft = new Draft(new LocalStore(path)::delete);
  }

  public Location location() {
    return location;
  }

  @Override
  public void close() throws IOException {
    draft.close();
  }
}
