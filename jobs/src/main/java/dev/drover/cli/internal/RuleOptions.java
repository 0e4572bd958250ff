package dev.drover.cli.internal;

import dev.drover.select.Rule;
import dev.drover.study.internal.DesignMethod;
import dev.drover.study.internal.Names;
import dev.drover.table.internal.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a selection rule. */
public final class RuleOptions {

  private enum Step {
    EQUAL,
    OPTIMAL,
    EXCHANGE
  }

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES}. Default: herding.",
      completionCandidates = Choices.DesignMethods.class)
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

  public DesignMethod method() {
    Enum<?> kind = DesignMethod.named(method).kind();
    if (step == null) {
      return new DesignMethod(kind, conditional, nugget);
    }
    if (kind != Rule.HERDING) {
      throw new InputException("--step goes with --method herding, not " + Names.of(kind));
    }
    Rule rule =
        switch (Names.parse("--step", step, Step.values())) {
          case EQUAL -> Rule.HERDING;
          case OPTIMAL -> Rule.OPTIMAL_STEP;
          case EXCHANGE -> Rule.VERTEX_EXCHANGE;
        };
    return new DesignMethod(rule, conditional, nugget);
  }
}
