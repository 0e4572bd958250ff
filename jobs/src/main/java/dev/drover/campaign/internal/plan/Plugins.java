package dev.drover.campaign.internal.plan;

import dev.drover.table.internal.Checksum;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarFile;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * A user's jars. Until this is closed they are on the calling thread's context class path, where
 * {@link java.util.ServiceLoader} and Spark look.
 */
public final class Plugins implements AutoCloseable {
  private final ClassLoader before = Thread.currentThread().getContextClassLoader();
  private final Loader loader;

  private static final class Loader extends URLClassLoader {
    private final Map<String, String> checksums = new TreeMap<>();

    Loader(ClassLoader parent) {
      super(new URL[0], parent);
    }

    void add(Location jar) {
      if (!jar.isLocal()) {
        throw new InputException(jar + ": a plug-in must be a local file.");
      }
      // Spark serves jars to the executors by their names alone.
      if (checksums.put(jar.name(), Checksum.of(jar)) != null) {
        throw new InputException(jar + ": another plug-in has the same file name.");
      }
      try {
        new JarFile(jar.localPath().toFile()).close();
        addURL(jar.localPath().toUri().toURL());
      } catch (IOException e) {
        throw new InputException(jar + ": is not a jar.", e);
      }
    }
  }

  private Plugins(List<Location> jars) {
    loader = new Loader(before);
    jars.forEach(loader::add);
    Thread.currentThread().setContextClassLoader(loader);
  }

  /** Checks the jars, and makes them visible to the calling thread. */
  public static Plugins load(List<Location> jars) {
    return new Plugins(jars);
  }

  /** Returns the checksums of the jars that the calling thread sees, by their names. */
  public static Map<String, String> checksums() {
    return Thread.currentThread().getContextClassLoader() instanceof Loader loader
        ? loader.checksums
        : Map.of();
  }

  /** Puts the jars that the calling thread sees on the executors' class path. */
  public static void sendTo(JavaSparkContext context) {
    if (Thread.currentThread().getContextClassLoader() instanceof Loader loader) {
      for (URL jar : loader.getURLs()) {
        context.addJar(jar.toString());
      }
    }
  }

  @Override
  public void close() {
    Thread.currentThread().setContextClassLoader(before);
    try {
      loader.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
