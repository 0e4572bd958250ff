package dev.drover.report.internal;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The contents of a table, checked to be rectangular, and which of them look like numbers. */
record TableBody(List<String> header, List<List<String>> rows) {
  private static final String NUMBER =
      "[-+−]?(?:(?:\\d[\\d,]*(?:\\.\\d*)?|\\.\\d+)(?:[eE][-+−]?\\d+)?|NaN|Infinity|∞)(?: ?[%×])?";
  private static final Pattern NUMERIC =
      Pattern.compile(
          "(?:[<>≤≥≈~] ?)?#(?: ?(?:±|to) ?#| \\(#\\)| \\[#, #])?|\\[#, #]".replace("#", NUMBER));
  private static final Set<String> MISSING = Set.of("", "-", "–", "—", "n/a");

  TableBody {
    header = List.copyOf(header);
    rows = rows.stream().map(List::copyOf).toList();
    for (int row = 0; row < rows.size(); row++) {
      int size = rows.get(row).size();
      if (size != header.size()) {
        throw new IllegalArgumentException(
            "row " + row + " has " + size + " cells, but the header has " + header.size());
      }
    }
  }

  /** Tells whether a cell is a number, a number with its error, or an interval. */
  static boolean isNumeric(String cell) {
    return NUMERIC.matcher(cell.strip()).matches();
  }

  /** Tells whether a column holds numbers, and otherwise only marks for a missing value. */
  boolean isNumericColumn(int column) {
    List<String> present =
        rows.stream()
            .map(row -> row.get(column))
            .filter(cell -> !MISSING.contains(cell.strip()))
            .toList();
    return !present.isEmpty() && present.stream().allMatch(TableBody::isNumeric);
  }
}
