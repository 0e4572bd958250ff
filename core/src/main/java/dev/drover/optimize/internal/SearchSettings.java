package dev.drover.optimize.internal;

import dev.drover.criteria.Criterion;
import dev.drover.optimize.internal.imse.ImseSearch;
import dev.drover.relaxation.LinearModel.Errors;
import dev.drover.relaxation.Solver;
import org.jspecify.annotations.Nullable;

/**
 * What a user may set in the searches that only some criteria have. They choose what is absent.
 *
 * @param filling the space-filling criterion of a {@link CombinedProcedure}
 * @param truncation with the rest, a setting of the relaxation from which an {@link ImseSearch}
 *     starts
 */
public record SearchSettings(
    @Nullable Criterion filling,
    @Nullable Integer truncation,
    @Nullable Double runs,
    @Nullable Errors errors,
    @Nullable Solver solver) {
  /** Nothing set. */
  public static final SearchSettings USUAL = new SearchSettings(null, null, null, null, null);

  /** Sets the criterion that fills space. */
  public SearchSettings combining(Criterion other) {
    return new SearchSettings(other, truncation, runs, errors, solver);
  }

  /** Sets the number of eigenfunctions. */
  public SearchSettings withTruncation(int count) {
    return new SearchSettings(filling, count, runs, errors, solver);
  }

  /** Sets the number of runs that a design measure stands for. */
  public SearchSettings withRuns(double count) {
    return new SearchSettings(filling, truncation, count, errors, solver);
  }

  /** Sets the errors of the linear model. */
  public SearchSettings with(Errors other) {
    return new SearchSettings(filling, truncation, runs, other, solver);
  }

  /** Sets the solver. */
  public SearchSettings with(Solver other) {
    return new SearchSettings(filling, truncation, runs, errors, other);
  }

  public boolean setsRelaxation() {
    return truncation != null || runs != null || errors != null || solver != null;
  }
}
