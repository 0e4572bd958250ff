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

  /** Just after a backslash inside quotes, in a dialect that has them. */
  private static final int ESCAPED = 32;

  private static final int INSIDE = QUOTED | ESCAPED;

  private final Dialect dialect;
  private final long longestCell;
  private long sinceQuote;
  private int states;

  private QuoteState(Dialect dialect, long longestCell, int states) {
    this.dialect = dialect;
    this.longestCell = longestCell;
    this.states = states;
  }

  static QuoteState atRowStart(Dialect dialect) {
    return new QuoteState(dialect, Long.MAX_VALUE, START);
  }

  /** Anywhere in a file whose cells all have fewer bytes than {@code longestCell}. */
  static QuoteState unknown(Dialect dialect, long longestCell) {
    return new QuoteState(
        dialect,
        longestCell,
        START | PLAIN | QUOTED | CLOSING | CLOSED | (dialect.hasBackslashes() ? ESCAPED : 0));
  }

  /** Takes a character, or a byte of UTF-8. */
  void accept(int b) {
    int next;
    if (b == '"') {
      next = move(START | CLOSING, QUOTED) | move(QUOTED, CLOSING) | (states & PLAIN);
    } else if (b == dialect.separator()
        || b == '\n'
        || b == '\r'
        || (b == '\t' && dialect.isSpaced())) {
      next = move(~INSIDE, START) | (states & QUOTED);
    } else if (b >= 0 && b <= ' ') {
      next = move(CLOSING, CLOSED) | (states & ~(CLOSING | ESCAPED));
    } else {
      next =
          move(START, PLAIN)
              | (states & PLAIN)
              | move(QUOTED, b == '\\' && dialect.hasBackslashes() ? ESCAPED : QUOTED);
    }
    next |= move(ESCAPED, QUOTED);
    sinceQuote = b == '"' ? 0 : sinceQuote + 1;
    if (sinceQuote >= longestCell) {
      next &= ~INSIDE;
    }
    // With no state left the file is malformed, and the part that holds this byte reports it.
    states = next == 0 ? PLAIN : next;
  }

  private int move(int from, int to) {
    return (states & from) == 0 ? 0 : to;
  }

  boolean mayBeInside() {
    return (states & INSIDE) != 0;
  }

  boolean mayBeOutside() {
    return (states & ~INSIDE) != 0;
  }

  boolean isEscaped() {
    return states == ESCAPED;
  }
}
