package dev.drover.table.internal.file;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.io.IOUtils;

/**
 * A file on HDFS or another Hadoop file system.
 *
 * <p>An object store has neither folders nor links, and its users may often reach only some prefix.
 * So nothing above a file is looked at there.
 */
public record RemoteStore(FileSystem files, Path path) implements Store {
  private static final Set<String> OBJECT_STORES =
      Set.of("s3", "s3a", "abfs", "abfss", "wasb", "wasbs", "gs", "oss", "cosn", "obs");

  /**
   * Makes S3A ask the store itself to refuse a name that is taken. It is known from Hadoop 3.4.2.
   */
  private static final String ONLY_IF_ABSENT = "fs.option.create.conditional.overwrite";

  /** Each has a client of its own, which nothing can close. */
  private static final Map<FileSystem, FileContext> CONTEXTS = new ConcurrentHashMap<>();

  /** Returns whether the files of a scheme are objects in a bucket. */
  public static boolean isObjectStore(String scheme) {
    return OBJECT_STORES.contains(scheme.toLowerCase(Locale.ROOT));
  }

  private boolean isObjectStore() {
    return isObjectStore(files.getUri().getScheme());
  }

  /** Returns whether a file appears whole when it is closed, or not at all. */
  private boolean uploadsWhole() throws IOException {
    return files.hasPathCapability(path, CommonPathCapabilities.ABORTABLE_STREAM);
  }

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
    if (!isObjectStore() && !files.mkdirs(path)) {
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
    if (uploadsWhole()) {
      return upload(file);
    }
    Path temporary = new Path(file.getParent(), Draft.uniqueName());
    return Pending.drafted(
        () -> files.create(temporary, false),
        () -> files.delete(temporary, false),
        () -> files.delete(file, false),
        () -> rename(temporary, file));
  }

  /**
   * Needs no temporary name, whose renaming would be a copy. Aborting a closed upload does nothing.
   */
  private Pending upload(Path file) throws IOException {
    FSDataOutputStream stream = files.create(file, true);
    return new Pending(
        stream, stream::flush, () -> files.delete(file, false), stream::close, stream::abort);
  }

  /**
   * Writes a new file, and fails if there is one.
   *
   * @return whether no two writers can both succeed in that
   */
  public boolean create(byte[] content) throws IOException {
    boolean isConditional = files.hasPathCapability(path, ONLY_IF_ABSENT);
    FSDataOutputStreamBuilder<?, ?> builder = files.createFile(path);
    try (OutputStream out =
        isConditional
            ? builder.overwrite(false).must(ONLY_IF_ABSENT, true).build()
            : files.create(path, false)) {
      out.write(content);
    }
    return isConditional || !uploadsWhole();
  }

  /** Writes over the file. It is never absent, but a reader may find it cut short. */
  public void overwrite(byte[] content) throws IOException {
    try (OutputStream out = files.create(path, true)) {
      out.write(content);
    }
  }

  /** Only {@link FileContext} overwrites in one step, but not every connector has one. */
  private void rename(Path temporary, Path file) throws IOException {
    try {
      FileContext context = CONTEXTS.get(files);
      if (context == null) {
        context = FileContext.getFileContext(files.getUri(), files.getConf());
        CONTEXTS.put(files, context);
      }
      context.rename(temporary, file, Options.Rename.OVERWRITE);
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
    while (!isObjectStore() && !folder.isRoot() && !files.exists(folder)) {
      folder = folder.getParent();
    }
    Path probe = new Path(folder, Draft.uniqueName());
    files.create(probe, false).close();
    files.delete(probe, false);
  }

  /** Returns the full path, with links followed. */
  public Path resolved() throws IOException {
    return !isObjectStore() && files.exists(path)
        ? files.resolvePath(path)
        : files.makeQualified(path);
  }
}
