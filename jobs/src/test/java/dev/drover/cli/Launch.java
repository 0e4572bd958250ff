package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A process that a test has started. Closing it ends that process and those that it started. */
final class Launch implements AutoCloseable {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  static final Path LAUNCHER = ROOT.resolve("submit/drover");
  static final Path BUILD = Path.of("target").toAbsolutePath();

  private static final long PATIENCE_SECONDS = 400;

  private final Process process;
  private final Path out;
  private final Path err;

  /** Starts a command, given as for {@link Run#words}. An empty value unsets a variable. */
  Launch(Path directory, Map<String, String> environment, Object... command) throws IOException {
    Path logs = Files.createDirectories(BUILD.resolve("process-logs"));
    out = Files.createTempFile(logs, "", ".out");
    err = Path.of(out + ".err");
    ProcessBuilder builder = new ProcessBuilder(Run.words(command)).directory(directory.toFile());
    builder.environment().remove("SPARK_HOME");
    builder.environment().putAll(environment);
    builder.environment().values().removeIf(String::isEmpty);
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    process.getOutputStream().close();
  }

  /** Starts the launcher on the jar under test. */
  static Launch drover(Object... arguments) throws IOException {
    return new Launch(ROOT, Map.of(), LAUNCHER, List.of(arguments));
  }

  static int freePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }

  /** Waits for the end of the process. */
  Run finish() throws Exception {
    try (Launch ignored = this) {
      assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)).as(err()).isTrue();
      return new Run(process.exitValue(), Files.readString(out), err());
    }
  }

  /** Waits until something holds, which must happen while the process lives. */
  void await(Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (!condition.call()) {
      assertThat(process.isAlive() && System.nanoTime() < deadline).as(err()).isTrue();
      Thread.sleep(50);
    }
  }

  String err() throws IOException {
    return Files.readString(err);
  }

  /** Sends SIGTERM. */
  void terminate() {
    process.destroy();
  }

  /** Sends SIGKILL to one of the executors that the process has started. */
  void killAnExecutor() {
    killAnExecutorOf(process.toHandle());
  }

  static void killAnExecutorOf(ProcessHandle parent) {
    executorsOf(parent).findFirst().orElseThrow().destroyForcibly();
  }

  void killExecutors() {
    executorsOf(process.toHandle()).toList().forEach(ProcessHandle::destroyForcibly);
  }

  private static Stream<ProcessHandle> executorsOf(ProcessHandle parent) {
    return parent
        .descendants()
        .filter(
            child ->
                child.info().commandLine().orElse("").contains("CoarseGrainedExecutorBackend"));
  }

  /** Sends SIGKILL, and leaves the children. */
  void killAlone() {
    process.destroyForcibly().onExit().join();
  }

  /** Sends SIGKILL. */
  @Override
  public void close() {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
  }
}
