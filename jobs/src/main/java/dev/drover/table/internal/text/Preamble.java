package dev.drover.table.internal.text;

import dev.drover.table.internal.cell.CellText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The comments above a table, which are plain lines: their quotes need not be paired.
 *
 * @param lines how many lines they take, with the blank ones
 * @param mark what starts a comment in this file
 * @param comments without their marks
 * @param separator what a {@code sep=} line declares
 */
public record Preamble(
    int lines, String mark, List<String> comments, Optional<Character> separator) {
  private static final String USUAL_MARK = "#";
  private static final Pattern OTHER_MARK = Pattern.compile("%|!|//");
  private static final Pattern DELIMITED = Pattern.compile("[,;|]");
  private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([\\t -!#-~])\"?[,;\\s]*");
  private static final Pattern BLANK = Pattern.compile("[,;\\s\\h]*");
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|[A-Z/0]+[!?])");

  /** The records with which Tecplot starts. */
  private static final Pattern KEYWORD =
      Pattern.compile("(?i)(title|variables)\\s*=|zone\\s+\\w+\\s*=");

  /** Fluent starts with two titles, and then the names in brackets. */
  private static final Pattern NAME_LIST = Pattern.compile("\\(\".*\"\\)\\s*");

  private static final int NAME_LIST_LINE = 3;

  /** Reads the first lines of a file. */
  public static Preamble of(List<String> text) {
    if (text.size() > NAME_LIST_LINE && NAME_LIST.matcher(text.get(NAME_LIST_LINE - 1)).matches()) {
      return new Preamble(
          NAME_LIST_LINE, USUAL_MARK, text.subList(0, NAME_LIST_LINE), Optional.empty());
    }
    String mark =
        markOf(
            text.stream().map(CellText::strip).filter(line -> !line.isEmpty()).limit(2).toList());
    List<String> comments = new ArrayList<>();
    Character separator = null;
    int lines = 0;
    for (String line : text) {
      String bare = CellText.strip(line);
      Matcher declaration = DECLARATION.matcher(line);
      if (declaration.matches()) {
        separator = declaration.group(1).charAt(0);
      } else if (startsWith(bare, mark)) {
        comments.add(bare.substring(mark.length()));
      } else if (KEYWORD.matcher(bare).lookingAt()) {
        comments.add(bare);
      } else if (!BLANK.matcher(line).matches()) {
        break;
      }
      lines++;
    }
    return new Preamble(lines, mark, comments, Optional.ofNullable(separator));
  }

  /** A header may start with another mark, as {@code %Cr,%Ni} does, so that takes more to tell. */
  private static String markOf(List<String> lines) {
    Matcher other = OTHER_MARK.matcher(lines.isEmpty() ? "" : lines.get(0));
    if (!other.lookingAt()) {
      return USUAL_MARK;
    }
    String mark = other.group();
    String rest = lines.get(0).substring(mark.length());
    String next = lines.size() > 1 ? lines.get(1) : "";
    return next.startsWith(mark) || isLoneComment(mark, rest, next) ? mark : USUAL_MARK;
  }

  /** Judges a first line by what follows its mark, and by the line below. */
  private static boolean isLoneComment(String mark, String rest, String next) {
    if (rest.matches(".*[,;|\\s]" + mark + ".*")) {
      return false;
    }
    if (!DELIMITED.matcher(rest).find()) {
      return rest.isEmpty() || rest.startsWith(" ") || (rest.contains(" ") && !rest.contains("\t"));
    }
    // "% elongation,gap,y" above numbers is a header, and "% gap (mm),y" a comment.
    boolean percentage =
        mark.equals("%") && next.matches(".*\\d.*") && !rest.matches("[^,;|]*[)\\]] *[,;|].*");
    return rest.startsWith(" ") && !percentage;
  }

  /** A line that starts with a spreadsheet's error, such as #N/A or #DIV/0!, is a row. */
  static boolean startsWith(String text, String mark) {
    return text.startsWith(mark) && !SPREADSHEET_ERROR.matcher(text).lookingAt();
  }

  /** Whether a row starts as a comment does. */
  boolean marks(TextRow row) {
    return !row.quoted().get(0) && startsWith(row.cell(0), mark);
  }

  /** The last comment, or the empty string. */
  String last() {
    return comments.isEmpty() ? "" : comments.get(comments.size() - 1);
  }
}
