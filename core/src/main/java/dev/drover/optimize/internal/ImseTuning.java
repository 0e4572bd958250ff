package dev.drover.optimize.internal;

import dev.drover.relaxation.LinearModel.Noise;
import dev.drover.relaxation.Solver;
import org.jspecify.annotations.Nullable;

/**
 * What a user may set in the search for a low IMSE. The search chooses what is absent.
 *
 * @param refined whether points that were taken from candidates then leave them
 */
public record ImseTuning(
    @Nullable Integer truncation,
    @Nullable Double alpha,
    Noise noise,
    Solver solver,
    boolean refined) {
  /** Nothing set. */
  public static final ImseTuning DEFAULT =
      new ImseTuning(null, null, Noise.HETEROSCEDASTIC, Solver.NEWTON, false);

  /** Returns whether anything is set that matters only to the relaxation. */
  boolean setsRelaxation() {
    return truncation != null
        || alpha != null
        || noise != DEFAULT.noise
        || solver != DEFAULT.solver;
  }
}
