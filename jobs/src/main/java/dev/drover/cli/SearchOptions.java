package dev.drover.cli;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Parameter;
import dev.drover.optimize.Levels;
import dev.drover.optimize.Optimizer;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Suggestion;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what {@code optimize} searches for, and for how long. */
final class SearchOptions {
  @Option(
      names = "--criterion",
      paramLabel = "NAME",
      description =
          "maximin (default), minimax, imse, mmd, quadrature, centred-l2, maxpro,"
              + " or another criterion of 'drover score'.")
  String criterion = "maximin";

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
    Map<String, Criterion> known = new LinkedHashMap<>();
    known.put("maximin", Criterion.PACKING_RADIUS);
    known.put("minimax", Criterion.COVERING_RADIUS);
    Arrays.stream(Criterion.values()).forEach(each -> known.put(Names.of(each), each));
    Criterion chosen = known.get(criterion.toLowerCase(Locale.ROOT));
    if (chosen == null) {
      List<String> names = List.copyOf(known.keySet());
      throw new InputException(
          "--criterion must be one of %s, not \"%s\".%s"
              .formatted(String.join(", ", names), criterion, Suggestion.hint(criterion, names)));
    }
    return chosen;
  }

  Optimizer configure(Optimizer optimizer) {
    if (levels != null && !latin) {
      throw new InputException("--levels goes with --latin");
    }
    Optimizer configured = optimizer;
    for (Map.Entry<Parameter, Double> given :
        parameters.givenFor(List.of(criterion())).entrySet()) {
      configured = configured.with(given.getKey(), given.getValue());
    }
    if (latin) {
      configured =
          configured.latin(
              levels == null ? Levels.CENTRES : Names.parse("--levels", levels, Levels.values()));
    }
    if (restarts != null) {
      configured = configured.restarts(restarts);
    }
    return steps == null ? configured : configured.steps(steps);
  }
}
