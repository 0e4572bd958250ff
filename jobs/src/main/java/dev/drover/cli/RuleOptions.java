package dev.drover.cli;

import dev.drover.select.Rule;
import dev.drover.table.internal.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a selection rule. */
final class RuleOptions {
  private enum Method {
    HERDING,
    MIN_NORM,
    FREE_WEIGHTS,
    GREEDY_MMD,
    QUADRATURE
  }

  private enum Step {
    EQUAL,
    OPTIMAL,
    EXCHANGE
  }

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "herding (default), min-norm, free-weights, greedy-mmd or quadrature.")
  String method = "herding";

  @Option(
      names = "--step",
      paramLabel = "NAME",
      description = "Herding's step: equal (default), which is 1/(k+1); optimal; or exchange.")
  @Nullable String step;

  @Option(
      names = "--conditional",
      description = "Use the kernel of the squared errors, given the training points.")
  boolean conditional;

  Rule rule() {
    Method chosen = Names.parse("--method", method, Method.values());
    if (step == null) {
      return Rule.valueOf(chosen.name());
    }
    if (chosen != Method.HERDING) {
      throw new InputException("--step goes with --method herding, not " + Names.of(chosen));
    }
    return switch (Names.parse("--step", step, Step.values())) {
      case EQUAL -> Rule.HERDING;
      case OPTIMAL -> Rule.OPTIMAL_STEP;
      case EXCHANGE -> Rule.VERTEX_EXCHANGE;
    };
  }
}
