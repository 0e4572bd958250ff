package dev.drover.table.internal.file;

import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.VersionInfo;
import org.jspecify.annotations.Nullable;

/** Hands out Hadoop file systems, and puts off loading a configuration until one needs it. */
public final class FileSystems {
  private static final String PROPERTY_PREFIX = "spark.hadoop.";

  private static @Nullable Configuration configuration;
  private static @Nullable FileSystem local;

  private FileSystems() {}

  public static synchronized void use(Configuration given) {
    configuration = given;
  }

  static synchronized Configuration configuration() {
    if (configuration == null) {
      configuration = new Configuration();
      for (String key : System.getProperties().stringPropertyNames()) {
        if (key.startsWith(PROPERTY_PREFIX)) {
          configuration.set(key.substring(PROPERTY_PREFIX.length()), System.getProperty(key));
        }
      }
    }
    return configuration;
  }

  public static synchronized FileSystem local() throws IOException {
    if (local == null) {
      FileSystem made = new PlainFileSystem();
      made.initialize(URI.create("file:///"), new Configuration(false));
      local = made;
    }
    return local;
  }

  public static FileSystem remote(Location location) throws IOException {
    URI uri = location.path().toUri();
    Account.nameIfUnknown();
    try {
      return FileSystem.get(uri, configuration());
    } catch (UnsupportedFileSystemException | RuntimeException e) {
      // Hadoop reports a scheme whose connector is not installed as a bare RuntimeException.
      if (e instanceof IOException || e.getCause() instanceof ClassNotFoundException) {
        throw new InputException(location + withoutConnector(uri.getScheme()), e);
      }
      throw new InputException(location + ": " + e.getMessage(), e);
    } catch (NoClassDefFoundError e) {
      throw new InputException(location + withoutConnector(uri.getScheme()), e);
    }
  }

  private static String withoutConnector(String scheme) {
    String hadoop = VersionInfo.getVersion();
    String jars =
        switch (scheme) {
          case "s3a" ->
              "hadoop-aws-%s.jar and the libraries that it depends on, among them the AWS SDK's bundle"
                  .formatted(hadoop);
          case "abfs", "abfss" ->
              "hadoop-azure-%s.jar and the libraries that it depends on".formatted(hadoop);
          case "gs" -> "Google's shaded gcs-connector";
          default -> "its connector for Hadoop " + hadoop;
        };
    return ": no file system is installed for %s://. ".formatted(scheme)
        + (scheme.equals("s3")
            ? "Write s3a:// instead."
            : "It needs %s: name them in DROVER_JARS, or after spark-submit --jars."
                .formatted(jars));
  }

  /** Leaves permissions to the umask: without native code, Hadoop forks chmod for each file. */
  private static final class PlainFileSystem extends RawLocalFileSystem {
    @Override
    public void setPermission(Path path, FsPermission permission) {}
  }
}
