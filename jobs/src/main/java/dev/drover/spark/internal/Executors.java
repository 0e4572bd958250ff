package dev.drover.spark.internal;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Future;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;

/** What an application can count on from its executors, which may come and go. */
public record Executors(JavaSparkContext context) {
  /** Spark keeps this much of each heap for itself, before it applies its memory fraction. */
  private static final double RESERVED_BYTES = 300 << 20;

  private static final double DEFAULT_MEMORY_FRACTION = 0.6;
  private static final int MAX_CORES = 100_000;
  private static final int MAX_PROBES = 256;
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  /** Executors that start together register within this time of each other. */
  private static final Duration SETTLING = Duration.ofMillis(1500);

  /** Dynamic allocation asks in waves, which take longer. */
  private static final Duration SETTLING_IN_WAVES = Duration.ofSeconds(10);

  /** Returns whether the application asks for executors as tasks wait for them. */
  public boolean areDynamic() {
    return !context.isLocal() && conf().getBoolean("spark.dynamicAllocation.enabled", false);
  }

  private SparkConf conf() {
    return context.sc().conf();
  }

  /** Returns how many there are now. */
  int count() {
    return context.isLocal()
        ? 1
        : Math.max(0, context.sc().statusTracker().getExecutorInfos().length - 1);
  }

  /** Returns how many there may be, once the cluster has granted them. */
  int mostCount() {
    return context.isLocal()
        ? 1
        : Math.max(
            count(),
            areDynamic()
                ? conf().getInt("spark.dynamicAllocation.maxExecutors", Integer.MAX_VALUE)
                : conf().getInt("spark.executor.instances", 1));
  }

  /** Returns the number of tasks that can run at once now. Spark says at least 2 on a cluster. */
  public int cores() {
    return context.defaultParallelism();
  }

  /** Returns the same for when the cluster has granted all executors. */
  public int mostCores() {
    return (int) Math.max(cores(), Math.min(MAX_CORES, (long) mostCount() * coresOfEach()));
  }

  private int coresOfEach() {
    return context.isLocal()
        ? cores()
        : conf().getInt("spark.executor.cores", Math.max(1, cores() / Math.max(2, count())));
  }

  /** Returns how much the smallest of them can cache. */
  double cacheBytes() {
    return cacheOf(
        context.isLocal()
            ? Runtime.getRuntime().maxMemory()
            : Collections.min(
                probe("ask for the executors' memory", task -> Runtime.getRuntime().maxMemory())));
  }

  /** Returns how much each is meant to cache for each of its cores, without waiting for one. */
  double cacheBytesPerCore() {
    return (context.isLocal()
            ? cacheBytes()
            : cacheOf(conf().getSizeAsMb("spark.executor.memory", "1g") << 20))
        / coresOfEach();
  }

  private double cacheOf(long heap) {
    return (heap - RESERVED_BYTES)
        * conf().getDouble("spark.memory.fraction", DEFAULT_MEMORY_FRACTION);
  }

  /** Runs a question as one task for each core, which an idle cluster spreads over all of them. */
  public <T> List<T> probe(String name, Function<Integer, T> question) {
    int tasks = Math.min(cores(), MAX_PROBES);
    return JobName.during(
        context,
        name,
        () -> context.parallelize(Collections.nCopies(tasks, 0), tasks).map(question).collect());
  }

  /** Waits for the executors that were asked for at the start, and returns whether any has come. */
  boolean awaitFirst() {
    return await(Integer.MAX_VALUE, SETTLING);
  }

  /**
   * Has dynamic allocation bring executors for so many cores, and waits while they keep coming. It
   * asks only while tasks are waiting, as those of a short job never do for long. So this gives it
   * tasks that do nothing.
   */
  void summon(int cores) {
    if (!areDynamic() || has(cores)) {
      return;
    }
    Future<Void> idle =
        JobName.during(
            context,
            "wait for %s cores".formatted(cores),
            () ->
                context
                    .parallelize(Collections.nCopies(cores, 0), cores)
                    .foreachAsync(task -> idle()));
    try {
      await(cores, SETTLING_IN_WAVES);
    } finally {
      idle.cancel(true);
    }
  }

  private static void idle() throws InterruptedException {
    while (!TaskContext.get().isInterrupted()) {
      Thread.sleep(POLL.toMillis());
    }
  }

  private boolean has(int cores) {
    return Math.min((long) count() * coresOfEach(), cores()) >= cores;
  }

  private boolean await(int cores, Duration settling) {
    int executors = 0;
    Duration unchanged = Duration.ZERO;
    while (unchanged.compareTo(executors == 0 ? PATIENCE : settling) < 0
        && !context.sc().isStopped()
        && !has(cores)) {
      try {
        Thread.sleep(POLL.toMillis());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        break;
      }
      int now = count();
      unchanged = now == executors ? unchanged.plus(POLL) : Duration.ZERO;
      executors = now;
    }
    return executors > 0 || context.sc().isStopped();
  }
}
