package dev.drover.table.internal;

import java.io.IOException;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;

/** Writes a file on HDFS or another Hadoop file system. */
record RemoteDestination(FileSystem files, Path file) implements Destination {
  @Override
  public Pending open() throws IOException {
    Path temporary = new Path(file.getParent(), Draft.uniqueName());
    return Pending.drafted(
        () -> files.create(temporary, false),
        () -> files.delete(temporary, false),
        () -> files.delete(file, false),
        () -> rename(temporary));
  }

  /** Only {@link FileContext} overwrites in one step, but not every connector has one. */
  private void rename(Path temporary) throws IOException {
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
  public void check() throws IOException {
    Path folder = file.getParent();
    while (!folder.isRoot() && !files.exists(folder)) {
      folder = folder.getParent();
    }
    Path probe = new Path(folder, Draft.uniqueName());
    files.create(probe, false).close();
    files.delete(probe, false);
  }
}
