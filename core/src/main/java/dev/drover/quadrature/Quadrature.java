package dev.drover.quadrature;

import dev.drover.TooLargeException;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.Kernel.Property;
import dev.drover.kernel.internal.Suitability;
import dev.drover.kriging.Trend;
import dev.drover.kriging.internal.BlueSolver;
import dev.drover.kriging.internal.BlueSolver.Target;
import dev.drover.kriging.internal.Observations;
import dev.drover.kriging.internal.Repeats;
import dev.drover.kriging.internal.Responses;
import dev.drover.kriging.internal.fit.Hyperparameters;
import dev.drover.kriging.internal.fit.Nuggets;
import dev.drover.kriging.internal.fit.RestrictedLikelihoodFit;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.quadrature.internal.PotentialEstimate;
import dev.drover.quadrature.internal.Rounding;
import java.util.OptionalDouble;

/**
 * Bayesian quadrature: the mean of a function over a distribution, from its values at any points.
 * It is the integral of the kriging predictor, (2.6) and (2.9) in Pronzato and Zhigljavsky (2020).
 *
 * <pre>{@code
 * Integral integral = Quadrature.fitted(distribution).integrate(points, observed);
 * double low = integral.mean() - integral.halfWidth(0.95);
 *
 * Quadrature given = Quadrature.of(Kernel.matern52(0.4), distribution);
 * double[] weights = given.integrate(points, observed).weights();
 * }</pre>
 *
 * <p>The points need not follow the distribution. Rows that repeat a point count once and share its
 * weight. If their values differ, that is noise: with a nugget each then counts, and without one
 * they are averaged. The time grows with the cube of the number of points. Instances are immutable.
 */
public final class Quadrature {
  private static final int MIN_TO_FIT = 4;

  private final Kernel kernel;
  private final Distribution distribution;
  private final boolean fitsLengths;
  private final OptionalDouble nugget;
  private final OptionalDouble knownMean;

  private Quadrature(
      Kernel kernel,
      Distribution distribution,
      boolean fitsLengths,
      OptionalDouble nugget,
      OptionalDouble knownMean) {
    Suitability.require(
        kernel,
        distribution.dimension(),
        "quadrature",
        Property.BOUNDED,
        Property.POSITIVE_DEFINITE);
    this.kernel = kernel;
    this.distribution = distribution;
    this.fitsLengths = fitsLengths;
    this.nugget = nugget;
    this.knownMean = knownMean;
  }

  /**
   * Returns the quadrature under a given kernel, without noise. The kernel's length scales are in
   * scaled units: multiples of the distribution's {@link Distribution#scales}.
   *
   * @throws IllegalArgumentException unless the kernel suits the dimension, and is bounded and
   *     positive definite
   */
  public static Quadrature of(Kernel kernel, Distribution distribution) {
    return new Quadrature(
        kernel, distribution, false, OptionalDouble.of(0), OptionalDouble.empty());
  }

  /** Returns the quadrature that fits a product Matérn 3/2 kernel and a nugget. */
  public static Quadrature fitted(Distribution distribution) {
    return fitted(Kernel.matern32(1), distribution);
  }

  /**
   * Returns the quadrature that fits a nugget and the length scales of a kernel, by restricted
   * maximum likelihood on at most 400 rows. The nugget stays 0, and the inputs share one length
   * scale, unless the data call for more.
   *
   * <p>A fitted model is not taken at its word. Its variance rises if the runs that matter most are
   * harder to predict than the rest. Unless the distribution is uniform, the squared difference
   * from the estimate under another family, the Gaussian or else the Matérn 5/2, is added to it.
   *
   * @param shape the kernel, whose own length scales are ignored if it has any
   * @throws IllegalArgumentException unless the kernel is bounded and positive definite
   */
  public static Quadrature fitted(Kernel shape, Distribution distribution) {
    return new Quadrature(
        shape,
        distribution,
        !Suitability.isScaleFree(shape),
        OptionalDouble.empty(),
        OptionalDouble.empty());
  }

  /**
   * Returns this quadrature with a given {@link Integral#nugget}.
   *
   * @throws IllegalArgumentException if it is negative or not finite
   */
  public Quadrature withNugget(double value) {
    return new Quadrature(
        kernel, distribution, fitsLengths, OptionalDouble.of(Nuggets.checked(value)), knownMean);
  }

  /** Returns this quadrature with the nugget fitted. */
  public Quadrature withFittedNugget() {
    return new Quadrature(kernel, distribution, fitsLengths, OptionalDouble.empty(), knownMean);
  }

  /**
   * Returns this quadrature for a process whose mean is known, (2.13) in the paper. The weights
   * then need not sum to one, and the known mean takes what is left.
   *
   * @throws IllegalArgumentException if it is not finite
   */
  public Quadrature withKnownMean(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("the known mean must be finite, not " + value);
    }
    return new Quadrature(kernel, distribution, fitsLengths, nugget, OptionalDouble.of(value));
  }

  /**
   * Estimates the mean of the function that has the observed values at the points.
   *
   * @return Σ wᵢ yᵢ, with the weights that minimise the squared MMD from the distribution
   * @throws IllegalArgumentException unless the points lie within the distribution, each has a
   *     finite value, and at least two are distinct, or four if anything is fitted
   * @throws TooLargeException if the kernel matrix would not fit in memory
   */
  public Integral integrate(Points points, double[] observed) {
    Distributions.requireContains(distribution, points, "the points");
    Observations runs =
        new Observations(points, Vectors.checkedCopy(observed, points.size(), "observed values"))
            .withExactCopies();
    double[] values = runs.values();
    Repeats rows = Repeats.merged(runs.points());
    requireEnough(rows.points().size());
    if (rows.disagree(values) && nugget.orElse(1) > 0) {
      rows = Repeats.apart(runs.points());
    }
    double[] means = rows.means(values);
    Responses responses =
        knownMean.isPresent()
            ? Responses.about(knownMean.getAsDouble(), means)
            : Responses.of(means);
    Integral integral = estimate(model(rows.points(), responses), rows, responses);
    return fitsLengths && !Distributions.isUniform(distribution) && responses.unit() > 0
        ? integral.doubting(rival().mean(rows.points(), responses))
        : integral;
  }

  /**
   * Returns a quadrature that extrapolates differently. A rough kernel soon returns to the mean,
   * and its variance does not show what a response that keeps growing in a tail adds to the
   * integral.
   */
  private Quadrature rival() {
    boolean smooth = !kernel.isMixed() && kernel.family() == Kernel.Family.GAUSSIAN;
    Kernel other = smooth ? Kernel.matern52(1) : Kernel.gaussian(1);
    return new Quadrature(other, distribution, true, nugget, knownMean);
  }

  private double mean(Points points, Responses responses) {
    Hyperparameters model = model(points, responses);
    PotentialEstimate potentials = PotentialEstimate.of(inUnits(model), distribution, points);
    return responses.combine(
        BlueSolver.of(inUnits(model), model.nugget(), trend(), points)
            .solve(target(potentials.values()))
            .weights());
  }

  private Kernel inUnits(Hyperparameters model) {
    return model.kernel().scaledBy(distribution.scales());
  }

  private Target target(double[] potentials) {
    return new Target(potentials, Vectors.filled(knownMean.isPresent() ? 0 : 1, 1));
  }

  private void requireEnough(int distinct) {
    if (distinct < 2) {
      throw new IllegalArgumentException(
          "a standard deviation needs at least 2 distinct points, not " + distinct);
    }
    if (distinct < MIN_TO_FIT && (fitsLengths || nugget.isEmpty())) {
      throw new IllegalArgumentException(
          "fitting needs at least %s distinct points, not %s: give the length scale and the nugget"
              .formatted(MIN_TO_FIT, distinct));
    }
  }

  private Hyperparameters model(Points points, Responses responses) {
    if (responses.unit() == 0 || (!fitsLengths && nugget.isPresent())) {
      double spacing = Kernel.spacing(points.size(), points.dimension());
      return new Hyperparameters(
          fitsLengths ? kernel.withLengthScales(spacing) : kernel, nugget.orElse(0));
    }
    Observations data = new Observations(points, responses.standardised());
    RestrictedLikelihoodFit fit =
        new RestrictedLikelihoodFit(kernel, trend(), distribution.scales(), data);
    return fitsLengths ? fit.lengthScales(nugget) : fit.nugget();
  }

  private Trend trend() {
    return knownMean.isPresent() ? Trend.SAMPLE_MEAN : Trend.CONSTANT;
  }

  private Integral estimate(Hyperparameters model, Repeats rows, Responses responses) {
    Points points = rows.points();
    Kernel inUnits = inUnits(model);
    BlueSolver best = BlueSolver.of(inUnits(model), model.nugget(), trend(), points);
    PotentialEstimate potentials = PotentialEstimate.of(inUnits, distribution, points);
    double[] weights = best.solve(target(potentials.values())).weights();

    // The variance is a small difference, so it takes the very potentials that go with the energy.
    Target matching = target(distribution.potential(inUnits, points));
    double difference = distribution.energy(inUnits) - best.solve(matching).explained(matching);
    double unitVariance = Rounding.above(difference, best.scale(), weights);
    double[] coefficients = best.coefficients(responses.standardised());
    double processVariance =
        Math.max(
            best.processVariance(responses.standardised()),
            fitsLengths ? best.localVariance(responses.standardised(), weights) : 0);
    double variance =
        processVariance * unitVariance
            + potentials.variance(coefficients)
            + Rounding.ofEstimate(best.scale(), coefficients);
    return new Integral(
        responses.combine(weights),
        responses.unit() * Math.sqrt(variance),
        best.degreesOfFreedom(),
        rows.share(weights),
        unitVariance,
        model);
  }
}
