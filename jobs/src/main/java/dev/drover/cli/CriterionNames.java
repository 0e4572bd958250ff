package dev.drover.cli;

import dev.drover.criteria.Criterion;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Suggestion;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The names by which the command line knows each criterion. */
final class CriterionNames {
  private CriterionNames() {}

  /**
   * Also takes the keys of the JSON output, and the names of the designs that criteria define.
   *
   * @param others what else the option takes, for the message
   */
  static Criterion parse(String option, String name, Collection<String> others) {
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

  static Criterion parse(String option, String name) {
    return parse(option, name, List.of());
  }

  /** Returns the names of some of the criteria, with commas. */
  static String join(List<Criterion> criteria, Predicate<Criterion> which) {
    return criteria.stream().filter(which).map(Names::of).collect(Collectors.joining(", "));
  }
}
