package dev.drover.cli;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Tuning;
import dev.drover.criteria.internal.Distances;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.optimize.Levels;
import dev.drover.optimize.Optimizer;
import dev.drover.points.Points;
import dev.drover.table.internal.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what {@code optimize} searches for, and for how long. */
final class SearchOptions {
  /** Points nearer than this share of an even spacing nearly repeat each other. */
  private static final double CROWDED = 0.2;

  @Option(
      names = "--criterion",
      paramLabel = "NAME",
      description =
          "maximin (default), minimax, imse, mmd, quadrature, centred-l2, maxpro, entropy,"
              + " max-variance, modified-variance, or another criterion of 'drover score'.")
  String criterion = "maximin";

  @Option(
      names = "--combine",
      paramLabel = "NAME",
      description =
          "For modified-variance: fill space by this criterion, such as minimax,"
              + " and spend a few points on estimating the kernel.")
  @Nullable String combine;

  @Option(names = "--latin", description = "Keep the new points a Latin hypercube.")
  boolean latin;

  @Option(
      names = "--levels",
      paramLabel = "NAME",
      description = "Those of --latin: centres (default), (i+1/2)/n; or ends, i/(n-1).")
  @Nullable String levels;

  @Option(
      names = "--restarts",
      paramLabel = "N",
      description = "Independent searches. Default: 2 to 16, by the size of the task.")
  @Nullable Integer restarts;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "The budget of each, in evaluations of the criterion. Default: by the size.")
  @Nullable Integer steps;

  @Mixin ParameterOptions parameters;

  Criterion criterion() {
    return CriterionNames.parse("--criterion", criterion);
  }

  Optimizer configure(Optimizer optimizer) {
    if (levels != null && !latin) {
      throw new InputException("--levels goes with --latin");
    }
    Optimizer configured = optimizer;
    List<Criterion> criteria = new ArrayList<>(List.of(criterion()));
    if (combine != null) {
      if (criterion() != Criterion.MODIFIED_VARIANCE) {
        throw new InputException("--combine goes with --criterion modified-variance");
      }
      criteria.add(CriterionNames.parse("--combine", combine));
      configured = configured.combining(criteria.get(1));
    }
    for (Map.Entry<Tuning, Double> given : parameters.givenFor(criteria).entrySet()) {
      configured = configured.with(given.getKey(), given.getValue());
    }
    if (latin) {
      configured =
          configured.latin(
              levels == null ? Levels.CENTRES : Names.parse("--levels", levels, Levels.values()));
    }
    if (restarts != null) {
      configured = configured.withRestarts(restarts);
    }
    return steps == null ? configured : configured.withSteps(steps);
  }

  /** Returns a warning if the information on the kernel has drawn noiseless points together. */
  Optional<String> crowding(Distribution distribution, Points train, Points added) {
    boolean informs =
        combine != null
            || criterion() == Criterion.KERNEL_INFORMATION
            || criterion() == Criterion.COMPOUND;
    if (!informs || (parameters.nugget != null && parameters.nugget > 0)) {
      return Optional.empty();
    }
    Points all = distribution.probabilities(train.concat(added));
    double share =
        IntStream.range(train.size(), all.size())
                .mapToDouble(row -> new Distances(all.range(0, row)).nearest(all.row(row), 0))
                .min()
                .orElseThrow()
            / Kernel.spacing(all.size(), all.dimension());
    return share < CROWDED
        ? Optional.of(
            ("two points are only %s of an even spacing apart, which pays only if the response has"
                    + " no noise at all: give the --nugget that you expect")
                .formatted(Figures.of(share)))
        : Optional.empty();
  }
}
