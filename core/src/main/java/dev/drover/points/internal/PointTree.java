package dev.drover.points.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A k-d tree that finds the row nearest to a target, or a near one for less work. Each branch knows
 * the tight box of its rows, which keeps a search short even if they lie on a curve.
 */
public final class PointTree implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int LEAF = 12;

  /** With many inputs a ball meets every leaf, and a full search of each would take n² steps. */
  private static final int CLUSTER_LEAVES = 32;

  /** Keeps rounding from hiding a row on the rim of a ball. */
  private static final double SLACK = 1 + 1e-12;

  /** The rows in the order of the leaves. */
  private final int[] order;

  private final double[][] sorted;
  private final Branch root;

  /** A range of the order, which unless it is a leaf has two halves along an axis. */
  private record Branch(int from, int to, double[] lower, double[] upper, int axis, Branch[] halves)
      implements Serializable {
    double squaredGap(double[] point) {
      double sum = 0;
      for (int j = 0; j < point.length; j++) {
        double below = lower[j] - point[j];
        double above = point[j] - upper[j];
        double gap = below > 0 ? below : above > 0 ? above : 0;
        sum += gap * gap;
      }
      return sum;
    }
  }

  /** Takes at least one row. The rows are shared, not copied. */
  public PointTree(double[][] rows) {
    Integer[] boxed = IntStream.range(0, rows.length).boxed().toArray(Integer[]::new);
    root = divide(rows, boxed, 0, rows.length);
    order = Arrays.stream(boxed).mapToInt(Integer::intValue).toArray();
    sorted = Arrays.stream(order).mapToObj(row -> rows[row]).toArray(double[][]::new);
  }

  private static Branch divide(double[][] rows, Integer[] order, int from, int to) {
    double[] lower = rows[order[from]].clone();
    double[] upper = lower.clone();
    int widest = 0;
    for (int j = 0; j < lower.length; j++) {
      for (int i = from; i < to; i++) {
        lower[j] = Math.min(lower[j], rows[order[i]][j]);
        upper[j] = Math.max(upper[j], rows[order[i]][j]);
      }
      widest = upper[j] - lower[j] > upper[widest] - lower[widest] ? j : widest;
    }
    int axis = widest;
    if (to - from <= LEAF) {
      return new Branch(from, to, lower, upper, axis, new Branch[0]);
    }
    Arrays.sort(order, from, to, Comparator.comparingDouble(row -> rows[row][axis]));
    int middle = (from + to) >>> 1;
    Branch[] halves = {divide(rows, order, from, middle), divide(rows, order, middle, to)};
    return new Branch(from, to, lower, upper, axis, halves);
  }

  /** Returns the nearest row. */
  public int nearest(double[] target) {
    return near(target, Integer.MAX_VALUE, row -> true);
  }

  /**
   * Returns the nearest allowed row in about so many leaves around the target, and looks further if
   * they have none. It is −1 if no row is allowed.
   */
  public int near(double[] target, int leaves, IntPredicate allowed) {
    return new Search(target, leaves, allowed).within(target, Double.POSITIVE_INFINITY);
  }

  /** Returns the allowed row that is nearest to a target among those in a ball, or else −1. */
  public int nearestWithin(double[] target, double[] centre, double radius, IntPredicate allowed) {
    return new Search(target, Integer.MAX_VALUE, allowed).within(centre, SLACK * radius * radius);
  }

  /**
   * Returns for each row the leader of its cluster: the nearest earlier row within reach that
   * follows no other, or else the row itself. Only the leaves around a row are searched.
   */
  public static int[] clusters(double[][] rows, double reach) {
    PointTree tree = new PointTree(rows);
    int[] leaders = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      int row = i;
      IntPredicate leads = other -> other < row && leaders[other] == other;
      int leader = tree.new Search(rows[i], CLUSTER_LEAVES, leads).within(rows[i], reach * reach);
      leaders[i] = leader < 0 ? i : leader;
    }
    return leaders;
  }

  /** Returns the squared Euclidean distance. */
  public static double squaredDistance(double[] x, double[] y) {
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      sum += (x[j] - y[j]) * (x[j] - y[j]);
    }
    return sum;
  }

  private final class Search {
    private final double[] target;
    private final IntPredicate allowed;
    private int leaves;
    private int found = -1;
    private double least = Double.POSITIVE_INFINITY;

    Search(double[] target, int leaves, IntPredicate allowed) {
      this.target = target;
      this.leaves = leaves;
      this.allowed = allowed;
    }

    int within(double[] centre, double squaredRadius) {
      visit(root, centre, squaredRadius);
      return found;
    }

    private void visit(Branch branch, double[] centre, double squaredRadius) {
      boolean anywhere = squaredRadius == Double.POSITIVE_INFINITY;
      if (!anywhere && branch.squaredGap(centre) > squaredRadius) {
        return;
      }
      if (branch.halves.length == 0) {
        leaves--;
        for (int i = branch.from; i < branch.to; i++) {
          double square = squaredDistance(sorted[i], target);
          if (square < least
              && (anywhere || squaredDistance(sorted[i], centre) <= squaredRadius)
              && allowed.test(order[i])) {
            least = square;
            found = order[i];
          }
        }
        return;
      }
      double gap = target[branch.axis] - branch.halves[1].lower[branch.axis];
      visit(branch.halves[gap < 0 ? 0 : 1], centre, squaredRadius);
      Branch other = branch.halves[gap < 0 ? 1 : 0];
      if (gap * gap < least
          && (leaves > 0 || (anywhere && found < 0))
          && other.squaredGap(target) < least) {
        visit(other, centre, squaredRadius);
      }
    }
  }
}
