package dev.drover.cli;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Parameter;
import dev.drover.criteria.Scorer;
import dev.drover.table.internal.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the criteria of {@code score}, and set their parameters. */
final class CriteriaOptions {
  /** Above this size, criteria whose time grows with its cube must be asked for. */
  static final int MOST_TO_FACTORISE = 2048;

  private static final List<Criterion> ALL = List.of(Criterion.values());

  @Option(
      names = "--criteria",
      paramLabel = "NAME",
      split = ",",
      description =
          "all, or some of: covering-radius, packing-radius, mesh-ratio, mmd, quadrature,"
              + " free-weights, imse, imse-unknown-mean, energy-distance, centred-l2,"
              + " wrap-around-l2, star-l2, phi-q, phi-nearest, regularised-minimax, kernel-entropy,"
              + " nearest-entropy, tree-entropy, tree-edge, projection, maxpro."
              + " Default: all that are quick for the size.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--q",
      paramLabel = "Q",
      description = "The power in the regularised criteria, from 0 to Infinity. Default: 50.")
  @Nullable Double distancePower;

  @Option(
      names = "--p",
      paramLabel = "P",
      description = "The power over the nodes of regularised-minimax. Default: q.")
  @Nullable Double nodePower;

  @Option(
      names = "--grid",
      paramLabel = "LEVELS",
      description = "Makes those nodes a regular grid. Default: 4096 Sobol' points.")
  @Nullable Integer grid;

  @Option(
      names = "--alpha",
      paramLabel = "A",
      description = "The order of the entropies. Default: 1, which is Shannon's.")
  @Nullable Double alpha;

  @Option(
      names = "--bandwidth",
      paramLabel = "H",
      description = "The width in kernel-entropy. Default: n^(-1/(d+4)) / sqrt(12).")
  @Nullable Double bandwidth;

  @Option(
      names = "--gamma",
      paramLabel = "G",
      description = "The weight of the single inputs in projection. Default: 0.5.")
  @Nullable Double gamma;

  List<Criterion> chosen(int size) {
    if (names.isEmpty()) {
      return ALL.stream().filter(criterion -> !leftOut(size).contains(criterion)).toList();
    }
    return names.stream().map(String::strip).flatMap(CriteriaOptions::parse).distinct().toList();
  }

  /** Returns the criteria that the default omits for being slow. */
  List<Criterion> leftOut(int size) {
    return names.isEmpty() && size > MOST_TO_FACTORISE
        ? ALL.stream().filter(Criterion::factorises).toList()
        : List.of();
  }

  /** Also takes the keys of the JSON output, and the names of the designs that a radius defines. */
  private static Stream<Criterion> parse(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "all" -> ALL.stream();
      case "minimax" -> Stream.of(Criterion.COVERING_RADIUS);
      case "maximin" -> Stream.of(Criterion.PACKING_RADIUS);
      default ->
          Stream.of(
              ALL.stream()
                  .filter(criterion -> criterion.key().equalsIgnoreCase(name))
                  .findFirst()
                  .orElseGet(() -> Names.parse("--criteria", name, Criterion.values())));
    };
  }

  /** Returns the scorer with the parameters that were given. */
  Scorer tune(Scorer scorer) {
    Scorer tuned = scorer;
    for (Parameter parameter : Parameter.values()) {
      Number value = given(parameter);
      try {
        tuned = value == null ? tuned : tuned.with(parameter, value.doubleValue());
      } catch (IllegalArgumentException e) {
        throw new InputException("--" + e.getMessage(), e);
      }
    }
    return tuned;
  }

  private @Nullable Number given(Parameter parameter) {
    return switch (parameter) {
      case Q -> distancePower;
      case P -> nodePower;
      case ALPHA -> alpha;
      case GAMMA -> gamma;
      case BANDWIDTH -> bandwidth;
      case GRID -> grid;
    };
  }
}
