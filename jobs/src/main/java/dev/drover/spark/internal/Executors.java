package dev.drover.spark.internal;

import java.util.Collections;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;

/**
 * What an application can count on from its executors.
 *
 * @param count how many there are, or may be once the cluster has granted them
 * @param cacheBytes how much the smallest of them can cache
 */
record Executors(int count, double cacheBytes) {
  /** Spark keeps this much of each heap for itself, before it applies its memory fraction. */
  private static final double RESERVED_BYTES = 300 << 20;

  private static final double DEFAULT_MEMORY_FRACTION = 0.6;

  static Executors of(JavaSparkContext context) {
    SparkConf conf = context.getConf();
    double fraction = conf.getDouble("spark.memory.fraction", DEFAULT_MEMORY_FRACTION);
    if (context.isLocal()) {
      return new Executors(1, (Runtime.getRuntime().maxMemory() - RESERVED_BYTES) * fraction);
    }
    long heap = Collections.min(probe(context, task -> Runtime.getRuntime().maxMemory()));
    int registered = context.sc().statusTracker().getExecutorInfos().length - 1;
    int requested =
        conf.getBoolean("spark.dynamicAllocation.enabled", false)
            ? conf.getInt("spark.dynamicAllocation.maxExecutors", Integer.MAX_VALUE)
            : conf.getInt("spark.executor.instances", 1);
    return new Executors(Math.max(registered, requested), (heap - RESERVED_BYTES) * fraction);
  }

  /** Runs a question as one task for each core, which an idle cluster spreads over all of them. */
  static <T> List<T> probe(JavaSparkContext context, Function<Integer, T> question) {
    int tasks = context.defaultParallelism();
    return context.parallelize(Collections.nCopies(tasks, 0), tasks).map(question).collect();
  }
}
