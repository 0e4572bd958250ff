package dev.drover.relaxation;

import dev.drover.NumericalException;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Checks;
import dev.drover.relaxation.internal.Decomposition;
import dev.drover.relaxation.internal.KrigingSystem;
import dev.drover.relaxation.internal.Matrices;
import dev.drover.relaxation.internal.Terms;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The truncated Karhunen–Loève expansion of a {@link RandomField}: its largest eigenvalues λ, and
 * eigenfunctions φ that are orthonormal on the quadrature. Instances are immutable.
 */
public final class Spectrum {
  /** Eigenvalues this close, as a share of their size, are one multiple eigenvalue. */
  private static final double TIE = 1e-9;

  private final Decomposition decomposition;
  private final Terms terms;

  /** These go beyond the truncation, if there are more. */
  private final double[] values;

  private final int size;

  /** The last eigenfunction is turned by this angle towards the first that is left out. */
  private final double angle;

  Spectrum(Decomposition decomposition, Terms terms, int truncation) {
    this(decomposition, terms, truncation, 0);
  }

  private Spectrum(Decomposition decomposition, Terms terms, int truncation, double angle) {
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

  /** Returns the truncation level: the number of eigenvalues that are kept. */
  public int size() {
    return size;
  }

  /**
   * Returns the same expansion with fewer eigenvalues.
   *
   * @throws IllegalArgumentException unless the truncation is from 1 to the {@link #size}
   */
  public Spectrum truncated(int truncation) {
    if (truncation < 1 || truncation > size) {
      throw new IllegalArgumentException(
          "the truncation must be from 1 to %s, not %s".formatted(size, truncation));
    }
    return truncation == size ? this : new Spectrum(decomposition, terms, truncation);
  }

  /** Returns the eigenvalues, from the largest down. */
  public double[] eigenvalues() {
    return Arrays.copyOf(values, size);
  }

  /** Returns the sum of the eigenvalues, τ_trc. */
  public double keptVariance() {
    return Vectors.sum(eigenvalues());
  }

  /** Returns the integrated variance that the truncation leaves out, τ_err in (3.8). */
  public double errorVariance() {
    return Math.max(0, decomposition.trace() - keptVariance());
  }

  /** Returns whether the last eigenvalue equals the first that is left out. */
  public boolean splitsEigenvalue() {
    return size < values.length && ties(size - 1);
  }

  private boolean ties(int rank) {
    return values[rank] - values[size] <= TIE * values[size];
  }

  /** Returns what a user should know if the truncation {@link #splitsEigenvalue splits} one. */
  public Optional<String> warning() {
    if (!splitsEigenvalue()) {
      return Optional.empty();
    }
    int whole = IntStream.range(0, size).filter(this::ties).findFirst().orElseThrow();
    return Optional.of(
        "the truncation at %s splits a multiple eigenvalue, so the optimal measure depends on which of its eigenfunctions are kept%s"
            .formatted(size, whole > 0 ? ": one at " + whole + " splits none" : ""));
  }

  /**
   * Returns another choice within a split eigenvalue: the last eigenfunction times the cosine of an
   * angle, plus the first that is left out times its sine. The printed results for 7 eigenvalues on
   * a square grid have the angle π/4.
   *
   * @throws IllegalArgumentException unless the truncation splits one and the angle is finite
   */
  public Spectrum turned(double radians) {
    if (!splitsEigenvalue() || !Double.isFinite(radians)) {
      throw new IllegalArgumentException(
          "only a split eigenvalue can be turned, by a finite angle: not %s by %s"
              .formatted(values[size - 1], radians));
    }
    return new Spectrum(decomposition, terms, size, angle + radians);
  }

  /** Returns a row for each eigenfunction, with its canonical extension (2.1) at each point. */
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

  /** Returns the variance that the truncation leaves out at each point, K_err(x, x) in (3.2). */
  public double[] errorVariances(Points points) {
    return errorVariances(points, eigenfunctions(points));
  }

  double[] errorVariances(Points points, double[][] functions) {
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

  /**
   * Returns the truncated IMSE of a design, (3.6) or (6.9). Unless a trend is treated directly, the
   * IMSE lies between this and this plus the {@link #errorVariance}: (2.5).
   *
   * @throws IllegalArgumentException if the design is empty, or does not determine the trend
   */
  public double truncatedImse(Points design) {
    if (design.size() == 0) {
      throw new IllegalArgumentException("a truncated IMSE needs at least one point");
    }
    Points distinct = design.rows(design.distinctRows());
    double[][] functions = eigenfunctions(distinct);
    double[][] trend = terms.at(distinct);
    double[][] covariances = decomposition.covariances(distinct);
    int count = terms.count();
    int order = count + distinct.size();
    double[][] system = new double[order][order];
    double[][] cross = new double[order][count + size];
    for (int j = 0; j < count; j++) {
      System.arraycopy(Vectors.scaled(-1, terms.precision()[j]), 0, system[j], 0, count);
      cross[j][j] = 1;
    }
    for (int i = 0; i < distinct.size(); i++) {
      System.arraycopy(covariances[i], 0, system[count + i], count, distinct.size());
      for (int j = 0; j < count; j++) {
        system[j][count + i] = trend[j][i];
        system[count + i][j] = trend[j][i];
      }
      for (int k = 0; k < size; k++) {
        cross[count + i][count + k] = values[k] * functions[k][i];
      }
    }
    double[][] solved = new KrigingSystem(system, count).solve(cross);
    return keptVariance() - Matrices.inner(solved, Matrices.product(cross, gram()));
  }

  Terms terms() {
    return terms;
  }
}
