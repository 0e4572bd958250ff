package dev.drover.optimize.internal.imse;

import dev.drover.criteria.internal.geometry.Box;
import dev.drover.linalg.internal.Vectors;
import dev.drover.optimize.internal.SearchProblem;
import dev.drover.optimize.internal.domain.CoordinateMap;
import dev.drover.optimize.internal.domain.LatinDomain;
import dev.drover.optimize.internal.local.Annealing;
import dev.drover.optimize.internal.local.MutableDesign;
import dev.drover.optimize.internal.local.ProjectedLbfgs;
import dev.drover.points.Points;
import dev.drover.relaxation.internal.Exchange.Result;
import dev.drover.relaxation.internal.ImseModel;
import java.io.Serializable;
import org.hipparchus.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The searches for a low IMSE that need no candidates: continuous refinement, and annealing of a
 * Latin hypercube. Designs come and go in the user's units.
 *
 * @param model in the search's coordinates
 */
record ImseMoves(CoordinateMap coordinates, Box box, ImseModel model, int size, double nugget)
    implements Serializable {
  /** The nugget, as a share of the variance that a typical design leaves. */
  private static final double NUGGET = 1e-6;

  private static final double TOLERANCE = 1e-7;

  /** The first step of a descent, as a share of the spacing. */
  private static final double STRIDE = 0.05;

  static ImseMoves of(ImseProblem imse) {
    SearchProblem problem = imse.problem();
    return new ImseMoves(
        problem.coordinates(),
        problem.box(),
        imse.placed(),
        imse.size(),
        NUGGET * imse.resolution().variance());
  }

  /** Returns the arithmetic of one evaluation with the gradient. */
  double stepCost() {
    return ImseLoss.cost(model, size);
  }

  /** Follows the gradient for at most so many evaluations. */
  Result refine(Points start, int steps) {
    MutableDesign layout = MutableDesign.of(model.fixed().points(), coordinates.place(start));
    double stride =
        STRIDE
            * Vectors.mean(coordinates.spreads())
            * StrictMath.pow(layout.size(), -1.0 / box.dimension());
    double imse =
        new ProjectedLbfgs(new ImseLoss(model, size, nugget), layout, box)
            .run(steps, stride, TOLERANCE);
    return result(layout, imse);
  }

  /** Anneals from a Latin hypercube in the search's coordinates, or else from a random one. */
  Result anneal(LatinDomain lattice, @Nullable Points start, int steps, RandomGenerator random) {
    MutableDesign layout =
        MutableDesign.of(model.fixed().points(), start != null ? start : lattice.draw(random));
    double imse =
        Annealing.run(
            layout,
            new ImseTracker(model, layout, nugget),
            lattice.moves(layout),
            (long) steps * size,
            start != null ? Annealing.MILD : Annealing.HOT,
            random);
    return result(layout, imse);
  }

  private Result result(MutableDesign layout, double imse) {
    return new Result(coordinates.restore(layout.points(layout.fixed())), imse);
  }
}
