package dev.drover.cli;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Tuning;
import dev.drover.table.internal.InputException;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that set the parameters of criteria, in {@code score} and {@code optimize}. */
final class ParameterOptions {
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

  @Option(
      names = "--nugget",
      paramLabel = "V",
      description =
          "The noise in the kriging criteria, as a multiple of the process variance. Default: 0.")
  @Nullable Double nugget;

  @Option(
      names = "--degree",
      paramLabel = "0|1",
      description = "Their unknown trend: constant (0, the default) or linear (1).")
  @Nullable Integer degree;

  @Option(
      names = "--trend-weight",
      paramLabel = "W",
      description = "The weight of the trend in compound, from 0 to 1. Default: 0.5.")
  @Nullable Double trendWeight;

  private Map<Tuning, Double> given() {
    Map<Tuning, Double> given = new EnumMap<>(Tuning.class);
    for (Tuning parameter : Tuning.values()) {
      Number value = value(parameter);
      try {
        if (value != null) {
          given.put(parameter, parameter.checked(value.doubleValue()));
        }
      } catch (IllegalArgumentException e) {
        throw new InputException("--" + e.getMessage(), e);
      }
    }
    return given;
  }

  /**
   * Returns the parameters that were given, and refuses one that none of the criteria would read.
   */
  Map<Tuning, Double> givenFor(List<Criterion> criteria) {
    Map<Tuning, Double> given = given();
    for (Tuning parameter : given.keySet()) {
      if (criteria.stream().noneMatch(criterion -> criterion.uses(parameter))) {
        throw new InputException(
            "--%s would have no effect: it goes with %s"
                .formatted(Names.of(parameter), users(parameter, List.of(Criterion.values()))));
      }
    }
    return given;
  }

  /** Returns the names of those criteria that read a parameter. */
  static String users(Tuning parameter, Collection<Criterion> criteria) {
    return criteria.stream()
        .filter(criterion -> criterion.uses(parameter))
        .map(Names::of)
        .collect(Collectors.joining(", "));
  }

  private @Nullable Number value(Tuning parameter) {
    return switch (parameter) {
      case Q -> distancePower;
      case P -> nodePower;
      case ALPHA -> alpha;
      case GAMMA -> gamma;
      case BANDWIDTH -> bandwidth;
      case GRID -> grid;
      case NUGGET -> nugget;
      case DEGREE -> degree;
      case TREND_WEIGHT -> trendWeight;
    };
  }
}
