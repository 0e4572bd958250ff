package dev.drover.study.internal.validate;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.drover.study.internal.Words;
import dev.drover.table.internal.Location;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One process of a {@link Program}, with the table that it is given.
 *
 * <p>Its streams are files in its folder, and a few lines of shell record its exit code there. So
 * it needs nothing of the JVM that has started it: if that is killed, the process goes on, and the
 * same invocation in the same folder waits for it or takes its result. The shell gets the words as
 * arguments, and interprets none.
 *
 * @param timeout in seconds, and infinite for none
 * @param restarts whether an earlier attempt that was interrupted is replaced, or else reported
 */
public record Invocation(Program program, String input, double timeout, boolean restarts)
    implements Serializable {
  /** The cause of an interrupted attempt that is not replaced. */
  static final String INTERRUPTED = "was interrupted";

  /** Makes one that restarts. */
  public Invocation(Program program, String input, double timeout) {
    this(program, input, timeout, true);
  }

  public static final String OUTPUT = "stdout.csv";
  public static final String ERRORS = "stderr.txt";
  static final String INPUT = "stdin.csv";
  private static final String ID = "pid";
  private static final String EXIT = "exit";
  private static final String WORK = "work";
  private static final String TIMED_OUT = "timeout";

  /**
   * A shell that is itself told to stop leaves no exit code: the run was interrupted, and has not
   * failed.
   */
  private static final String SHELL =
      "trap 'exit 130' HUP INT TERM; echo $$ >%s; (cd %s && exec \"$@\") <%s >%s 2>%s; echo $? >%s"
          .formatted(ID, WORK, INPUT, OUTPUT, ERRORS, EXIT);

  /** A shell gives a signal as this plus its number. */
  private static final int SIGNALLED = 128;

  /**
   * The codes of a process that was stopped from outside: by SIGHUP, SIGINT, SIGKILL or SIGTERM.
   */
  private static final Set<String> STOPPED = Set.of("129", "130", "137", "143");

  /** If this JVM is being stopped too, it has heard of that by then. */
  private static final Duration LAST_SIGNAL = Duration.ofSeconds(1);

  /**
   * Runs it, unless that has been done in this folder, and returns why it has failed, if it has.
   */
  public Optional<String> runIn(Path folder) {
    try (ProcessTree tree = new ProcessTree(folder)) {
      try {
        String code = resumed(folder, tree);
        if (code.isEmpty() || STOPPED.contains(code)) {
          if (!restarts) {
            tree.end();
            return Optional.of(INTERRUPTED);
          }
          code = started(folder, tree);
        }
        tree.requireWanted();
        for (String name : program.links().keySet()) {
          if (Files.isSymbolicLink(folder.resolve(WORK).resolve(name))) {
            Files.delete(folder.resolve(WORK).resolve(name));
          }
        }
        return code.equals("0") ? Optional.empty() : Optional.of(cause(code));
      } catch (InterruptedException e) {
        tree.end();
        Thread.currentThread().interrupt();
        throw new IllegalStateException("interrupted while %s ran".formatted(program.option()), e);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot run %s in %s".formatted(program.option(), folder), e);
    }
  }

  /** Returns the exit code of an earlier attempt, which may still be running, or else nothing. */
  private String resumed(Path folder, ProcessTree tree) throws IOException, InterruptedException {
    if (!read(folder.resolve(INPUT)).equals(input)) {
      return "";
    }
    String id = read(folder.resolve(ID)).strip();
    if (id.matches("\\d{1,18}") && tree.adopt(Long.parseLong(id))) {
      Instant began = Files.getLastModifiedTime(folder.resolve(ID)).toInstant();
      if (!tree.await(limit().minus(Duration.between(began, Instant.now())))) {
        return timedOut(folder, tree);
      }
    }
    return read(folder.resolve(EXIT)).strip();
  }

  private String started(Path folder, ProcessTree tree) throws IOException, InterruptedException {
    if (Files.exists(folder)) {
      tree.end();
      Files.move(
          folder,
          IntStream.iterate(1, k -> k + 1)
              .mapToObj(k -> Path.of(folder + ".interrupted-" + k))
              .filter(Files::notExists)
              .findFirst()
              .orElseThrow());
    }
    Files.createDirectories(folder.resolve(WORK));
    Files.writeString(folder.resolve(INPUT), input);
    for (Map.Entry<String, Path> link : program.links().entrySet()) {
      Files.createSymbolicLink(folder.resolve(WORK).resolve(link.getKey()), link.getValue());
    }
    Process process =
        tree.start(
            new ProcessBuilder(
                    Stream.concat(
                            Stream.of("/bin/sh", "-c", SHELL, folder.toString()),
                            program.resolved().stream())
                        .toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD));
    process.getOutputStream().close();
    if (!process.waitFor(limit().toMillis(), TimeUnit.MILLISECONDS)) {
      return timedOut(folder, tree);
    }
    String code = read(folder.resolve(EXIT)).strip();
    if (code.isEmpty() || STOPPED.contains(code)) {
      tree.end();
      Thread.sleep(LAST_SIGNAL.toMillis());
    }
    if (code.isEmpty()) {
      throw new IOException(
          "it was stopped from outside, or the disk is full. The same command runs it again");
    }
    return code;
  }

  private Duration limit() {
    return Duration.ofMillis((long) Math.min(1e12, Math.ceil(1000 * timeout)));
  }

  private static String timedOut(Path folder, ProcessTree tree) throws IOException {
    tree.end();
    Files.writeString(folder.resolve(EXIT), TIMED_OUT + "\n");
    return TIMED_OUT;
  }

  private String cause(String code) {
    if (!code.matches("\\d{1,3}")) {
      return "timed out"
          + (Double.isFinite(timeout) ? " after %s s".formatted(Words.exact(timeout)) : "");
    }
    int number = Integer.parseInt(code);
    return "crashed with exit code "
        + number
        + (number > SIGNALLED && number <= SIGNALLED + 64
            ? " (signal %s)".formatted(number - SIGNALLED)
            : "");
  }

  private static String read(Path file) throws IOException {
    return Files.exists(file) ? new String(Files.readAllBytes(file), UTF_8) : "";
  }

  /** Has the process of a folder run anew the next time. What it wrote is then set aside. */
  public static void forget(Location folder) {
    if (folder.isFolder()) {
      List.of(INPUT, EXIT).forEach(name -> folder.child(name).delete());
    }
  }

  /** Returns whether a folder has a process of this input. */
  boolean hasBegunIn(Location folder) {
    return folder.child(INPUT).exists() && folder.child(INPUT).readText().equals(input);
  }

  /** Returns the last lines that a process wrote to its standard error, for a message. */
  public static String lastErrors(Location folder) {
    Location file = folder.child(ERRORS);
    if (!file.exists() || file.length() == 0) {
      return "";
    }
    try (InputStream in = file.openAt(Math.max(0, file.length() - 2000))) {
      List<String> lines = new String(in.readAllBytes(), UTF_8).strip().lines().toList();
      return lines.subList(Math.max(0, lines.size() - 10), lines.size()).stream()
          .map(line -> "  " + line + "\n")
          .collect(
              Collectors.joining(
                  "", "\nIts standard error ends with:\n", "All of it is in " + file));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + file, e);
    }
  }
}
