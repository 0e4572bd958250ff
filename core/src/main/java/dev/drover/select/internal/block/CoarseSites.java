package dev.drover.select.internal.block;

import static dev.drover.linalg.internal.CoarseLoop.GROUP;
import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.linalg.internal.CoarseLoop;
import dev.drover.points.internal.Tiles;
import dev.drover.select.internal.rule.Objective;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * A block's sites in single precision, in the groups that a {@link CoarseLoop} reads. The groups
 * follow each other in long slabs, so that a pass streams through memory. Spare lanes repeat the
 * last row, and thus change no extreme.
 */
final class CoarseSites {
  static final double UNIT_ROUNDOFF = 0x1p-24;

  private static final int GROUPS_PER_SLAB = 1 << 12;
  private static final int GROUPS_PER_READ = 1 << 6;

  private final int dimension;
  private final int groups;
  private final double[] origins;
  private final double[] rates;
  private final float[][] slabs;
  private final double kernelError;

  /** The sum of the largest magnitudes of the coordinates. */
  private final double reach;

  CoarseSites(Objective.Plain objective, BlockSites sites) {
    this.dimension = objective.distribution().dimension();
    this.groups = (sites.size() - 1) / GROUP + 1;
    StationaryKernel kernel = StationaryKernel.of(objective.given(), dimension);
    this.rates = IntStream.range(0, dimension).mapToDouble(kernel::rate).toArray();
    int[] spread = IntStream.range(0, GROUP).map(i -> i * (sites.size() / GROUP - 1)).toArray();
    Tiles some = sites.rows(spread);
    this.origins = IntStream.range(0, dimension).mapToDouble(j -> middle(some, j)).toArray();
    this.slabs = new float[(groups - 1) / GROUPS_PER_SLAB + 1][];
    Arrays.setAll(
        slabs, s -> new float[Math.min(GROUPS_PER_SLAB, groups - s * GROUPS_PER_SLAB) * stride()]);
    int[] reaches = new int[dimension];
    for (int group = 0; group < groups; group += GROUPS_PER_READ) {
      int first = group * GROUP;
      Tiles read = sites.range(first, Math.min(GROUPS_PER_READ * GROUP, sites.size() - first));
      for (int row = 0; row < read.size(); row += GROUP) {
        fill(group + row / GROUP, read, row, objective.potentialColumn(), reaches);
      }
    }
    this.reach = Arrays.stream(reaches).mapToDouble(Float::intBitsToFloat).sum();
    // Rounding the coordinates of both points, and then the loop's own error.
    this.kernelError = UNIT_ROUNDOFF * (reach + dimension * (dimension + 6) + 16);
  }

  /** Any origin is sound, and one near the middle keeps the rounding small. */
  private static double middle(Tiles sites, int column) {
    DoubleSummaryStatistics some = Arrays.stream(sites.column(column)).summaryStatistics();
    return some.getMin() / 2 + some.getMax() / 2;
  }

  /** Raises {@code reaches} to the bits of the largest magnitude of each coordinate. */
  private void fill(int group, Tiles sites, int first, int potentialColumn, int[] reaches) {
    int count = Math.min(GROUP, sites.size() - first);
    double[][] tile = sites.tile(first / STRIP);
    for (int j = 0; j < dimension; j++) {
      int largest = narrow(tile[j], first % STRIP, count, origins[j], rates[j], group, j);
      reaches[j] = Math.max(reaches[j], largest);
    }
    narrow(tile[potentialColumn], first % STRIP, count, 0, 1, group, dimension);
  }

  private int narrow(
      double[] strip, int from, int count, double origin, double rate, int group, int column) {
    float[] slab = slab(group);
    int at = start(group) + column * GROUP;
    int largest = 0;
    for (int i = 0; i < count; i++) {
      float value = (float) ((strip[from + i] - origin) * rate);
      slab[at + i] = value;
      largest = Math.max(largest, Float.floatToRawIntBits(value) & Integer.MAX_VALUE);
    }
    Arrays.fill(slab, at + count, at + GROUP, slab[at + count - 1]);
    return largest;
  }

  /** Returns the coordinates of a site as the loop takes them. */
  float[] point(double[] site) {
    float[] point = new float[dimension];
    for (int j = 0; j < dimension; j++) {
      point[j] = (float) ((site[j] - origins[j]) * rates[j]);
    }
    return point;
  }

  /** Returns a bound on the sum of the distances along the inputs, from a point to any row. */
  double farthest(float[] point) {
    double sum = reach;
    for (float coordinate : point) {
      sum += Math.abs(coordinate);
    }
    return sum;
  }

  int dimension() {
    return dimension;
  }

  int groups() {
    return groups;
  }

  /** Returns a bound on the error of one coarse kernel value. */
  double kernelError() {
    return kernelError;
  }

  /** Returns the slab that holds a group. */
  float[] slab(int group) {
    return slabs[group / GROUPS_PER_SLAB];
  }

  /** Returns where in its slab a group starts. */
  int start(int group) {
    return group % GROUPS_PER_SLAB * stride();
  }

  /** Returns where in its slab a group's potential starts. */
  int potentialStart(int group) {
    return start(group) + dimension * GROUP;
  }

  private int stride() {
    return (dimension + 1) * GROUP;
  }
}
