package dev.drover.criteria.internal.geometry;

import dev.drover.linalg.internal.Vectors;
import dev.drover.points.internal.PointTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is left of the unit cube around a site, as the bisectors with rival sites cut it down.
 *
 * <p>In d dimensions every vertex lies on exactly d planes and has d edges. A cut decides once for
 * each vertex whether it stays, puts a new one on each edge that it crosses, and joins the new ones
 * by the planes that they share. No system is solved and no other decision is numerical, so a
 * degenerate design gives edges of length zero, never a broken cell.
 */
final class VoronoiCell {
  /** A vertex no farther than this beyond a plane counts as lying on it. */
  private static final double TOLERANCE = 1e-14;

  private final double[] site;
  private final int dimension;
  private final List<double[]> rivals = new ArrayList<>();
  private final List<Vertex> vertices = new ArrayList<>();

  /** A corner of the cell, placed relative to the site. */
  static final class Vertex {
    private final double[] offset;
    private final double radius;

    /** In ascending order: the faces of the cube, then the bisectors as they came. */
    private final int[] planes;

    /** Entry k is at the other end of the edge that leaves plane k. */
    private final Vertex[] neighbours;

    private double beyond;
    private boolean settled;

    private Vertex(double[] offset, int[] planes) {
      this.offset = offset;
      this.radius = Vectors.norm(offset);
      this.planes = planes;
      this.neighbours = new Vertex[planes.length];
    }

    double radius() {
      return radius;
    }

    void settle() {
      settled = true;
    }
  }

  /** An edge that waits for its other end. */
  private record LooseEnd(Vertex vertex, int slot) {}

  VoronoiCell(double[] site) {
    this.site = site;
    this.dimension = site.length;
    for (int corner = 0; corner < 1 << dimension; corner++) {
      double[] offset = new double[dimension];
      int[] planes = new int[dimension];
      for (int j = 0; j < dimension; j++) {
        int side = (corner >> j) & 1;
        offset[j] = side - site[j];
        planes[j] = 2 * j + side;
      }
      vertices.add(new Vertex(offset, planes));
    }
    for (int corner = 0; corner < vertices.size(); corner++) {
      for (int j = 0; j < dimension; j++) {
        vertices.get(corner).neighbours[j] = vertices.get(corner ^ (1 << j));
      }
    }
  }

  double[] site() {
    return site;
  }

  int cuts() {
    return rivals.size();
  }

  double[] position(Vertex vertex) {
    double[] position = new double[dimension];
    Arrays.setAll(position, j -> Math.max(0, Math.min(1, site[j] + vertex.offset[j])));
    return position;
  }

  double[][] positions() {
    return vertices.stream().map(this::position).toArray(double[][]::new);
  }

  /** Returns the vertex farthest from the site among those not settled, if there is one. */
  @Nullable Vertex farthestOpen() {
    Vertex farthest = null;
    for (Vertex vertex : vertices) {
      if (!vertex.settled && (farthest == null || vertex.radius > farthest.radius)) {
        farthest = vertex;
      }
    }
    return farthest;
  }

  /** Returns whether a cut by the rival would remove the vertex. No rival cuts twice. */
  boolean loses(Vertex vertex, double[] rival) {
    double distance = Math.sqrt(PointTree.squaredDistance(site, rival));
    return distance > 0 && beyond(vertex, rival, distance) > TOLERANCE && !rivals.contains(rival);
  }

  /** Removes the part that is nearer to the rival. */
  void cut(double[] rival) {
    int plane = 2 * dimension + rivals.size();
    rivals.add(rival);
    double distance = Math.sqrt(PointTree.squaredDistance(site, rival));
    for (Vertex vertex : vertices) {
      vertex.beyond = beyond(vertex, rival, distance);
    }
    vertices.removeIf(vertex -> vertex.beyond > TOLERANCE);
    Map<Long, LooseEnd> looseEnds = new HashMap<>();
    int kept = vertices.size();
    for (int i = 0; i < kept; i++) {
      Vertex inside = vertices.get(i);
      for (int slot = 0; slot < dimension; slot++) {
        if (inside.neighbours[slot].beyond > TOLERANCE) {
          Vertex crossing = shorten(inside, slot, plane);
          join(crossing, looseEnds);
          vertices.add(crossing);
        }
      }
    }
  }

  private double beyond(Vertex vertex, double[] rival, double distance) {
    double along = 0;
    for (int j = 0; j < dimension; j++) {
      along += vertex.offset[j] * (rival[j] - site[j]);
    }
    return along / distance - distance / 2;
  }

  /** Ends an edge where it meets the plane, and returns that new vertex. */
  private Vertex shorten(Vertex inside, int slot, int plane) {
    Vertex outside = inside.neighbours[slot];
    double share = Math.max(0, inside.beyond / (inside.beyond - outside.beyond));
    int[] planes = inside.planes.clone();
    System.arraycopy(planes, slot + 1, planes, slot, dimension - 1 - slot);
    planes[dimension - 1] = plane;
    Vertex crossing =
        new Vertex(Vectors.linear(1 - share, inside.offset, share, outside.offset), planes);
    crossing.neighbours[dimension - 1] = inside;
    inside.neighbours[slot] = crossing;
    return crossing;
  }

  /**
   * A cut crosses the rim of each two-dimensional face an even number of times, so ends pair up.
   */
  private void join(Vertex vertex, Map<Long, LooseEnd> looseEnds) {
    int newest = dimension - 1;
    for (int slot = 0; slot < newest; slot++) {
      long face = 0;
      for (int k = 0; k < newest; k++) {
        face = k == slot ? face : face * vertex.planes[newest] + vertex.planes[k];
      }
      LooseEnd other = looseEnds.remove(face);
      if (other == null) {
        looseEnds.put(face, new LooseEnd(vertex, slot));
      } else {
        vertex.neighbours[slot] = other.vertex;
        other.vertex.neighbours[other.slot] = vertex;
      }
    }
  }
}
