package dev.drover.table.internal;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;

/** Writes a file on HDFS or another Hadoop file system. */
record RemoteTarget(FileSystem files, Path file) implements Target {
  @Override
  public void write(Location.Content content) throws IOException {
    Path temporary = new Path(file.getParent(), Draft.uniqueName());
    Draft draft = new Draft(() -> files.delete(temporary, false));
    try (draft) {
      try (OutputStream out = files.create(temporary, false)) {
        Target.encode(content, out);
      }
      rename(temporary);
    }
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
