package dev.drover.cli;

import dev.drover.Workers;
import dev.drover.report.internal.Console;
import dev.drover.report.internal.Progress;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;

/** The cores of this JVM, with a count on the console of the tasks that are done. */
record ReportingWorkers(Console console, String tasks) implements Workers {
  @Override
  public <T extends Serializable, R extends Serializable> List<R> map(
      List<T> items, Task<T, R> task) {
    return map(items.parallelStream(), items.size(), task);
  }

  /** Does the same for a stream of so many items, in parallel if it is so. */
  <T, R> List<R> map(Stream<T> items, int count, Function<T, R> task) {
    AtomicInteger done = new AtomicInteger();
    try (Progress progress = console.progress(tasks, count)) {
      return items
          .map(
              item -> {
                R result = task.apply(item);
                synchronized (done) {
                  progress.update(done.incrementAndGet());
                }
                return result;
              })
          .toList();
    }
  }
}
