package dev.drover.study;

import dev.drover.Warning;
import dev.drover.study.internal.JobContext;
import java.util.List;

/**
 * What a job of a {@link Study} has found.
 *
 * @param <T> the kind of answer
 */
public final class Result<T> {
  private final T value;
  private final List<String> inputs;
  private final List<Warning> warnings;

  Result(T value, JobContext context) {
    this.value = value;
    this.inputs = context.inputs();
    this.warnings = context.warnings();
  }

  /** Returns the answer. */
  public T value() {
    return value;
  }

  /**
   * Returns the names of the inputs, in the order of the cells of a row and of the indices in a
   * warning.
   */
  public List<String> inputs() {
    return inputs;
  }

  /** Returns what deserves a look. {@code warning.message(inputs()::get)} names the inputs. */
  public List<Warning> warnings() {
    return warnings;
  }
}
