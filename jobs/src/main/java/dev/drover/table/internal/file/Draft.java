package dev.drover.table.internal.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.ThreadLocalRandom;

/** A hidden temporary file, removed when it is closed or the JVM is stopped, as by Ctrl-C. */
public final class Draft implements Closeable {
  private final Closeable removal;
  private final Thread hook;

  /** Guards a file before it is created, so that there is no moment when it could be left. */
  public Draft(Closeable removal) throws IOException {
    this(removal, removal);
  }

  /** Takes another way to remove it for when the JVM is stopped. */
  Draft(Closeable removal, Closeable atExit) throws IOException {
    this.removal = removal;
    this.hook = new Thread(() -> removeAtExit(atExit), "drover-draft");
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      throw new InterruptedIOException("Drover is being stopped");
    }
  }

  /** A name that no other writer picks, and that readers of a folder skip. */
  static String uniqueName() {
    long random = ThreadLocalRandom.current().nextLong();
    return ".drover-" + ProcessHandle.current().pid() + "-" + Long.toHexString(random) + ".tmp";
  }

  private static void removeAtExit(Closeable removal) {
    try {
      removal.close();
    } catch (IOException e) {
      System.err.println("A temporary file is left behind: " + e.getMessage());
    }
  }

  @Override
  public void close() throws IOException {
    try (removal) {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running already, and removing the file twice does no harm.
    }
  }
}
