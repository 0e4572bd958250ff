package dev.drover.optimize;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Where the restarts of an {@link Optimizer} run. {@code SparkWorkers} in the jobs module spreads
 * them over executors. The design is the same wherever they run.
 */
public interface Workers {
  /** A function of a number alone, which can be sent to another JVM. */
  @FunctionalInterface
  interface Task<T extends Serializable> extends IntFunction<T>, Serializable {}

  /** Returns the task's results for 0, …, count − 1, in that order. */
  <T extends Serializable> List<T> map(Task<T> task, int count);

  /** Returns the cores of this JVM. */
  static Workers cores() {
    return new Workers() {
      @Override
      public <T extends Serializable> List<T> map(Task<T> task, int count) {
        return IntStream.range(0, count).parallel().mapToObj(task).toList();
      }
    };
  }
}
