package dev.drover.campaign.internal.papers.spacefilling;

import dev.drover.points.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The Delaunay triangles of a few points in the plane, found by trying every triple. It serves a
 * drawing: the covering radius itself comes from Voronoi cells, which need no mirrored points.
 */
final class Delaunay {
  /** Lengths and areas below this are rounding. */
  static final double TOLERANCE = 1e-9;

  /**
   * A triangle with its circumscribed circle.
   *
   * @param corners their rows, anticlockwise from the lowest
   */
  record Triangle(List<Integer> corners, Complex centre, double radius) {}

  private final List<Complex> sites;

  private Delaunay(Points points) {
    sites = Arrays.stream(points.toArray()).map(x -> new Complex(x[0], x[1])).toList();
  }

  /** Takes distinct points. More than three on one circle are cut into a fan from the first. */
  static List<Triangle> of(Points points) {
    Delaunay plane = new Delaunay(points);
    List<Triangle> triangles = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      for (int j = i + 1; j < points.size(); j++) {
        for (int k = i + 1; k < points.size(); k++) {
          if (plane.turn(i, j, k) > TOLERANCE) {
            Triangle triangle = plane.triangle(i, j, k);
            if (IntStream.range(0, points.size()).noneMatch(row -> plane.rulesOut(row, triangle))) {
              triangles.add(triangle);
            }
          }
        }
      }
    }
    return triangles;
  }

  private Complex side(int from, int to) {
    return sites.get(to).subtract(sites.get(from));
  }

  /** Returns twice the area of a triangle, which is negative if its corners run clockwise. */
  private double turn(int i, int j, int k) {
    return side(i, j).conjugate().multiply(side(i, k)).getImaginary();
  }

  private Triangle triangle(int i, int j, int k) {
    Complex offset =
        side(i, j)
            .multiply(side(i, k))
            .multiply(side(k, j).conjugate())
            .divide(new Complex(0, 2 * turn(i, j, k)));
    return new Triangle(List.of(i, j, k), sites.get(i).add(offset), offset.norm());
  }

  private boolean rulesOut(int row, Triangle triangle) {
    double gap = sites.get(row).subtract(triangle.centre).norm() - triangle.radius;
    List<Integer> corners = triangle.corners;
    if (gap > TOLERANCE || corners.contains(row)) {
      return false;
    }
    return gap < -TOLERANCE
        || row < corners.get(0)
        || turn(corners.get(1), corners.get(2), row) < 0;
  }
}
