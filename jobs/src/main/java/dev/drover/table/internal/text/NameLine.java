package dev.drover.table.internal.text;

import dev.drover.table.internal.cell.CellText;
import dev.drover.table.internal.cell.Units;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the names of the columns in a comment, or in a line above columns that spaces align.
 *
 * <p>NumPy, OpenFOAM and gnuplot put them in the last comment, or in the one above a comment of
 * units. COMSOL and Dakota use the last line that starts with %, where a name may have spaces if
 * wider gaps part the names, or if it ends in a unit. URANIE has {@code #COLUMN_NAMES:}, and
 * Tecplot {@code VARIABLES =}. A comment gives the names only if it has one for each column.
 */
final class NameLine {
  /** URANIE's, Tecplot's and the like. */
  private static final Pattern KEY =
      Pattern.compile("(?i)^\\s*(column[_ ]?names|columns|fields|variables)\\s*[:=]");

  private static final Pattern DECORATION = Pattern.compile("[-=_#*%!/\\s]*|(?i)\\s*zone\\s.*");
  private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"");
  private static final Pattern UNIT_AT_END = Pattern.compile(".*[)\\]]");

  /** Words that are no prose: symbols alone, or any that end in the usual name of a response. */
  private static final Pattern SYMBOLS =
      Pattern.compile("(\\s*+\\p{L}\\d*+\\b)++\\s*|.*\\sy(hat)?\\s*");

  private static final String OUTSIDE_BRACKETS = "(?![^(\\[]{0,40}[)\\]])";

  /**
   * What may stand between names, from the most telling. A unit in brackets stays with its name.
   */
  private static final List<Pattern> GAPS =
      Stream.of(
              "\\|",
              ";",
              "," + OUTSIDE_BRACKETS,
              "\\s*\\t\\s*|\\s{2,}",
              "\\s++(?![(\\[])" + OUTSIDE_BRACKETS,
              "\\s+")
          .map(Pattern::compile)
          .toList();

  private NameLine() {}

  /** Returns so many names from the comments above a table, if they give them. */
  static Optional<List<String>> among(List<String> comments, char separator, int count) {
    Optional<List<String>> keyed =
        comments.stream()
            .filter(KEY.asPredicate())
            .flatMap(line -> split(KEY.matcher(line).replaceFirst(""), count).stream())
            .findFirst();
    List<String> lines = comments.stream().filter(DECORATION.asMatchPredicate().negate()).toList();
    if (keyed.isPresent() || lines.isEmpty()) {
      return keyed;
    }
    String last = lines.get(lines.size() - 1);
    boolean ofUnits =
        lines.size() > 1
            && splits(last).anyMatch(cells -> cells.size() == count && Units.isClearRow(cells));
    return (ofUnits
            ? in(lines.get(lines.size() - 2), separator, count)
            : Optional.<List<String>>empty())
        .or(() -> in(last, separator, count));
  }

  /** Above a table with a separator, words with only spaces between them are mostly prose. */
  private static Optional<List<String>> in(String comment, char separator, int count) {
    if (separator == ' ' || comment.contains("\"")) {
      return split(comment, count);
    }
    return Optional.of(
            split(
                comment,
                Pattern.compile(Pattern.quote(String.valueOf(separator)) + OUTSIDE_BRACKETS)))
        .filter(names -> fit(names, count) && !isProse(comment, names))
        .or(() -> split(comment, count).filter(names -> SYMBOLS.matcher(comment).matches()));
  }

  /** Returns so many names from a line, whatever stands between them. */
  static Optional<List<String>> split(String line, int count) {
    return splits(line)
        .filter(names -> fit(names, count) && !names.contains("") && !isProse(line, names))
        .findFirst();
  }

  private static Stream<List<String>> splits(String line) {
    List<String> quoted = QUOTED.matcher(line).results().map(name -> name.group(1)).toList();
    return Stream.concat(Stream.of(quoted), GAPS.stream().map(gap -> split(line.strip(), gap)));
  }

  private static List<String> split(String line, Pattern gap) {
    return gap.splitAsStream(line)
        .map(name -> CellText.strip(name).replaceFirst("^\"(.*)\"$", "$1"))
        .toList();
  }

  private static boolean fit(List<String> names, int count) {
    return names.size() == count
        && (count > 1 || !names.get(0).matches(".* [^(\\[].*"))
        && names.stream().noneMatch(name -> CellText.isNumber(name) || name.endsWith(":"));
  }

  /** Phrases between commas and spaces, of which none ends in a unit. */
  private static boolean isProse(String line, List<String> names) {
    return line.matches(".*[,;] .*")
        && !line.contains("\"")
        && names.stream().anyMatch(name -> name.contains(" "))
        && names.stream().noneMatch(UNIT_AT_END.asMatchPredicate());
  }
}
