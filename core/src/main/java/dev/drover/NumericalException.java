package dev.drover;

/**
 * A result that double precision cannot deliver, such as one that rests on a singular matrix. It is
 * thrown in place of returning NaN or a number without correct digits.
 */
public final class NumericalException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception with a message that names the cause and, if there is one, the cure. */
  public NumericalException(String message) {
    super(message);
  }
}
