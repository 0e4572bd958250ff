package dev.drover.table.internal;

import dev.drover.table.internal.cell.CellText;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The names of a table's columns, and the forgiving way in which they are looked up. */
public final class Columns implements Serializable {
  public static final int MAX_COUNT = 10_000;

  private static final long serialVersionUID = 1L;
  private static final int LISTED_NAMES = 30;

  /** What pandas calls an index that has no name, in a CSV file saved twice and in Parquet. */
  private static final Set<String> INDEX_NAMES = Set.of("Unnamed: 0", "__index_level_0__");

  /** Those that it gives to the earlier ones of several, and Dakota's count of its runs. */
  private static final Pattern COUNTER_NAME =
      Pattern.compile("Unnamed: 0(\\.\\d+)*|__index_level_\\d+__|%?eval_id");

  private final Location file;
  private final List<String> given;
  private final List<String> names;
  private final boolean hasHeader;
  private final Set<Integer> index;

  /**
   * Checks the names.
   *
   * @param place where the names stand, for messages
   * @param given the names as the file has them
   */
  public static Columns of(Location file, String place, List<String> given, boolean hasHeader) {
    if (given.isEmpty() || given.size() > MAX_COUNT) {
      throw new InputException(
          place + ": has " + given.size() + " columns; a table has 1 to " + MAX_COUNT + ".");
    }
    List<String> names = new ArrayList<>(given.stream().map(CellText::strip).toList());
    Set<Integer> index = new HashSet<>();
    Set<String> seen = new HashSet<>();
    for (int column = 0; column < names.size(); column++) {
      String name = names.get(column);
      boolean ofDakota =
          column == 1 && name.equals("interface") && names.get(0).endsWith("eval_id");
      if (name.isEmpty() || ofDakota || COUNTER_NAME.matcher(name).matches()) {
        index.add(column);
      }
      if (name.isEmpty() && seen.contains(name)) {
        names.set(column, "Unnamed: " + column);
      }
      if (!seen.add(names.get(column))) {
        throw new InputException(
            place + ": two columns are named " + CellText.show(name) + ". Rename one of them.");
      }
    }
    names.replaceAll(name -> INDEX_NAMES.contains(name) && seen.add("") ? "" : name);
    return new Columns(file, given, names, hasHeader, index);
  }

  private Columns(
      Location file,
      List<String> given,
      List<String> names,
      boolean hasHeader,
      Set<Integer> index) {
    this.file = file;
    this.given = List.copyOf(given);
    this.names = List.copyOf(names);
    this.hasHeader = hasHeader;
    this.index = Set.copyOf(index);
  }

  /** These columns under other names, which are distinct. The old ones are still found. */
  public Columns renamed(List<String> others) {
    return new Columns(file, given, others, hasHeader, index);
  }

  /** These columns, of which some more belong to the index. */
  public Columns withIndex(Collection<Integer> more) {
    return new Columns(file, given, names, hasHeader, Set.copyOf(concat(index, more)));
  }

  /** These columns and some more, whose names are new. */
  Columns followedBy(Collection<String> more) {
    return new Columns(file, concat(given, more), concat(names, more), hasHeader, index);
  }

  private static <T> List<T> concat(Collection<T> some, Collection<T> more) {
    return Stream.concat(some.stream(), more.stream()).toList();
  }

  public Location file() {
    return file;
  }

  /** Whether a column only identifies the rows, and so is no input unless it is asked for. */
  public boolean isIndex(int column) {
    return index.contains(column);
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
   * The column with exactly this name, or else the one that differs only in letter case, spaces, a
   * leading mark of a comment, or the apostrophe that {@link CsvOutput} adds.
   *
   * @throws InputException if none matches exactly and several match loosely
   */
  public OptionalInt find(String name) {
    int exact = names.contains(name) ? names.indexOf(name) : given.indexOf(name);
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
    return CellText.strip(text)
        .replaceFirst("^([#%!]|//)\\h*(?=.)", "")
        .replaceAll("[\\s\\h]+", " ")
        .toLowerCase(Locale.ROOT);
  }

  private static String list(List<String> names) {
    String listed =
        names.stream().limit(LISTED_NAMES).map(CellText::show).collect(Collectors.joining(", "));
    int more = names.size() - LISTED_NAMES;
    return more > 0 ? listed + " and " + more + " more" : listed;
  }
}
