package dev.drover.optimize.internal;

import dev.drover.criteria.Criterion;
import dev.drover.relaxation.LinearModel.Errors;
import dev.drover.relaxation.Solver;
import org.jspecify.annotations.Nullable;

/**
 * What a user may set in the searches that only some criteria have. They choose what is absent.
 *
 * @param filling the space-filling criterion of a {@link Combination}
 * @param truncation with the rest, a setting of the relaxation from which an {@link ImseSearch}
 *     starts
 */
public record Method(
    @Nullable Criterion filling,
    @Nullable Integer truncation,
    @Nullable Double runs,
    @Nullable Errors errors,
    @Nullable Solver solver) {
  /** Nothing set. */
  public static final Method USUAL = new Method(null, null, null, null, null);

  /** Sets the criterion that fills space. */
  public Method combining(Criterion other) {
    return new Method(other, truncation, runs, errors, solver);
  }

  /** Sets the number of eigenfunctions. */
  public Method withTruncation(int count) {
    return new Method(filling, count, runs, errors, solver);
  }

  /** Sets the number of runs that a design measure stands for. */
  public Method withRuns(double count) {
    return new Method(filling, truncation, count, errors, solver);
  }

  /** Sets the errors of the linear model. */
  public Method with(Errors other) {
    return new Method(filling, truncation, runs, other, solver);
  }

  /** Sets the solver. */
  public Method with(Solver other) {
    return new Method(filling, truncation, runs, errors, other);
  }

  boolean setsRelaxation() {
    return truncation != null || runs != null || errors != null || solver != null;
  }
}
