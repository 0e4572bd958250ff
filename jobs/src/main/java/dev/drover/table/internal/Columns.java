package dev.drover.table.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;

/** The names of a table's columns, and the forgiving way in which they are looked up. */
public final class Columns implements Serializable {
  public static final int MAX_COUNT = 10_000;

  private static final long serialVersionUID = 1L;
  private static final int LISTED_NAMES = 30;

  /** What pandas calls an index that has no name, in a CSV file saved twice and in Parquet. */
  private static final Set<String> INDEX_NAMES = Set.of("Unnamed: 0", "__index_level_0__");

  private final Location file;
  private final List<String> given;
  private final List<String> names;
  private final boolean hasHeader;

  /**
   * Checks the names.
   *
   * @param place where the names stand, for messages
   */
  public Columns(Location file, String place, List<String> names, boolean hasHeader) {
    if (names.isEmpty() || names.size() > MAX_COUNT) {
      throw new InputException(
          place + ": has " + names.size() + " columns; a table has 1 to " + MAX_COUNT + ".");
    }
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new InputException(
            place + ": two columns are named " + CellText.show(name) + ". Rename one of them.");
      }
    }
    this.file = file;
    this.given = List.copyOf(names);
    this.names =
        names.stream().map(name -> INDEX_NAMES.contains(name) && seen.add("") ? "" : name).toList();
    this.hasHeader = hasHeader;
  }

  /** The names in file order. An unnamed index column has the empty name. */
  public List<String> names() {
    return names;
  }

  /** The names as the file has them, with those that pandas gives to an index. */
  List<String> given() {
    return given;
  }

  /** Whether the file gives the names. If not, they are x1, x2 and so on. */
  public boolean hasHeader() {
    return hasHeader;
  }

  /**
   * The column with exactly this name, or else the one that differs only in letter case, spaces or
   * the apostrophe that {@link CsvOutput} adds.
   *
   * @throws InputException if none matches exactly and several match loosely
   */
  public OptionalInt find(String name) {
    int exact = names.indexOf(name);
    if (exact >= 0) {
      return OptionalInt.of(exact);
    }
    String key = key(name);
    List<String> loose = names.stream().filter(known -> key(known).equals(key)).toList();
    if (loose.size() > 1) {
      throw new InputException(
          file + ": " + CellText.show(name) + " may mean any of the columns " + list(loose) + ".");
    }
    return loose.stream().mapToInt(names::indexOf).findFirst();
  }

  /** As {@link #find}, for a column that has to be there. */
  public int column(String name) {
    return find(name).orElseThrow(() -> missing(name, ""));
  }

  /** As {@link #column(String)}, for a column that the user can name by an option or a key. */
  public int column(String name, String option) {
    return find(name).orElseThrow(() -> missing(name, " " + option + " names another."));
  }

  private InputException missing(String name, String advice) {
    return new InputException(
        file
            + ": has no column "
            + CellText.show(name)
            + (hasHeader ? ". Its columns are " : ". It has no header, so its columns are ")
            + list(names)
            + "."
            + Suggestion.hint(name, names)
            + advice);
  }

  /** Where each of these columns is in another file of the same folder. */
  int[] positionsIn(Columns other) {
    int[] positions = names.stream().mapToInt(name -> other.find(name).orElse(-1)).toArray();
    if (hasHeader != other.hasHeader
        || names.size() != other.names.size()
        || Arrays.stream(positions).filter(at -> at >= 0).distinct().count() != names.size()) {
      throw new InputException(
          other.describe()
              + ", but "
              + describe()
              + ". The files of a folder must have the same columns.");
    }
    return positions;
  }

  private String describe() {
    return file + (hasHeader ? " has the columns " : " has no header over ") + list(names);
  }

  private static String key(String name) {
    String text =
        name.startsWith("'") && CellText.isFormula(name.substring(1)) ? name.substring(1) : name;
    return CellText.strip(text).replaceAll("[\\s\\h]+", " ").toLowerCase(Locale.ROOT);
  }

  private static String list(List<String> names) {
    String listed =
        names.stream().limit(LISTED_NAMES).map(CellText::show).collect(Collectors.joining(", "));
    int more = names.size() - LISTED_NAMES;
    return more > 0 ? listed + " and " + more + " more" : listed;
  }
}
