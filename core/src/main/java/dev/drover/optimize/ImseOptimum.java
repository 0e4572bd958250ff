package dev.drover.optimize;

import dev.drover.criteria.Score;
import dev.drover.optimize.internal.ImseSearch;
import dev.drover.points.Points;
import dev.drover.relaxation.Extraction;
import dev.drover.relaxation.OptimalMeasure;
import dev.drover.relaxation.RandomField;
import java.util.List;
import java.util.Optional;

/** The best design that an {@link ImseOptimizer} found, and how. Instances are immutable. */
public final class ImseOptimum {
  /**
   * The relaxation from which the best restart set out, in the user's units.
   *
   * @param score that of the extracted design, made up to the size if the support is smaller
   */
  public record Relaxation(OptimalMeasure optimal, Extraction extraction, Score score) {}

  private final Optimum optimum;
  private final Optional<Relaxation> relaxation;
  private final List<String> warnings;
  private final RandomField field;

  ImseOptimum(Optimum optimum, ImseSearch.Outcome outcome, ImseSearch search) {
    this.optimum = optimum;
    relaxation =
        Optional.ofNullable(outcome.origin())
            .map(
                from ->
                    new Relaxation(from.optimal(), from.extraction(), search.score(from.design())));
    warnings = outcome.warnings();
    field = search.field();
  }

  /** Returns the design, its score and the budget. */
  public Optimum optimum() {
    return optimum;
  }

  /** Returns the relaxation, if the search had one. */
  public Optional<Relaxation> relaxation() {
    return relaxation;
  }

  /** Returns what a user should know: a split eigenvalue, or a length scale that was shortened. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the kriging variance that the training points and the new ones leave at each point. */
  public double[] variances(Points points) {
    return field.variances(optimum.points(), points);
  }
}
