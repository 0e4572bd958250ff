package dev.drover.kriging.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.kriging.Trend;
import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A stationary Gaussian process that has been observed at a design: its mean, its variance and its
 * likelihood. All of Drover's kriging goes through this class and its {@link KrigingSystem}.
 * Variances are multiples of that of the process. Instances are immutable.
 */
public final class GaussianProcess implements Serializable {
  private static final long serialVersionUID = 1L;

  private final TileKernel kernel;
  private final double priorVariance;
  private final Points design;
  private final double[][] rows;
  private final TrendBasis trend;
  private final KrigingSystem system;

  /**
   * The mean given some observations, as a sum of the terms and of the kernel around each point.
   *
   * @param detrended the observations less the estimated trend
   */
  public record Mean(double[] trendCoefficients, double[] kernelCoefficients, double[] detrended) {}

  /** A mean for each of several sets of observations, and the variance that they share. */
  public record Prediction(double[][] means, double[] variances) {}

  private GaussianProcess(
      TileKernel kernel,
      double priorVariance,
      Points design,
      TrendBasis trend,
      KrigingSystem system) {
    this.kernel = kernel;
    this.priorVariance = priorVariance;
    this.design = design;
    this.rows = design.toArray();
    this.trend = trend;
    this.system = system;
  }

  /**
   * Returns the process with a correlation and a mean of 0, observed with noise.
   *
   * @throws NumericalException if the kernel matrix will not factorise
   */
  public static GaussianProcess of(TileKernel correlation, Points design, double nugget) {
    return of(correlation, 1, design, nugget);
  }

  /** Does the same for a kernel in the units of the points, which must be a correlation. */
  public static GaussianProcess of(Kernel correlation, Points design, double nugget) {
    return of(StationaryKernel.of(correlation, design.dimension()), design, nugget);
  }

  static GaussianProcess of(TileKernel kernel, double variance, Points design, double nugget) {
    return of(kernel, variance, design, Vectors.filled(design.size(), nugget));
  }

  static GaussianProcess of(TileKernel kernel, double variance, Points design, double[] noise) {
    Cholesky factor = Cholesky.of(covariance(kernel, design, noise), noise.length);
    return new GaussianProcess(kernel, variance, design, TrendBasis.NONE, KrigingSystem.of(factor));
  }

  private static double[] covariance(TileKernel kernel, Points design, double[] noise) {
    double[] matrix = kernel.matrix(Tiles.of(design));
    for (int i = 0; i < noise.length; i++) {
      matrix[i * noise.length + i] += noise[i];
    }
    return matrix;
  }

  /** Returns the process with each point's own noise, for each jitter that factorises it. */
  static Stream<GaussianProcess> byJitter(TileKernel correlation, Points design, double[] noise) {
    double[] matrix = covariance(correlation, design, noise);
    return Cholesky.JITTERS.stream()
        .flatMap(jitter -> Cholesky.attempt(matrix, noise.length, jitter).stream())
        .map(
            factor ->
                new GaussianProcess(
                    correlation, 1, design, TrendBasis.NONE, KrigingSystem.of(factor)));
  }

  /** Returns the process with an unknown trend, unless the design cannot tell its terms apart. */
  public Optional<GaussianProcess> with(TrendBasis other) {
    return system
        .with(other, design)
        .map(solved -> new GaussianProcess(kernel, priorVariance, design, other, solved));
  }

  /** Returns the terms of a trend, centred on the design. */
  public TrendBasis termsOf(Trend kind) {
    return TrendBasis.of(kind, design.dimension()).centredOn(design);
  }

  public Points design() {
    return design;
  }

  /** Returns a point of the design, not a copy. */
  public double[] row(int row) {
    return rows[row];
  }

  public TileKernel kernel() {
    return kernel;
  }

  double priorVariance() {
    return priorVariance;
  }

  public TrendBasis trend() {
    return trend;
  }

  public KrigingSystem system() {
    return system;
  }

  /** Returns what had to be added to the diagonal of the kernel matrix besides the nugget. */
  public double jitter() {
    return system.factor().jitter();
  }

  /** Returns log det K. */
  public double logDeterminant() {
    return system.factor().logDeterminant(rows.length);
  }

  /** Returns trace K⁻¹, by which log det K and the information magnify an error in K. */
  public double inverseTrace() {
    return Vectors.sum(system.factor().inverseDiagonal());
  }

  /** Returns c: a strip of covariances with a tile for each point of the design. */
  public double[][] covariances(double[][] tile, int count) {
    return kernel.strips(tile, count, rows, new double[rows.length][STRIP]);
  }

  /** Writes c into a strip for each point of the design, and returns those. */
  double[][] covariances(double[][] tile, int count, double[][] strips) {
    return kernel.strips(tile, count, rows, strips);
  }

  /** Returns r: a strip of values at a tile for each term of the trend. */
  public double[][] terms(double[][] tile) {
    return trend.at(j -> tile[j], STRIP);
  }

  /** Returns the mean given a value at each point of the design. */
  public Mean mean(double[] values) {
    double[] coefficients = system.trendCoefficients(values);
    double[] detrended = Vectors.difference(values, trendAt(coefficients, design));
    return new Mean(coefficients, system.factor().solve(detrended), detrended);
  }

  private double[] trendAt(double[] coefficients, Points points) {
    return coefficients.length == 0
        ? new double[points.size()]
        : Matrices.combination(coefficients, trend.at(points));
  }

  /** Returns a mean at each point, in a time that grows only linearly with the design. */
  public double[] predict(Mean mean, Points points) {
    double[] sum = kernel.expansion(Tiles.of(points), Tiles.of(design), mean.kernelCoefficients);
    return Vectors.linear(1, sum, 1, trendAt(mean.trendCoefficients, points));
  }

  /** Returns several means and the variance at each point, from one evaluation of the kernel. */
  public Prediction predict(List<Mean> means, Points points) {
    Tiles tiles = Tiles.of(points);
    double[][] weights = means.stream().map(Mean::kernelCoefficients).toArray(double[][]::new);
    double[][] values =
        means.stream()
            .map(mean -> trendAt(mean.trendCoefficients, points))
            .toArray(double[][]::new);
    double[] variances = new double[points.size()];
    double[][] right = new double[rows.length][STRIP];
    for (int t = 0; t < tiles.tileCount(); t++) {
      int count = tiles.count(t);
      double[][] sums =
          Matrices.laneImages(weights, covariances(tiles.tile(t), count, right), count);
      double[][] moments = terms(tiles.tile(t));
      system.whiten(right, moments, count);
      double[] explained = Matrices.laneProducts(right, right, count);
      double[] regained = Matrices.laneProducts(moments, moments, count);
      for (int i = 0; i < count; i++) {
        variances[t * STRIP + i] = Math.max(0, priorVariance - explained[i] + regained[i]);
        for (int v = 0; v < values.length; v++) {
          values[v][t * STRIP + i] += sums[v][i];
        }
      }
    }
    return new Prediction(values, variances);
  }

  /** Returns the variance at each point, without the noise of a new observation. */
  public double[] variances(Points points) {
    return predict(List.of(), points).variances;
  }

  /**
   * Returns the variance of a weighted sum of the values at some points, for a process without a
   * trend.
   */
  public double varianceOfSum(Points points, double[] weights) {
    Tiles tiles = Tiles.of(points);
    double[] explained = system.factor().whiten(kernel.expansion(Tiles.of(design), tiles, weights));
    return Math.max(
        0,
        Vectors.dot(weights, kernel.expansion(tiles, tiles, weights))
            - Vectors.dot(explained, explained));
  }

  /**
   * Returns the residual of each observation from its prediction by the others, for each mean, and
   * the variance of that residual.
   */
  public Prediction leaveOneOutResiduals(List<Mean> means) {
    double[] precisions = system.leaveOneOutPrecisions();
    double[][] residuals = new double[means.size()][precisions.length];
    for (int v = 0; v < residuals.length; v++) {
      double[] coefficients = means.get(v).kernelCoefficients;
      Arrays.setAll(residuals[v], i -> coefficients[i] / precisions[i]);
    }
    return new Prediction(residuals, Arrays.stream(precisions).map(p -> 1 / p).toArray());
  }

  /**
   * Does the same for a process without a trend, with each observation predicted from those that
   * have another label. With P = K⁻¹, the residuals of a block B are (P_BB)⁻¹ (P y)_B, and (P_BB)⁻¹
   * is their covariance.
   */
  Prediction leaveBlockOutResiduals(List<Mean> means, int[] labels) {
    Prediction found = leaveOneOutResiduals(means);
    List<int[]> blocks =
        Repeats.members(labels).stream().filter(block -> block.length > 1).toList();
    double[][] inverse = blocks.isEmpty() ? new double[0][] : system.factor().inverse();
    for (int[] block : blocks) {
      double[] entries =
          Arrays.stream(block)
              .mapToObj(i -> Matrices.entries(inverse[i], block))
              .flatMapToDouble(Arrays::stream)
              .toArray();
      Cholesky precision = Cholesky.of(entries, block.length);
      scatter(precision.inverseDiagonal(), block, found.variances);
      for (int v = 0; v < means.size(); v++) {
        scatter(
            precision.solve(Matrices.entries(means.get(v).kernelCoefficients, block)),
            block,
            found.means[v]);
      }
    }
    return found;
  }

  private static void scatter(double[] values, int[] places, double[] into) {
    for (int k = 0; k < places.length; k++) {
      into[places[k]] = values[k];
    }
  }

  /**
   * Returns the likelihood of values without a trend at the first points of the design, given so
   * many of those.
   */
  public Likelihood likelihood(double[] values, int given) {
    Cholesky factor = system.factor();
    double[] later = Arrays.copyOfRange(factor.whiten(values), given, values.length);
    return new Likelihood(
        later.length,
        Vectors.dot(later, later),
        factor.logDeterminant(values.length) - factor.logDeterminant(given));
  }

  /**
   * Returns the mean of 1 + |v|² over at most a tile of points. By so much an error in the kernel's
   * values moves the variance there.
   */
  public double magnification(Points points) {
    double[][] tile = Tiles.of(points).tile(0);
    int count = points.size();
    double[][] weights = covariances(tile, count);
    double[][] moments = terms(tile);
    system.whiten(weights, moments, count);
    system.unwhiten(weights, moments, count);
    return 1 + Arrays.stream(weights).mapToDouble(v -> Vectors.dot(v, v, count)).sum() / count;
  }
}
