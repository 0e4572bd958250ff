package dev.drover.table.internal.file;

import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.zip.ZipException;
import org.apache.hadoop.fs.ParentNotDirectoryException;
import org.apache.hadoop.security.AccessControlException;

/** Words the failures of file operations, and tells those that the user can mend from the rest. */
public final class FileErrors {
  private FileErrors() {}

  /** The exception to throw when an action, such as "read", fails on a file. */
  public static RuntimeException of(Location file, String action, IOException cause) {
    String message = file + ": cannot be " + action + ": ";
    if (cause instanceof AccessDeniedException || cause instanceof AccessControlException) {
      return new InputException(message + "permission denied.", cause);
    }
    if (cause instanceof NoSuchFileException) {
      return new InputException(message + "no such file or folder.", cause);
    }
    if (cause instanceof FileAlreadyExistsException clash) {
      return new InputException(message + clash.getFile() + " is a file, not a folder.", cause);
    }
    if (cause instanceof ZipException || cause instanceof EOFException) {
      return new InputException(message + "it is damaged or cut short.", cause);
    }
    if (cause instanceof FileSystemException refusal && refusal.getReason() != null) {
      return new InputException(message + refusal.getReason() + ".", cause);
    }
    if (cause instanceof FileNotFoundException || cause instanceof ParentNotDirectoryException) {
      return new InputException(message + cause.getMessage(), cause);
    }
    return new UncheckedIOException(message + cause.getMessage(), cause);
  }

  /** As above, for a failure that came wrapped, perhaps with words of its own. */
  public static RuntimeException of(Location file, String action, UncheckedIOException failure) {
    IOException cause = Objects.requireNonNull(failure.getCause());
    return cause.toString().equals(failure.getMessage())
        ? of(file, action, cause)
        : new UncheckedIOException(
            file + ": cannot be " + action + ": " + failure.getMessage(), cause);
  }

  public static InputException atLine(Location file, long line, String what) {
    return new InputException(file + ", line " + line + ": " + what);
  }
}
