package dev.drover.cli;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.internal.Definition;
import dev.drover.criteria.internal.Definition.Proxy;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.optimize.KrigingSequence;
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
    IMSE,
    IMSE_UNKNOWN_MEAN,
    MAX_VARIANCE,
    MAX_VARIANCE_UNKNOWN_MEAN,
    MODIFIED_VARIANCE,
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
              + " imse, imse-unknown-mean, max-variance, max-variance-unknown-mean, modified-variance,"
              + " support-points, fssf, coffee-house, sobol, halton, latin or random.")
  @OneOf(Method.class)
  String method = "herding";

  @Option(
      names = "--step",
      paramLabel = "NAME",
      description = "Herding's step: equal (default), which is 1/(k+1); optimal; or exchange.")
  @OneOf(Step.class)
  @Nullable String step;

  @Option(
      names = "--conditional",
      description = "Use the kernel of the squared errors, given the training points.")
  boolean conditional;

  @Option(
      names = "--nugget",
      paramLabel = "V",
      description =
          "The noise in the kriging rules, as a multiple of the process variance. Default: fitted with the kernel, or else 0.")
  @Nullable Double nugget;

  /** Returns the rule, if the method is one of kriging. */
  Optional<KrigingSequence> sequence(Distribution distribution, Kernel kernel) {
    return criterion()
        .map(criterion -> KrigingSequence.of(criterion, kernel, distribution))
        .map(sequence -> nugget == null ? sequence : sequence.withNugget(nugget));
  }

  /** Returns whether the rule lowers an IMSE, whose time grows with the nodes as well. */
  boolean integrates() {
    return criterion().filter(each -> Definition.of(each).proxy() == Proxy.IMSE).isPresent();
  }

  private Optional<Criterion> criterion() {
    return switch (method()) {
      case IMSE, IMSE_UNKNOWN_MEAN, MAX_VARIANCE, MAX_VARIANCE_UNKNOWN_MEAN, MODIFIED_VARIANCE ->
          Optional.of(Criterion.valueOf(method().name()));
      default -> Optional.empty();
    };
  }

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
    return criterion().isPresent() || (plain().isEmpty() && rule().usesKernel());
  }

  /** Refuses options that do not go together. */
  void check() {
    if (step != null && method() != Method.HERDING) {
      throw new InputException("--step goes with --method herding, not " + Names.of(method()));
    }
    if (nugget != null && criterion().isEmpty()) {
      throw new InputException(
          "--nugget goes with a kriging rule such as --method imse, not " + Names.of(method()));
    }
    if (conditional && criterion().isPresent()) {
      throw new InputException(
          "--method %s always conditions on the training points: leave out --conditional"
              .formatted(Names.of(method())));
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

  /** Returns the rule of a method that is neither {@link #plain} nor a {@link #sequence}. */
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
