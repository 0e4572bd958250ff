package dev.drover.table.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Something wrong with what the user gave: a file, a cell, an option or a configuration key. The
 * message names the cause and the place, and is shown as it is, with exit code 2.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Does some work for a program, to which bad input is an exception that it can name. */
  public static <T extends @Nullable Object> T translated(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }
}
