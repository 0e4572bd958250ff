package dev.drover.kriging;

import dev.drover.NumericalException;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.Suitability;
import dev.drover.kriging.internal.GaussianProcess;
import dev.drover.kriging.internal.fit.Nuggets;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Checks;
import java.util.List;

/**
 * A kriging model: a {@link Trend}, plus the best linear prediction of what the trend leaves. Give
 * the kernel, with length scales in the units of the points, or let a {@link KrigingFit} find it.
 *
 * <pre>{@code
 * Kriging given = Kriging.of(Kernel.matern32(0.3), train, responses);
 * Kriging fitted = KrigingFit.of(Kernel.matern52(1)).fit(train, responses);
 * double[] predicted = fitted.predict(test);
 * double[] variances = fitted.predictiveVariance(test);
 * double[] residuals = fitted.leaveOneOutResiduals();
 * }</pre>
 *
 * <p>A kernel matrix that is singular in double precision gets up to 10⁻⁸ added to its diagonal,
 * which {@link #jitter} reports. Instances are immutable.
 */
public final class Kriging {
  private final Kernel kernel;
  private final double nugget;
  private final double[] responses;
  private final GaussianProcess process;

  /** The mean of the responses, and that of the process about it. */
  private final double level;

  private final GaussianProcess.Mean mean;

  /** Takes arguments that have been checked. */
  Kriging(Kernel kernel, Trend trend, double nugget, Points train, double[] responses) {
    Suitability.require(kernel, train.dimension(), "kriging", Kernel.Property.values());
    this.kernel = kernel;
    this.nugget = nugget;
    this.responses = responses;
    GaussianProcess known = GaussianProcess.of(kernel, train, nugget);
    this.process = known.with(known.termsOf(trend).estimableFrom(train)).orElseThrow();
    this.level = Vectors.mean(responses);
    this.mean = process.mean(Vectors.centred(responses));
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
   * @param kernel a correlation, with length scales in the units of the points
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
    return process.design();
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

  /**
   * Returns the most likely variance of the process, σ² = rᵀ K⁻¹ r / n for the n responses less
   * their trend, in the squared units of the response.
   */
  public double processVariance() {
    return process.likelihood(mean.detrended(), 0).variance();
  }

  /**
   * Returns the Gaussian log-likelihood of the n responses at the fitted trend and that variance
   * σ²: −(n + n log 2πσ² + log det K) / 2, where K is the kernel matrix with the nugget.
   */
  public double logLikelihood() {
    double perResponse = 1 + StrictMath.log(2 * Math.PI * processVariance());
    return -(responses.length * perResponse + process.logDeterminant()) / 2;
  }

  /** Returns what was added to the diagonal of the kernel matrix: usually 0. */
  public double jitter() {
    return process.jitter();
  }

  /**
   * Returns the prediction at each point x: the trend there, plus k(x)ᵀ K⁻¹ times the responses
   * less their trend.
   *
   * @throws IllegalArgumentException if the points have another dimension
   */
  public double[] predict(Points points) {
    Checks.requireDimension(points, points().dimension(), "the points");
    return Vectors.linear(
        1, process.predict(mean, points), level, Vectors.filled(points.size(), 1));
  }

  /**
   * Returns the variance of the error of each prediction: σ² (1 − k(x)ᵀ K⁻¹ k(x)), plus what
   * estimating the trend adds, as in (19) and (20) of Pronzato and Müller (2012). It takes the
   * kernel as known. Terms of the trend that the points cannot tell apart add nothing, nor does
   * {@link Trend#SAMPLE_MEAN}. A new noisy response varies by {@link #nugget} · σ² more.
   *
   * @return variances in the squared units of the response, with σ² the {@link #processVariance}
   * @throws IllegalArgumentException if the points have another dimension
   */
  public double[] predictiveVariance(Points points) {
    Checks.requireDimension(points, points().dimension(), "the points");
    return Vectors.scaled(processVariance(), process.variances(points));
  }

  /**
   * Returns each response minus its prediction from the other training points. A sample mean is
   * held fixed, and the other trends are fitted anew. The closed form of Dubrule (1983) gives them
   * all from the one factorisation.
   */
  public double[] leaveOneOutResiduals() {
    return process.leaveOneOutResiduals(List.of(mean)).means()[0];
  }

  /** Returns the mean squared leave-one-out residual, (18) in Pronzato and Rendas (2021). */
  public double leaveOneOutError() {
    return Vectors.meanSquare(leaveOneOutResiduals());
  }
}
