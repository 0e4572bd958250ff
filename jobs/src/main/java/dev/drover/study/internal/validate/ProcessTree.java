package dev.drover.study.internal.validate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A process that Drover has started in a folder, with all that it has started in turn. None
 * outlives an orderly end of this JVM.
 */
final class ProcessTree implements AutoCloseable {
  /** The variable that holds the folder. It tells a child even after its parent has gone. */
  static final String MARK = "DROVER_RUN";

  /** Between the request to end and the kill. */
  private static final Duration GRACE = Duration.ofSeconds(2);

  private static final Duration POLL = Duration.ofMillis(50);

  private final Path folder;
  private final Thread hook = new Thread(this::abandon, "drover-stop-simulator");
  private @Nullable ProcessHandle root;
  private boolean abandoned;

  ProcessTree(Path folder) {
    this.folder = folder;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Starts the process. */
  synchronized Process start(ProcessBuilder builder) throws IOException {
    requireWanted();
    builder.environment().put(MARK, folder.toString());
    Process process = builder.start();
    root = process.toHandle();
    return process;
  }

  /**
   * Takes over a process that has outlived the JVM which started it, if it still names the folder
   * in its command.
   */
  synchronized boolean adopt(long id) {
    root = ProcessHandle.of(id).filter(this::isOurs).orElse(null);
    return root != null;
  }

  /** An ended process that nobody has waited for counts as alive, but has no command. */
  private boolean isOurs(ProcessHandle process) {
    return process
        .info()
        .commandLine()
        .filter(line -> line.contains(" " + folder + " "))
        .isPresent();
  }

  /** Waits for an adopted process, and returns whether it has ended in time. */
  boolean await(Duration most) throws InterruptedException {
    ProcessHandle adopted = root();
    return awaitEnd(() -> isOurs(adopted), most);
  }

  private synchronized ProcessHandle root() {
    return Objects.requireNonNull(root);
  }

  private static boolean awaitEnd(BooleanSupplier runs, Duration most) throws InterruptedException {
    long start = System.nanoTime();
    while (runs.getAsBoolean()) {
      if (Duration.ofNanos(System.nanoTime() - start).compareTo(most) > 0) {
        return false;
      }
      Thread.sleep(POLL.toMillis());
    }
    return true;
  }

  /** Kills the process itself first, so that it records nothing of the end of the others. */
  synchronized void end() {
    List<ProcessHandle> all =
        Stream.concat(Stream.ofNullable(root).flatMap(ProcessHandle::descendants), marked())
            .toList();
    Stream.ofNullable(root).forEach(ProcessHandle::destroyForcibly);
    all.forEach(ProcessHandle::destroy);
    try {
      awaitEnd(
          () ->
              all.stream()
                  .anyMatch(process -> process.isAlive() && process.info().command().isPresent()),
          GRACE);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Stream.concat(all.stream(), marked()).forEach(ProcessHandle::destroyForcibly);
  }

  /** Finds none where there is no {@code /proc}. */
  private Stream<ProcessHandle> marked() {
    String entry = "\0" + MARK + "=" + folder + "\0";
    return ProcessHandle.allProcesses()
        .filter(
            process -> {
              try {
                return ("\0"
                        + new String(
                            Files.readAllBytes(
                                Path.of("/proc", Long.toString(process.pid()), "environ")),
                            UTF_8))
                    .contains(entry);
              } catch (IOException anotherUsersOrGone) {
                return false;
              }
            });
  }

  private synchronized void abandon() {
    abandoned = true;
    end();
  }

  /** Fails if this JVM is ending, so that what it has killed is not taken for a failed run. */
  synchronized void requireWanted() {
    if (abandoned) {
      throw new IllegalStateException("the JVM is ending");
    }
  }

  /** Fails in the same case. */
  @Override
  public void close() {
    Runtime.getRuntime().removeShutdownHook(hook);
  }
}
