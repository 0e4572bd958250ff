package dev.drover.study.internal;

import dev.drover.select.Rule;
import dev.drover.split.Splitter;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How to pick the test rows of a split, as far as the user has said.
 *
 * @param method one of the {@link #METHODS}: absent for the one that suits the table
 * @param sweeps absent for those that are usual for the method
 */
public record SplitChoice(@Nullable Enum<?> method, @Nullable Integer sweeps, long seed) {
  /** The ways to pick the test rows, the usual ones first. */
  public static final List<Enum<?>> METHODS =
      Stream.<Stream<? extends Enum<?>>>of(
              Stream.of(Draw.BALANCED, Rule.SUPPORT_POINTS),
              Stream.of(Rule.values()).filter(Rule::keepsEqualWeights),
              Stream.of(Draw.RANDOM))
          .<Enum<?>>flatMap(methods -> methods)
          .distinct()
          .toList();

  /** The methods that give every row the same chance. */
  public enum Draw {
    BALANCED,
    RANDOM
  }

  /**
   * Returns the method. A table with a response is split to test a model, which must not be
   * flattered.
   */
  public Enum<?> methodFor(boolean hasResponse) {
    if (method != null) {
      return method;
    }
    return hasResponse ? Draw.BALANCED : Rule.SUPPORT_POINTS;
  }

  public Splitter splitter(boolean hasResponse) {
    Enum<?> chosen = methodFor(hasResponse);
    Splitter splitter =
        chosen instanceof Rule rule
            ? Splitter.of(rule)
            : chosen == Draw.BALANCED ? Splitter.balanced() : Splitter.random();
    return (sweeps == null ? splitter : splitter.withSweeps(sweeps)).withSeed(seed);
  }
}
