package dev.drover.spark.internal;

import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.UUID;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * A folder that the executors can read and write, as the driver does. The same local path may be
 * another folder on each machine, so the driver leaves a mark in it.
 */
public record SharedFolder(Location folder, String mark, HadoopSettings hadoop)
    implements Serializable {
  private static final String MARK = ".shared";

  /** An executor has come that does not see the folder. */
  public static final class Unreachable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unreachable(Location folder) {
      super("an executor does not see " + folder);
    }

    /** Returns whether one is behind a failure, which Spark may have wrapped. */
    public static boolean caused(Throwable failure) {
      return ExceptionUtils.indexOfType(failure, Unreachable.class) >= 0;
    }
  }

  /** Asks the executors that there are now. The folder must be this run's alone. */
  public static Optional<SharedFolder> of(JavaSparkContext context, Location folder) {
    SharedFolder shared =
        new SharedFolder(folder, UUID.randomUUID().toString(), HadoopSettings.of(context));
    folder.child(MARK).writeText(shared.mark);
    if (context.isLocal()
        || !new Executors(context)
            .probe("ask whether the executors see " + folder, task -> shared.isReached())
            .contains(false)) {
      return Optional.of(shared);
    }
    shared.release();
    return Optional.empty();
  }

  /** Returns whether the calling task can use it. */
  boolean isReached() {
    hadoop.apply();
    try {
      boolean isMarked = isMarked();
      if (isMarked) {
        folder.child(MARK).checkWritable();
      }
      return isMarked;
    } catch (InputException | UncheckedIOException e) {
      return false;
    }
  }

  private boolean isMarked() {
    return folder.child(MARK).exists() && folder.child(MARK).readText().equals(mark);
  }

  /**
   * Returns the folder to a task.
   *
   * @throws Unreachable if it is not the driver's here
   */
  public Location enter() {
    hadoop.apply();
    if (folder.isLocal() && !isMarked()) {
      throw new Unreachable(folder);
    }
    return folder;
  }

  /** Takes the mark away. */
  public void release() {
    folder.child(MARK).delete();
  }
}
