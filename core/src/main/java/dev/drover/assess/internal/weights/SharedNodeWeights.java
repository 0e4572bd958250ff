package dev.drover.assess.internal.weights;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.distribution.internal.Nodes;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.ConditionalKernel;
import dev.drover.kriging.internal.SquaredErrorKernel;
import dev.drover.linalg.internal.Memory;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The weights (13) of Pronzato and Rendas (2021) for one of several test designs, whose potentials
 * come from a single pass over the nodes, or from their closed form.
 *
 * @param kernel the one that was used, in scaled units
 */
public record SharedNodeWeights(
    Kernel kernel, double[] weights, double jitter, int pointsOnTraining) {
  private static final double SHRINKAGE = 0.7;
  private static final int MAX_SHORTENINGS = 40;

  /** Each training or test point costs the closed form about as much as so many nodes cost. */
  private static final int NODES_PER_POINT = 8;

  /**
   * Returns the weights of each design. On a very smooth function, leave-one-out favours length
   * scales so long that the variance between the training points is lost in rounding. Only ratios
   * of variances matter to the weights, and those settle as the length scale grows, so a shorter
   * one serves.
   *
   * @param nodes over how many points the potentials are integrated: 4,096 give the weighted ISE to
   *     about 0.1%. The closed form takes their place where it is faster.
   */
  public static List<SharedNodeWeights> of(
      Kernel fitted, Points train, List<Points> designs, Distribution distribution, int nodes) {
    int count = Math.min(nodes, Nodes.count(distribution).orElse(nodes));
    Memory.require(
        (double) Double.BYTES * count * distribution.dimension(), count + " nodes", "use fewer");
    Kernel kernel = fitted;
    for (int attempt = 0; attempt < MAX_SHORTENINGS; attempt++) {
      Optional<ConditionalKernel> covariance =
          ConditionalKernel.attempt(kernel.scaledBy(distribution.scales()), train, distribution);
      if (covariance.isPresent()) {
        return of(kernel, covariance.get(), designs, distribution, count);
      }
      kernel = kernel.withLengthScales(Vectors.scaled(SHRINKAGE, kernel.lengthScales()));
    }
    throw ConditionalKernel.unresolved(train.size());
  }

  private static List<SharedNodeWeights> of(
      Kernel kernel,
      ConditionalKernel covariance,
      List<Points> designs,
      Distribution distribution,
      int nodes) {
    SquaredErrorKernel squares = new SquaredErrorKernel(covariance);
    Points tests = designs.stream().reduce(Points.empty(distribution.dimension()), Points::concat);
    Tiles embedded = covariance.embed(tests);
    double lanes = embedded.width() + tests.size();
    boolean closedFormPays =
        lanes * NODES_PER_POINT <= nodes
            && Memory.fits(3 * Double.BYTES * lanes * embedded.width());
    double[] potentials =
        (closedFormPays && Distributions.isUnitCube(distribution)
                ? squares.exactPotential(kernel.scaledBy(distribution.scales()), embedded)
                : Optional.<double[]>empty())
            .orElseGet(() -> squares.potential(embedded, Nodes.atMost(distribution, nodes)));
    List<SharedNodeWeights> all = new ArrayList<>();
    int first = 0;
    for (Points design : designs) {
      WeightSystem system =
          new WeightSystem(squares, embedded.range(first, design.size()), tests.dimension());
      double[] weights = system.solve(Arrays.copyOfRange(potentials, first, first + design.size()));
      double jitter = Math.max(covariance.jitter(), system.jitter());
      all.add(new SharedNodeWeights(kernel, weights, jitter, system.pointsOnTraining()));
      first += design.size();
    }
    return all;
  }
}
