package dev.drover.cli;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Tuning;
import dev.drover.criteria.internal.Definition;
import dev.drover.criteria.internal.Definition.Trait;
import dev.drover.criteria.internal.Tunings;
import dev.drover.kriging.Trend;
import dev.drover.table.internal.InputException;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that tune criteria, in {@code score} and {@code optimize}. */
final class TuningOptions {
  private static final Trend[] TRENDS = {Trend.CONSTANT, Trend.LINEAR};

  @Option(
      names = "--nugget",
      paramLabel = "V",
      description =
          "The noise in the kriging criteria, as a multiple of the process variance. Default: 0.")
  @Nullable Double nugget;

  @Option(
      names = "--trend",
      paramLabel = "NAME",
      description = "Where the mean is unknown: constant (default) or linear.")
  @Nullable String trend;

  @Option(
      names = "--trend-weight",
      paramLabel = "W",
      description = "The weight of the trend in compound, from 0 to 1. Default: 0.5.")
  @Nullable Double trendWeight;

  @Option(
      names = "--power",
      paramLabel = "Q",
      description =
          "The q of phi-q, phi-nearest, regularised-minimax and projection, from 0 to Infinity. Default: 50.")
  @Nullable Double power;

  @Option(
      names = "--node-power",
      paramLabel = "P",
      description = "The power over the nodes of regularised-minimax. Default: that of --power.")
  @Nullable Double nodePower;

  @Option(
      names = "--grid",
      paramLabel = "LEVELS",
      description = "Makes those nodes a regular grid. Default: 4096 Sobol' points.")
  @Nullable Integer grid;

  @Option(
      names = "--entropy-order",
      paramLabel = "A",
      description =
          "The order of kernel-entropy, nearest-entropy and tree-entropy. Default: 1, Shannon's.")
  @Nullable Double entropyOrder;

  @Option(
      names = "--bandwidth",
      paramLabel = "H",
      description = "The width in kernel-entropy. Default: n^(-1/(d+4)) / sqrt(12).")
  @Nullable Double bandwidth;

  @Option(
      names = "--projection-weight",
      paramLabel = "W",
      description = "The weight of the single inputs in projection. Default: 0.5.")
  @Nullable Double projectionWeight;

  /** Returns the settings, and refuses an option that none of the criteria would read. */
  Tunings settingsFor(List<Criterion> criteria) {
    Tunings settings = Tunings.DEFAULT;
    if (nugget != null) {
      requireUser("nugget", each -> Definition.has(each, Trait.BEYOND_SPACE_FILLING), criteria);
      settings = settings.withNugget(nugget);
    }
    if (trend != null) {
      requireUser("trend", each -> Definition.has(each, Trait.USES_TREND), criteria);
      settings = settings.with(Names.parse("--trend", trend, TRENDS));
    }
    for (Tuning tuning : Tuning.values()) {
      Number value = value(tuning);
      if (value != null) {
        requireUser(
            Names.of(tuning),
            criterion -> Definition.of(criterion).tunings().contains(tuning),
            criteria);
        settings = settings.with(tuning, value.doubleValue());
      }
    }
    return settings;
  }

  private static void requireUser(
      String option, Predicate<Criterion> uses, List<Criterion> criteria) {
    if (criteria.stream().noneMatch(uses)) {
      throw new InputException(
          "--%s would have no effect: it goes with %s"
              .formatted(option, CriterionNames.join(List.of(Criterion.values()), uses)));
    }
  }

  private @Nullable Number value(Tuning tuning) {
    return switch (tuning) {
      case POWER -> power;
      case NODE_POWER -> nodePower;
      case GRID -> grid;
      case ENTROPY_ORDER -> entropyOrder;
      case BANDWIDTH -> bandwidth;
      case PROJECTION_WEIGHT -> projectionWeight;
      case TREND_WEIGHT -> trendWeight;
    };
  }
}
