package dev.drover.cli;

import java.math.BigDecimal;
import java.util.List;

/**
 * Compares the output that the manual shows with a real one. A line {@code …} stands for any lines,
 * and a last word {@code …} for the rest of its line. Another processor or JDK may round a figure
 * the other way, so one may be off by a unit in its last digit, and columns may differ in width.
 */
final class Transcript {
  private static final String ANYTHING = "…";
  private static final String NUMBER = "-?\\d+(?:\\.\\d+)?(?:[eE]-?\\d+)?";

  /** A figure has four digits, so a whole number below this is a count, and has to be exact. */
  private static final BigDecimal MIN_ROUNDED = BigDecimal.valueOf(1000);

  private Transcript() {}

  static boolean matches(String shown, String actual) {
    return linesMatch(shown.lines().toList(), actual.lines().toList());
  }

  private static boolean linesMatch(List<String> shown, List<String> actual) {
    if (shown.isEmpty()) {
      return actual.isEmpty();
    }
    if (shown.get(0).equals(ANYTHING)) {
      return linesMatch(rest(shown), actual)
          || (!actual.isEmpty() && linesMatch(shown, rest(actual)));
    }
    return !actual.isEmpty()
        && wordsMatch(words(shown.get(0)), words(actual.get(0)))
        && linesMatch(rest(shown), rest(actual));
  }

  private static boolean wordsMatch(List<String> shown, List<String> actual) {
    if (shown.equals(List.of(ANYTHING))) {
      return true;
    }
    if (shown.isEmpty() || actual.isEmpty()) {
      return shown.equals(actual);
    }
    return agree(shown.get(0), actual.get(0)) && wordsMatch(rest(shown), rest(actual));
  }

  private static boolean agree(String shown, String actual) {
    if (!shown.matches(NUMBER) || !actual.matches(NUMBER)) {
      return shown.equals(actual);
    }
    BigDecimal figure = new BigDecimal(shown);
    boolean isCount = figure.scale() == 0 && figure.abs().compareTo(MIN_ROUNDED) < 0;
    BigDecimal slack = isCount ? BigDecimal.ZERO : figure.ulp();
    return figure.subtract(new BigDecimal(actual)).abs().compareTo(slack) <= 0;
  }

  private static List<String> words(String line) {
    return ManualPage.find("(" + NUMBER + "|\\p{L}+|\\S)", line.replaceAll("--+", "--"));
  }

  private static List<String> rest(List<String> items) {
    return items.subList(1, items.size());
  }
}
