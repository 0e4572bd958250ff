package dev.drover.relaxation;

import dev.drover.points.Points;
import dev.drover.relaxation.internal.Expansion;

/**
 * The truncated Karhunen–Loève expansion of a {@link RandomField}: its largest eigenvalues λ, and
 * eigenfunctions φ that are orthonormal on the quadrature. Instances are immutable.
 */
public final class Spectrum {
  static {
    Expansion.IN_SPECTRUM.define(Spectrum::new, spectrum -> spectrum.expansion);
  }

  private final Expansion expansion;

  Spectrum(Expansion expansion) {
    this.expansion = expansion;
  }

  /** Returns the truncation level: the number of eigenvalues that are kept. */
  public int size() {
    return expansion.size();
  }

  /**
   * Returns the same expansion with fewer eigenvalues.
   *
   * @throws IllegalArgumentException unless the truncation is from 1 to the {@link #size}
   */
  public Spectrum truncated(int truncation) {
    return new Spectrum(expansion.truncated(truncation));
  }

  /** Returns the eigenvalues, from the largest down. */
  public double[] eigenvalues() {
    return expansion.eigenvalues();
  }

  /** Returns the sum of the eigenvalues, τ_trc. */
  public double keptVariance() {
    return expansion.keptVariance();
  }

  /** Returns the integrated variance that the truncation leaves out, τ_err in (3.8). */
  public double errorVariance() {
    return expansion.errorVariance();
  }

  /**
   * Returns whether the last eigenvalue equals the first that is left out. An optimal measure then
   * depends on which of its eigenfunctions happen to be kept.
   */
  public boolean splitsEigenvalue() {
    return expansion.splitsEigenvalue();
  }

  /** Returns a row for each eigenfunction, with its canonical extension (2.1) at each point. */
  public double[][] eigenfunctions(Points points) {
    return expansion.eigenfunctions(points);
  }

  /** Returns the variance that the truncation leaves out at each point, K_err(x, x) in (3.2). */
  public double[] errorVariances(Points points) {
    return expansion.errorVariances(points, eigenfunctions(points));
  }

  /**
   * Returns the truncated IMSE of a design, (3.6) or (6.9). Unless a trend is treated directly, the
   * IMSE lies between this and this plus the {@link #errorVariance}: (2.5).
   *
   * @throws IllegalArgumentException if the design is empty, or does not determine the trend
   */
  public double truncatedImse(Points design) {
    return expansion.truncatedImse(design);
  }
}
