package dev.drover;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Where independent pieces of work run: the restarts of an optimizer, or the cells of a large
 * split. {@code SparkWorkers} in the jobs module spreads them over executors. The result is the
 * same wherever they run.
 */
public interface Workers {
  /** A function of its argument alone, which can be sent to another JVM. */
  @FunctionalInterface
  interface Task<T, R> extends Function<T, R>, Serializable {}

  /** Returns the task's result for each item, in the order of the items. */
  <T extends Serializable, R extends Serializable> List<R> map(List<T> items, Task<T, R> task);

  /** Returns the task's results for 0, …, count − 1, in that order. */
  default <R extends Serializable> List<R> map(int count, Task<Integer, R> task) {
    return map(IntStream.range(0, count).boxed().toList(), task);
  }

  /** Returns the cores of this JVM. */
  static Workers cores() {
    return new Workers() {
      @Override
      public <T extends Serializable, R extends Serializable> List<R> map(
          List<T> items, Task<T, R> task) {
        return items.parallelStream().map(task).toList();
      }
    };
  }
}
