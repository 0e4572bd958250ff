package dev.drover.relaxation;

import dev.drover.TooLargeException;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.Suitability;
import dev.drover.kriging.Trend;
import dev.drover.kriging.internal.KrigingBasis;
import dev.drover.kriging.internal.TrendBasis;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.ScaledCholesky;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Checks;
import dev.drover.relaxation.internal.CandidateSearch;
import dev.drover.relaxation.internal.Covariance;
import dev.drover.relaxation.internal.Decomposition;
import dev.drover.relaxation.internal.Expansion;
import dev.drover.relaxation.internal.ImseModel;
import dev.drover.relaxation.internal.Thinning;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A Gaussian process of variance 1 with a quadrature over which its prediction error counts. It is
 * the way in to the convex relaxation of Gauthier and Pronzato (2017), whose equations this package
 * cites. {@code Optimizer} takes all the steps below by itself. Come here to see them one by one,
 * or for what it does not offer: a prior on the trend, a reduced kernel, or weighted nodes.
 *
 * <p>Decompose the kernel on a quadrature, and keep the leading eigenfunctions:
 *
 * <pre>{@code
 * Measure grid = Measure.midpoints(2, 33);
 * RandomField field = RandomField.of(Kernel.matern32(0.15), grid);
 * Spectrum spectrum = field.spectrum(22);
 * }</pre>
 *
 * <p>They are the regressors of a linear model, whose criterion is convex in the weights of the
 * candidates. Find the best weights for 22 runs:
 *
 * <pre>{@code
 * OptimalMeasure optimal = LinearModel.of(spectrum, 22).optimize(grid.points(), Solver.NEWTON, 1e-7);
 * }</pre>
 *
 * <p>Merge their support down to a design, and improve that on the exact IMSE:
 *
 * <pre>{@code
 * Points extracted = optimal.extract().measure(24).points();
 * double imse = field.imse(field.descend(extracted, grid.points()));
 * }</pre>
 *
 * <p>Length scales are in the units of the points. Instances are immutable.
 */
public final class RandomField {
  /** Which kernel is decomposed when there is a trend. Only the last changes the predictions. */
  public enum Treatment {
    /** The kernel itself, with the terms of the trend as further regressors: Section 6.2. */
    DIRECT,

    /** The kernel (6.11), which takes in a trend that has a prior. */
    AUGMENTED,

    /** The kernel (6.13), whose eigenfunctions are orthogonal to a trend that has no prior. */
    REDUCED,

    /**
     * Π (1 + Kⱼ) − 1, with Kⱼ the factor of one input, reduced for a constant trend. This is what
     * the products of eigenfunctions in Appendix C of Pronzato and Zhigljavsky (2020) diagonalise.
     */
    REDUCED_BY_INPUT
  }

  static {
    ImseModel.IN_FIELD.define(RandomField::new, field -> field.model);
  }

  private final ImseModel model;

  private RandomField(ImseModel model) {
    this.model = model;
  }

  private RandomField(Kernel kernel, TrendBasis terms, Points train, Measure quadrature) {
    this(new ImseModel(new KrigingBasis(kernel, terms, train), quadrature));
  }

  /**
   * Returns a field with a known mean.
   *
   * @param kernel with length scales in the units of the points
   * @param quadrature the nodes over which the error is integrated
   * @throws IllegalArgumentException unless the kernel is a correlation
   */
  public static RandomField of(Kernel kernel, Measure quadrature) {
    Suitability.require(kernel, quadrature.dimension(), "the IMSE", Kernel.Property.values());
    return new RandomField(
        kernel, TrendBasis.NONE, Points.empty(quadrature.dimension()), quadrature);
  }

  /**
   * Sets a trend of which nothing is known. {@link Trend#SAMPLE_MEAN} is a known mean. The terms of
   * a linear one are the inputs, shifted and scaled if they are far from spanning the unit cube.
   */
  public RandomField with(Trend trend) {
    return with(ImseModel.scaledTo(model.measure(), TrendBasis.of(trend, dimension())));
  }

  /**
   * Sets a trend with the prior covariance (6.2) of its constant and its slopes.
   *
   * @throws IllegalArgumentException unless that is symmetric, positive definite and of their order
   */
  public RandomField with(Trend trend, double[][] prior) {
    TrendBasis terms = TrendBasis.of(trend, dimension());
    int order = terms.count();
    boolean square =
        order > 0
            && prior.length == order
            && Arrays.stream(prior).allMatch(row -> row.length == order);
    if (!square
        || !Arrays.deepEquals(prior, Matrices.transpose(prior))
        || !ScaledCholesky.isDefinite(prior)) {
      throw new IllegalArgumentException(
          "the prior covariance must be symmetric and positive definite, of order " + order);
    }
    return with(terms.with(ScaledCholesky.of(prior).inverse()));
  }

  private RandomField with(TrendBasis terms) {
    return new RandomField(kernel(), terms, model.fixed().points(), model.measure());
  }

  /** Sets points that were already run. What is decomposed is then the error of their predictor. */
  public RandomField after(Points train) {
    Checks.requireDimension(train, dimension(), "the training points");
    return new RandomField(kernel(), terms(), train.rows(train.distinctRows()), model.measure());
  }

  private int dimension() {
    return model.measure().dimension();
  }

  private Kernel kernel() {
    return model.fixed().kernel();
  }

  private TrendBasis terms() {
    return model.fixed().terms();
  }

  /** Returns the {@link Treatment#DIRECT} spectrum. See {@link #spectrum(int, Treatment)}. */
  public Spectrum spectrum(int truncation) {
    return spectrum(truncation, Treatment.DIRECT);
  }

  /**
   * Returns so many of the largest eigenvalues with their functions, or all that double precision
   * resolves if those are fewer. A product kernel on a grid is decomposed one input at a time, a
   * small quadrature by LAPACK, and a large one by a partial solver that stores no kernel matrix.
   *
   * @throws IllegalArgumentException if the treatment does not suit the trend, or if there are
   *     training points and it is not the direct one
   * @throws TooLargeException if the decomposition would not fit in memory
   */
  public Spectrum spectrum(int truncation, Treatment treatment) {
    return new Spectrum(expand(truncation, treatment));
  }

  private Expansion expand(int truncation, Treatment treatment) {

    // One more eigenvalue shows whether the last is split.
    int count = Math.min(Expansion.checkedTruncation(truncation), Integer.MAX_VALUE - 2) + 1;
    if (model.fixed().points().size() > 0) {
      require(treatment == Treatment.DIRECT, treatment, "a field without training points");
      return new Expansion(
          whole(Covariance.given(model.fixed()), count), TrendBasis.NONE, truncation);
    }
    TrendBasis terms = terms();
    return switch (treatment) {
      case DIRECT -> new Expansion(direct(count), terms, truncation);
      case AUGMENTED -> {
        require(terms.hasPrior(), treatment, "a trend with a prior");
        Covariance augmented = Covariance.augmented(kernel(), terms);
        yield new Expansion(whole(augmented, count), TrendBasis.NONE, truncation);
      }
      case REDUCED -> {
        require(terms.count() > 0 && !terms.hasPrior(), treatment, "a trend without a prior");
        Covariance reduced = Covariance.reduced(kernel(), terms, model.measure(), 0);
        yield new Expansion(whole(reduced, count), terms, truncation);
      }
      case REDUCED_BY_INPUT -> {
        require(
            terms.count() == 1 && !terms.hasPrior() && model.factors().size() == dimension(),
            treatment,
            "a constant trend without a prior, a product kernel and a grid");
        yield new Expansion(reducedByInput(count), terms, truncation);
      }
    };
  }

  private static void require(boolean suits, Treatment treatment, String need) {
    if (!suits) {
      throw new IllegalArgumentException("the treatment %s needs %s".formatted(treatment, need));
    }
  }

  private Decomposition whole(Covariance covariance, int count) {
    Measure listed = Thinning.listed(model.measure());
    return Decomposition.of(List.of(covariance), List.of(listed), count);
  }

  private Decomposition direct(int count) {
    if (!model.isProduct()) {
      return whole(Covariance.of(kernel()), count);
    }
    List<Covariance> factors =
        IntStream.range(0, dimension()).mapToObj(kernel()::factor).map(Covariance::of).toList();
    return Decomposition.of(factors, model.factors(), count);
  }

  private Decomposition reducedByInput(int count) {
    List<Measure> axes = model.factors();
    List<Covariance> factors =
        IntStream.range(0, dimension())
            .mapToObj(j -> Covariance.reduced(kernel().factor(j), terms(), axes.get(j), 1))
            .toList();
    return Decomposition.of(factors, axes, count + 1).withoutConstant();
  }

  /**
   * Returns the IMSE (6.4) once a design is run: the mean of the kriging variance over the
   * quadrature.
   *
   * @throws IllegalArgumentException if the design and training points do not determine the trend
   */
  public double imse(Points design) {
    Checks.requireDimension(design, dimension(), "the points of the design");
    Measure listed = Thinning.listed(model.measure());
    return Vectors.dot(listed.weights(), model.after(design).process(0).variances(listed.points()));
  }

  /**
   * Exchanges one point for one candidate, always in the way that lowers the IMSE most, until none
   * does. Of more than 2,048 candidates it looks at the most promising first.
   *
   * @throws IllegalArgumentException if the start is empty, repeats a point or a training point, or
   *     does not determine the trend
   */
  public Points descend(Points start, Points candidates) {
    return new CandidateSearch(model, candidates).descend(start);
  }
}
