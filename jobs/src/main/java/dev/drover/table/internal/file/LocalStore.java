package dev.drover.table.internal.file;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A local file. Hadoop could reach it too, but takes longer to start than a small job to run. */
public record LocalStore(Path path) implements Store {
  @Override
  public Optional<Status> status() throws IOException {
    try {
      BasicFileAttributes found = Files.readAttributes(path, BasicFileAttributes.class);
      return Optional.of(new Status(found.isDirectory(), found.size()));
    } catch (AccessDeniedException e) {
      throw e;
    } catch (FileSystemException absent) {
      // That includes a path which goes on past a file.
      return Optional.empty();
    }
  }

  @Override
  public List<String> list() throws IOException {
    try (Stream<Path> entries = Files.list(path)) {
      return entries.map(entry -> entry.getFileName().toString()).toList();
    }
  }

  /** The streams of {@link Files} seek, which a pipe cannot. */
  @Override
  public InputStream openAt(long offset) throws IOException {
    FileInputStream in = new FileInputStream(path.toFile());
    try {
      if (offset > 0) {
        in.getChannel().position(offset);
      }
      return new BufferedInputStream(in);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  @Override
  public void makeFolder() throws IOException {
    if (!Files.isDirectory(path)) {
      Files.createDirectories(path);
    }
  }

  @Override
  public void delete() throws IOException {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      for (String name : list()) {
        new LocalStore(path.resolve(name)).delete();
      }
    }
    Files.deleteIfExists(path);
  }

  @Override
  public Pending replace() throws IOException {
    return LocalDestination.of(path).open();
  }

  @Override
  public void checkWritable() throws IOException {
    LocalDestination.of(path).check();
  }
}
