package dev.drover.study.internal;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.internal.Definition;
import dev.drover.criteria.internal.Definition.Proxy;
import dev.drover.criteria.internal.Definition.Trait;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Suggestion;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The names by which users know the criteria, and their groups. */
public final class Criteria {
  /** Those that {@code score} gives by default. */
  static final List<Criterion> SPACE_FILLING =
      Stream.of(Criterion.values())
          .filter(each -> !isOfKriging(each) && !Definition.has(each, Trait.ON_REQUEST))
          .toList();

  private static final Map<String, List<Criterion>> GROUPS =
      new TreeMap<>(
          Map.of(
              "all",
              List.of(Criterion.values()),
              "space-filling",
              SPACE_FILLING,
              "kriging",
              Stream.of(Criterion.values()).filter(Criteria::isOfKriging).toList()));

  private Criteria() {}

  /** Returns whether a criterion is one of a kriging model that reads the nugget. */
  public static boolean isOfKriging(Criterion criterion) {
    return Definition.has(criterion, Trait.BEYOND_SPACE_FILLING);
  }

  public static boolean isImse(Criterion criterion) {
    return Definition.of(criterion).proxy() == Proxy.IMSE;
  }

  /** Returns the criteria that some names of criteria or of groups stand for, each once. */
  public static List<Criterion> parseAll(List<String> names) {
    return names.stream()
        .map(String::strip)
        .flatMap(
            name -> {
              List<Criterion> group = GROUPS.get(name.toLowerCase(Locale.ROOT));
              return group != null
                  ? group.stream()
                  : Stream.of(parse("--criteria", name, GROUPS.keySet()));
            })
        .distinct()
        .toList();
  }

  /**
   * Also takes the keys of the JSON output, and the names of the designs that criteria define.
   *
   * @param others what else the option takes, for the message
   */
  private static Criterion parse(String option, String name, Collection<String> others) {
    Map<String, Criterion> known = new LinkedHashMap<>();
    known.put("maximin", Criterion.PACKING_RADIUS);
    known.put("minimax", Criterion.COVERING_RADIUS);
    known.put("max-entropy", Criterion.ENTROPY);
    Arrays.stream(Criterion.values()).forEach(each -> known.put(Names.of(each), each));
    List<String> names = Stream.concat(others.stream(), known.keySet().stream()).toList();
    Arrays.stream(Criterion.values())
        .forEach(each -> known.put(each.key().toLowerCase(Locale.ROOT), each));
    Criterion criterion = known.get(name.toLowerCase(Locale.ROOT));
    if (criterion == null) {
      throw new InputException(
          "%s must be one of %s, not \"%s\".%s"
              .formatted(option, String.join(", ", names), name, Suggestion.hint(name, names)));
    }
    return criterion;
  }

  public static Criterion parse(String option, String name) {
    return parse(option, name, List.of());
  }

  /** Returns the names of some of the criteria, with commas. */
  public static String join(List<Criterion> criteria, Predicate<Criterion> which) {
    return criteria.stream().filter(which).map(Names::of).collect(Collectors.joining(", "));
  }
}
