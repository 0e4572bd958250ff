package dev.drover.cli.internal;

import dev.drover.criteria.Tuning;
import dev.drover.kriging.Trend;
import dev.drover.study.internal.Names;
import dev.drover.study.internal.TuningChoice;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that tune criteria, in {@code score} and {@code optimize}. */
public final class TuningOptions {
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

  /** Returns what the options say. */
  public TuningChoice choice() {
    Map<Tuning, Double> given = new EnumMap<>(Tuning.class);
    for (Tuning tuning : Tuning.values()) {
      Optional.ofNullable(value(tuning)).ifPresent(value -> given.put(tuning, value.doubleValue()));
    }
    return new TuningChoice(
        given, trend == null ? null : Names.parse("--trend", trend, TRENDS), nugget);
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
