package dev.drover.cli;

import dev.drover.select.Rule;
import dev.drover.table.internal.InputException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a selection rule. */
final class RuleOptions {
  private enum Method {
    HERDING,
    MIN_NORM,
    FREE_WEIGHTS,
    GREEDY_MMD,
    QUADRATURE,
    SUPPORT_POINTS,
    FSSF,
    COFFEE_HOUSE,
    SOBOL,
    HALTON,
    LATIN,
    RANDOM
  }

  private enum Step {
    EQUAL,
    OPTIMAL,
    EXCHANGE
  }

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description =
          "herding (default), min-norm, free-weights, greedy-mmd, quadrature,"
              + " support-points, fssf, coffee-house, sobol, halton, latin or random.")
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

  /** Returns the design, if the method is one that applies no rule. */
  Optional<PlainDesign> plain() {
    return switch (method()) {
      case SOBOL -> Optional.of(PlainDesign.SOBOL);
      case HALTON -> Optional.of(PlainDesign.HALTON);
      case LATIN -> Optional.of(PlainDesign.LATIN);
      case RANDOM -> Optional.of(PlainDesign.RANDOM);
      default -> Optional.empty();
    };
  }

  /** Returns whether the kernel has a say in the picks. */
  boolean usesKernel() {
    return plain().isEmpty() && rule().usesKernel();
  }

  /** Refuses options that do not go together. */
  void check() {
    if (step != null && method() != Method.HERDING) {
      throw new InputException("--step goes with --method herding, not " + Names.of(method()));
    }
    if (!usesKernel() && conditional) {
      throw new InputException(
          "--conditional changes the kernel, and --method %s picks without one"
              .formatted(Names.of(method())));
    }
  }

  private Method method() {
    return Names.parse("--method", method, Method.values());
  }

  /** Returns the rule of a method that is not {@link #plain}. */
  Rule rule() {
    if (step == null) {
      return Rule.valueOf(method().name());
    }
    return switch (Names.parse("--step", step, Step.values())) {
      case EQUAL -> Rule.HERDING;
      case OPTIMAL -> Rule.OPTIMAL_STEP;
      case EXCHANGE -> Rule.VERTEX_EXCHANGE;
    };
  }
}
