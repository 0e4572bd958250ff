package dev.drover.criteria.internal.geometry;

import dev.drover.distribution.internal.Nodes;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
import dev.drover.points.internal.PointTree;
import dev.drover.points.internal.Tiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Looks for the largest hole of a design in the unit cube, in any dimension. Whatever it finds is a
 * true hole, so its radius is a lower bound on the covering radius.
 *
 * <p>Large holes mostly touch the boundary, so the probes lie inside the cube, on its faces and at
 * its corners. The best of each kind then climb away from the design.
 */
public final class HoleSearch {
  /** Probes are spread over the cube widened so many times, and pulled back into it. */
  private static final double[] STRETCHES = {1, 2, 4, 1e9};

  private static final int PROBES = 2048;
  private static final int CLIMBERS = 16;
  private static final int STEPS = 120;
  private static final double FIRST_SOFTNESS = 0.25;
  private static final double COOLING = 0.94;

  /** A design point whose weight would be below exp(−this) is not felt. */
  private static final double REACH = 12;

  private final double[][] rows;
  private final double[][] columns;
  private final Distances distances;
  private final Box cube;

  private HoleSearch(Points design) {
    rows = design.toArray();
    columns =
        IntStream.range(0, design.dimension())
            .mapToObj(Tiles.of(design)::column)
            .toArray(double[][]::new);
    distances = new Distances(design);
    cube = Box.unit(design.dimension());
  }

  /** Returns the holes found, the largest first. Several may be the same. */
  public static List<Hole> holes(Points design) {
    HoleSearch search = new HoleSearch(design);
    double[][] probes = Sobol.scrambled(design.dimension(), Nodes.SEED).first(PROBES).toArray();
    Comparator<Hole> largestFirst = Comparator.comparingDouble(Hole::radius).reversed();
    List<Hole> holes = new ArrayList<>();
    for (double stretch : STRETCHES) {
      List<Hole> probed =
          Arrays.stream(probes)
              .map(probe -> search.cube.stretched(probe, stretch))
              .map(search::at)
              .sorted(largestFirst)
              .toList();
      for (Hole start : firstApart(probed)) {
        holes.add(search.jump(search.climb(search.jump(search.climb(start)))));
      }
    }
    holes.sort(largestFirst);
    return holes;
  }

  /** Returns the first holes of which none has its centre deep in an earlier one. */
  private static List<Hole> firstApart(List<Hole> holes) {
    List<Hole> apart = new ArrayList<>();
    for (Hole hole : holes) {
      if (apart.size() < CLIMBERS && apart.stream().noneMatch(other -> isDeepIn(hole, other))) {
        apart.add(hole);
      }
    }
    return apart;
  }

  private static boolean isDeepIn(Hole hole, Hole other) {
    return Math.sqrt(PointTree.squaredDistance(hole.centre(), other.centre()))
        <= other.radius() / 2;
  }

  private Hole at(double[] centre) {
    return new Hole(centre, distances.nearest(centre, 0));
  }

  /** Follows the gradient of a soft minimum of the distances, which hardens as the steps shrink. */
  private Hole climb(Hole start) {
    Hole best = start;
    double[] point = start.centre();
    double softness = FIRST_SOFTNESS;
    for (int step = 0; step < STEPS; step++) {
      double[] squares = distances.squaresFrom(point);
      double least = Double.POSITIVE_INFINITY;
      for (double square : squares) {
        least = square < least ? square : least;
      }
      if (least == 0) {
        break;
      }
      if (Math.sqrt(least) > best.radius()) {
        best = new Hole(point, Math.sqrt(least));
      }
      point = Vectors.linear(1 + softness, point, -softness, crowd(squares, least, softness));
      point = cube.fromCube(point);
      softness *= COOLING;
    }
    return best;
  }

  /** Returns the mean of the nearest design points, weighted as the soft minimum weights them. */
  private double[] crowd(double[] squares, double least, double softness) {
    double[] sum = new double[columns.length];
    double total = 0;
    double reach = least * (1 + REACH * softness);
    for (int i = 0; i < squares.length; i++) {
      if (squares[i] <= reach) {
        double weight = StrictMath.exp((1 - squares[i] / least) / softness);
        total += weight;
        for (int j = 0; j < sum.length; j++) {
          sum[j] += weight * rows[i][j];
        }
      }
    }
    return Vectors.scaled(1 / total, sum);
  }

  /** Moves one coordinate at a time to a face, for as long as that widens the hole. */
  private Hole jump(Hole start) {
    Hole best = start;
    double before = -1;
    while (best.radius() > before) {
      before = best.radius();
      double[] squares = distances.squaresFrom(best.centre());
      for (int j = 0; j < columns.length; j++) {
        for (int face = 0; face <= 1; face++) {
          if (widens(best, squares, j, face)) {
            double[] centre = best.centre().clone();
            centre[j] = face;
            Hole moved = at(centre);
            best = moved.radius() > best.radius() ? moved : best;
            squares = distances.squaresFrom(best.centre());
          }
        }
      }
    }
    return best;
  }

  private boolean widens(Hole hole, double[] squares, int axis, double face) {
    double from = hole.centre()[axis];
    double least = hole.radius() * hole.radius();
    for (int i = 0; i < squares.length; i++) {
      if (squares[i] + (face - from) * (face + from - 2 * columns[axis][i]) <= least) {
        return false;
      }
    }
    return face != from;
  }
}
