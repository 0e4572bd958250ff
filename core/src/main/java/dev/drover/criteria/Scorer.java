package dev.drover.criteria;

import dev.drover.TooLargeException;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * Judges how well designs fill a distribution.
 *
 * <pre>{@code
 * Scorer scorer = Scorer.of(Kernel.matern32(0.1), Distribution.unitCube(2));
 * double radius = scorer.score(design, Criterion.COVERING_RADIUS).value();
 * Map<Criterion, Score> all = scorer.with(Tuning.Q, 20).score(design, List.of(Criterion.values()));
 * }</pre>
 *
 * <p>Designs are in the user's units, and no criterion depends on those:
 *
 * <ul>
 *   <li>The kernel's length scales and the energy distance are in multiples of the distribution's
 *       {@link Distribution#scales}.
 *   <li>For independent inputs, every criterion without a kernel is that of the {@link
 *       Distribution#probabilities} in the unit cube. A uniform input is simply rescaled to [0, 1].
 *   <li>For a sample, distances are in scaled units, and the space to cover is its rows. The L2
 *       discrepancies compare the probabilities of the design with those of the rows.
 * </ul>
 *
 * <p>Instances are immutable and thread-safe. One that is reused integrates the distribution only
 * once.
 */
public final class Scorer {
  private final Target target;
  private final Map<Tuning, Double> parameters;
  private final int neighbours;

  private Scorer(Target target, Map<Tuning, Double> parameters, int neighbours) {
    this.target = target;
    this.parameters = parameters;
    this.neighbours = neighbours;
  }

  /**
   * Returns a scorer with the default parameters. The kernel matters only to the criteria that
   * {@link Criterion#usesKernel use} it.
   *
   * @throws IllegalArgumentException if the kernel's length scales do not suit the dimension
   */
  public static Scorer of(Kernel kernel, Distribution distribution) {
    return new Scorer(new Target(kernel, distribution), Map.of(), Integer.MAX_VALUE);
  }

  /**
   * Sets a parameter.
   *
   * @throws IllegalArgumentException if the value is outside its range
   */
  public Scorer with(Tuning parameter, double value) {

    Map<Tuning, Double> changed = new HashMap<>(parameters);
    changed.put(parameter, parameter.checked(value));
    return new Scorer(target, Map.copyOf(changed), neighbours);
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
    return new Scorer(target, parameters, count);
  }

  /** Returns the value that a parameter has for designs of a size. The grid may have none. */
  public OptionalDouble parameter(Tuning parameter, int size) {
    Double given = parameters.get(parameter);
    if (given != null) {
      return OptionalDouble.of(given);
    }
    return switch (parameter) {
      case Q -> OptionalDouble.of(50);
      case P -> parameter(Tuning.Q, size);
      case ALPHA -> OptionalDouble.of(1);
      case NUGGET, DEGREE -> OptionalDouble.of(0);
      case GAMMA, TREND_WEIGHT -> OptionalDouble.of(0.5);
      case BANDWIDTH ->
          OptionalDouble.of(
              Kernel.spacing(size, target.distribution().dimension() + 4) / Math.sqrt(12));
      case GRID -> OptionalDouble.empty();
    };
  }

  /** Returns one criterion of a design. See {@link #score(Points, Collection)}. */
  public Score score(Points design, Criterion criterion) {
    return criterion.formula().score(prepare(design, List.of(criterion)));
  }

  /**
   * Returns several criteria in the order given, sharing the work that they have in common.
   *
   * @throws IllegalArgumentException if the design is empty or does not lie within the
   *     distribution, or the kernel does not suit a criterion
   * @throws TooLargeException if a kernel matrix would not fit in memory
   */
  public Map<Criterion, Score> score(Points design, Collection<Criterion> criteria) {
    Design prepared = prepare(design, criteria);
    Map<Criterion, Score> scores = new LinkedHashMap<>();
    for (Criterion criterion : criteria) {
      scores.computeIfAbsent(criterion, absent -> absent.formula().score(prepared));
    }
    return Collections.unmodifiableMap(scores);
  }

  /**
   * Returns the variances and the information of kriging on a design.
   *
   * @throws IllegalArgumentException as {@link #score(Points, Collection)} does
   */
  public KrigingAccuracy kriging(Points design) {
    Design prepared = prepare(design, List.of(Criterion.MAX_VARIANCE));
    return new KrigingAccuracy(target.distribution(), prepared.kriging(), prepared.bounds());
  }

  private Design prepare(Points design, Collection<Criterion> criteria) {
    if (design.size() == 0 || criteria.isEmpty()) {
      throw new IllegalArgumentException("a score needs at least one point and one criterion");
    }
    Distributions.requireContains(target.distribution(), design, "the design");
    criteria.forEach(criterion -> criterion.requireSuitable(target.kernel(), design.dimension()));
    return new Design(design, target, neighbours, parameter -> parameter(parameter, design.size()));
  }
}
