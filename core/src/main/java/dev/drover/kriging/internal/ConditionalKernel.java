package dev.drover.kriging.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.NumericalException;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Nodes;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.Optional;

/**
 * The covariance of the kriging error, given a training design: (2) in Pronzato and Rendas (2021).
 *
 * <p>With L Lᵀ the training points' kernel matrix and k(x) their correlations with x, it is K(x, y)
 * − a(x) · a(y), where a(x) = L⁻¹ k(x). It works on rows that {@link #embed} has extended by a(x)
 * and the variance. The subtraction happens before anything is squared or integrated, which is what
 * keeps its digits at long length scales.
 */
public final class ConditionalKernel implements TileKernel {
  private static final long serialVersionUID = 1L;
  private static final double ROUNDING = Math.ulp(1.0);

  /** Rounding and jitter together may make up this share of the mean variance, and no more. */
  public static final double MAX_NOISE = 1e-3;

  private final GaussianProcess process;
  private final int dimension;
  private final int size;

  private ConditionalKernel(GaussianProcess process) {
    this.process = process;
    this.dimension = process.design().dimension();
    this.size = process.design().size();
  }

  /**
   * Conditions a kernel on a training design, in which repeated points count once.
   *
   * @throws NumericalException if the variance that is left is lost in rounding
   */
  public static ConditionalKernel of(Kernel kernel, Points train, Distribution distribution) {
    return attempt(kernel, train, distribution).orElseThrow(() -> unresolved(train.size()));
  }

  /** Returns the error for a variance that is lost in rounding. */
  public static NumericalException unresolved(int trainSize) {
    return new NumericalException(
        "at this length scale the %s training points leave too little".formatted(trainSize)
            + " uncertainty for double precision to resolve:"
            + " use a shorter length scale or a rougher kernel");
  }

  /** Conditions with the least jitter that resolves the variance, if there is one. */
  public static Optional<ConditionalKernel> attempt(
      Kernel kernel, Points train, Distribution distribution) {
    Points distinct = train.rows(train.distinctRows());
    return attempt(
        kernel,
        distinct,
        new double[distinct.size()],
        Nodes.of(distribution).first(STRIP),
        MAX_NOISE);
  }

  /**
   * Conditions on distinct points, each observed with noise of the given variance, with the least
   * jitter that resolves the variance at the probes to within a share {@code tolerance}. The result
   * is the covariance of the process, without the noise of a new observation.
   */
  public static Optional<ConditionalKernel> attempt(
      Kernel kernel, Points train, double[] noise, Points probes, double tolerance) {
    return GaussianProcess.byJitter(StationaryKernel.of(kernel, train.dimension()), train, noise)
        .map(ConditionalKernel::new)
        .filter(conditional -> conditional.resolves(probes, tolerance))
        .findFirst();
  }

  private boolean resolves(Points probes, double tolerance) {
    Tiles embedded = embed(probes);
    return Vectors.sum(noise(embedded)) <= tolerance * Vectors.sum(variances(embedded));
  }

  /** Returns what was added to the diagonal of the training points' kernel matrix. */
  public double jitter() {
    return process.jitter();
  }

  /** Returns the column of an embedded row that holds its variance, which is the last. */
  public int varianceColumn() {
    return dimension + size;
  }

  /** Returns the variance at each embedded row. */
  public double[] variances(Tiles embedded) {
    return embedded.column(varianceColumn());
  }

  /** Returns L⁻¹ values, whose squares add up to valuesᵀ K⁻¹ values. */
  public double[] whiten(double[] values) {
    return process.system().factor().whiten(values);
  }

  /** Returns the kriging prediction at each embedded row, from {@link #whiten whitened} values. */
  public double[] means(Tiles embedded, double[] whitened) {
    return embedded.evaluate(
        (tile, count, out) -> {
          Arrays.fill(out, 0);
          Loops.get().addCombination(1, whitened, 0, tile, dimension, size, count, out);
        });
  }

  /** Returns the rows (x, a(x), variance at x). */
  public Tiles embed(Points points) {
    Tiles embedded = Tiles.of(points).widen(size + 1);
    for (int t = 0; t < embedded.tileCount(); t++) {
      double[][] tile = embedded.tile(t);
      int count = embedded.count(t);
      double[][] whitened =
          process.covariances(tile, count, Arrays.copyOfRange(tile, dimension, varianceColumn()));
      process.system().factor().forward(whitened, 0, count);
      double[] explained = Matrices.laneProducts(whitened, whitened, count);
      for (int i = 0; i < count; i++) {
        tile[varianceColumn()][i] = Math.max(0, 1 - explained[i]);
      }
    }
    return embedded;
  }

  /**
   * Estimates how much of the variance at each embedded row comes from rounding and jitter. A
   * change of ε in the kernel values moves it by about ε (1 + |λ|²), λ being the kriging weights.
   */
  public double[] noise(Tiles embedded) {
    double[][] weights = new double[size][];
    double perturbation = ROUNDING + jitter();
    return embedded.evaluate(
        (tile, count, out) -> {
          Arrays.setAll(weights, j -> tile[dimension + j].clone());
          process.system().factor().backward(weights, count);
          double[] squares = Matrices.laneProducts(weights, weights, count);
          Loops.get().polynomial(perturbation, perturbation, 0, squares, count, out);
        });
  }

  /** Returns the process, with the training points that count. */
  GaussianProcess process() {
    return process;
  }

  /** Does what the default does, with fewer readings of the tile. */
  @Override
  public double[][] strips(double[][] tile, int count, double[][] points, double[][] out) {
    process.kernel().strips(tile, count, points, out);
    double[] coefficients = new double[points.length * size];
    for (int i = 0; i < points.length; i++) {
      System.arraycopy(points[i], dimension, coefficients, i * size, size);
    }
    Matrices.subtractCombinations(
        coefficients,
        0,
        size,
        Arrays.copyOfRange(tile, dimension, varianceColumn()),
        count,
        Arrays.copyOf(out, points.length));
    return out;
  }

  @Override
  public void values(double[][] tile, int count, double[] point, double[] out, double[] scratch) {
    process.kernel().values(tile, count, point, out, scratch);
    Loops.get().addCombination(-1, point, dimension, tile, dimension, size, count, out);
  }
}
