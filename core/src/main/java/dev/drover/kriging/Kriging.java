package dev.drover.kriging;

import dev.drover.NumericalException;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.kernel.internal.Suitability;
import dev.drover.kriging.internal.Nuggets;
import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Checks;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;

/**
 * A kriging model: a {@link Trend}, plus the best linear prediction of what the trend leaves. Give
 * the kernel, with length scales in the units of the points, or let a {@link KrigingFit} find it.
 *
 * <pre>{@code
 * Kriging given = Kriging.of(Kernel.matern32(0.3), train, responses);
 * Kriging fitted = KrigingFit.of(Kernel.matern52(1)).fit(train, responses);
 * double[] predicted = fitted.predict(test);
 * double[] residuals = fitted.leaveOneOutResiduals();
 * }</pre>
 *
 * <p>A kernel matrix that is singular in double precision gets up to 10⁻⁸ added to its diagonal,
 * which {@link #jitter} reports. Instances are immutable.
 */
public final class Kriging {
  private final Kernel kernel;
  private final StationaryKernel bound;
  private final Points train;
  private final double[] responses;
  private final Cholesky factor;
  private final double nugget;
  private final FittedTrend trend;
  private final double[] detrended;
  private final double[] coefficients;

  /** Takes arguments that have been checked. */
  Kriging(Kernel kernel, Trend trend, double nugget, Points train, double[] responses) {
    Suitability.require(kernel, train.dimension(), "kriging", Kernel.Property.values());
    this.kernel = kernel;
    this.bound = StationaryKernel.of(kernel, train.dimension());
    this.train = train;
    this.responses = responses;
    this.nugget = nugget;
    double[] matrix = Cholesky.addToDiagonal(bound.matrix(Tiles.of(train)), train.size(), nugget);
    this.factor = Cholesky.of(matrix, train.size());
    this.trend = new FittedTrend(trend, train, responses, factor);
    this.detrended = Vectors.linear(1, responses, -1, this.trend.values(train));
    this.coefficients = factor.solve(detrended);
  }

  /**
   * Returns the interpolator with the given kernel, about the mean of the responses.
   *
   * @throws IllegalArgumentException unless there are training points, each with a finite response
   * @throws NumericalException if the kernel matrix will not factorise
   */
  public static Kriging of(Kernel kernel, Points train, double[] responses) {
    return of(kernel, Trend.SAMPLE_MEAN, 0, train, responses);
  }

  /**
   * Returns the model with the given kernel, trend and {@link #nugget}.
   *
   * @throws IllegalArgumentException unless there are training points, each with a finite response,
   *     and the nugget is finite and not negative
   * @throws NumericalException if the kernel matrix will not factorise
   */
  public static Kriging of(
      Kernel kernel, Trend trend, double nugget, Points train, double[] responses) {
    if (train.size() == 0) {
      throw new IllegalArgumentException("kriging needs at least one training point");
    }
    return new Kriging(
        kernel,
        trend,
        Nuggets.checked(nugget),
        train,
        Vectors.checkedCopy(responses, train.size(), "responses"));
  }

  /** Returns the training points. A {@link KrigingFit} may have merged repeated ones. */
  public Points points() {
    return train;
  }

  /** Returns the response at each training point. */
  public double[] responses() {
    return responses.clone();
  }

  /** Returns the kernel. */
  public Kernel kernel() {
    return kernel;
  }

  /** Returns the variance of the noise, as a multiple of the variance of the process. */
  public double nugget() {
    return nugget;
  }

  /** Returns the most likely variance of the process, in the squared units of the response. */
  public double processVariance() {
    return Vectors.meanSquare(factor.whiten(detrended));
  }

  /**
   * Returns the Gaussian log-likelihood of the responses, at that variance and the fitted trend.
   */
  public double logLikelihood() {
    int size = train.size();
    return -(size * (1 + StrictMath.log(2 * Math.PI * processVariance()))
            + factor.logDeterminant(size))
        / 2;
  }

  /** Returns what was added to the diagonal of the kernel matrix: usually 0. */
  public double jitter() {
    return factor.jitter();
  }

  /** Returns the prediction at each point. */
  public double[] predict(Points points) {
    Checks.requireDimension(points, train.dimension(), "the points");
    double[] predictions = bound.expansion(Tiles.of(points), Tiles.of(train), coefficients);
    return Vectors.linear(1, predictions, 1, trend.values(points));
  }

  /**
   * Returns each response minus its prediction from the other training points. A sample mean is
   * held fixed, and the other trends are fitted anew. The closed form of Dubrule (1983) gives them
   * all from the one factorisation.
   */
  public double[] leaveOneOutResiduals() {
    double[] diagonal = trend.project(factor.inverseDiagonal());
    double[] residuals = new double[diagonal.length];
    Arrays.setAll(residuals, i -> coefficients[i] / diagonal[i]);
    return residuals;
  }

  /** Returns the mean squared leave-one-out residual, (18) in Pronzato and Rendas (2021). */
  public double leaveOneOutError() {
    return Vectors.meanSquare(leaveOneOutResiduals());
  }
}
