package dev.drover.relaxation.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.internal.Wrapping;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.kriging.internal.Imse;
import dev.drover.kriging.internal.KrigingBasis;
import dev.drover.kriging.internal.TrendBasis;
import dev.drover.linalg.internal.Matrices;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.relaxation.Measure;
import dev.drover.relaxation.RandomField;
import java.io.Serializable;
import java.util.List;

/**
 * What defines the exact IMSE (6.4) of a design.
 *
 * @param fixed the kernel, the trend and the distinct training points
 */
public record ImseModel(KrigingBasis fixed, Measure measure) implements Serializable {
  /** Defined by {@link RandomField}. */
  public static final Wrapping<RandomField, ImseModel> IN_FIELD = new Wrapping<>(RandomField.class);

  /**
   * How small a design's kriging variance is, from a few nodes.
   *
   * @param variance its mean
   * @param noise about what rounding adds to it: ε (1 + |λ|²), for kriging weights λ
   */
  public record Resolution(double variance, double noise, int size) implements Serializable {
    private static final double MARGIN = 1e4;

    /** Returns whether the variance stands well clear of rounding. */
    public boolean resolvesVariance() {
      return variance > 10 * MARGIN * size * noise;
    }

    /** Returns whether its square does too, as a search by way of overlaps needs. */
    public boolean resolvesOverlaps() {
      return resolvesVariance() && variance * variance > MARGIN * size * noise;
    }
  }

  /** Returns whether the kernel and the measure are both products over several inputs. */
  public boolean isProduct() {
    return measure.factors().size() > 1
        && StationaryKernel.of(fixed.kernel(), measure.dimension()).isSeparable();
  }

  /** Returns the factors of the measure if this {@link #isProduct}, or else all of it. */
  public List<Measure> factors() {
    return isProduct() ? measure.factors() : List.of(measure);
  }

  /** Returns the part of some sites that belongs to one of the {@link #factors}. */
  public KrigingBasis part(KrigingBasis sites, int factor) {
    return isProduct() ? sites.along(factor) : sites;
  }

  /** Returns the number of nodes that an overlap visits. */
  public double overlapCost() {
    return factors().stream().mapToDouble(Measure::size).sum();
  }

  /** Returns the same model with another kernel. */
  public ImseModel with(Kernel kernel) {
    return new ImseModel(new KrigingBasis(kernel, fixed.terms(), fixed.points()), measure);
  }

  /** Returns some terms, scaled to be of order 1 over a measure. */
  public static TrendBasis scaledTo(Measure measure, TrendBasis terms) {
    List<Measure> factors = measure.factors();
    return terms.scaledTo(
        j ->
            factors.size() == 1
                ? Tiles.of(measure.points()).column(j)
                : Tiles.of(factors.get(j).points()).column(0));
  }

  /** Returns the same model on at most so many nodes, taken one by one. */
  public ImseModel thinned(int count) {
    return new ImseModel(fixed, Thinning.of(measure, count));
  }

  /** Returns the sites that predict once a design is run, in which repeated points count once. */
  public KrigingBasis after(Points design) {
    Points all = fixed.points().concat(design);
    return new KrigingBasis(fixed.kernel(), fixed.terms(), all.rows(all.distinctRows()));
  }

  /** Returns how well double precision resolves the variance that a design leaves. */
  public Resolution resolution(Points design) {
    KrigingBasis sites = after(design);
    Measure probes = Thinning.of(measure, 4 * STRIP);
    double[][] values = sites.at(probes.points());
    double[][] weights = sites.process(0).system().solve(values);
    double[][] weighed = Matrices.scaleColumns(Matrices.copy(weights), probes.weights());
    return new Resolution(
        Imse.of(weighed, values),
        Math.ulp(1.0) * (1 + Matrices.inner(weighed, weights)),
        design.size());
  }
}
