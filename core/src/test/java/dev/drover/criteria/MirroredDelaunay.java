package dev.drover.criteria;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The construction of Section 2.4 in Pronzato and Müller (2012), by brute force in whole numbers:
 * the Delaunay triangles of a planar Latin hypercube and its images in the sides of the square.
 */
final class MirroredDelaunay {
  private MirroredDelaunay() {}

  private record Site(long x, long y) {
    long square() {
      return x * x + y * y;
    }
  }

  /** Returns the number of triangles in each empty circle, by its centre in the unit square. */
  static Map<List<Double>, Integer> trianglesByCentre(int... levels) {
    int side = levels.length - 1;
    Set<Site> distinct = new LinkedHashSet<>();
    for (int x = 0; x <= side; x++) {
      int y = levels[x];
      distinct.addAll(
          List.of(
              new Site(x, y),
              new Site(-x, y),
              new Site(x, -y),
              new Site(2 * side - x, y),
              new Site(x, 2 * side - y)));
    }
    List<Site> sites = List.copyOf(distinct);
    Map<List<Double>, Integer> triangles = new HashMap<>();
    for (Site a : sites) {
      List<Site> offsets =
          sites.stream().map(site -> new Site(site.x - a.x, site.y - a.y)).toList();
      for (Site b : offsets) {
        for (Site c : offsets) {
          // The centre is a + (x, y) / scale.
          long scale = 2 * (b.x * c.y - b.y * c.x);
          long x = c.y * b.square() - b.y * c.square();
          long y = b.x * c.square() - c.x * b.square();
          long[] outside =
              offsets.stream()
                  .mapToLong(p -> scale * p.square() - 2 * (x * p.x + y * p.y))
                  .toArray();
          if (scale > 0 && Arrays.stream(outside).allMatch(gap -> gap >= 0)) {
            double unit = scale * side;
            triangles.put(
                List.of((a.x * scale + x) / unit, (a.y * scale + y) / unit),
                (int) Arrays.stream(outside).filter(gap -> gap == 0).count() - 2);
          }
        }
      }
    }
    return triangles;
  }
}
