package dev.drover.relaxation;

import dev.drover.TooLargeException;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.RegularGrid;
import dev.drover.points.internal.Tiles;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A probability measure on finitely many points: a quadrature (5.1) that stands for a distribution,
 * or a relaxed design. A grid is kept as the product of one measure for each input, so it may have
 * more points than could be listed. Instances are immutable.
 */
public final class Measure implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MAX_LISTED = 1 << 22;

  private record Listing(Points points, double[] weights) implements Serializable {}

  /** Absent only from a product. */
  private final @Nullable Listing listing;

  private final List<Measure> factors;

  private Measure(@Nullable Listing listing, List<Measure> factors) {
    this.listing = listing;
    this.factors = factors;
  }

  /**
   * Returns the measure with weights in proportion to the given ones.
   *
   * @throws IllegalArgumentException unless there are points, each with a finite, positive weight
   */
  public static Measure of(Points points, double[] weights) {
    double[] checked = Vectors.checkedCopy(weights, points.size(), "weights");
    double most =
        Arrays.stream(checked)
            .max()
            .orElseThrow(() -> new IllegalArgumentException("a measure needs at least one point"));
    for (int i = 0; i < checked.length; i++) {
      if (!(checked[i] > 0)) {
        throw new IllegalArgumentException(
            "weights must be positive, but entry %s is %s".formatted(i, checked[i]));
      }
      checked[i] /= most;
    }
    return new Measure(
        new Listing(points, Vectors.scaled(1 / Vectors.sum(checked), checked)), List.of());
  }

  /** Returns the measure with equal weights. A full grid is known as one, in any order of rows. */
  public static Measure of(Points points) {
    Measure measure = of(points, Vectors.filled(points.size(), 1));
    if (points.dimension() == 1) {
      return measure;
    }
    List<Measure> axes = new ArrayList<>();
    double cells = 1;
    for (int j = 0; j < points.dimension() && cells <= points.size(); j++) {
      double[] column = Tiles.of(points).column(j);
      double[] levels = Arrays.stream(column).map(x -> x + 0.0).sorted().distinct().toArray();
      axes.add(of(Tiles.ofColumns(levels)));
      cells *= levels.length;
    }
    boolean grid = cells == points.size() && points.distinctRows().length == points.size();
    return grid ? new Measure(measure.listing, List.copyOf(axes)) : measure;
  }

  /**
   * Returns the product of one measure for each input.
   *
   * @throws IllegalArgumentException if there is none, or one has several inputs
   */
  public static Measure product(List<Measure> factors) {
    if (factors.isEmpty() || factors.stream().anyMatch(factor -> factor.dimension() != 1)) {
      throw new IllegalArgumentException("a product needs measures of one input each");
    }
    return factors.size() == 1 ? factors.get(0) : new Measure(null, List.copyOf(factors));
  }

  /** Returns the midpoint rule on the unit cube, with the levels (i + ½) / levels in each input. */
  public static Measure midpoints(int dimension, int levels) {
    if (dimension < 1 || levels < 1) {
      throw new IllegalArgumentException(
          "dimension and levels must be at least 1, not %s and %s".formatted(dimension, levels));
    }

    return product(
        Collections.nCopies(dimension, of(Tiles.ofColumns(RegularGrid.middles(levels)))));
  }

  /** Returns the number of inputs. */
  public int dimension() {
    return listing != null ? listing.points.dimension() : factors.size();
  }

  /** Returns the number of points, or {@link Integer#MAX_VALUE} if a product has more. */
  public int size() {
    return listing != null
        ? listing.points.size()
        : (int) factors.stream().mapToDouble(Measure::size).reduce(1, (a, b) -> a * b);
  }

  /** Returns the measure of each input if this is their product, and otherwise just itself. */
  public List<Measure> factors() {
    return factors.isEmpty() ? List.of(this) : factors;
  }

  /**
   * Returns the points. In a product the last input runs fastest.
   *
   * @throws TooLargeException if a product has more than about four million
   */
  public Points points() {
    return listed().points;
  }

  /** Returns the weight of each of the {@link #points}. They sum to one. */
  public double[] weights() {
    return listed().weights.clone();
  }

  private Listing listed() {
    if (listing != null) {
      return listing;
    }
    int size = size();
    if (size > MAX_LISTED) {
      throw new TooLargeException(
          "this needs every node of the grid, which has more than %s: use fewer levels"
              .formatted(MAX_LISTED));
    }
    List<double[]> columns = new ArrayList<>();
    double[] weights = Vectors.filled(size, 1);
    int stride = size;
    for (Measure factor : factors) {
      Listing axis = factor.listed();
      stride /= factor.size();
      double[] column = new double[size];
      for (int i = 0; i < size; i++) {
        int level = i / stride % factor.size();
        column[i] = axis.points.get(level, 0);
        weights[i] *= axis.weights[level];
      }
      columns.add(column);
    }
    return new Listing(Tiles.ofColumns(columns.toArray(double[][]::new)), weights);
  }
}
