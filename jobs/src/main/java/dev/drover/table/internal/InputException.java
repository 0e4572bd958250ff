package dev.drover.table.internal;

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
}
