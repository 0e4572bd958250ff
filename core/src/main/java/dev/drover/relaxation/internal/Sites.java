package dev.drover.relaxation.internal;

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
public record Sites(Kernel kernel, Terms terms, Points points) implements Serializable {
  /** Returns the number of terms and points. */
  public int size() {
    return terms.count() + points.size();
  }

  /** Returns these sites followed by more points. */
  public Sites with(Points more) {
    return new Sites(kernel, terms, points.concat(more));
  }

  /** Returns the site of one point, without the trend. */
  public Sites only(int point) {
    return new Sites(kernel, Terms.NONE, points.rows(point));
  }

  /** Returns each site's factor along one input, for a kernel that is a product. */
  public Sites along(int input) {
    return new Sites(kernel.factor(input), terms.along(input), column(points, input));
  }

  static Points column(Points points, int input) {
    return Tiles.allocate(0, points.size()).withColumn(Tiles.of(points).column(input)).asPoints();
  }

  /** Returns a row for each site, with its value at each of the other points. */
  public double[][] at(Points others) {
    TileKernel bound = TileKernel.of(kernel, points.dimension());
    double[][] values = new double[points.size()][];
    Arrays.setAll(values, i -> bound.values(Tiles.of(others), points.row(i)));
    return Matrices.stack(terms.at(others), values);
  }

  /** Returns one row of the matrix of a {@link BorderedSystem} on all sites. */
  public double[] row(int site) {
    int count = terms.count();
    double[] row = new double[size()];
    double[] tail;
    if (site < count) {
      Arrays.setAll(row, i -> i < count ? -terms.precision()[site][i] : 0);
      tail = terms.at(points)[site];
    } else {
      double[] point = points.row(site - count);
      for (int i = 0; i < count; i++) {
        row[i] = terms.at(i, points, site - count);
      }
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

  /** Returns the system that predicts from all sites. */
  public BorderedSystem system() {
    return system(0);
  }

  /** Returns that system for observations with noise of the given variance. */
  public BorderedSystem system(double nugget) {
    double[][] matrix = new double[size()][];
    Arrays.setAll(matrix, site -> row(site, nugget));
    return new BorderedSystem(matrix, terms.count());
  }

  /** Returns the kriging variance at each of the other points, given all sites. */
  public double[] variances(Points others) {
    return Arrays.stream(Covariance.given(this).variances(others))
        .map(variance -> Math.max(0, variance))
        .toArray();
  }
}
