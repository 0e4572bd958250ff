package dev.drover.relaxation.internal;

import dev.drover.NumericalException;
import dev.drover.internal.Wrapping;
import dev.drover.kriging.internal.KrigingSystem;
import dev.drover.kriging.internal.TrendBasis;
import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Checks;
import dev.drover.relaxation.Spectrum;
import java.util.Arrays;

/**
 * The leading part of a {@link Decomposition}, with the terms of a trend that its kernel has not
 * taken in. It is the content of a {@link Spectrum}, which says what each figure is. Instances are
 * immutable.
 */
public final class Expansion {
  /** Defined by {@link Spectrum}. */
  public static final Wrapping<Spectrum, Expansion> IN_SPECTRUM = new Wrapping<>(Spectrum.class);

  /** Eigenvalues this close, as a share of their size, are one multiple eigenvalue. */
  private static final double TIE = 1e-9;

  private final Decomposition decomposition;
  private final TrendBasis terms;

  /** These go beyond the truncation, if there are more. */
  private final double[] values;

  private final int size;

  /** The last eigenfunction is turned by this angle towards the first that is left out. */
  private final double angle;

  /** Keeps so many eigenvalues, or all if there are fewer. */
  public Expansion(Decomposition decomposition, TrendBasis terms, int truncation) {
    this(decomposition, terms, truncation, 0);
  }

  private Expansion(Decomposition decomposition, TrendBasis terms, int truncation, double angle) {
    this.decomposition = decomposition;
    this.terms = terms;
    this.angle = angle;
    values = decomposition.values();
    size = Math.min(truncation, values.length);
    if (size == 0) {
      throw new NumericalException(
          "no variance is left on the quadrature, or too little for double precision to resolve");
    }
  }

  /** Returns a truncation that a user gave, after checking it. */
  public static int checkedTruncation(int truncation) {
    if (truncation < 1) {
      throw new IllegalArgumentException("the truncation must be at least 1, not " + truncation);
    }
    return truncation;
  }

  /** Returns the number of eigenvalues. */
  public int size() {
    return size;
  }

  /** Keeps fewer. */
  public Expansion truncated(int truncation) {
    if (truncation < 1 || truncation > size) {
      throw new IllegalArgumentException(
          "the truncation must be from 1 to %s, not %s".formatted(size, truncation));
    }
    return truncation == size ? this : new Expansion(decomposition, terms, truncation);
  }

  /** Returns a copy of them. */
  public double[] eigenvalues() {
    return Arrays.copyOf(values, size);
  }

  /** Returns τ_trc. */
  public double keptVariance() {
    return Vectors.sum(eigenvalues());
  }

  /** Returns τ_err. */
  public double errorVariance() {
    return Math.max(0, decomposition.trace() - keptVariance());
  }

  /** Returns whether the truncation parts equal eigenvalues. */
  public boolean splitsEigenvalue() {
    return size < values.length && values[size - 1] - values[size] <= TIE * values[size];
  }

  /**
   * Returns another choice within a split eigenvalue: the last eigenfunction times the cosine of an
   * angle, plus the first that is left out times its sine. The printed results for 7 eigenvalues on
   * a square grid have the angle π/4.
   *
   * @throws IllegalArgumentException unless the truncation splits one and the angle is finite
   */
  public Expansion turned(double radians) {
    if (!splitsEigenvalue() || !Double.isFinite(radians)) {
      throw new IllegalArgumentException(
          "only a split eigenvalue can be turned, by a finite angle: not %s by %s"
              .formatted(values[size - 1], radians));
    }
    return new Expansion(decomposition, terms, size, angle + radians);
  }

  /** Returns a row of values for each eigenfunction. */
  public double[][] eigenfunctions(Points points) {
    Checks.requireDimension(points, decomposition.dimension(), "the points");
    return turn(decomposition.functions(angle == 0 ? size : size + 1, points));
  }

  private double[][] turn(double[][] rows) {
    if (angle == 0) {
      return rows;
    }
    int last = rows.length - 2;
    double[][] kept = Arrays.copyOf(rows, last + 1);
    kept[last] =
        Vectors.linear(StrictMath.cos(angle), rows[last], StrictMath.sin(angle), rows[last + 1]);
    return kept;
  }

  /** Returns K_err(x, x) at points whose {@link #eigenfunctions} are known. */
  public double[] errorVariances(Points points, double[][] functions) {
    double[] variances = decomposition.variances(points);
    for (int k = 0; k < size; k++) {
      Matrices.addScaled(-values[k], Vectors.product(functions[k], functions[k]), variances);
    }
    return Arrays.stream(variances).map(variance -> Math.max(0, variance)).toArray();
  }

  /**
   * Returns the Gram matrix U of (6.10): the inner products, on the quadrature, of the regressors.
   * Those are the terms of a trend that the kernel has not taken in, and then the eigenfunctions.
   */
  public double[][] gram() {
    return turn(Matrices.transpose(turn(decomposition.gram(terms, angle == 0 ? size : size + 1))));
  }

  /** Returns (3.6) or (6.9). */
  public double truncatedImse(Points design) {
    if (design.size() == 0) {
      throw new IllegalArgumentException("a truncated IMSE needs at least one point");
    }
    Points distinct = design.rows(design.distinctRows());
    double[][] functions = eigenfunctions(distinct);
    int count = terms.count();
    double[][] cross = new double[count + distinct.size()][count + size];
    for (int j = 0; j < count; j++) {
      cross[j][j] = 1;
    }
    for (int i = 0; i < distinct.size(); i++) {
      for (int k = 0; k < size; k++) {
        cross[count + i][count + k] = values[k] * functions[k][i];
      }
    }
    double[] covariances = Matrices.flatten(decomposition.covariances(distinct));
    double[][] solved =
        KrigingSystem.of(Cholesky.of(covariances, distinct.size()))
            .with(terms, distinct)
            .orElseThrow(() -> KrigingSystem.undetermined(terms, distinct))
            .solve(cross);
    return keptVariance() - Matrices.inner(solved, Matrices.product(cross, gram()));
  }

  /** Returns the terms of the trend. */
  public TrendBasis terms() {
    return terms;
  }
}
