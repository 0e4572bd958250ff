package dev.drover.table.internal;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;

/** A file on HDFS or another Hadoop file system. */
record RemoteStore(FileSystem files, Path path) implements Store {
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
  public Destination destination() throws IOException {
    return new RemoteDestination(files, resolved());
  }

  /** Returns the full path, with links followed. */
  Path resolved() throws IOException {
    return files.exists(path) ? files.resolvePath(path) : files.makeQualified(path);
  }
}
