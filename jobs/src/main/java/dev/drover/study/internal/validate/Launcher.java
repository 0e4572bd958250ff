package dev.drover.study.internal.validate;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.drover.spark.SparkWorkers;
import dev.drover.spark.internal.Spark;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.file.ScratchFolder;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** Where processes run. Several threads may call it at once. */
public interface Launcher {
  /**
   * Runs a process to its end, leaves its streams in a folder, and returns why it has failed, if it
   * has.
   */
  Optional<String> run(Invocation invocation, Location folder);

  /** Runs them on this machine. */
  static Launcher local() {
    return (invocation, folder) -> new Task(invocation, folder, "").call().keepIn(folder);
  }

  /**
   * Runs each as a job of one task. Spark must not speculate, or it would start a slow one again.
   */
  static Launcher on(Spark spark) {
    return (invocation, folder) -> {
      // An executor sees the folder if it sees this file in it.
      Location probe = folder.parent().orElseThrow().child("." + UUID.randomUUID());
      probe.writeText("");
      try {
        Task task = new Task(invocation, folder, probe.name());
        return SparkWorkers.of(spark.context(), 1)
            .map(List.of(task), Task::call)
            .get(0)
            .keepIn(folder);
      } finally {
        probe.delete();
      }
    };
  }

  /**
   * A invocation in its folder or, where that cannot be reached as a local one, in a temporary
   * folder.
   *
   * @param probe the name of what must exist beside the folder
   */
  record Task(Invocation invocation, Location folder, String probe) implements Serializable {
    /** From a temporary folder, no more of a stream comes back. */
    private static final int MAX_BYTES = 256 << 20;

    private static final int MAX_ERROR_BYTES = 1 << 20;

    Ending call() {
      if (folder.isLocal()
          && (probe.isEmpty() || Files.exists(folder.localPath().resolveSibling(probe)))) {
        return new Ending(invocation.runIn(folder.localPath()).orElse(""), Map.of());
      }
      try (ScratchFolder scratch = new ScratchFolder("drover-run")) {
        Location own = scratch.location().child(folder.name());
        String cause = invocation.runIn(own.localPath()).orElse("");
        boolean fits = own.child(Invocation.OUTPUT).length() <= MAX_BYTES;
        return new Ending(
            fits ? cause : "wrote more than 256 MiB",
            Map.of(
                Invocation.OUTPUT,
                last(own.child(Invocation.OUTPUT), fits ? MAX_BYTES : 0),
                Invocation.ERRORS,
                last(own.child(Invocation.ERRORS), MAX_ERROR_BYTES)));
      } catch (IOException e) {
        throw new UncheckedIOException(
            "cannot run " + invocation.program().option() + " in a temporary folder", e);
      }
    }

    private static byte[] last(Location file, int most) throws IOException {
      try (InputStream in = file.openAt(Math.max(0, file.length() - most))) {
        return in.readAllBytes();
      }
    }
  }

  /**
   * How a process has ended.
   *
   * @param cause empty unless it has failed
   * @param streams by their names, unless they are in its folder already
   */
  record Ending(String cause, Map<String, byte[]> streams) implements Serializable {
    Optional<String> keepIn(Location folder) {
      streams.forEach((name, bytes) -> folder.child(name).writeText(new String(bytes, UTF_8)));
      return Optional.of(cause).filter(text -> !text.isEmpty());
    }
  }
}
