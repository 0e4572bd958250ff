package dev.drover.spark.internal;

import dev.drover.linalg.internal.Memory;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.regex.Pattern;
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

  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  /** Executors that start together register within this time of each other. */
  private static final Duration SETTLING = Duration.ofMillis(1500);

  private final JavaSparkContext context;

  private Spark(JavaSparkContext context) {
    this.context = context;
  }

  /** Returns whether {@code spark-submit}, or the user, has set a master for this JVM. */
  public static boolean isConfigured() {
    return System.getProperty("spark.master") != null;
  }

  /**
   * Starts Spark and waits for its first executors.
   *
   * @param master null for the configured master, or else all local cores
   */
  public static Spark start(String name, @Nullable String master, Consumer<String> warnings) {
    return start(name, master, Map.of(), warnings);
  }

  /** Does the same with some properties that no other source may change. */
  public static Spark start(
      String name, @Nullable String master, Map<String, String> fixed, Consumer<String> warnings) {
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
    SparkConf conf = configuration(name, master);
    fixed.forEach(conf::set);
    Spark spark = new Spark(new JavaSparkContext(conf));
    Location.useConfiguration(spark.context.hadoopConfiguration());
    if (!spark.context.isLocal()) {
      spark.awaitExecutors(warnings);
    }
    return spark;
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

  /** Blocks are cached where they are first computed, so a late executor would stay idle. */
  private void awaitExecutors(Consumer<String> warnings) {
    int executors = 0;
    Duration unchanged = Duration.ZERO;
    while (unchanged.compareTo(executors == 0 ? PATIENCE : SETTLING) < 0
        && !context.sc().isStopped()) {
      try {
        Thread.sleep(POLL.toMillis());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return;
      }
      int now = Math.max(0, context.sc().statusTracker().getExecutorInfos().length - 1);
      unchanged = now == executors ? unchanged.plus(POLL) : Duration.ZERO;
      executors = now;
    }
    if (executors == 0 && !context.sc().isStopped()) {
      warnings.accept("no executor has started yet: the job waits until the cluster has room");
    }
  }

  public JavaSparkContext context() {
    return context;
  }

  /** Returns the number of tasks that can run at once. */
  public int cores() {
    return context.defaultParallelism();
  }

  /** Asks the executors what they compute with. */
  public List<BackEnd> backEnds() {
    return Executors.probe(context, task -> BackEnd.here());
  }

  @Override
  public void close() {
    context.close();
  }
}
