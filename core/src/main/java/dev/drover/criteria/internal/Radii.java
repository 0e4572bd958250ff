package dev.drover.criteria.internal;

import dev.drover.criteria.Score.Kind;
import dev.drover.criteria.internal.Definition.Proxy;
import dev.drover.criteria.internal.Definition.Trait;
import dev.drover.criteria.internal.geometry.Distances;
import dev.drover.criteria.internal.geometry.HoleSearch;
import dev.drover.criteria.internal.geometry.Voronoi;
import dev.drover.points.Points;
import java.util.Optional;

/** The covering and packing radii, and their ratio. */
public final class Radii {
  public static final Definition COVERING =
      Definition.of(ScoredDesign::coveringRadius, Proxy.MINIMAX, Trait.FINDS_HOLES);
  public static final Definition PACKING = Definition.of(Radii::packing, Proxy.MAXIMIN);
  public static final Definition MESH_RATIO =
      Definition.of(Radii::meshRatio, Proxy.MAXIMIN, Trait.FINDS_HOLES)
          .finishing(Definition.LONG_FINISH);

  private Radii() {}

  static CriterionValue packing(ScoredDesign design) {
    return design.ofPairs(() -> CriterionValue.exact(design.leastDistance() / 2));
  }

  static CriterionValue meshRatio(ScoredDesign design) {
    return design.ofPairs(
        () -> {
          if (design.leastDistance() == 0) {
            return design.unlessRepeated(Double.POSITIVE_INFINITY);
          }
          CriterionValue covering = design.coveringRadius();
          return covering.isFinite()
              ? CriterionValue.exact(2 * covering.value() / design.leastDistance())
                  .as(covering.kind(), covering.reason())
              : covering;
        });
  }

  /** Computes the covering radius, which the design then keeps. */
  static CriterionValue covering(ScoredDesign design) {
    Optional<Points> sample = design.target().distribution().sample();
    if (sample.isPresent()) {
      return CriterionValue.exact(
          farthest(design.target().place(sample.get()), design.distances()));
    }
    if (design.dimension() <= Voronoi.MAX_DIMENSION) {
      return CriterionValue.exact(Voronoi.of(design.placed()).largestHole().radius());
    }
    return CriterionValue.exact(HoleSearch.holes(design.placed()).get(0).radius())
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
