package dev.drover.study.internal;

/** Follows a job while it runs. By default nobody does. */
public interface Monitor {
  /** Shows nothing. */
  Monitor SILENT = new Monitor() {};

  /** The progress of one piece of work. */
  interface Meter extends AutoCloseable {
    /** Takes the count of what is done so far. */
    void update(long done);

    @Override
    default void close() {}
  }

  /** Takes a warning as it arises. */
  default void warn(String message) {}

  /** Takes news that is no warning, as a sentence. */
  default void note(String line) {}

  /** Takes what the job is doing from now on, such as {@code "reading runs.csv"}. */
  default void stage(String doing) {}

  /** Starts to follow some work, such as 900 {@code replications}. */
  default Meter progress(String unit, long total) {
    return done -> {};
  }
}
