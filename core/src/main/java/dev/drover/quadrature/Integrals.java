package dev.drover.quadrature;

import dev.drover.NumericalException;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.Kernel.Property;
import dev.drover.kernel.internal.Suitability;
import dev.drover.kriging.internal.Repeats;
import dev.drover.kriging.internal.Responses;
import dev.drover.kriging.internal.fit.Hyperparameters;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Several integrals at once: the means of f · r for an observed function f and some known functions
 * r, of which the first is always 1. This is Appendix B of Pronzato and Zhigljavsky (2020). The
 * known functions are also the trend of f, so the estimates are exact if f is a combination of
 * them.
 *
 * <pre>{@code
 * Integrals moments = Integrals.of(kernel, distribution, ProductFunction.inputs(2));
 * Points more = moments.select(design, candidates, 10, Goal.DETERMINANT);
 * List<Integral> estimates = moments.integrate(points, observed); // of f, f·x₀ and f·x₁
 * }</pre>
 *
 * <p>For independent inputs and a product kernel the distribution is integrated by quadrature, one
 * input at a time. Otherwise it is replaced by at most 16,384 nodes, which is exact for a sample of
 * that size; beyond that, the standard deviations leave out the error of the nodes. Instances are
 * immutable.
 */
public final class Integrals {
  /** What a sequential design lowers. */
  public enum Goal {
    /** The determinant of the {@link #covariance}, which no unit affects: D-optimality. */
    DETERMINANT,
    /** Its trace, the sum of the variances: A-optimality. */
    TRACE
  }

  private final Kernel kernel;
  private final Distribution distribution;
  private final Posterior.Prior prior;

  private Integrals(Kernel kernel, Distribution distribution, Posterior.Prior prior) {
    this.kernel = kernel;
    this.distribution = distribution;
    this.prior = prior;
  }

  /**
   * Prepares the integrals against 1 and the given functions. The kernel's length scales are in
   * scaled units, as in {@link Quadrature}, whose result can supply a fitted one.
   *
   * @param functions the known functions r, without the constant
   * @throws IllegalArgumentException unless the kernel is bounded and positive definite, and it and
   *     the functions suit the dimension
   * @throws NumericalException if a function cannot be integrated
   */
  public static Integrals of(
      Kernel kernel, Distribution distribution, List<ProductFunction> functions) {
    int dimension = distribution.dimension();
    Suitability.require(
        kernel, dimension, "quadrature", Property.BOUNDED, Property.POSITIVE_DEFINITE);
    functions.forEach(function -> function.requireDimension(dimension));
    List<ProductFunction> all =
        Stream.concat(Stream.of(ProductFunction.ONE), functions.stream()).toList();
    Kernel inUnits = kernel.scaledBy(distribution.scales());
    return new Integrals(kernel, distribution, Posterior.Prior.of(inUnits, distribution, all));
  }

  /**
   * Estimates the integral of f, and then of f times each function. Values at a repeated point are
   * averaged.
   *
   * @throws IllegalArgumentException unless the points lie within the distribution, each has a
   *     finite value, they tell the functions apart, and they outnumber the integrals
   */
  public List<Integral> integrate(Points points, double[] observed) {
    Repeats rows = Repeats.merged(points);
    double[] values = rows.means(Vectors.checkedCopy(observed, points.size(), "observed values"));
    int count = prior.functions().size();
    if (values.length <= count) {
      throw new IllegalArgumentException(
          "the standard deviations of %s integrals need at least %s distinct points, not %s"
              .formatted(count, count + 1, values.length));
    }
    Posterior posterior = given(points);
    Responses responses = Responses.of(values);
    double processVariance = posterior.best().processVariance(responses.standardised());
    double[][] covariance = posterior.covariance();
    List<Integral> integrals = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double[] weights = posterior.weights(k);
      integrals.add(
          new Integral(
              responses.origin() * prior.products()[k][0]
                  + responses.unit() * Vectors.dot(weights, responses.standardised()),
              responses.unit() * Math.sqrt(processVariance * covariance[k][k]),
              posterior.best().degreesOfFreedom(),
              rows.share(weights),
              covariance[k][k],
              new Hyperparameters(kernel, 0)));
    }
    return List.copyOf(integrals);
  }

  /**
   * Returns V of (B.5): the covariance of the errors of the integrals, if the covariance of the
   * process were the kernel itself.
   *
   * @throws IllegalArgumentException unless the design lies within the distribution and tells the
   *     functions apart
   */
  public double[][] covariance(Points design) {
    return given(design).covariance();
  }

  /**
   * Returns the variance ρ² of the prediction of f at some points, on the same scale.
   *
   * @throws IllegalArgumentException as {@link #covariance} does, or if a point lies outside
   */
  public double[] predictionVariance(Points design, Points points) {
    Distributions.requireContains(distribution, points, "the points");
    return given(design).variances(points);
  }

  /**
   * Continues a design by {@code size} candidates, each of which lowers the goal most. A candidate
   * is picked at most once and never equals a point of the design. Ties go to the lowest row.
   *
   * @return the new points alone, in the order of picking
   * @throws IllegalArgumentException as {@link #covariance} does, or if a candidate lies outside or
   *     too few are distinct
   * @throws NumericalException if the kernel is too smooth for so many points in double precision
   */
  public Points select(Points design, Points candidates, int size, Goal goal) {
    Distributions.requireContains(distribution, candidates, "the candidates");
    return new SequentialDesign(given(design), candidates, goal).next(size);
  }

  private Posterior given(Points design) {
    Distributions.requireContains(distribution, design, "the points");
    Points distinct = design.rows(design.distinctRows());
    return new Posterior(prior, distinct, prior.moments().potentials(distinct));
  }
}
