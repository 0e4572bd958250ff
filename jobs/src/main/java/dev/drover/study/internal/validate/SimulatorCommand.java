package dev.drover.study.internal.validate;

import dev.drover.table.internal.CsvOutput;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The user's simulator as a program.
 *
 * @param pointsPerProcess so many go to one process
 * @param jobs so many processes run at once: absent for one on this machine, and for a whole batch
 *     on Spark
 * @param timeout the seconds for each point of a process, and infinite for none
 */
public record SimulatorCommand(
    Program program, int pointsPerProcess, @Nullable Integer jobs, double timeout) {
  /** Refuses a value outside its range. */
  public SimulatorCommand {
    if (pointsPerProcess < 1) {
      throw new InputException("--points-per-process must be at least 1, not " + pointsPerProcess);
    }
    if (jobs != null && jobs < 1) {
      throw new InputException("--jobs must be at least 1, not " + jobs);
    }
    if (!(timeout > 0)) {
      throw new InputException("--timeout must be above 0, in seconds, not " + timeout);
    }
  }

  /**
   * One run to make.
   *
   * @param number counted from 1
   * @param point its index in the pool
   * @param cells what the simulator is given
   */
  public record Order(int number, int point, List<String> cells) {}

  /** Returns the folder of the process for some runs. */
  public static Location folderOf(Location processes, int first, int last) {
    return processes.child(
        first == last
            ? String.format(Locale.ROOT, "%04d", first)
            : String.format(Locale.ROOT, "%04d-%04d", first, last));
  }

  /** The simulator at work in some folder. */
  public final class Session {
    private final PredictedPoints pool;
    private final Launcher launcher;
    private final Location processes;
    private final BiConsumer<List<Order>, List<Answer>> store;

    /** Takes what stores the answers of a process as soon as it has ended. */
    public Session(
        PredictedPoints pool,
        Launcher launcher,
        Location processes,
        BiConsumer<List<Order>, List<Answer>> store) {
      this.pool = pool;
      this.launcher = launcher;
      this.processes = processes;
      this.store = store;
    }

    /** Makes some runs. If one process cannot be run, the others still end and are stored. */
    public void run(List<List<Order>> groups, int usualJobs) {
      ExecutorService threads =
          Executors.newFixedThreadPool(Math.min(groups.size(), jobs != null ? jobs : usualJobs));
      try {
        for (Future<Object> process :
            threads.invokeAll(
                groups.stream().map(group -> Executors.callable(() -> run(group))).toList())) {
          process.get();
        }
      } catch (ExecutionException e) {
        throw e.getCause() instanceof RuntimeException own
            ? own
            : new IllegalStateException(e.getCause());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException("interrupted while the simulator ran", e);
      } finally {
        threads.shutdownNow();
      }
    }

    /**
     * A process that fails does not tell at which of its points, so those without an answer are
     * tried alone. After one that was interrupted, they go on together.
     */
    private void run(List<Order> orders) {
      Invocation fresh = invocation(orders, true);
      boolean hasBegun = orders.size() > 1 && fresh.hasBegunIn(folder(orders));
      List<Order> head = orders.subList(0, 1);
      boolean wereParted =
          orders.size() > 1 && !hasBegun && invocation(head, true).hasBegunIn(folder(head));
      if (wereParted) {
        orders.forEach(order -> run(List.of(order)));
        return;
      }
      Optional<String> failure =
          launcher.run(hasBegun ? invocation(orders, false) : fresh, folder(orders));
      boolean interrupted = failure.equals(Optional.of(Invocation.INTERRUPTED));
      List<Order> rest = orders.subList(keepAnswers(orders, failure), orders.size());
      if (interrupted && !rest.isEmpty()) {
        Invocation.forget(folder(orders));
        run(rest);
      } else {
        rest.forEach(order -> run(List.of(order)));
      }
    }

    private Invocation invocation(List<Order> orders, boolean restarts) {
      return new Invocation(
          program,
          CsvOutput.of(pool.header(), orders.stream().map(Order::cells).toList()),
          timeout * orders.size(),
          restarts);
    }

    private Location folder(List<Order> orders) {
      return folderOf(processes, orders.get(0).number, orders.get(orders.size() - 1).number);
    }

    /** Stores what a process has settled, and returns for how many of its orders. */
    private int keepAnswers(List<Order> orders, Optional<String> crash) {
      Optional<String> failure = crash;
      List<Answer> answers = List.of();
      Location output = folder(orders).child(Invocation.OUTPUT);
      try {
        Table table = Table.read(output);
        answers =
            pool.truth()
                .inOrder(
                    table,
                    pool.predictions()
                        .points()
                        .rows(orders.stream().mapToInt(Order::point).toArray()));
        if (failure.isEmpty() && answers.size() < orders.size()) {
          // Any row may be the one that is missing.
          int found = answers.size();
          answers = List.of();
          throw pool.truth().miscounted(table, found, orders.size());
        }
      } catch (InputException e) {
        failure =
            failure.or(
                () ->
                    Optional.of(
                        "unreadable output"
                            + String.valueOf(e.getMessage())
                                .replace(output.toString(), "")
                                .replaceFirst("^,", " in")
                                .replaceFirst("\\.$", "")));
      }
      if (failure.isPresent() && orders.size() == 1) {
        store.accept(orders, List.of(Answer.failed(failure.get())));
        return 1;
      }
      // The last answer before a crash may be cut short.
      int sure =
          failure.isEmpty()
              ? orders.size()
              : Math.max(
                  0,
                  answers.size() - (answers.size() < orders.size() && endsWhole(output) ? 0 : 1));
      if (sure > 0) {
        store.accept(orders.subList(0, sure), answers.subList(0, sure));
      }
      return sure;
    }

    private boolean endsWhole(Location output) {
      try (InputStream in = output.openAt(Math.max(0, output.length() - 1))) {
        return pool.truth().steps().isEmpty() && in.read() == '\n';
      } catch (IOException e) {
        throw new UncheckedIOException("cannot read " + output, e);
      }
    }
  }
}
