package dev.drover.table.internal.file;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * Writes a local file. This goes around Hadoop, whose local file system knows neither links nor
 * devices, and whose rename falls back on a copy that is not atomic.
 */
public final class LocalDestination {
  private static final int MAX_LINKS = 40;

  /** An open file of a process, which is where {@code /dev/stdout} leads. */
  private static final Pattern DESCRIPTOR = Pattern.compile("/(dev|proc/\\d+)/fd/\\d+");

  private final Path file;

  private LocalDestination(Path file) {
    this.file = file;
  }

  static LocalDestination of(Path path) throws IOException {
    return new LocalDestination(followLinks(path));
  }

  /** Resolves {@code ..} as the system does, which after a link is not as Hadoop does. */
  public static Path absolute(Path path) {
    Path absolute = path.toAbsolutePath();
    Path resolved = Objects.requireNonNull(absolute.getRoot());
    for (Path name : absolute) {
      resolved = resolved.resolve(name);
      if (name.toString().equals("..")) {
        try {
          resolved = resolved.toRealPath();
        } catch (IOException missing) {
          resolved = resolved.normalize();
        }
      }
    }
    return resolved.normalize();
  }

  public static boolean isSpecial(Path path) {
    return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
  }

  public static boolean same(Path one, Path other) throws IOException {
    return (Files.exists(one) && Files.exists(other))
        ? Files.isSameFile(one, other)
        : followLinks(one).equals(followLinks(other));
  }

  /** Unlike {@link Path#toRealPath}, follows links to a file that does not exist yet. */
  private static Path followLinks(Path path) throws IOException {
    Path current = path;
    for (int links = 0; links < MAX_LINKS; links++) {
      Path parent = current.getParent();
      if (parent == null) {
        return current;
      }
      Path folder = Files.exists(parent) ? parent.toRealPath() : followLinks(parent);
      current = folder.resolve(current.getFileName());
      if (isDescriptor(current) || !Files.isSymbolicLink(current)) {
        return current;
      }
      current = folder.resolve(Files.readSymbolicLink(current));
    }
    throw new FileSystemException(path.toString(), null, "its links form a loop");
  }

  private static boolean isDescriptor(Path path) {
    return DESCRIPTOR.matcher(path.toString()).matches();
  }

  Pending open() throws IOException {
    if (isStandardOutput()) {
      // Opening it anew would give a second file position, and later output would overwrite this.
      System.out.flush();
      return Pending.direct(new FileOutputStream(FileDescriptor.out), () -> {});
    }
    if (isStream()) {
      OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND);
      return Pending.direct(out, out);
    }
    checkExisting();
    Path folder = Objects.requireNonNull(file.getParent());
    if (!existingFolder().equals(folder)) {
      Files.createDirectories(folder);
    }
    Path temporary = folder.resolve(Draft.uniqueName());
    return Pending.drafted(
        () -> {
          keepPermissions(Files.createFile(temporary));
          return Files.newOutputStream(temporary, StandardOpenOption.WRITE);
        },
        () -> Files.deleteIfExists(temporary),
        () -> Files.deleteIfExists(file),
        () -> Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE));
  }

  private void keepPermissions(Path temporary) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    if (view != null && Files.exists(file)) {
      Files.setPosixFilePermissions(temporary, view.readAttributes().permissions());
    }
  }

  void check() throws IOException {
    if (isStandardOutput()) {
      return;
    }
    checkExisting();
    if (!isStream()) {
      Files.delete(Files.createFile(existingFolder().resolve(Draft.uniqueName())));
    }
  }

  /** A rename would replace a read-only file, which its owner does not expect. */
  private void checkExisting() throws IOException {
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw new AccessDeniedException(file.toString());
    }
  }

  private Path existingFolder() throws IOException {
    Path folder = file;
    do {
      folder = Objects.requireNonNull(folder.getParent());
    } while (!Files.exists(folder));
    if (!Files.isDirectory(folder)) {
      throw new FileSystemException(file.toString(), null, folder + " is a file, not a folder");
    }
    return folder;
  }

  private boolean isStream() {
    return isDescriptor(file) || isSpecial(file);
  }

  private boolean isStandardOutput() {
    return file.equals(Path.of("/proc/" + ProcessHandle.current().pid() + "/fd/1"))
        || file.equals(Path.of("/dev/fd/1"));
  }
}
