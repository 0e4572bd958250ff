package dev.drover.criteria;

import dev.drover.criteria.internal.Distances;
import dev.drover.criteria.internal.HoleSearch;
import dev.drover.criteria.internal.Voronoi;
import dev.drover.points.Points;
import java.util.Optional;

/** The covering and packing radii, and their ratio. */
final class Radii {
  private Radii() {}

  static Score covering(Design design) {
    return design.coveringRadius();
  }

  static Score packing(Design design) {
    return design.ofPairs(() -> Score.exact(design.leastDistance() / 2));
  }

  static Score meshRatio(Design design) {
    return design.ofPairs(
        () -> {
          if (design.leastDistance() == 0) {
            return design.unlessRepeated(Double.POSITIVE_INFINITY);
          }
          Score covering = design.coveringRadius();
          return covering.finiteValue().isEmpty()
              ? covering
              : Score.exact(2 * covering.value() / design.leastDistance())
                  .as(covering.kind(), covering.reason());
        });
  }

  /** Computes the covering radius, which the design then keeps. */
  static Score cover(Design design) {
    Optional<Points> sample = design.target().distribution().sample();
    if (sample.isPresent()) {
      return Score.exact(farthest(design.target().place(sample.get()), design.distances()));
    }
    if (design.dimension() <= Voronoi.MAX_DIMENSION) {
      return Score.exact(Voronoi.of(design.placed()).largestHole().radius());
    }
    return Score.exact(HoleSearch.holes(design.placed()).get(0).radius())
        .as(
            Score.Kind.LOWER_BOUND,
            "above %s dimensions the largest hole is searched for, and may be missed"
                .formatted(Voronoi.MAX_DIMENSION));
  }

  static double farthest(Points rows, Distances distances) {
    double farthest = 0;
    for (int i = 0; i < rows.size(); i++) {
      farthest = Math.max(farthest, distances.nearest(rows.row(i), farthest));
    }
    return farthest;
  }
}
