package dev.drover.table.internal.text;

/**
 * The set of states in which {@link RowReader} may be after some bytes, as far as quotes go. A
 * state is dropped when the reader would refuse the file from it.
 */
final class QuoteState {
  /** At the start of a cell, or in the spaces there. */
  private static final int START = 1;

  /** In a cell with no opening quote, where a quote is an ordinary character. */
  private static final int PLAIN = 2;

  private static final int QUOTED = 4;

  /** Just after a quote that closes the cell, unless a second one follows. */
  private static final int CLOSING = 8;

  /** In the spaces after a closing quote. */
  private static final int CLOSED = 16;

  private final char separator;
  private final long longestCell;
  private long sinceQuote;
  private int states;

  private QuoteState(char separator, long longestCell, int states) {
    this.separator = separator;
    this.longestCell = longestCell;
    this.states = states;
  }

  static QuoteState atRowStart(char separator) {
    return new QuoteState(separator, Long.MAX_VALUE, START);
  }

  /** Anywhere in a file whose cells all have fewer bytes than {@code longestCell}. */
  static QuoteState unknown(char separator, long longestCell) {
    return new QuoteState(separator, longestCell, START | PLAIN | QUOTED | CLOSING | CLOSED);
  }

  void accept(byte b) {
    int next;
    if (b == '"') {
      next = move(START | CLOSING, QUOTED) | move(QUOTED, CLOSING) | (states & PLAIN);
    } else if (b == separator || b == '\n' || b == '\r') {
      next = move(~QUOTED, START) | (states & QUOTED);
    } else if (b >= 0 && b <= ' ') {
      next = move(CLOSING, CLOSED) | (states & ~CLOSING);
    } else {
      next = move(START, PLAIN) | (states & (PLAIN | QUOTED));
    }
    sinceQuote = b == '"' ? 0 : sinceQuote + 1;
    if (sinceQuote >= longestCell) {
      next &= ~QUOTED;
    }
    // With no state left the file is malformed, and the part that holds this byte reports it.
    states = next == 0 ? PLAIN : next;
  }

  private int move(int from, int to) {
    return (states & from) == 0 ? 0 : to;
  }

  boolean mayBeInside() {
    return (states & QUOTED) != 0;
  }

  boolean mayBeOutside() {
    return (states & ~QUOTED) != 0;
  }
}
