package dev.drover.criteria.internal.variance;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.kriging.Trend;
import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The kriging equations K v + R μ = c and Rᵀ v = r of a design, solved for a tile of points at a
 * time. K is the kernel matrix with the nugget, and R holds the terms of the trend.
 *
 * <p>With L Lᵀ = K and T Tᵀ = Rᵀ K⁻¹ R, the covariance of the errors at two points is C(x, y) −
 * a(x) · a(y) + g(x) · g(y), where a = L⁻¹ c and g = T⁻¹ (r − Rᵀ K⁻¹ c). Instances are immutable.
 */
public final class KrigingEquations {
  /** A term of the trend counts as dependent if the others leave less of its mean square. */
  private static final double LEAST_NEW = 1e-12;

  private final ProcessModel model;
  private final StationaryKernel kernel;
  private final Sensitivity sensitivity;
  private final Points design;
  private final double[][] rows;
  private final Cholesky factor;
  private final Terms terms;
  private final Cholesky trendFactor;

  /** The columns of L⁻¹ R T⁻ᵀ, which are orthonormal, and the same by rows. */
  private final double[][] basis;

  private final double[][] basisRows;

  /** The terms of the trend: 1, and then each input as (x − centre) / spread over the design. */
  private record Terms(int count, double[] centre, double[] spreads) {
    static Terms of(int count, Points design) {
      int slopes = Math.max(0, count - 1);
      Terms terms = new Terms(count, new double[slopes], new double[slopes]);
      for (int j = 0; j < slopes; j++) {
        double[] column = Tiles.of(design).column(j);
        terms.centre[j] = Vectors.mean(column);
        terms.spreads[j] = Math.sqrt(Vectors.meanSquare(Vectors.centred(column)));
      }
      return terms;
    }

    /** Takes the coordinates by input, and returns the values by term. */
    double[][] at(IntFunction<double[]> inputs, int length) {
      double[][] values = new double[count][length];
      for (int k = 0; k < count; k++) {
        int j = k - 1;
        double[] input = inputs.apply(Math.max(0, j));
        Arrays.setAll(values[k], i -> j < 0 ? 1 : (input[i] - centre[j]) / spreads[j]);
      }
      return values;
    }
  }

  private KrigingEquations(
      ProcessModel model, Points design, Cholesky factor, Terms terms, double[][] columns) {
    int size = design.size();
    this.model = model;
    this.design = design;
    this.terms = terms;
    kernel = StationaryKernel.of(model.kernel(), design.dimension());
    sensitivity = new Sensitivity(model.kernel(), design.dimension());
    rows = design.toArray();
    this.factor = factor;
    double[][] whitened = Arrays.stream(columns).map(factor::whiten).toArray(double[][]::new);
    trendFactor = Cholesky.of(gram(whitened), terms.count);
    basisRows = new double[size][];
    Arrays.setAll(basisRows, i -> trendFactor.whiten(Matrices.column(whitened, i)));
    basis = new double[terms.count][];
    Arrays.setAll(basis, k -> Matrices.column(basisRows, k));
  }

  /** Returns the equations of a design, unless its points cannot tell the trend's terms apart. */
  public static Optional<KrigingEquations> of(ProcessModel model, Points design) {
    return of(model, design, factorise(model, design));
  }

  /** Returns the equations of a design without the model's trend. */
  public static KrigingEquations withKnownMean(ProcessModel model, Points design) {
    return of(model.with(Trend.SAMPLE_MEAN), design).orElseThrow();
  }

  /** Returns the equations under another trend, which share the factor of K with these. */
  public Optional<KrigingEquations> with(Trend trend) {
    return of(model.with(trend), design, factor);
  }

  private static Optional<KrigingEquations> of(ProcessModel model, Points design, Cholesky factor) {
    Terms terms = Terms.of(model.terms(design.dimension()), design);
    double[][] columns = terms.at(Tiles.of(design)::column, design.size());
    return Cholesky.attempt(gram(columns), terms.count, -LEAST_NEW * design.size())
        .map(independent -> new KrigingEquations(model, design, factor, terms, columns));
  }

  private static Cholesky factorise(ProcessModel model, Points design) {
    double[] matrix =
        StationaryKernel.of(model.kernel(), design.dimension()).matrix(Tiles.of(design));
    return Cholesky.of(
        Cholesky.addToDiagonal(matrix, design.size(), model.nugget()), design.size());
  }

  private static double[] gram(double[][] vectors) {
    int count = vectors.length;
    double[] gram = new double[count * count];
    Arrays.setAll(gram, entry -> Vectors.dot(vectors[entry / count], vectors[entry % count]));
    return gram;
  }

  /** Returns the model. */
  public ProcessModel model() {
    return model;
  }

  /** Returns the design. */
  public Points design() {
    return design;
  }

  /** Returns what had to be added to the diagonal of K besides the nugget. */
  public double jitter() {
    return factor.jitter();
  }

  /** Returns the factor of K. */
  public Cholesky factor() {
    return factor;
  }

  /** Returns trace K⁻¹, by which log det K and the information magnify an error in K. */
  public double inverseTrace() {
    return Vectors.sum(factor.inverseDiagonal());
  }

  /**
   * Returns the mean of 1 + |v|² over at most a tile of points. By so much an error in the kernel's
   * values moves the variance there.
   */
  public double magnification(Points points) {
    double[][] tile = Tiles.of(points).tile(0);
    int count = points.size();
    double[][] weights = correlations(tile, count);
    double[][] moments = trend(tile);
    whiten(weights, moments, count);
    unwhiten(weights, moments, count);
    return 1 + Arrays.stream(weights).mapToDouble(v -> Vectors.dot(v, v, count)).sum() / count;
  }

  /** Returns log det K. */
  public double logDeterminant() {
    return factor.logDeterminant(rows.length);
  }

  /** Returns log det Rᵀ K⁻¹ R, with the slopes in the units of the points. */
  public double logTrendInformation() {
    return trendFactor.logDeterminant(terms.count)
        + 2 * Arrays.stream(terms.spreads).map(StrictMath::log).sum();
  }

  /** Returns Rᵀ K⁻¹ R, where R holds 1 and the coordinates themselves. */
  public double[][] trendInformation() {
    double[][] whitened = new double[terms.count][];
    Arrays.setAll(
        whitened,
        k ->
            factor.whiten(
                k == 0 ? Vectors.filled(rows.length, 1) : Tiles.of(design).column(k - 1)));
    Square gram = new Square(terms.count, gram(whitened));
    return IntStream.range(0, terms.count).mapToObj(gram::row).toArray(double[][]::new);
  }

  /** Adds weight · log det K to what an adjoint differentiates. */
  public void addLogDeterminant(double weight, Adjoint adjoint) {
    adjoint.matrix().add(weight, solve(Square.identity(rows.length)));
  }

  /** Adds weight · {@link #logTrendInformation} to what an adjoint differentiates. */
  public void addLogTrendInformation(double weight, Adjoint adjoint) {
    double[][] solved = terms.at(Tiles.of(design)::column, rows.length);
    Arrays.setAll(solved, k -> factor.solve(solved[k]));
    double[][] byRow = new double[rows.length][];
    Arrays.setAll(byRow, i -> Matrices.column(solved, i));
    double[] entries = adjoint.matrix().entries();
    for (int i = 0; i < rows.length; i++) {
      double[] weights = trendFactor.solve(byRow[i]);
      for (int k = 0; k < rows.length; k++) {
        entries[i * rows.length + k] -= weight * Vectors.dot(weights, byRow[k]);
      }
      for (int j = 0; j < slopes(); j++) {
        adjoint.addSlope(i, j, 2 * weight * weights[j + 1] * termSlope(j));
      }
    }
  }

  /** Returns the strips of c, one for each point of the design. */
  public double[][] correlations(double[][] tile, int count) {
    double[][] strips = new double[rows.length][STRIP];
    double[] scratch = new double[STRIP];
    for (int i = 0; i < rows.length; i++) {
      kernel.values(tile, count, rows[i], strips[i], scratch);
    }
    return strips;
  }

  /** Returns the strips of r, one for each term. */
  public double[][] trend(double[][] tile) {
    return terms.at(j -> tile[j], STRIP);
  }

  /** Replaces c by a, and r by g. */
  public void whiten(double[][] right, double[][] moments, int count) {
    factor.forward(right, 0, count);
    trendFactor.forward(moments, 0, count);
    for (int k = 0; k < terms.count; k++) {
      Loops.get().addCombination(-1, basis[k], 0, right, 0, rows.length, count, moments[k]);
    }
  }

  /** Replaces a by the weights v, and g by −μ. */
  void unwhiten(double[][] right, double[][] moments, int count) {
    for (int i = 0; i < rows.length; i++) {
      Loops.get().addCombination(1, basisRows[i], 0, moments, 0, terms.count, count, right[i]);
    }
    factor.backward(right, count);
    trendFactor.backward(moments, count);
  }

  /** Returns K⁻¹ times a matrix. */
  Square solve(Square matrix) {
    return matrix.mapColumns(
        (lanes, count) -> {
          factor.forward(lanes, 0, count);
          factor.backward(lanes, count);
          return lanes;
        });
  }

  Sensitivity sensitivity() {
    return sensitivity;
  }

  /** Returns a point of the design, not a copy. */
  double[] row(int row) {
    return rows[row];
  }

  int terms() {
    return terms.count;
  }

  /** Returns the number of inputs that have a term. */
  int slopes() {
    return terms.spreads.length;
  }

  /** Returns the derivative of an input's term in that input. */
  double termSlope(int input) {
    return 1 / terms.spreads[input];
  }
}
