package dev.drover.table.internal.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.Serializable;
import java.util.regex.Pattern;

/**
 * How a text file marks its cells.
 *
 * @param separator a space stands for any run of spaces and tabs
 * @param hasBackslashes whether a backslash escapes a quote or itself inside quotes, as by default
 *     in Spark. Two quotes stand for one in any case.
 */
record Dialect(char separator, boolean hasBackslashes) implements Serializable {
  private static final Pattern SPARK_FILE =
      Pattern.compile("part-\\d{5}-.*[-.]c\\d{3}\\.csv(\\.gz)?");

  static Dialect plain(char separator) {
    return new Dialect(separator, false);
  }

  /** Detects the dialect from the head of a file. */
  static Dialect of(FirstRows sample) throws IOException {
    char separator = Separator.of(sample);
    Dialect plain = plain(separator);
    Dialect escaped = new Dialect(separator, true);
    if (sample.contains("\\\"")) {
      boolean plainFits = sample.splitsEvenly(plain);
      return !plainFits && evenRows(sample, escaped) > evenRows(sample, plain) ? escaped : plain;
    }
    // The first escape may come after the head. Spark doubles quotes only when it is told to.
    boolean ofSpark =
        SPARK_FILE.matcher(sample.file().name()).matches()
            && sample.tryRows(plain, Integer.MAX_VALUE).stream()
                .flatMap(row -> row.cells().stream())
                .noneMatch(cell -> cell.contains("\""));
    return ofSpark ? escaped : plain;
  }

  private static int evenRows(FirstRows sample, Dialect dialect) throws IOException {
    return TextRow.even(sample.tryRows(dialect, Integer.MAX_VALUE));
  }

  boolean isSpaced() {
    return separator == ' ';
  }

  /**
   * Rewrites text from the start of a row as FastCSV takes it: one separator, and doubled quotes.
   */
  Reader standardise(BufferedReader text) {
    return isSpaced() || hasBackslashes ? new Standardised(text, this) : text;
  }

  private static final class Standardised extends Reader {
    private final BufferedReader text;
    private final Dialect dialect;
    private final QuoteState state;
    private final char[] block = new char[1 << 13];
    private final StringBuilder ready = new StringBuilder();
    private int taken;

    Standardised(BufferedReader text, Dialect dialect) {
      this.text = text;
      this.dialect = dialect;
      this.state = QuoteState.atRowStart(dialect);
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      while (taken == ready.length()) {
        int count = text.read(block);
        if (count < 0) {
          return -1;
        }
        ready.setLength(0);
        taken = 0;
        for (int i = 0; i < count; i++) {
          rewrite(block[i]);
        }
      }
      int count = Math.min(length, ready.length() - taken);
      ready.getChars(taken, taken + count, into, offset);
      taken += count;
      return count;
    }

    private void rewrite(char next) {
      boolean wasEscaped = state.isEscaped();
      state.accept(next);
      if (wasEscaped) {
        ready.append(next == '"' ? "\"" : next == '\\' ? "" : "\\").append(next);
      } else if (!state.isEscaped()) {
        ready.append(next == '\t' && dialect.isSpaced() && !state.mayBeInside() ? ' ' : next);
      }
    }

    @Override
    public void close() throws IOException {
      text.close();
    }
  }
}
