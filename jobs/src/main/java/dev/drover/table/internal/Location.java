package dev.drover.table.internal;

import dev.drover.table.internal.file.Encoding;
import dev.drover.table.internal.file.FileErrors;
import dev.drover.table.internal.file.FileSystems;
import dev.drover.table.internal.file.Head;
import dev.drover.table.internal.file.LocalDestination;
import dev.drover.table.internal.file.LocalStore;
import dev.drover.table.internal.file.Pending;
import dev.drover.table.internal.file.RemoteStore;
import dev.drover.table.internal.file.Store;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file or folder, on this machine or on any file system that Hadoop reaches.
 *
 * <p>A location remembers how the user typed it, so that messages name it in the user's words.
 * Failures that the user can mend are {@link InputException}s, and others are {@link
 * UncheckedIOException}s; both name the file.
 */
public final class Location implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*://|(?i:file):");
  private static final Pattern SHEET = Pattern.compile("(?is)(.*\\.xls[xm])#(.+)");
  private static final int MAX_TEXT_BYTES = 64 << 20;

  private final String text;
  private final URI uri;
  private final TableOptions options;

  /** What to write into a file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  @FunctionalInterface
  private interface Query<T> {
    T on(Store store) throws IOException;
  }

  @FunctionalInterface
  private interface Change {
    void on(Store store) throws IOException;
  }

  private Location(String text, Path path) {
    this(text, path, TableOptions.NONE);
  }

  private Location(String text, Path path, TableOptions options) {
    this.text = text;
    this.uri = path.toUri();
    this.options = options;
  }

  /**
   * A Hadoop URI if the text starts with {@code scheme://} or {@code file:}. Any other text is a
   * local path, taken literally and resolved now, so that it means the same on an executor. Unless
   * there is a file of that whole name, {@code runs.xlsx#Test} is a sheet of a workbook.
   */
  public static Location of(String text) {
    Location literal = literal(text);
    Matcher sheet = SHEET.matcher(text);
    return sheet.matches() && !literal.exists()
        ? new Location(
            text, literal(sheet.group(1)).path(), new TableOptions(sheet.group(2), false))
        : literal;
  }

  private static Location literal(String text) {
    if (text.isEmpty()) {
      throw new InputException("A file name is empty.");
    }
    try {
      if (!SCHEME.matcher(text).lookingAt()) {
        return local(text, text);
      }
      Path path = new Path(text);
      URI uri = path.toUri();
      if (!uri.getScheme().equalsIgnoreCase("file")) {
        return new Location(text, path);
      }
      if (uri.getAuthority() != null && !uri.getAuthority().equals("localhost")) {
        throw new InputException(text + ": a local file is written file:///folder/name.");
      }
      return local(text, uri.getPath());
    } catch (IllegalArgumentException e) {
      throw new InputException(text + ": not a valid path: " + e.getMessage(), e);
    }
  }

  private static Location local(String text, String path) {
    java.nio.file.Path absolute = LocalDestination.absolute(java.nio.file.Path.of(path));
    return new Location(text, new Path("file", null, absolute.toString()));
  }

  /** Sets the configuration of all file systems but the local one, for this JVM. */
  public static void useConfiguration(Configuration configuration) {
    FileSystems.use(configuration);
  }

  /** The entry of this folder with that name, whatever characters it has. */
  public Location child(String name) {
    String folder = uri.getPath().endsWith("/") ? uri.getPath() : uri.getPath() + "/";
    return new Location(
        text.endsWith("/") ? text + name : text + "/" + name,
        new Path(uri.getScheme(), uri.getAuthority(), folder + name),
        options);
  }

  /** The folder that holds this, if it is not the root. */
  public Optional<Location> parent() {
    return Optional.ofNullable(path().getParent())
        .map(folder -> new Location(folder.toString(), folder));
  }

  /** This location, to be read in the given way. A sheet in its name takes precedence. */
  public Location with(TableOptions given) {
    return new Location(
        text,
        path(),
        options.sheet() == null ? given : new TableOptions(options.sheet(), given.noHeader()));
  }

  /** This location, which messages call by another name. */
  public Location called(String name) {
    return new Location(name, path(), options);
  }

  /** How a table here, or in a file of this folder, is to be read. */
  public TableOptions options() {
    return options;
  }

  /** A local copy of this file, which messages call by the name of this one. */
  Location copiedTo(java.nio.file.Path copy) {
    return local(text, copy.toString()).with(options);
  }

  /** The last part of the path. */
  public String name() {
    return path().getName();
  }

  /** Whether a table's folder passes over this, as Spark does: it is hidden, or still arriving. */
  boolean isHidden() {
    String name = name();
    return (name.startsWith("_") && !name.contains("="))
        || name.startsWith(".")
        || name.endsWith("._COPYING_");
  }

  /**
   * Whether this, or a folder above it, would be read as a part of a table that is a folder. It
   * need not exist.
   */
  public boolean wouldJoin(Location table) {
    if (!table.isFolder()) {
      return false;
    }
    return Stream.iterate(path(), step -> !step.isRoot(), Path::getParent)
        .map(step -> new Location(text, step))
        .anyMatch(step -> !step.isHidden() && table.child(step.name()).sameAs(step));
  }

  public boolean isLocal() {
    return uri.getScheme().equals("file");
  }

  /** Whether this is on S3 or the like, where each request is slow and is charged for. */
  public boolean isInObjectStore() {
    return RemoteStore.isObjectStore(uri.getScheme());
  }

  /** Whether what the user typed depends on the working directory. */
  public boolean isRelative() {
    return !text.startsWith("/") && !SCHEME.matcher(text).lookingAt();
  }

  /** The absolute path of a {@linkplain #isLocal local} file. */
  public java.nio.file.Path localPath() {
    if (!isLocal()) {
      throw new IllegalStateException(text + " is not a local path");
    }
    return java.nio.file.Path.of(uri.getPath());
  }

  public Path path() {
    return new Path(uri);
  }

  /** The text that {@link #of} takes for this location in any directory, with any sheet. */
  public String fullName() {
    return path() + (options.sheet() == null ? "" : "#" + options.sheet());
  }

  /** The file system, which is shared: do not close it. */
  public FileSystem fileSystem() {
    try {
      return isLocal() ? FileSystems.local() : FileSystems.remote(this);
    } catch (IOException e) {
      throw FileErrors.of(this, "reached", e);
    }
  }

  public boolean exists() {
    return status().isPresent();
  }

  public boolean isFolder() {
    return status().filter(Store.Status::isFolder).isPresent();
  }

  /** Whether this is a pipe or a device, which can be read only once and only in order. */
  public boolean isStream() {
    return isLocal() && LocalDestination.isSpecial(localPath());
  }

  /** The entries of this folder in name order; none if there is no such folder. */
  public List<Location> children() {
    if (!isFolder()) {
      return List.of();
    }
    return ask("listed", Store::list).stream().sorted().map(this::child).toList();
  }

  /** The size of this file in bytes. */
  public long length() {
    return existing().length();
  }

  /** Makes this folder and any missing above it. */
  public void makeFolder() {
    if (exists() && !isFolder()) {
      throw new InputException(text + ": is a file, not a folder.");
    }
    change("created", Store::makeFolder);
  }

  /** Deletes this file, or this folder with all that it holds, if it exists. */
  public void delete() {
    change("deleted", Store::delete);
  }

  /** The bytes of this file, as they are stored. */
  public InputStream open() {
    return openAt(0);
  }

  public InputStream openAt(long offset) {
    if (existing().isFolder()) {
      throw new InputException(text + ": is a folder, not a file.");
    }
    return ask("read", store -> store.openAt(offset));
  }

  /** The whole text of a small file, decoded as a table would be. */
  public String readText() {
    try (Head head = Head.open(this)) {
      Encoding encoding = Encoding.of(head);
      byte[] bytes = head.streamFrom(encoding.markLength()).readNBytes(MAX_TEXT_BYTES + 1);
      if (bytes.length > MAX_TEXT_BYTES) {
        throw new InputException(text + ": is larger than 64 MiB, the limit for a text file.");
      }
      StringWriter decoded = new StringWriter();
      encoding.decode(new ByteArrayInputStream(bytes)).transferTo(decoded);
      return decoded.toString();
    } catch (IOException e) {
      throw FileErrors.of(this, "read", e);
    }
  }

  /** Whether both name one file, through links too. Neither has to exist. */
  public boolean sameAs(Location other) {
    if (isLocal() != other.isLocal()) {
      return false;
    }
    try {
      return isLocal()
          ? LocalDestination.same(localPath(), other.localPath())
          : remoteStore().resolved().equals(other.remoteStore().resolved());
    } catch (IOException e) {
      throw FileErrors.of(this, "compared with " + other, e);
    }
  }

  /**
   * Writes this file in UTF-8, all or nothing, and makes any missing folders above it. A link is
   * followed. A device or pipe cannot be replaced, so it is written into directly.
   */
  public void write(Content content) {
    try (Pending pending = replace()) {
      Writer writer = Encoding.encode(pending.stream());
      content.writeTo(writer);
      writer.flush();
      pending.finish().run();
      pending.publish().run();
    } catch (IOException e) {
      throw FileErrors.of(this, "written", e);
    } catch (UncheckedIOException e) {
      throw FileErrors.of(this, "written", e);
    }
  }

  /** As {@link #write}, for text that is already in memory. */
  public void writeText(String content) {
    write(out -> out.write(content));
  }

  /** Fails now if {@link #write} would fail after a long computation. Leaves nothing behind. */
  public void checkWritable() {
    try {
      asFile().checkWritable();
    } catch (IOException e) {
      throw FileErrors.of(this, "written", e);
    }
  }

  /** Starts to write this file anew. */
  public Pending replace() throws IOException {
    return asFile().replace();
  }

  private Store asFile() {
    if (isFolder()) {
      throw new InputException(text + ": is a folder, not a file.");
    }
    return store();
  }

  private Store store() {
    return isLocal() ? new LocalStore(localPath()) : remoteStore();
  }

  private RemoteStore remoteStore() {
    return new RemoteStore(fileSystem(), path());
  }

  private Store.Status existing() {
    return status().orElseThrow(() -> new InputException(text + ": no such file or folder."));
  }

  private Optional<Store.Status> status() {
    return ask("reached", Store::status);
  }

  private <T> T ask(String action, Query<T> query) {
    try {
      return query.on(store());
    } catch (IOException e) {
      throw FileErrors.of(this, action, e);
    }
  }

  private void change(String action, Change change) {
    try {
      change.on(store());
    } catch (IOException e) {
      throw FileErrors.of(this, action, e);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Location location && uri.equals(location.uri);
  }

  @Override
  public int hashCode() {
    return uri.hashCode();
  }

  /** The location as the user typed it. */
  @Override
  public String toString() {
    return text;
  }
}
