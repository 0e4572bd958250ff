package dev.drover.optimize;

import dev.drover.TooLargeException;
import dev.drover.criteria.Criterion;
import dev.drover.criteria.internal.Definition;
import dev.drover.criteria.internal.Definition.Proxy;
import dev.drover.criteria.internal.Definition.Trait;
import dev.drover.criteria.internal.variance.ProcessModel;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.internal.Registry;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.Trend;
import dev.drover.kriging.internal.fit.Hyperparameters;
import dev.drover.kriging.internal.fit.Nuggets;
import dev.drover.kriging.internal.fit.ResponseFit;
import dev.drover.linalg.internal.Vectors;
import dev.drover.optimize.internal.variance.GreedyKriging;
import dev.drover.points.Points;
import dev.drover.select.internal.FreeRows;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Picks points one at a time for a kriging model: the sequential rules in Section 7 of Pronzato and
 * Müller (2012). Given responses, it is adaptive: it fits the kernel first.
 *
 * <pre>{@code
 * KrigingSequence rule = KrigingSequence.of(Criterion.IMSE, Kernel.matern32(0.2), distribution);
 * Points first = rule.select(candidates, 10);
 * Points next = rule.after(first, responses).select(candidates, 5);
 * }</pre>
 *
 * <p>For an IMSE, the next point is the one that lowers it most: (31). For a greatest variance it
 * is where that variance is greatest: (32). An unknown mean is a constant. Without any earlier
 * point, where all candidates tie, the first is the one most correlated with the distribution. A
 * candidate is picked at most once and never equals a training point, and ties go to the lowest
 * row. Instances are immutable.
 */
public final class KrigingSequence {

  private final Criterion criterion;
  private final Kernel shape;
  private final Distribution distribution;
  private final OptionalDouble givenNugget;
  private final Points train;
  private final double @Nullable [] responses;
  private final Hyperparameters model;

  /** The points that were picked, in order. */
  public static final class Picks {
    private final Points points;
    private final double[] variances;

    private Picks(Points points, double[] variances) {
      this.points = points;
      this.variances = variances;
    }

    /** Returns the points. */
    public Points points() {
      return points;
    }

    /**
     * Returns the rule's variance at each point just before it was picked, as a share of the
     * process variance. It is infinite while too few points precede it to estimate what the rule
     * needs.
     */
    public double[] variances() {
      return variances.clone();
    }
  }

  private KrigingSequence(
      Criterion criterion,
      Kernel shape,
      Distribution distribution,
      OptionalDouble givenNugget,
      Points train,
      double @Nullable [] responses) {
    this.criterion = criterion;
    this.shape = shape;
    this.distribution = distribution;
    this.givenNugget = givenNugget;
    this.train = train;
    this.responses = responses;
    model =
        responses == null
            ? new Hyperparameters(shape, givenNugget.orElse(0))
            : ResponseFit.of(shape, distribution.scales(), train, responses, givenNugget);
  }

  /**
   * Returns the rule for a criterion, under a kernel whose length scales are in scaled units.
   *
   * @throws IllegalArgumentException unless the criterion is an IMSE, a greatest variance or the
   *     modified one, and the kernel suits it
   */
  public static KrigingSequence of(Criterion criterion, Kernel kernel, Distribution distribution) {
    Proxy proxy = Definition.of(criterion).proxy();
    if (proxy != Proxy.IMSE && proxy != Proxy.MAX_VARIANCE) {
      throw new IllegalArgumentException(
          "a sequential rule lowers an IMSE or a greatest variance, not "
              + Registry.label(criterion));
    }
    Definition.requireSuitable(criterion, kernel, distribution.dimension());
    Points none = Points.empty(distribution.dimension());
    return new KrigingSequence(criterion, kernel, distribution, OptionalDouble.empty(), none, null);
  }

  /**
   * Sets the variance of the noise, as a multiple of that of the process. By default it is fitted
   * along with the kernel, and otherwise 0.
   *
   * @throws IllegalArgumentException if it is negative or not finite
   */
  public KrigingSequence withNugget(double value) {
    return new KrigingSequence(
        criterion,
        shape,
        distribution,
        OptionalDouble.of(Nuggets.checked(value)),
        train,
        responses);
  }

  /**
   * Continues from points that were already run, with the kernel as it was given.
   *
   * @throws IllegalArgumentException if one lies outside the distribution
   */
  public KrigingSequence after(Points points) {
    Distributions.requireContains(distribution, points, "the training points");
    return new KrigingSequence(criterion, shape, distribution, givenNugget, points, null);
  }

  /**
   * Continues from points whose responses are known, with the kernel's length scales fitted to them
   * by restricted maximum likelihood. The inputs share one, unless the data call for more.
   *
   * @throws IllegalArgumentException if a point lies outside the distribution or has no finite
   *     response, there are fewer than four distinct points, or the responses are all equal
   */
  public KrigingSequence after(Points points, double[] observed) {
    Distributions.requireContains(distribution, points, "the training points");
    double[] values = Vectors.checkedCopy(observed, points.size(), "responses");
    Optional<String> obstacle = ResponseFit.obstacle(points, values);
    if (obstacle.isPresent()) {
      throw new IllegalArgumentException("the kernel cannot be fitted, as " + obstacle.get());
    }
    return new KrigingSequence(criterion, shape, distribution, givenNugget, points, values);
  }

  /** Returns the kernel as it was given or fitted, in scaled units. */
  public Kernel kernel() {
    return model.kernel();
  }

  /** Returns the nugget as it was given or fitted. */
  public double nugget() {
    return model.nugget();
  }

  /** Returns whether the kernel was fitted. */
  public boolean isFitted() {
    return responses != null;
  }

  /** Returns the next points. See {@link #run}. */
  public Points select(Points candidates, int size) {
    return run(candidates, size, picked -> {}).points();
  }

  /**
   * Picks {@code size} candidates, and tells the progress how many it has after each.
   *
   * @return the new points alone, in the order of picking
   * @throws IllegalArgumentException if a candidate lies outside the distribution, or too few are
   *     new
   * @throws TooLargeException if the work would not fit in memory
   */
  public Picks run(Points candidates, int size, IntConsumer progress) {
    Distributions.requireContains(distribution, candidates, "the candidates");
    int[] free = FreeRows.of(candidates, train, size);

    GreedyKriging greedy =
        new GreedyKriging(
            criterion,
            new ProcessModel(
                kernel(),
                Definition.has(criterion, Trait.USES_TREND) ? Trend.CONSTANT : Trend.SAMPLE_MEAN,
                nugget()),
            distribution,
            nugget() > 0 ? train : train.rows(train.distinctRows()),
            candidates.rows(free),
            size);
    int[] rows = new int[size];
    double[] variances = new double[size];
    for (int i = 0; i < size; i++) {
      GreedyKriging.Pick pick = greedy.next();
      rows[i] = free[pick.row()];
      variances[i] = pick.variance();
      progress.accept(i + 1);
    }
    return new Picks(candidates.rows(rows), variances);
  }
}
