package dev.drover.criteria.internal.geometry;

import dev.drover.points.Points;
import dev.drover.points.internal.PointTree;
import dev.drover.points.internal.Seeds;
import java.util.Arrays;
import org.hipparchus.util.MathArrays;

/**
 * The Voronoi cells of a design, clipped to the unit cube. The point farthest from the design is a
 * vertex of one of them (Pronzato and Müller 2012, Section 2).
 *
 * <p>Each cell starts as the whole cube. Its farthest open vertex is either nearer to another site,
 * whose bisector then cuts the cell, or is settled as a true vertex. So the work follows the size
 * of the answer, and no cell depends on another. Instances are immutable.
 */
public final class Voronoi {
  /** The largest dimension: beyond it a cell has thousands of vertices. */
  public static final int MAX_DIMENSION = 4;

  /**
   * For each dimension, so many cuts go to the rivals nearest the site, which mostly shape its
   * cell. Later ones go to those nearest the vertex, or points on a curve would shave it one by
   * one.
   */
  private static final int NEAR_CUTS = 4;

  private final double[][] sites;
  private final int[] distinct;
  private final PointTree tree;

  private Voronoi(Points design) {
    sites = design.toArray();
    distinct = design.distinctRows();
    tree = new PointTree(Arrays.stream(distinct).mapToObj(i -> sites[i]).toArray(double[][]::new));
  }

  /**
   * Takes at least one point, all in the unit cube. They may repeat or be degenerate in any way.
   */
  public static Voronoi of(Points design) {
    if (design.size() == 0 || design.dimension() > MAX_DIMENSION) {
      throw new IllegalArgumentException(
          "Voronoi cells need at least one point, in at most %s dimensions, not %s"
              .formatted(MAX_DIMENSION, design));
    }
    return new Voronoi(design);
  }

  /**
   * Returns the vertices of a point's cell. A row that repeats an earlier one has none. Where more
   * cells meet than in general position, a vertex may be listed more than once.
   */
  public double[][] vertices(int row) {
    if (Arrays.binarySearch(distinct, row) < 0) {
      return new double[0][];
    }
    VoronoiCell cell = new VoronoiCell(sites[row]);
    VoronoiCell.Vertex open = cell.farthestOpen();
    while (open != null) {
      cutOrSettle(cell, open);
      open = cell.farthestOpen();
    }
    return cell.positions();
  }

  /** Returns the largest hole, whose radius is the covering radius. */
  public Hole largestHole() {
    Hole largest = new Hole(sites[0], 0);
    for (int row : scattered()) {
      VoronoiCell cell = new VoronoiCell(sites[row]);
      VoronoiCell.Vertex open = cell.farthestOpen();
      while (open != null && open.radius() > largest.radius()) {
        if (cutOrSettle(cell, open)) {
          largest = new Hole(cell.position(open), open.radius());
        }
        open = cell.farthestOpen();
      }
    }
    return largest;
  }

  /** Returns the rows in an order that meets a large hole early, even if the design is sorted. */
  private int[] scattered() {
    int[] rows = distinct.clone();
    MathArrays.shuffle(rows, Seeds.generator(0));
    return rows;
  }

  /** Returns whether the vertex is a true one. */
  private boolean cutOrSettle(VoronoiCell cell, VoronoiCell.Vertex vertex) {
    double[] position = cell.position(vertex);
    double[] target = cell.cuts() < NEAR_CUTS * position.length ? cell.site() : position;
    int rival =
        tree.nearestWithin(
            target, position, vertex.radius(), row -> cell.loses(vertex, sites[distinct[row]]));
    if (rival < 0) {
      vertex.settle();
      return true;
    }
    cell.cut(sites[distinct[rival]]);
    return false;
  }
}
