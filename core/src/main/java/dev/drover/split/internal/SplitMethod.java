package dev.drover.split.internal;

import dev.drover.select.Rule;
import org.jspecify.annotations.Nullable;

/**
 * How the test rows of a cell are chosen.
 *
 * @param rule what makes the first selection; null to draw it at random
 * @param isBalanced whether that draw is a balanced one
 * @param sweeps the most passes of swaps that follow
 */
public record SplitMethod(@Nullable Rule rule, boolean isBalanced, int sweeps) {
  /** Returns whether the inputs play no part. */
  public boolean isPlainDraw() {
    return rule == null && !isBalanced && sweeps == 0;
  }
}
