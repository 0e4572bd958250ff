package dev.drover;

/** A problem that would not fit in memory, refused before any work is spent on it. */
public final class TooLargeException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception with a message that gives the size needed and what to change. */
  public TooLargeException(String message) {
    super(message);
  }
}
