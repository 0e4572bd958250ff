package dev.drover.study.internal;

import dev.drover.Warning;
import dev.drover.Warning.Code;
import dev.drover.Workers;
import dev.drover.internal.CodedWarning;
import dev.drover.linalg.internal.LoopsChoice;
import dev.drover.select.internal.Journal;
import dev.drover.spark.SparkWorkers;
import dev.drover.spark.internal.BackEnds;
import dev.drover.spark.internal.Spark;
import dev.drover.study.internal.input.PointReader;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where one job runs, who follows it, and the warnings that it has raised. */
public final class JobContext {
  /** The seed of every job for which the user gives none. */
  public static final long DEFAULT_SEED = 1;

  private final Monitor monitor;
  private final @Nullable SparkSettings spark;
  private final List<Warning> warnings = new ArrayList<>();
  private List<String> inputs = List.of();
  private Journal journal = Journal.NONE;
  private @Nullable PointReader coordinates;

  /** Takes no settings for a job that must not start Spark. */
  public JobContext(Monitor monitor, @Nullable SparkSettings spark) {
    this.monitor = monitor;
    this.spark = spark;
  }

  /** Returns the context of a job inside a program, which stays in its JVM and shows nothing. */
  public static JobContext silent() {
    return new JobContext(Monitor.SILENT, null);
  }

  public Monitor monitor() {
    return monitor;
  }

  /** Has the job's selection keep its picks, and go on from those that are kept. */
  public void resumeBy(PickJournal picks) {
    journal = picks;
  }

  Journal journal() {
    return journal;
  }

  /** Says what the job is doing from now on. */
  public void stage(String doing) {
    monitor.stage(doing);
  }

  /** Sets the names by which messages call the inputs. */
  public void nameInputs(List<String> names) {
    inputs = names;
  }

  /** Does the same for inputs that have coordinates of their own, by which later warnings go. */
  public void nameInputs(PointReader reader) {
    inputs = reader.names();
    coordinates = reader.isPlain() ? null : reader;
  }

  public List<String> inputs() {
    return inputs;
  }

  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  public void warn(Code code, String message) {
    warn(CodedWarning.of(code, message));
  }

  /** Raises a warning whose inputs are coordinates of points, unless it has been raised before. */
  public void warn(Warning warning) {
    if (coordinates == null) {
      warnOfColumns(warning);
      return;
    }
    int[] owners = coordinates.encoding().owners();
    String message = warning.message(coordinates.coordinateNames()::get);
    warnOfColumns(
        new CodedWarning(
            warning.code(),
            warning.inputs().stream().map(j -> owners[j]).distinct().toList(),
            names -> message));
  }

  /** Does the same for one whose inputs are those that the user knows. */
  public void warnOfColumns(Warning warning) {
    if (warnings.contains(warning)) {
      return;
    }
    warnings.add(warning);
    monitor.warn(inputs.isEmpty() ? warning.message() : warning.message(inputs::get));
  }

  void warnOfJitter(double jitter) {
    ofJitter(jitter).ifPresent(this::warn);
  }

  /** Returns the warning about an addition to a kernel matrix, unless that is 0. */
  public static Optional<Warning> ofJitter(double jitter) {
    return jitter > 0
        ? Optional.of(
            CodedWarning.of(
                Code.JITTER_ADDED,
                "a kernel matrix was singular in double precision, so %s was added to its diagonal"
                    .formatted(Words.figure(jitter))))
        : Optional.empty();
  }

  /** Runs the checks of a finished result, and returns the messages that they raised. */
  List<String> messagesOf(Runnable checks) {
    int before = warnings.size();
    checks.run();
    return messages().stream().skip(before).toList();
  }

  /** Returns the message of every warning so far. */
  public List<String> messages() {
    return warnings.stream().map(warning -> warning.message(inputs::get)).toList();
  }

  /** Tells the user if this JVM, which is about to do the arithmetic, lacks the vector loops. */
  public void warnIfSlow() {
    if (!LoopsChoice.fallbackReason().isEmpty()) {
      monitor.warn(BackEnds.slowLoops("Drover", LoopsChoice.fallbackReason()));
    }
  }

  /**
   * Returns the settings of Spark, if the job may start it, and the user or its size asks for it.
   */
  public Optional<SparkSettings> spark(boolean large) {
    return Optional.ofNullable(spark).filter(settings -> large || settings.requested());
  }

  /** Does some work on Spark if that was asked for, and otherwise on the cores of this JVM. */
  <T> T onWorkers(String job, String tasks, Function<Workers, T> work) {
    SparkSettings settings = spark(false).orElse(null);
    if (settings == null) {
      warnIfSlow();
      return work.apply(
          new Workers() {
            @Override
            public <A extends Serializable, R extends Serializable> List<R> map(
                List<A> items, Task<A, R> task) {
              return mapCounting(tasks, items.parallelStream(), items.size(), task);
            }
          });
    }
    try (Spark running = settings.start(job, monitor)) {
      running.backEnds().forEach(new BackEnds(monitor::warn)::add);
      return work.apply(SparkWorkers.of(running.context(), settings.partitions(running)));
    }
  }

  /** Maps a stream of so many items, and shows how many are done. */
  <A, R> List<R> mapCounting(String unit, Stream<A> items, int count, Function<A, R> task) {
    AtomicInteger done = new AtomicInteger();
    try (Monitor.Meter meter = monitor.progress(unit, count)) {
      return items
          .map(
              item -> {
                R result = task.apply(item);
                synchronized (done) {
                  meter.update(done.incrementAndGet());
                }
                return result;
              })
          .toList();
    }
  }
}
