package dev.drover.optimize.internal;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Score;
import dev.drover.criteria.Scorer;
import dev.drover.criteria.Tuning;
import dev.drover.criteria.internal.Definition;
import dev.drover.criteria.internal.Definition.Proxy;
import dev.drover.criteria.internal.Definition.Trait;
import dev.drover.criteria.internal.Tunings;
import dev.drover.criteria.internal.variance.ProcessModel;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.Suitability;
import dev.drover.optimize.internal.domain.CoordinateMap;
import dev.drover.points.Points;
import dev.drover.select.internal.FreeRows;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What makes one design better than another, in the user's units. */
public record SearchGoal(
    Criterion criterion,
    Distribution distribution,
    @Nullable Kernel givenKernel,
    Tunings settings,
    Points train)
    implements Serializable {
  /** Returns a goal with the default kernel and settings, and no training points. */
  public static SearchGoal of(Criterion criterion, Distribution distribution) {
    return new SearchGoal(
        criterion, distribution, null, Tunings.DEFAULT, Points.empty(distribution.dimension()));
  }

  /** Sets the kernel. */
  public SearchGoal with(Kernel kernel) {
    return new SearchGoal(criterion, distribution, kernel, settings, train);
  }

  /** Sets the criterion. */
  SearchGoal with(Criterion other) {
    return new SearchGoal(other, distribution, givenKernel, settings, train);
  }

  /** Sets what tunes the criterion. */
  public SearchGoal with(Tunings other) {
    return new SearchGoal(criterion, distribution, givenKernel, other, train);
  }

  /** Sets the training points. */
  public SearchGoal after(Points points) {
    return new SearchGoal(criterion, distribution, givenKernel, settings, points);
  }

  /** Returns the kernel for so many new points. */
  public Kernel kernel(int size) {
    return givenKernel != null
        ? givenKernel
        : Suitability.atSpacing(Kernel.matern32(1), train, size);
  }

  public Scorer scorer(int size) {
    return settings.scorer(kernel(size), distribution);
  }

  double tuning(Tuning tuning, int size) {
    return settings.value(tuning, train.size() + size, distribution.dimension()).orElseThrow();
  }

  /** Returns the process that a criterion of kriging assumes. */
  public ProcessModel model(int size) {
    return ProcessModel.of(criterion, kernel(size), settings);
  }

  /** Returns the distinct points that repeat no training point. */
  public Points fresh(Points points) {
    return points.rows(FreeRows.of(points, train, 0));
  }

  /** Returns whether no point repeats another or a training point. */
  public boolean isFresh(Points points) {
    return fresh(points).size() == points.size();
  }

  /** Returns the criterion of the training points together with new ones. */
  public Score score(Scorer scorer, Points added) {
    return scorer.score(train.concat(added), criterion);
  }

  boolean isSample() {
    return distribution.sample().isPresent();
  }

  public Definition definition() {
    return Definition.of(criterion);
  }

  boolean has(Trait trait) {
    return Definition.has(criterion, trait);
  }

  /** Returns the coordinates in which the scorer takes this criterion. */
  CoordinateMap coordinates() {
    CoordinateMap scaled = new CoordinateMap.Scaled(distribution);
    CoordinateMap probabilities = new CoordinateMap.Probabilities(distribution);
    Proxy proxy = definition().proxy();
    if (proxy == Proxy.CUBE_DISCREPANCY) {
      return probabilities;
    }
    if (isSample() || proxy == Proxy.ENERGY_DISTANCE) {
      return scaled;
    }
    if (!criterion.usesKernel() || proxy == Proxy.MINIMAX) {
      return probabilities;
    }
    return has(Trait.BEYOND_SPACE_FILLING) ? new CoordinateMap.Confined(distribution) : scaled;
  }

  /** Returns a positive number that falls as the score improves, infinite if it has no value. */
  double loss(Score score) {
    if (score.finiteValue().isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    double value = score.value();
    if (criterion.better() == Criterion.Better.LOWER) {
      return value;
    }
    if (has(Trait.LOGARITHMIC)) {
      return value > 0 ? 1 / (1 + value) : 1 - value;
    }
    return 1 / value;
  }
}
