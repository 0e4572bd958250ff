package dev.drover.table.internal.file;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.io.IOUtils;

/** A file on HDFS or another Hadoop file system. */
public record RemoteStore(FileSystem files, Path path) implements Store {
  @Override
  public Optional<Status> status() throws IOException {
    try {
      FileStatus found = files.getFileStatus(path);
      return Optional.of(new Status(found.isDirectory(), found.getLen()));
    } catch (FileNotFoundException e) {
      return Optional.empty();
    }
  }

  @Override
  public List<String> list() throws IOException {
    return Arrays.stream(files.listStatus(path)).map(entry -> entry.getPath().getName()).toList();
  }

  @Override
  public InputStream openAt(long offset) throws IOException {
    FSDataInputStream in = files.open(path);
    try {
      if (offset > 0) {
        in.seek(offset);
      }
      return in;
    } catch (IOException e) {
      IOUtils.closeStream(in);
      throw e;
    }
  }

  @Override
  public void makeFolder() throws IOException {
    if (!files.mkdirs(path)) {
      throw refusal();
    }
  }

  @Override
  public void delete() throws IOException {
    if (!files.delete(path, true) && files.exists(path)) {
      throw refusal();
    }
  }

  private IOException refusal() {
    return new FileNotFoundException("check the path and its permissions.");
  }

  @Override
  public Pending replace() throws IOException {
    Path file = resolved();
    Path temporary = new Path(file.getParent(), Draft.uniqueName());
    return Pending.drafted(
        () -> files.create(temporary, false),
        () -> files.delete(temporary, false),
        () -> files.delete(file, false),
        () -> rename(temporary, file));
  }

  /** Only {@link FileContext} overwrites in one step, but not every connector has one. */
  private void rename(Path temporary, Path file) throws IOException {
    try {
      FileContext.getFileContext(files.getUri(), files.getConf())
          .rename(temporary, file, Options.Rename.OVERWRITE);
    } catch (UnsupportedFileSystemException e) {
      files.delete(file, false);
      if (!files.rename(temporary, file)) {
        throw new IOException("the temporary file could not be renamed", e);
      }
    }
  }

  @Override
  public void checkWritable() throws IOException {
    Path folder = resolved().getParent();
    while (!folder.isRoot() && !files.exists(folder)) {
      folder = folder.getParent();
    }
    Path probe = new Path(folder, Draft.uniqueName());
    files.create(probe, false).close();
    files.delete(probe, false);
  }

  /** Returns the full path, with links followed. */
  public Path resolved() throws IOException {
    return files.exists(path) ? files.resolvePath(path) : files.makeQualified(path);
  }
}
