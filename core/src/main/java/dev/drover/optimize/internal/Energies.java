package dev.drover.optimize.internal;

import dev.drover.criteria.internal.discrepancy.CubeKernel;
import dev.drover.criteria.internal.discrepancy.Univariate;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.distribution.internal.NodeMeans;
import dev.drover.distribution.internal.Nodes;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.DistanceKernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.optimize.internal.discrepancy.Anchor;
import dev.drover.optimize.internal.discrepancy.DiscrepancyTerms;
import dev.drover.optimize.internal.discrepancy.KernelParts;
import dev.drover.optimize.internal.discrepancy.NodeMean;
import dev.drover.optimize.internal.discrepancy.Pairs;
import dev.drover.optimize.internal.discrepancy.PointFunction;
import dev.drover.optimize.internal.discrepancy.ProductPairs;
import dev.drover.optimize.internal.discrepancy.RadialPairs;
import dev.drover.optimize.internal.discrepancy.Tabulated;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;

/** Makes the {@link DiscrepancyTerms} of each criterion that is a discrepancy. */
final class Energies {
  /** So many knots in a length scale give a potential to about twelve digits. */
  private static final double KNOTS_PER_LENGTH = 512;

  private static final int MIN_KNOTS = 512;
  private static final int MAX_KNOTS = 1 << 16;

  private Energies() {}

  /** Returns the distribution's energy, which can take seconds and is therefore found once. */
  static double constant(SearchGoal goal, int size) {
    Distribution distribution = goal.distribution();
    return switch (goal.definition().proxy()) {
      case MMD, QUADRATURE -> {
        KernelParts parts = new KernelParts(goal.kernel(size), distribution.dimension());
        yield parts.dropsAnchor()
            ? mean(goal, parts::pairs).energy()
            : distribution.energy(goal.kernel(size).scaledBy(distribution.scales()));
      }
      case ENERGY_DISTANCE ->
          NodeMeans.energy(distribution, DistanceKernel.of(distribution.scales()));
      case CUBE_DISCREPANCY -> goal.isSample() ? mean(goal, cubePairs(goal)).energy() : 0;
      default -> 0;
    };
  }

  static DiscrepancyTerms ofCube(SearchProblem problem) {
    SearchGoal goal = problem.goal();
    CubeKernel kernel = Objects.requireNonNull(goal.definition().cubeKernel());
    PointFunction diagonal = PointFunction.Product.power(kernel.diagonal(), problem.dimension());
    if (goal.isSample()) {
      return overNodes(problem, cubePairs(goal), diagonal);
    }
    return new DiscrepancyTerms(
        cubePairs(goal).apply(problem.total()),
        diagonal,
        PointFunction.Product.power(kernel.potential(), problem.dimension()),
        kernel.energy(problem.dimension()));
  }

  private static IntFunction<Pairs> cubePairs(SearchGoal goal) {
    return rows ->
        new ProductPairs(
            new CubeFactor(Objects.requireNonNull(goal.definition().cubeKernel())), rows);
  }

  private record CubeFactor(CubeKernel kernel) implements ProductPairs.Factor {
    @Override
    public void values(int input, double x, double[] column, double[] out) {
      kernel.factors(x, column, out.length, out);
    }

    @Override
    public void slopes(int input, double x, double[] column, double[] out) {
      kernel.slopes(x, column, out);
    }
  }

  static DiscrepancyTerms ofDistance(SearchProblem problem) {
    double[] metric = Vectors.filled(problem.dimension(), 1);
    return overNodes(
        problem,
        rows -> new RadialPairs(new RadialPairs.Distance(1), metric, rows),
        new PointFunction.Constant(0));
  }

  static DiscrepancyTerms ofKernel(SearchProblem problem) {
    Kernel kernel = problem.goal().kernel(problem.size());
    KernelParts parts = new KernelParts(kernel, problem.dimension());
    if (problem.goal().isSample()
        || !Distributions.hasExactPotential(problem.goal().distribution(), kernel)) {
      return overNodes(problem, parts::pairs, parts.diagonal());
    }
    return new DiscrepancyTerms(
        parts.pairs(problem.total()), parts.diagonal(), tabulate(problem), problem.energy());
  }

  private static DiscrepancyTerms overNodes(
      SearchProblem problem, IntFunction<Pairs> pairs, PointFunction diagonal) {
    return new DiscrepancyTerms(
        pairs.apply(problem.total()), diagonal, mean(problem.goal(), pairs), problem.energy());
  }

  private static NodeMean mean(SearchGoal goal, IntFunction<Pairs> pairs) {
    Points nodes = goal.coordinates().place(Nodes.atMost(goal.distribution(), NodeMeans.MAX_NODES));
    return new NodeMean(pairs.apply(nodes.size()), nodes);
  }

  /** Returns the potential of independent inputs under a product kernel. */
  private static PointFunction tabulate(SearchProblem problem) {
    Univariate[] curves = new Univariate[problem.dimension()];
    Arrays.setAll(curves, j -> tabulate(problem, j));
    return new PointFunction.Product(curves);
  }

  private static Univariate tabulate(SearchProblem problem, int input) {
    Distribution distribution = problem.goal().distribution();
    Kernel factor = problem.goal().kernel(problem.size()).factor(input);
    double first = problem.box().lower()[input];
    double width = problem.box().width(input);
    int knots =
        (int)
            Math.max(
                MIN_KNOTS,
                Math.min(MAX_KNOTS, KNOTS_PER_LENGTH * width / factor.lengthScales()[0]));
    double spacing = width / (knots - 1);
    double scale = distribution.scales()[input];
    Points.Builder line = Points.builder(1);
    for (int k = 0; k < knots; k++) {
      double x = (first + k * spacing) * scale;
      line.add(Math.max(distribution.lower(input), Math.min(distribution.upper(input), x)));
    }
    Distribution alone =
        Distribution.of(List.of(distribution.marginals().orElseThrow().get(input)));
    double[] values = alone.potential(factor.scaledBy(new double[] {scale}), line.build());
    Anchor anchor = Anchor.of(factor).orElse(null);
    if (anchor == null) {
      return new Tabulated(first, spacing, values);
    }
    Arrays.setAll(values, k -> values[k] - anchor.value(first + k * spacing));
    return anchor.plus(new Tabulated(first, spacing, values));
  }
}
