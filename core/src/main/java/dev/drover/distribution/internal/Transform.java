package dev.drover.distribution.internal;

import dev.drover.distribution.Distribution;
import dev.drover.points.Points;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** What makes one distribution of another: a map of its points, or a choice among them. */
public interface Transform extends Serializable {
  /**
   * Returns the images of some points of a sequence, without those that are dropped.
   *
   * @param first the index of the first of them
   */
  Points apply(Points points, long first);

  /** Returns the bounds of each coordinate of the images. */
  List<Range> bounds(Distribution base);

  /** Returns the scaled unit of each. */
  double[] scales(Distribution base);

  /** A part of a distribution. */
  @FunctionalInterface
  interface Region extends Transform {
    /**
     * Returns the rows of some points that lie in it, ascending. Where that is in doubt, their
     * indices settle it.
     */
    int[] rowsOf(Points points, long first);

    /**
     * Returns how uncertain its boundary leaves the mean of some values at nodes inside it, as a
     * variance.
     */
    default double varianceOfMean(Points nodes, double[] values) {
      return 0;
    }

    @Override
    default Points apply(Points points, long first) {
      return points.rows(rowsOf(points, first));
    }

    @Override
    default List<Range> bounds(Distribution base) {
      return IntStream.range(0, base.dimension())
          .mapToObj(j -> new Range(base.lower(j), base.upper(j)))
          .toList();
    }

    @Override
    default double[] scales(Distribution base) {
      return base.scales();
    }
  }
}
