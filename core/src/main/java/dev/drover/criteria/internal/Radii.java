package dev.drover.criteria.internal;

import dev.drover.criteria.Score.Kind;
import dev.drover.points.Points;
import java.util.Optional;

/** The covering and packing radii, and their ratio. */
final class Radii {
  private Radii() {}

  static Figure packing(Design design) {
    return design.ofPairs(() -> Figure.exact(design.leastDistance() / 2));
  }

  static Figure meshRatio(Design design) {
    return design.ofPairs(
        () -> {
          if (design.leastDistance() == 0) {
            return design.unlessRepeated(Double.POSITIVE_INFINITY);
          }
          Figure covering = design.coveringRadius();
          return covering.isFinite()
              ? Figure.exact(2 * covering.value() / design.leastDistance())
                  .as(covering.kind(), covering.reason())
              : covering;
        });
  }

  /** Computes the covering radius, which the design then keeps. */
  static Figure covering(Design design) {
    Optional<Points> sample = design.target().distribution().sample();
    if (sample.isPresent()) {
      return Figure.exact(farthest(design.target().place(sample.get()), design.distances()));
    }
    if (design.dimension() <= Voronoi.MAX_DIMENSION) {
      return Figure.exact(Voronoi.of(design.placed()).largestHole().radius());
    }
    return Figure.exact(HoleSearch.holes(design.placed()).get(0).radius())
        .as(
            Kind.LOWER_BOUND,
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
