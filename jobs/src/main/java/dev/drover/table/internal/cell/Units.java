package dev.drover.table.internal.cell;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells units of measurement from names and from data. */
public final class Units {
  private static final String PREFIX = "[pnuµμmcdhkMGT]?";
  private static final String SYMBOL =
      "(?:"
          + PREFIX
          + "(?:m|g|s|N|Nm|Pa|bar|J|W|Wh|V|A|Ah|K|Hz|mol|[lL]|rad|Ω|[oO]hm|S|F|H|T|C|eV|t)"
          + "|°[CFK]?|deg[CFK]?|%|pp[mb]|dB|rpm|psi|ksi|atm|lbf?|kip|in|ft|sec|min|h|hr|d|days?|yr)";
  private static final String POWER = "(?:(?:\\^|\\*\\*)?-?\\d|[²³])?";
  private static final Pattern UNIT =
      Pattern.compile("(?:1/)?" + SYMBOL + POWER + "(?:[/*·. -]" + SYMBOL + POWER + "){0,4}");
  private static final Pattern BRACKETED =
      Pattern.compile("\\[(1|1/.+|\\D.*)?]|\\((1|-|[^-+\\d].*)\\)");
  private static final Pattern DIMENSIONLESS = Pattern.compile("[-–1]?");
  private static final Pattern QUANTITY =
      Pattern.compile("[-+−]?\\d[\\d.,]{0,30}(?:[eE][-+]?\\d{1,3})?\\h?(.{1,20})");

  private Units() {}

  /**
   * Whether some cells are the units of their columns. A column without one has a dash or a 1, and
   * a few may have words that are not known here.
   */
  public static boolean isRow(List<String> cells) {
    long units = cells.stream().filter(Units::isUnit).count();
    List<String> others =
        cells.stream()
            .filter(cell -> !isUnit(cell) && !DIMENSIONLESS.matcher(cell).matches())
            .toList();
    return units > 0
        && 2L * others.size() <= units
        && others.stream().allMatch(cell -> Character.isLetter(cell.charAt(0)));
  }

  /** As {@link #isRow}, for cells that could not be names instead, as m, g and h could. */
  public static boolean isClearRow(List<String> cells) {
    return isRow(cells)
        && 2 * cells.stream().filter(cell -> cell.matches("[a-zA-Z]\\d?")).count() <= cells.size();
  }

  private static boolean isUnit(String text) {
    return UNIT.matcher(text).matches() || BRACKETED.matcher(text).matches();
  }

  /** Whether a cell that is no number is one with a unit, such as {@code 41.6 mm}. */
  public static boolean isQuantity(String cell) {
    Matcher quantity = QUANTITY.matcher(CellText.strip(cell));
    return quantity.matches()
        && (UNIT.matcher(quantity.group(1)).matches() || cell.matches("[^ ]+ [\\p{L}/]+"));
  }
}
