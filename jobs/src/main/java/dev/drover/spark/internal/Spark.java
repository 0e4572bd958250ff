package dev.drover.spark.internal;

import dev.drover.linalg.internal.Memory;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.file.Account;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** A running Spark application with Drover's defaults: embedded, or under {@code spark-submit}. */
public final class Spark implements AutoCloseable {
  private static final Pattern MASTER =
      Pattern.compile(
          "local(\\[([1-9]\\d*|\\*)(\\s*,\\s*\\d+)?])?|local-cluster\\[[\\d\\s]+,[\\d\\s]+,[\\d\\s]+]"
              + "|yarn|(spark|k8s)://.+");
  private static final String IN_THIS_JVM = "local(\\[.*)?";
  private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";

  /** What Spark's memory manager demands of the heap, less the part that the collector keeps. */
  private static final int LEAST_HEAP = 450 << 20;

  /** Above that of Spark's own hook, so that ours runs first. */
  private static final int HOOK_PRIORITY = FileSystem.SHUTDOWN_HOOK_PRIORITY + 50;

  /** The context that outlives the jobs of this JVM, if there is one. */
  private static volatile @Nullable JavaSparkContext lasting;

  private final JavaSparkContext context;
  private final Runnable silence;

  private Spark(JavaSparkContext context) {
    this.context = context;
    this.silence = () -> context.setLogLevel("OFF");
  }

  /** Returns whether {@code spark-submit}, or the user, has set a master for this JVM. */
  public static boolean isConfigured() {
    return System.getProperty("spark.master") != null;
  }

  /**
   * Starts Spark and, unless they come on demand, waits for its first executors.
   *
   * @param master null for the configured master, or else all local cores
   */
  public static Spark start(String name, @Nullable String master, Consumer<String> warnings) {
    JavaSparkContext running = lasting;
    Spark spark = new Spark(running != null ? running : create(name, master));
    if (System.getenv("DROVER_LOG") == null) {
      // What fails after Ctrl-C is no news to the user.
      ShutdownHookManager.get().addShutdownHook(spark.silence, HOOK_PRIORITY);
    }
    Executors executors = spark.executors();
    if (!spark.context.isLocal() && !executors.areDynamic() && !executors.awaitFirst()) {
      warnings.accept("no executor has started yet: the job waits until the cluster has room");
    }
    return spark;
  }

  /**
   * Does some work with Spark running from first to last, whether or not any job in it asks for
   * that.
   */
  public static int throughout(String name, IntSupplier work) {
    try (JavaSparkContext context = create(name, null)) {
      lasting = context;
      return work.getAsInt();
    } finally {
      lasting = null;
    }
  }

  private static JavaSparkContext create(String name, @Nullable String master) {
    if (System.getProperty("spark.testing.memory") == null) {
      Memory.require(
          LEAST_HEAP,
          (double) Runtime.getRuntime().maxMemory(),
          "Spark",
          "give the JVM a larger heap, as in DROVER_OPTS=-Xmx1g");
    }
    if (master == null ? !isConfigured() : master.matches(IN_THIS_JVM)) {
      WarmUp.start();
    }
    Account.nameIfUnknown();
    JavaSparkContext context = new JavaSparkContext(configuration(name, master));
    Location.useConfiguration(context.hadoopConfiguration());
    return context;
  }

  static SparkConf configuration(String name, @Nullable String requested) {
    SparkConf conf = new SparkConf();
    String master = requested != null ? requested : conf.get("spark.master", "local[*]");
    if (requested != null && !MASTER.matcher(master).matches()) {
      throw new InputException(
          "--master must be local[N], local[*], local-cluster[WORKERS,CORES,MB], spark://HOST:PORT,"
              + " yarn or k8s://URL, not \"%s\"".formatted(master));
    }
    conf.setMaster(master).setAppName(conf.get("spark.app.name", name));
    defaults().forEach((key, value) -> conf.setIfMissing((String) key, (String) value));
    conf.set(
        EXECUTOR_OPTIONS, conf.get(EXECUTOR_OPTIONS, "") + " --add-modules=jdk.incubator.vector");
    // A cluster's default may be Kryo, which cannot rebuild the records that campaigns send.
    conf.set("spark.serializer", "org.apache.spark.serializer.JavaSerializer");
    // A second copy of a task would run a simulator again, or make a cached block anew.
    conf.set("spark.speculation", "false");
    if (master.matches(IN_THIS_JVM)) {
      // Otherwise a task that runs out of memory ends the driver too, without a word of ours.
      conf.setIfMissing("spark.executor.killOnFatalError.depth", "0");
    }
    if (master.startsWith("local")) {
      conf.setIfMissing("spark.driver.host", "127.0.0.1");
      conf.setIfMissing("spark.driver.bindAddress", "127.0.0.1");
    }
    boolean submitted = conf.contains("spark.submit.deployMode");
    if (submitted && System.getProperty("log4j2.configurationFile") == null) {
      conf.setIfMissing("spark.log.level", "ERROR");
    }
    if (!submitted && !master.matches(IN_THIS_JVM)) {
      conf.setIfMissing("spark.jars", ownJar());
    }
    return conf;
  }

  private static Properties defaults() {
    try (InputStream in = Spark.class.getResourceAsStream("/dev/drover/spark.properties")) {
      Properties defaults = new Properties();
      defaults.load(Objects.requireNonNull(in, "spark.properties"));
      return defaults;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String ownJar() {
    try {
      return Path.of(Spark.class.getProtectionDomain().getCodeSource().getLocation().toURI())
          .toUri()
          .toString();
    } catch (URISyntaxException e) {
      throw new IllegalStateException("cannot find Drover's own jar", e);
    }
  }

  public JavaSparkContext context() {
    return context;
  }

  /** Returns its executors. */
  public Executors executors() {
    return new Executors(context);
  }

  /** Asks the executors what they compute with. */
  public List<BackEnd> backEnds() {
    return executors().probe("ask what the executors compute with", task -> BackEnd.here());
  }

  @Override
  public void close() {
    if (!ShutdownHookManager.get().isShutdownInProgress()) {
      ShutdownHookManager.get().removeShutdownHook(silence);
    }
    if (lasting == null) {
      context.close();
    }
  }
}
