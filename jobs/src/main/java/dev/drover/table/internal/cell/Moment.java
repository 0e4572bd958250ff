package dev.drover.table.internal.cell;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The date, the time of day or both that a cell gives.
 *
 * @param seconds from 1970 in UTC, which a cell without an offset is taken to be in
 */
public record Moment(double seconds, Order order) {
  /** What a cell tells about the order of day and month in its column. */
  public enum Order {
    /** It does not have them side by side in front, or they are equal. */
    NONE,
    DAY_FIRST,
    MONTH_FIRST,
    /** It can be read in both ways, and has been read with the month first. */
    EITHER
  }

  private static final int LONGEST = 48;
  private static final int SECONDS_IN_DAY = 86_400;
  private static final int MONTHS = 12;

  /** Two digits stand for a year from here on, as in POSIX. */
  private static final int FIRST_SHORT_YEAR = 1969;

  private static final String MONTH_NAME = "(?<month>[A-Za-z]{3,9})\\.?";
  private static final Pattern TIME =
      Pattern.compile(
          "(?:^|T|,? )(\\d{1,4}):([0-5]\\d)(?::([0-6]\\d(?:[.,]\\d+)?))?(?i: ?([ap])m)?(?: ?(?:Z|UTC|GMT|([-+]\\d\\d(?::?\\d\\d)?)))?$");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)([-/])(\\d\\d?)\\2(\\d{4}|\\d\\d)");
  private static final List<Pattern> UNAMBIGUOUS =
      Stream.of(
              "(?<year>\\d{4})([-/.])(?<month>\\d\\d?)\\2(?<day>\\d\\d?)",
              "(?<year>\\d{4})-(?<month>\\d\\d)(?<day>)",
              "(?<day>\\d\\d?)\\.(?<month>\\d\\d?)\\.(?<year>\\d{4})",
              "(?<day>\\d\\d)\\.(?<month>\\d\\d)\\.(?<year>\\d\\d)",
              "(?<day>\\d\\d?)[- ]" + MONTH_NAME + "[- ](?<year>\\d{4}|\\d\\d)",
              MONTH_NAME + " (?<day>\\d\\d?),? (?<year>\\d{4})")
          .map(Pattern::compile)
          .toList();

  /** Reads a cell without spaces around it. */
  public static Optional<Moment> of(String cell) {
    if (cell.length() > LONGEST || cell.chars().filter(Character::isDigit).count() < 3) {
      return Optional.empty();
    }
    try {
      Matcher time = TIME.matcher(cell);
      if (!time.find()) {
        return date(cell);
      }
      double clock = clock(time);
      return time.start() == 0
          ? Optional.of(new Moment(clock, Order.NONE))
          : date(cell.substring(0, time.start()))
              .filter(day -> day.order != Order.EITHER || (clock >= 0 && clock < SECONDS_IN_DAY))
              .map(day -> new Moment(day.seconds + clock, day.order));
    } catch (DateTimeException noSuchDay) {
      return Optional.empty();
    }
  }

  /** Reads a moment whose order was {@link Order#EITHER} with the day first. */
  public static double withDayFirst(double seconds) {
    LocalDate read = LocalDate.ofEpochDay((long) Math.floor(seconds / SECONDS_IN_DAY));
    LocalDate meant = LocalDate.of(read.getYear(), read.getDayOfMonth(), read.getMonthValue());
    return seconds + (double) SECONDS_IN_DAY * (meant.toEpochDay() - read.toEpochDay());
  }

  private static double clock(Matcher time) {
    int hour = Integer.parseInt(time.group(1));
    if (time.group(4) != null) {
      hour = hour % 12 + (time.group(4).equalsIgnoreCase("p") ? 12 : 0);
    }
    double seconds =
        time.group(3) == null ? 0 : Double.parseDouble(time.group(3).replace(',', '.'));
    int offset = time.group(5) == null ? 0 : ZoneOffset.of(time.group(5)).getTotalSeconds();
    return 3600 * hour + 60 * Integer.parseInt(time.group(2)) + seconds - offset;
  }

  private static Optional<Moment> date(String text) {
    for (Pattern form : UNAMBIGUOUS) {
      Matcher date = form.matcher(text);
      if (date.matches()) {
        int day = date.group("day").isEmpty() ? 1 : Integer.parseInt(date.group("day"));
        return Optional.of(at(date.group("year"), month(date.group("month")), day, Order.NONE));
      }
    }
    Matcher date = YEAR_LAST.matcher(text);
    if (!date.matches()) {
      return Optional.empty();
    }
    int first = Integer.parseInt(date.group(1));
    int second = Integer.parseInt(date.group(3));
    if (first > MONTHS) {
      return Optional.of(at(date.group(4), second, first, Order.DAY_FIRST));
    }
    Order order = second > MONTHS ? Order.MONTH_FIRST : first == second ? Order.NONE : Order.EITHER;
    return Optional.of(at(date.group(4), first, second, order));
  }

  /** Returns the number of a month from its digits or the start of its English name, or else 0. */
  private static int month(String text) {
    if (Character.isDigit(text.charAt(0))) {
      return Integer.parseInt(text);
    }
    String start = text.toUpperCase(Locale.ROOT);
    return Stream.of(Month.values())
        .filter(month -> month.name().startsWith(start))
        .mapToInt(Month::getValue)
        .findFirst()
        .orElse(0);
  }

  private static Moment at(String year, int month, int day, Order order) {
    int digits = Integer.parseInt(year);
    int whole =
        year.length() > 2
            ? digits
            : FIRST_SHORT_YEAR + Math.floorMod(digits - FIRST_SHORT_YEAR, 100);
    return new Moment(
        (double) SECONDS_IN_DAY * LocalDate.of(whole, month, day).toEpochDay(), order);
  }
}
