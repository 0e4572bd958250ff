package dev.drover.kriging.internal;

import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.linalg.internal.Matrices;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The functions of which a kriging predictor is made: the terms of the trend, and then the kernel
 * around each point. Treating both alike spares the search any case for an unknown trend.
 */
public record KrigingBasis(Kernel kernel, TrendBasis terms, Points points) implements Serializable {
  /** Returns the number of terms and points. */
  public int size() {
    return terms.count() + points.size();
  }

  /** Returns these sites followed by more points. */
  public KrigingBasis with(Points more) {
    return new KrigingBasis(kernel, terms, points.concat(more));
  }

  /** Returns the site of one point, without the trend. */
  public KrigingBasis only(int point) {
    return new KrigingBasis(kernel, TrendBasis.NONE, points.rows(point));
  }

  /** Returns the terms and some of the points, given as sites in which the terms come first. */
  public KrigingBasis subset(int[] sites) {
    int count = terms.count();
    return new KrigingBasis(
        kernel,
        terms,
        points.rows(Arrays.stream(sites).skip(count).map(site -> site - count).toArray()));
  }

  /** Returns each site's factor along one input, for a kernel that is a product. */
  public KrigingBasis along(int input) {
    return new KrigingBasis(
        kernel.factor(input), terms.along(input), Tiles.ofColumns(Tiles.of(points).column(input)));
  }

  /** Returns a row for each site, with its value at each of the other points. */
  public double[][] at(Points others) {
    TileKernel bound = TileKernel.of(kernel, points.dimension());
    double[][] values = new double[points.size()][];
    Arrays.setAll(values, i -> bound.values(Tiles.of(others), points.row(i)));
    return Matrices.stack(terms.at(others), values);
  }

  /** Returns one row of the matrix of a {@link KrigingSystem} on all sites. */
  public double[] row(int site) {
    int count = terms.count();
    double[] row = new double[size()];
    double[] tail;
    if (site < count) {
      Arrays.setAll(row, i -> i < count ? -terms.precision()[site][i] : 0);
      tail = terms.at(points)[site];
    } else {
      double[] point = points.row(site - count);
      double[][] values = terms.at(j -> new double[] {point[j]}, 1);
      System.arraycopy(Matrices.column(values, 0), 0, row, 0, count);
      tail = TileKernel.of(kernel, point.length).values(Tiles.of(points), point);
    }
    System.arraycopy(tail, 0, row, count, tail.length);
    return row;
  }

  /** Returns that row for observations with noise of the given variance. */
  public double[] row(int site, double nugget) {
    double[] row = row(site);
    row[site] += site < terms.count() ? 0 : nugget;
    return row;
  }

  /**
   * Returns the process that is observed at all points, with noise of the given variance.
   *
   * @throws IllegalArgumentException if they do not determine the trend
   */
  public GaussianProcess process(double nugget) {
    return GaussianProcess.of(kernel, points, nugget)
        .with(terms)
        .orElseThrow(() -> KrigingSystem.undetermined(terms, points));
  }
}
