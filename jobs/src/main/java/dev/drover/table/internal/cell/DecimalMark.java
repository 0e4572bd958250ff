package dev.drover.table.internal.cell;

import java.util.List;
import java.util.regex.Pattern;

/** The decimal mark of a file, which settles whether 1.234 and 1,234 are near one or a thousand. */
public enum DecimalMark {
  POINT,
  COMMA,
  /** The file does not tell, so only numbers that can be read in just one way are taken. */
  UNKNOWN;

  private static final Pattern ONE_GROUP = Pattern.compile("[-+\u2212]?[1-9]\\d{0,2}[.,]\\d{3}");

  /** One separator throughout, and perhaps another as the decimal mark. */
  private static final Pattern GROUPED =
      Pattern.compile(
          "[-+\u2212]?\\d{1,3}([.,'\u2019_\\h])\\d{3}(\\1\\d{3}){0,8}((?!\\1)[.,]\\d+)?");

  private static final Pattern IP_ADDRESS =
      Pattern.compile("\\d{1,3}(\\.(1\\d\\d|2[0-4]\\d|25[0-5])){3}");

  public static DecimalMark of(List<String> cells, char separator) {
    List<String> commas = cells.stream().filter(cell -> CellText.isFraction(cell, ',')).toList();
    if (cells.stream().anyMatch(cell -> CellText.isFraction(cell, '.'))) {
      return commas.isEmpty() || separator == ',' ? POINT : UNKNOWN;
    }
    if (commas.isEmpty()) {
      return separator == ';' ? UNKNOWN : POINT;
    }
    return separator == ';' || !commas.stream().allMatch(DecimalMark::mayBeThousands)
        ? COMMA
        : UNKNOWN;
  }

  private static boolean mayBeThousands(String cell) {
    return ONE_GROUP.matcher(CellText.strip(cell)).matches();
  }

  /** The value of the cell. It is not finite if the cell is refused: see {@link #objection}. */
  public double parse(String cell) {
    return switch (this) {
      case POINT -> CellText.parse(cell, '.');
      case COMMA -> CellText.parse(cell, ',');
      case UNKNOWN ->
          mayBeThousands(cell) ? Double.NaN : CellText.parse(cell, cell.contains(",") ? ',' : '.');
    };
  }

  /** Whether the cell could be a thousand here, but would pass for one among decimal points. */
  public boolean changesMeaningAmongPoints(String cell) {
    return this != POINT && cell.contains(".") && mayBeThousands(cell);
  }

  /** Whether a cell that {@link #parse} refuses is a number all the same, written another way. */
  public static boolean isMisspeltNumber(String cell) {
    return CellText.isNumber(cell) || isGrouped(cell);
  }

  private static boolean isGrouped(String cell) {
    String text = CellText.strip(cell);
    return GROUPED.matcher(text).matches() && !IP_ADDRESS.matcher(text).matches();
  }

  /** Why the cell is not taken as a number. */
  public String objection(String cell) {
    String shown = CellText.show(cell);
    if (CellText.strip(cell).isEmpty()) {
      return "the cell is empty, but a number is needed.";
    }
    if (Double.isInfinite(parse(cell))) {
      return shown + " is too large a number.";
    }
    if (mayBeThousands(cell)) {
      return shown
          + " is ambiguous: it may have a decimal mark or a thousands separator."
          + " Save the file with one decimal mark throughout and no thousands separators.";
    }
    if (CellText.isNumber(cell)) {
      return shown
          + (this == POINT ? " has a decimal comma" : " has a decimal point")
          + ", unlike the start of the file. Use one decimal mark throughout.";
    }
    if (isGrouped(cell)) {
      return shown + " has thousands separators. Save the file without them.";
    }
    if (Units.isQuantity(cell)) {
      return shown + " is not a number: it has a unit, which belongs in the name of the column.";
    }
    return shown + (CellText.isMissing(cell) ? " is not a finite number." : " is not a number.");
  }
}
