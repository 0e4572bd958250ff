package dev.drover.cli;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Scorer;
import dev.drover.criteria.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose the criteria of {@code score}, and set their parameters. */
final class CriteriaOptions {
  /** Above this size, criteria whose time grows with its cube must be asked for. */
  static final int MOST_TO_FACTORISE = 2048;

  /** Above it, the default estimates the IMSE by kriging from so many points at a time. */
  private static final int NEIGHBOURS = 48;

  private static final List<Criterion> ALL = List.of(Criterion.values());
  private static final List<Criterion> USUAL =
      ALL.stream().filter(criterion -> !criterion.isBeyondSpaceFilling()).toList();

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

  @Mixin ParameterOptions parameters;

  List<Criterion> chosen(int size) {
    if (names.isEmpty()) {
      return USUAL.stream().filter(criterion -> !leftOut(size).contains(criterion)).toList();
    }
    return names.stream().map(String::strip).flatMap(CriteriaOptions::parse).distinct().toList();
  }

  /** Returns the criteria that the default omits for being slow. */
  List<Criterion> leftOut(int size) {
    return isHurried(size)
        ? USUAL.stream().filter(each -> each.factorises() && each != Criterion.IMSE).toList()
        : List.of();
  }

  /** Returns whether the designs are better scored one after another. */
  boolean needsMuchMemory(int size) {
    return !names.isEmpty()
        && size > MOST_TO_FACTORISE / 4
        && chosen(size).stream().anyMatch(Criterion::factorises);
  }

  private boolean isHurried(int size) {
    return names.isEmpty() && size > MOST_TO_FACTORISE;
  }

  private static Stream<Criterion> parse(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "all" -> ALL.stream();
      case "space-filling" -> USUAL.stream();
      case "kriging" -> ALL.stream().filter(Criterion::isBeyondSpaceFilling);
      default -> Stream.of(CriterionNames.parse("--criteria", name));
    };
  }

  /** Returns the scorer with the parameters that were given. */
  Scorer tune(Scorer scorer, int size) {
    Scorer tuned = isHurried(size) ? scorer.withNeighbours(NEIGHBOURS) : scorer;
    for (Map.Entry<Tuning, Double> given : parameters.givenFor(chosen(size)).entrySet()) {
      tuned = tuned.with(given.getKey(), given.getValue());
    }
    return tuned;
  }
}
