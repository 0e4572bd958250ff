package dev.drover.select;

import dev.drover.NumericalException;
import dev.drover.TooLargeException;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.internal.Registry;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.Kernel.Property;
import dev.drover.kernel.internal.Suitability;
import dev.drover.kriging.internal.ConditionalKernel;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.select.internal.FreeRows;
import dev.drover.select.internal.LocalPool;
import dev.drover.select.internal.Selector;
import dev.drover.select.internal.rule.Objective;
import dev.drover.select.internal.rule.RuleState;
import dev.drover.select.internal.rule.SelectionRule;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntConsumer;

/**
 * Picks points, one after another, that fill the holes of a training design so that both together
 * resemble a distribution. This is the kernel herding of Pronzato and Rendas (2021).
 *
 * <pre>{@code
 * Distribution cube = Distribution.unitCube(3);
 * Kernel kernel = Kernel.matern32(Kernel.spacing(train.size(), 3));
 * Points candidates = cube.sequence(seed).first(65_536);
 * Points test = Herding.of(kernel, cube).after(train).select(candidates, 20);
 * }</pre>
 *
 * <p>{@link #by} chooses another rule, and {@link #run} also gives the rows, the weights and the
 * discrepancy:
 *
 * <pre>{@code
 * Selection selection =
 *     Herding.of(kernel, cube).after(train).by(Rule.QUADRATURE).run(Candidates.of(candidates), 20);
 * }</pre>
 *
 * <p>A point is picked at most once and never equals a training point. Ties go to the lowest row.
 * Instances are immutable.
 */
public final class Herding {
  private final Kernel kernel;
  private final Distribution distribution;
  private final Points train;
  private final Rule rule;
  private final boolean conditional;

  private Herding(
      Kernel kernel, Distribution distribution, Points train, Rule rule, boolean conditional) {
    this.kernel = kernel;
    this.distribution = distribution;
    this.train = train;
    this.rule = Objects.requireNonNull(rule, "rule");
    this.conditional = conditional;
    if (conditional && !rule.usesKernel()) {
      throw new IllegalArgumentException(
          "the rule %s goes by distances alone, so no conditional kernel can change it"
              .formatted(rule));
    }
    requireSuitableKernel();
  }

  private void requireSuitableKernel() {
    int dimension = distribution.dimension();
    if (conditional) {
      Suitability.require(kernel, dimension, "a conditional kernel", Property.values());
    } else if (rule.usesKernel() && !rule.keepsEqualWeights()) {

      Suitability.require(kernel, dimension, "the rule " + Registry.label(rule), Property.BOUNDED);
    }
    if (kernel.has(Property.BOUNDED, dimension)) {
      Suitability.require(kernel, dimension, "a discrepancy", Property.POSITIVE_DEFINITE);
    } else {
      // The distribution refuses a singular kernel wherever that would be unsound.
      Distributions.hasExactPotential(distribution, kernel);
    }
  }

  /**
   * Returns plain herding from an empty design. The kernel's length scales are in scaled units:
   * multiples of the distribution's {@link Distribution#scales}.
   *
   * <p>The kernel may be singular. In the product form it then rules out every candidate that
   * shares a coordinate with a point of the design.
   *
   * @throws IllegalArgumentException if the kernel does not suit the dimension, or gives no
   *     discrepancy from this distribution
   */
  public static Herding of(Kernel kernel, Distribution distribution) {
    return new Herding(
        kernel.scaledBy(distribution.scales()),
        distribution,
        Points.empty(distribution.dimension()),
        Rule.HERDING,
        false);
  }

  /**
   * Continues from a training design.
   *
   * @throws IllegalArgumentException if it does not lie within the distribution
   */
  public Herding after(Points train) {
    Distributions.requireContains(distribution, train, "the training points");
    return new Herding(kernel, distribution, train, rule, conditional);
  }

  /**
   * Picks by another rule.
   *
   * @throws IllegalArgumentException if the kernel is conditional and the rule uses none, or it is
   *     singular and the rule moves weights
   */
  public Herding by(Rule rule) {
    return new Herding(kernel, distribution, train, rule, conditional);
  }

  /**
   * Lowers the expected squared error of the ISE estimate itself, by herding from an empty design
   * on the kernel (5) of Pronzato and Rendas (2021), which is conditional on the training points.
   * The weights then sum to less than one, as their Section 3.2 explains.
   *
   * @throws IllegalArgumentException unless the rule {@link Rule#usesKernel}, and that is a
   *     correlation
   */
  public Herding conditional() {
    return new Herding(kernel, distribution, train, rule, true);
  }

  /**
   * Returns the next {@code size} points, working on the calling thread alone. See {@link #run}.
   *
   * @param size the number of new points, without the training points
   */
  public Points select(Points candidates, int size) {
    return run(LocalPool.onOneThread(candidates).asCandidates(), size).points();
  }

  /**
   * Picks the next {@code size} points. Plain herding takes, after k points xᵢ, the candidate that
   * minimises Σ K(x, xᵢ) / k − ∫ K(x, y) μ(dy): (9) in Pronzato and Rendas (2021).
   *
   * @return the points in the order of picking, with their rows and weights
   * @throws IllegalArgumentException if there are too few distinct candidates, or one lies outside
   *     the distribution
   * @throws TooLargeException if the rule's state would not fit in memory
   * @throws NumericalException if the kernel is too smooth for so many points in double precision
   */
  public Selection run(Candidates candidates, int size) {
    return run(candidates, size, picked -> {});
  }

  /** Like {@link #run(Candidates, int)}, and reports the number of points picked as it goes. */
  public Selection run(Candidates candidates, int size, IntConsumer progress) {
    if (candidates.dimension() != distribution.dimension()) {
      throw new IllegalArgumentException(
          "the candidates have dimension %s, not %s"
              .formatted(candidates.dimension(), distribution.dimension()));
    }
    if (size < 0 || size > candidates.size()) {
      throw new IllegalArgumentException(
          "cannot pick %s points from %s candidates".formatted(size, candidates.size()));
    }
    SelectionRule behaviour = SelectionRule.RULES.of(rule);
    Objective objective = rule.usesKernel() ? discrepancy() : behaviour.ownObjective(distribution);
    RuleState<?> first =
        behaviour.start(objective, objective.sites(conditional ? train.range(0, 0) : train), size);
    Selector.Outcome found =
        Selector.run(objective, candidates.pool(), size, first, Tiles.of(train), progress);
    return objective instanceof Objective.Discrepancy discrepancy
        ? new Selection(discrepancy, found.last(), found.rounds())
        : new Selection(plain(), train, found.last().picks(), found.last().rows(), found.rounds());
  }

  /**
   * Applies no rule, and takes the first {@code size} candidates that repeat neither a training
   * point nor each other. That gives the plain designs to compare a rule with:
   *
   * <pre>{@code
   * Selection sobol = herding.takeFirst(distribution.sequence(seed).first(1000), 20);
   * Selection random = herding.takeFirst(distribution.randomSequence(seed).first(1000), 20);
   * }</pre>
   *
   * @throws IllegalArgumentException if there are too few such candidates, one lies outside the
   *     distribution, or the kernel is conditional
   */
  public Selection takeFirst(Points candidates, int size) {
    if (conditional) {
      throw new IllegalArgumentException(
          "a plain design takes points as they come, so no conditional kernel can change it");
    }
    Distributions.requireContains(distribution, candidates, "the candidates");
    int[] free = FreeRows.of(candidates, train, size);
    int[] rows = Arrays.copyOf(free, size);
    return new Selection(
        plain(), train, candidates.rows(rows), Arrays.stream(rows).asLongStream().toArray(), 0);
  }

  private Objective.Plain plain() {
    return new Objective.Plain(kernel, distribution, SelectionRule.RULES.of(rule));
  }

  private Objective.Discrepancy discrepancy() {
    if (!conditional) {
      return plain();
    }
    if (train.size() == 0) {
      throw new IllegalArgumentException("a conditional kernel needs training points");
    }
    return new Objective.Conditional(
        ConditionalKernel.of(kernel, train, distribution), distribution);
  }
}
