package dev.drover.table.internal.text;

import dev.drover.table.internal.CellText;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.file.Encoding;
import dev.drover.table.internal.file.Head;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The head of a text file, ready to be split into rows on trial with any separator. */
final class FirstRows {
  private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([\\t -!#-~])\"?[,;\\s]*");
  private static final Pattern BLANK = Pattern.compile("[,;\\s\\h]*");

  /** A line that starts with a spreadsheet's error, such as #N/A or #DIV/0!, is a row. */
  private static final Pattern COMMENT = Pattern.compile("#(?!N/A|[A-Z/0]+[!?])");

  private final Head head;
  private final Encoding encoding;
  private final int preambleLines;
  private final String lastComment;
  private final @Nullable Character declaredSeparator;

  /** Passes over the comments first, as plain lines, since their quotes need not be paired. */
  FirstRows(Head head, Encoding encoding) throws IOException {
    BufferedReader text = encoding.decode(head.sampleFrom(encoding.markLength()));
    int lines = 0;
    String comment = "";
    Character separator = null;
    for (String line = text.readLine(); line != null; line = text.readLine(), lines++) {
      Matcher declaration = DECLARATION.matcher(line);
      if (declaration.matches()) {
        separator = declaration.group(1).charAt(0);
      } else if (COMMENT.matcher(CellText.strip(line)).lookingAt()) {
        comment = CellText.strip(line).substring(1);
      } else if (!BLANK.matcher(line).matches()) {
        break;
      }
    }
    this.head = head;
    this.encoding = encoding;
    this.preambleLines = lines;
    this.lastComment = comment;
    this.declaredSeparator = separator;
  }

  Location file() {
    return head.file();
  }

  /** The separator that a {@code sep=} line gives. */
  Optional<Character> declaredSeparator() {
    return Optional.ofNullable(declaredSeparator);
  }

  /** The last comment above the table without its {@code #}, or the empty string. */
  String lastComment() {
    return lastComment;
  }

  /** The first rows as a trial separator splits them; none if it cannot split even one. */
  List<TextRow> tryRows(char separator, int limit) throws IOException {
    try {
      return rows(separator, limit);
    } catch (InputException wrongSeparator) {
      return List.of();
    }
  }

  /**
   * The first rows, at least one. They stop short of a malformed row, which may only be cut off by
   * the end of the head: if it is not, reading the file reports it.
   */
  List<TextRow> rows(char separator, int limit) throws IOException {
    List<TextRow> rows = new ArrayList<>();
    InputStream in = head.sampleFrom(encoding.markLength());
    try (RowReader reader =
        new RowReader(file(), in, encoding, separator, preambleLines, () -> 0)) {
      for (TextRow row = reader.next(); row != null; row = reader.next()) {
        if (rows.size() == limit) {
          return rows;
        }
        rows.add(row);
      }
    } catch (InputException e) {
      if (rows.isEmpty()) {
        throw e;
      }
      return rows;
    }
    if (!head.isWhole() && rows.size() < 2) {
      throw new InputException(file() + ": has no table in its first " + head.length() + " bytes.");
    }
    if (rows.isEmpty()) {
      throw new InputException(file() + ": is empty: it has no header and no rows.");
    }
    return head.isWhole() ? rows : rows.subList(0, rows.size() - 1);
  }
}
