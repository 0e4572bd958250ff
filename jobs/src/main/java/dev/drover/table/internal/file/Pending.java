package dev.drover.table.internal.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;

/**
 * The new content of a file, which takes its place in three steps. Closing it before the last
 * discards what was written.
 *
 * @param finish stores all that was written to the stream
 * @param removeOld deletes the file that is to be replaced, which is optional
 * @param publish gives the content the name of the file
 * @param release frees what is left
 */
public record Pending(
    OutputStream stream, Step finish, Step removeOld, Step publish, Closeable release)
    implements Closeable {
  /** An operation on files. */
  @FunctionalInterface
  public interface Step {
    Step NONE = () -> {};

    void run() throws IOException;
  }

  /** Creates a file. */
  @FunctionalInterface
  interface Creation {
    OutputStream create() throws IOException;
  }

  /** Content for a device or a pipe, which cannot be replaced and so is written into directly. */
  static Pending direct(OutputStream stream, Closeable release) {
    return new Pending(stream, stream::flush, Step.NONE, Step.NONE, release);
  }

  /** Content in a temporary file, which is removed unless it is published. */
  static Pending drafted(Creation creation, Closeable removal, Step removeOld, Step publish)
      throws IOException {
    Draft draft = new Draft(removal);
    try {
      OutputStream stream = creation.create();
      Closeable release =
          () -> {
            try (draft) {
              stream.close();
            }
          };
      return new Pending(stream, stream::close, removeOld, publish, release);
    } catch (IOException | RuntimeException e) {
      draft.close();
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    release.close();
  }
}
