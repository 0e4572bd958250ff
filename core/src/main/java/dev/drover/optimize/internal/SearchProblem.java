package dev.drover.optimize.internal;

import dev.drover.criteria.internal.geometry.Box;
import dev.drover.kernel.Kernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.optimize.Levels;
import dev.drover.optimize.internal.domain.BoxDomain;
import dev.drover.optimize.internal.domain.CandidateDomain;
import dev.drover.optimize.internal.domain.CoordinateMap;
import dev.drover.optimize.internal.domain.Domain;
import dev.drover.optimize.internal.domain.LatinDomain;
import dev.drover.optimize.internal.local.MutableDesign;
import dev.drover.points.Points;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * All that restarts share, checked and in the search's coordinates.
 *
 * @param size the number of new points
 * @param box holds every design of the domain
 * @param energy the distribution's energy under the criterion's kernel, if it has one
 */
public record SearchProblem(
    SearchGoal goal,
    int size,
    CoordinateMap coordinates,
    Points fixed,
    @Nullable Points start,
    Domain domain,
    Box box,
    double energy)
    implements Serializable {
  public static SearchProblem of(SearchGoal goal, SearchRegion region, int size) {
    Points candidates = candidates(goal, region);
    Points start = region.start();
    if (start != null && start.size() != size) {
      throw new IllegalArgumentException(
          "the starting design has %s points, not %s".formatted(start.size(), size));
    }
    CoordinateMap coordinates = goal.coordinates();
    Points fixed = coordinates.place(goal.train());
    int total = fixed.size() + size;
    Points given = start == null ? fixed : fixed.concat(coordinates.place(start));
    double[] strides =
        Vectors.scaled(Kernel.spacing(total, fixed.dimension()), coordinates.spreads());
    Levels levels = region.levels();
    Domain domain;
    if (candidates != null) {
      domain = new CandidateDomain(coordinates, size, strides, candidates, goal.train());
      given = given.concat(coordinates.place(candidates));
    } else if (levels != null) {
      LatinDomain lattice =
          start == null
              ? LatinDomain.of(coordinates, size, levels)
              : LatinDomain.of(coordinates, start);
      domain = lattice;
      given = given.concat(lattice.levels());
    } else {
      domain = new BoxDomain(coordinates, size, coordinates.box(total, given), strides);
    }
    return new SearchProblem(
        goal,
        size,
        coordinates,
        fixed,
        start == null ? null : domain.admit(coordinates.place(start)),
        domain,
        coordinates.box(total, given),
        Energies.constant(goal, size));
  }

  private static @Nullable Points candidates(SearchGoal goal, SearchRegion region) {
    Points candidates = region.offered(goal.distribution());
    if (candidates != null && region.levels() != null) {
      throw new IllegalArgumentException(
          region.candidates() != null
              ? "a Latin hypercube has its own levels, so it cannot be picked from candidates"
              : "a Latin hypercube needs independent inputs that are continuous and without constraints, and cannot follow a sample");
    }
    return candidates;
  }

  public int dimension() {
    return fixed.dimension();
  }

  /** Returns the number of points, fixed and new. */
  public int total() {
    return fixed.size() + size;
  }

  /** Returns the design to refine in the user's units: among candidates, the nearest of them. */
  public @Nullable Points restoredStart(SearchRegion region) {
    return start != null && domain instanceof CandidateDomain
        ? domain.restore(start)
        : region.start();
  }

  MutableDesign layout(Points free) {
    return MutableDesign.of(fixed, free);
  }

  /** Returns the new points of a layout, in the user's units. */
  Points restore(MutableDesign layout) {
    return domain.restore(layout.points(layout.fixed()));
  }
}
