package dev.drover.cli;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Scorer;
import dev.drover.criteria.internal.Definition;
import dev.drover.criteria.internal.Definition.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The option that chooses the criteria of {@code score}. */
final class CriteriaOptions {
  /** Above this size, criteria whose time grows with its cube must be asked for. */
  static final int MAX_TO_FACTORISE = 2048;

  /** Above it, the default estimates the IMSE by kriging from so many points at a time. */
  private static final int NEIGHBOURS = 48;

  private static final List<Criterion> ALL = List.of(Criterion.values());
  private static final List<Criterion> USUAL =
      ALL.stream()
          .filter(criterion -> !Definition.has(criterion, Trait.BEYOND_SPACE_FILLING))
          .toList();

  private static final Map<String, List<Criterion>> GROUPS =
      new TreeMap<>(
          Map.of(
              "all",
              ALL,
              "space-filling",
              USUAL,
              "kriging",
              ALL.stream()
                  .filter(each -> Definition.has(each, Trait.BEYOND_SPACE_FILLING))
                  .toList()));

  @Option(
      names = "--criteria",
      paramLabel = "NAME",
      split = ",",
      description =
          "all; or space-filling, which is: covering-radius, packing-radius, mesh-ratio, mmd, quadrature,"
              + " free-weights, imse, imse-unknown-mean, energy-distance, centred-l2,"
              + " wrap-around-l2, star-l2, phi-q, phi-nearest, regularised-minimax, kernel-entropy,"
              + " nearest-entropy, tree-entropy, tree-edge, projection, maxpro;"
              + " or kriging, which is: max-variance, max-variance-unknown-mean, variance-bound,"
              + " variance-bound-unknown-mean, entropy, trend-information, kernel-information,"
              + " compound, modified-variance; or any of these."
              + " Default: those of space-filling that are quick for the size.")
  List<String> names = new ArrayList<>();

  List<Criterion> chosen(int size) {
    if (names.isEmpty()) {
      return USUAL.stream().filter(criterion -> !leftOut(size).contains(criterion)).toList();
    }
    return names.stream().map(String::strip).flatMap(CriteriaOptions::parse).distinct().toList();
  }

  /** Returns the criteria that the default omits for being slow. */
  List<Criterion> leftOut(int size) {
    return isHurried(size)
        ? USUAL.stream()
            .filter(each -> Definition.has(each, Trait.FACTORISES) && each != Criterion.IMSE)
            .toList()
        : List.of();
  }

  /** Returns whether the designs are better scored one after another. */
  boolean needsMuchMemory(int size) {
    return !names.isEmpty()
        && size > MAX_TO_FACTORISE / 4
        && chosen(size).stream().anyMatch(each -> Definition.has(each, Trait.FACTORISES));
  }

  private boolean isHurried(int size) {
    return names.isEmpty() && size > MAX_TO_FACTORISE;
  }

  private static Stream<Criterion> parse(String name) {
    List<Criterion> group = GROUPS.get(name.toLowerCase(Locale.ROOT));
    return group != null
        ? group.stream()
        : Stream.of(CriterionNames.parse("--criteria", name, GROUPS.keySet()));
  }

  /** Returns the scorer, made quicker if the default criteria would be slow for the size. */
  Scorer hurried(Scorer scorer, int size) {
    return isHurried(size) ? scorer.withNeighbours(NEIGHBOURS) : scorer;
  }
}
