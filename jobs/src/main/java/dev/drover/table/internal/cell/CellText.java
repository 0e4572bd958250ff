package dev.drover.table.internal.cell;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the text of a cell means, whatever file it is in and whatever the locale. */
public final class CellText {
  private static final int SHOWN_LENGTH = 60;
  private static final String FORMULA_STARTS = "=+-@\t\r";

  /** Fortran marks a double's exponent with D, and drops the letter before one of three digits. */
  private static final Pattern FORTRAN =
      Pattern.compile(
          "([-+]?(?:\\d*[.,]\\d*(?=[dDqQ])|\\d+(?=[dDqQ][-+])|\\d?\\.\\d+(?=[-+][1-3]\\d\\d$)))[dDqQ]?([-+]?\\d{1,4})");

  private static final Pattern MISSING =
      Pattern.compile("(?i)|n/?a|#n/a|null|none|[+-]?(nan|inf|infinity)");

  private CellText() {}

  /** Removes the spaces around a cell, non-breaking and invisible ones too. */
  public static String strip(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isSpace(cell.charAt(from))) {
      from++;
    }
    while (from < to && isSpace(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  static boolean isSpace(char c) {
    return c <= ' '
        ? c != 0
        : c >= 0xa0 && (Character.isSpaceChar(c) || c == '\u200b' || c == '\ufeff');
  }

  /**
   * The correctly rounded value of a decimal number with the given decimal mark, or NaN for any
   * other text. The syntax is checked here because Java's also admits "0x1p3" and "1d".
   */
  static double parse(String cell, char mark) {
    String text = strip(cell).replace('\u2212', '-');
    int start = afterSign(text, 0);
    int end = afterDigits(text, start);
    int digits = end - start;
    if (end < text.length() && text.charAt(end) == mark) {
      start = end + 1;
      end = afterDigits(text, start);
      // A comma with no digit after it is punctuation.
      digits = end == start && mark == ',' ? 0 : digits + end - start;
    }
    if (digits > 0 && end < text.length() && (text.charAt(end) | ' ') == 'e') {
      start = afterSign(text, end + 1);
      end = afterDigits(text, start);
      digits = end - start;
    }
    if (digits > 0 && end < text.length()) {
      Matcher fortran = FORTRAN.matcher(text);
      return fortran.matches()
          ? parse(fortran.group(1) + "e" + fortran.group(2), mark)
          : Double.NaN;
    }
    return digits > 0 ? NumberInput.parseDouble(text.replace(mark, '.'), true) : Double.NaN;
  }

  /** Whether the cell is a number as only Fortran writes one. */
  public static boolean isFortran(String cell) {
    return FORTRAN.matcher(strip(cell)).matches();
  }

  private static int afterSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /** The shortest text that reads back as the value. Unlike the JDK's, it is the same on all. */
  public static String format(double value) {
    return NumberOutput.toString(value, true);
  }

  /** Whether the cell is a number with either decimal mark, or none. */
  public static boolean isNumber(String cell) {
    return !Double.isNaN(parse(cell, cell.indexOf(',') < 0 ? '.' : ','));
  }

  /** Whether the cell is a number that has this decimal mark in it. */
  static boolean isFraction(String cell, char mark) {
    return cell.indexOf(mark) >= 0 && !Double.isNaN(parse(cell, mark));
  }

  public static boolean isFraction(String cell) {
    return isFraction(cell, '.') || isFraction(cell, ',');
  }

  /** Whether the cell is one of the usual ways to write that there is no finite value. */
  public static boolean isMissing(String cell) {
    return MISSING.matcher(strip(cell)).matches();
  }

  /** Whether a spreadsheet would run the cell as a formula. */
  public static boolean isFormula(String cell) {
    return !cell.isEmpty()
        && FORMULA_STARTS.indexOf(cell.charAt(0)) >= 0
        && Double.isNaN(parse(cell, '.'));
  }

  /** The cell as a message shows it: in quotes, on one line, and not too long. */
  public static String show(String cell) {
    String start = cell.length() > SHOWN_LENGTH ? cell.substring(0, SHOWN_LENGTH) + "..." : cell;
    return '"' + start.replaceAll("\\p{Cntrl}", " ") + '"';
  }
}
