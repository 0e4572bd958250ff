package dev.drover.study.internal;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.internal.Definition;
import dev.drover.criteria.internal.Definition.Proxy;
import dev.drover.select.Rule;
import dev.drover.table.internal.InputException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A way to pick points. This is the one list of them, for commands, campaigns and programs.
 *
 * @param kind a {@link Rule}, the {@link Criterion} of a sequential rule of kriging, a {@link
 *     PlainDesign} or {@link Adaptive}
 * @param conditional whether a rule works on the kernel of the squared errors
 * @param nugget the noise that a rule of kriging assumes, unless it is fitted or 0
 */
public record DesignMethod(Enum<?> kind, boolean conditional, @Nullable Double nugget) {
  /**
   * The method that looks at the model and at the results so far, which an {@link AdaptiveJob}
   * applies.
   */
  public enum Adaptive {
    ADAPTIVE
  }

  /** The other steps of herding are an option of it. */
  private static final Set<Rule> STEPS = Set.of(Rule.OPTIMAL_STEP, Rule.VERTEX_EXCHANGE);

  private static final List<Enum<?>> KINDS =
      Stream.<Stream<? extends Enum<?>>>of(
              Stream.of(Rule.values()).filter(rule -> rule.usesKernel() && !STEPS.contains(rule)),
              Stream.of(Criterion.values())
                  .filter(
                      each ->
                          Criteria.isImse(each)
                              || Definition.of(each).proxy() == Proxy.MAX_VARIANCE),
              Stream.of(Rule.values()).filter(rule -> !rule.usesKernel()),
              Stream.of(PlainDesign.values()),
              Stream.of(Adaptive.values()))
          .<Enum<?>>flatMap(kinds -> kinds)
          .toList();

  /** The names that {@link #named} takes. */
  public static final List<String> NAMES = Names.of(KINDS);

  /** Refuses settings that do not go together. */
  public DesignMethod {
    if (nugget != null && !(kind instanceof Criterion)) {
      throw new InputException(
          "--nugget goes with a kriging rule such as --method imse, not " + Names.of(kind));
    }
    if (conditional && kind instanceof Criterion) {
      throw new InputException(
          "--method %s always conditions on the training points: leave out --conditional"
              .formatted(Names.of(kind)));
    }
    if (conditional && !(kind instanceof Rule rule && rule.usesKernel())) {
      throw new InputException(
          "--conditional changes the kernel, and --method %s picks without one"
              .formatted(Names.of(kind)));
    }
  }

  public static DesignMethod named(String name) {
    return new DesignMethod(Names.parse("--method", name, KINDS), false, null);
  }

  /** Returns whether the kernel has a say in the picks. */
  public boolean usesKernel() {
    return kind instanceof Criterion || (kind instanceof Rule rule && rule.usesKernel());
  }

  public boolean isAdaptive() {
    return kind instanceof Adaptive;
  }
}
