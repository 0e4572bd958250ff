package dev.drover.optimize;

import dev.drover.Warning;
import dev.drover.criteria.Score;
import dev.drover.internal.CodedWarning;
import dev.drover.optimize.internal.Budget;
import dev.drover.optimize.internal.SearchResult;
import dev.drover.points.Points;
import dev.drover.relaxation.Extraction;
import dev.drover.relaxation.OptimalMeasure;
import java.util.List;
import java.util.Optional;

/** The best design that an {@link Optimizer} found, and how. Instances are immutable. */
public final class Optimum {
  private final SearchResult finding;
  private final Budget budget;
  private final List<Warning> warnings;

  /** The convex relaxation from which the search for a low IMSE set out, in the user's units. */
  public static final class Relaxation {
    private final SearchResult.Origin origin;

    private Relaxation(SearchResult.Origin origin) {
      this.origin = origin;
    }

    /** Returns the optimal measure, with its model and its certificate. */
    public OptimalMeasure optimal() {
      return origin.optimal();
    }

    /** Returns the merging of its support. */
    public Extraction extraction() {
      return origin.extraction();
    }

    /** Returns the score of the extracted design, made up to the size if the support is smaller. */
    public Score score() {
      return origin.score();
    }
  }

  Optimum(SearchResult finding, Budget budget, List<Warning> warnings) {
    this.finding = finding;
    this.budget = budget;
    this.warnings = warnings;
  }

  /** Returns the new points, without the training points. */
  public Points points() {
    return finding.points();
  }

  /** Returns the criterion of the training points and the new ones together, from a scorer. */
  public Score score() {
    return finding.score();
  }

  /** Returns what a user should know of the search or the design, in words: usually nothing. */
  public List<String> warnings() {
    return CodedWarning.messages(warnings);
  }

  /** Returns the {@link #warnings} with their codes. */
  public List<Warning> codedWarnings() {
    return warnings;
  }

  /** Returns the number of restarts, whether given or chosen. */
  public int restarts() {
    return budget.restarts();
  }

  /** Returns the budget of each restart, whether given or chosen. */
  public int steps() {
    return budget.steps();
  }

  /** Returns the relaxation from which the best restart set out, if the search had one. */
  public Optional<Relaxation> relaxation() {
    return Optional.ofNullable(finding.origin()).map(Relaxation::new);
  }

  /**
   * Returns how many of the last points {@link Optimizer#combining} placed to estimate the kernel.
   */
  public int estimationPoints() {
    return finding.estimationPoints();
  }
}
