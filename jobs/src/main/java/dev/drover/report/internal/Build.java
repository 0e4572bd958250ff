package dev.drover.report.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;

/** Facts that the build wrote into the jar. */
public final class Build {
  private Build() {}

  /** Returns Drover's version. */
  public static String version() {
    try (InputStream in = Build.class.getResourceAsStream("/dev/drover/build.properties")) {
      Properties properties = new Properties();
      properties.load(Objects.requireNonNull(in, "build.properties"));
      return properties.getProperty("version", "unknown");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
