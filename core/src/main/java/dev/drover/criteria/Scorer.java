package dev.drover.criteria;

import dev.drover.TooLargeException;
import dev.drover.criteria.internal.Definition;
import dev.drover.criteria.internal.ScoredDesign;
import dev.drover.criteria.internal.ScoringTarget;
import dev.drover.criteria.internal.Tunings;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.Trend;
import dev.drover.points.Points;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Judges designs: how well they fill a distribution, and what they promise a kriging model.
 *
 * <p>Make a scorer from a kernel and the distribution, and ask it for one {@link Criterion}:
 *
 * <pre>{@code
 * Scorer scorer = Scorer.of(Kernel.matern32(0.1), Distribution.unitCube(2));
 * double radius = scorer.score(design, Criterion.COVERING_RADIUS).value();
 * }</pre>
 *
 * <p>Criteria that are asked for together share their work. Each {@link Score} says whether it is
 * exact, an estimate or a bound, and why. Some criteria have settings:
 *
 * <pre>{@code
 * Map<Criterion, Score> scores =
 *     scorer
 *         .with(Tuning.POWER, 20)
 *         .withNugget(0.01)
 *         .score(design, List.of(Criterion.PHI_Q, Criterion.MAX_VARIANCE));
 * }</pre>
 *
 * <p>Designs are in the user's units, and no criterion depends on those:
 *
 * <ul>
 *   <li>The kernel's length scales and the energy distance are in multiples of the distribution's
 *       {@link Distribution#scales}.
 *   <li>For independent inputs, every other criterion is that of the {@link
 *       Distribution#probabilities} in the unit cube. A uniform input is simply rescaled to [0, 1].
 *   <li>For a sample, distances are in scaled units, and the space to cover is its rows. The L2
 *       discrepancies compare the probabilities of the design with those of the rows.
 * </ul>
 *
 * <p>Instances are immutable and thread-safe. One that is reused integrates the distribution only
 * once.
 */
public final class Scorer {
  private final ScoringTarget target;
  private final Tunings settings;
  private final int neighbours;

  private Scorer(ScoringTarget target, Tunings settings, int neighbours) {
    this.target = target;
    this.settings = settings;
    this.neighbours = neighbours;
  }

  /**
   * Returns a scorer with the default settings. The kernel matters only to the criteria that {@link
   * Criterion#usesKernel use} it.
   *
   * @param kernel with length scales in the scaled units of the distribution
   * @throws IllegalArgumentException if the kernel's length scales do not suit the dimension
   */
  public static Scorer of(Kernel kernel, Distribution distribution) {
    return new Scorer(
        new ScoringTarget(kernel, Distributions.standIn(distribution)),
        Tunings.DEFAULT,
        Integer.MAX_VALUE);
  }

  /**
   * Sets a number that tunes some criteria.
   *
   * @throws IllegalArgumentException if the value is outside its range
   */
  public Scorer with(Tuning tuning, double value) {
    return new Scorer(target, settings.with(tuning, value), neighbours);
  }

  /**
   * Sets the trend of the criteria in which the mean is unknown: a constant by default.
   *
   * @throws IllegalArgumentException unless it is constant or linear
   */
  public Scorer with(Trend trend) {
    return new Scorer(target, settings.with(trend), neighbours);
  }

  /**
   * Sets the variance of the noise, as a multiple of that of the process: 0 by default. It counts
   * in {@link #kriging}, and in the criteria from {@link Criterion#MAX_VARIANCE} to {@link
   * Criterion#MODIFIED_VARIANCE}. It does not count in an IMSE.
   *
   * @throws IllegalArgumentException unless it is from 0 to 10¹²
   */
  public Scorer withNugget(double nugget) {
    return new Scorer(target, settings.withNugget(nugget), neighbours);
  }

  /**
   * Replaces {@link Criterion#IMSE} by an estimate that is quick for any size: each place is
   * predicted from so many of its nearest points alone, which can only raise its variance.
   *
   * @throws IllegalArgumentException unless there is at least one
   */
  public Scorer withNeighbours(int count) {
    if (count < 1) {
      throw new IllegalArgumentException(
          "the number of neighbours must be at least 1, not " + count);
    }
    return new Scorer(target, settings, count);
  }

  /** Returns one criterion of a design. See {@link #score(Points, Collection)}. */
  public Score score(Points design, Criterion criterion) {
    return new Score(prepare(design, List.of(criterion)).score(criterion));
  }

  /**
   * Returns several criteria in the order given, sharing the work that they have in common.
   *
   * @throws IllegalArgumentException if the design is empty or does not lie within the
   *     distribution, or the kernel does not suit a criterion
   * @throws TooLargeException if a kernel matrix would not fit in memory
   */
  public Map<Criterion, Score> score(Points design, Collection<Criterion> criteria) {
    ScoredDesign prepared = prepare(design, criteria);
    Map<Criterion, Score> scores = new LinkedHashMap<>();
    for (Criterion criterion : criteria) {
      scores.computeIfAbsent(criterion, absent -> new Score(prepared.score(absent)));
    }
    return Collections.unmodifiableMap(scores);
  }

  /**
   * Returns the variances and the information of kriging on a design.
   *
   * @throws IllegalArgumentException as {@link #score(Points, Collection)} does
   */
  public KrigingAccuracy kriging(Points design) {
    ScoredDesign prepared = prepare(design, List.of(Criterion.MAX_VARIANCE));
    return new KrigingAccuracy(target.distribution(), prepared.kriging(), prepared.bounds());
  }

  private ScoredDesign prepare(Points design, Collection<Criterion> criteria) {
    if (design.size() == 0 || criteria.isEmpty()) {
      throw new IllegalArgumentException("a score needs at least one point and one criterion");
    }
    Distributions.requireContains(target.distribution(), design, "the design");
    criteria.forEach(each -> Definition.requireSuitable(each, target.kernel(), design.dimension()));
    return new ScoredDesign(design, target, settings, neighbours);
  }
}
