package dev.drover.optimize.internal;

import dev.drover.criteria.Tuning;
import dev.drover.criteria.internal.Definition.Proxy;
import dev.drover.criteria.internal.Definition.Trait;
import dev.drover.criteria.internal.geometry.Voronoi;
import dev.drover.distribution.internal.NodeMeans;
import dev.drover.distribution.internal.Nodes;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.family.Curve;
import dev.drover.linalg.internal.Vectors;
import dev.drover.optimize.internal.Recipe.Exchanges;
import dev.drover.optimize.internal.Recipe.Stage;
import dev.drover.optimize.internal.discrepancy.DiscrepancyTerms;
import dev.drover.optimize.internal.discrepancy.InverseSquares;
import dev.drover.optimize.internal.discrepancy.NodeMean;
import dev.drover.optimize.internal.discrepancy.PairSum;
import dev.drover.optimize.internal.discrepancy.ProductPairs;
import dev.drover.optimize.internal.discrepancy.QuadratureVariance;
import dev.drover.optimize.internal.discrepancy.RadialPairs;
import dev.drover.optimize.internal.distance.CoveringNodes;
import dev.drover.optimize.internal.distance.NodeCover;
import dev.drover.optimize.internal.distance.Repulsion;
import dev.drover.optimize.internal.distance.VertexCover;
import dev.drover.optimize.internal.domain.BoxDomain;
import dev.drover.optimize.internal.domain.CandidateDomain;
import dev.drover.optimize.internal.domain.LatinDomain;
import dev.drover.optimize.internal.local.SmoothLoss;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The {@link Recipe} of each {@link Proxy}.
 *
 * <p>Maximin descends on φ_q while q grows to 2²⁰. Minimax starts from k-means on a set of nodes,
 * and raises the power of the distances. Up to four dimensions it ends on the vertices of the
 * Voronoi cells, and above that it keeps adding the holes that it finds to the nodes. It covers at
 * most 65,536 rows of a sample. The discrepancies and the maximum projection criterion mostly start
 * from an annealed Latin hypercube.
 *
 * <p>A criterion that only resembles its proxy ends by annealing on its own value, which suits up
 * to about a hundred points.
 */
final class Recipes {

  /** At this power a norm is within a few millionths of the maximum. */
  static final int HARDEST = 1 << 20;

  private static final int NODES_PER_POINT = 32;
  private static final int MIN_NODES = 1 << 11;
  private static final int MAX_NODES = 1 << 16;
  private static final int SHARPENINGS = 16;

  /** A criterion with a ridge wherever two points share a value cannot be reordered by descent. */
  private static final double RIDGED = 0.9;

  private final SearchProblem problem;
  private final int total;
  private final int dimension;

  /** The number of pairs that an evaluation visits. */
  private final double pairs;

  Recipes(SearchProblem problem) {
    this.problem = problem;
    total = problem.total();
    dimension = problem.dimension();
    pairs = (double) problem.size() * total;
  }

  Recipe recipe() {
    double share = problem.goal().definition().finishShare();
    return share > 0 ? ofProxy().finishing(share, scoreCost()) : ofProxy();
  }

  private Recipe ofProxy() {
    return switch (problem.goal().definition().proxy()) {
      case MAXIMIN -> packing(HARDEST);
      case TUNED_MAXIMIN -> packing(power(Tuning.POWER));
      case SOFT_MAXIMIN -> packing(4 * dimension);
      case MINIMAX -> minimax();
      case TUNED_MINIMAX -> covering(nodes(1 << 12), power(Tuning.NODE_POWER));
      case CUBE_DISCREPANCY -> discrepancy(Energies.ofCube(problem), 1, RIDGED);
      case ENERGY_DISTANCE -> discrepancy(Energies.ofDistance(problem), 1, 0);
      case MMD -> mmd(Energies.ofKernel(problem));
      case QUADRATURE -> quadrature();
      case MAXPRO -> maxPro();
      case MAX_VARIANCE -> new KrigingRecipes(problem).variance();
      case ENTROPY -> new KrigingRecipes(problem).entropy();
      case INFORMATION -> new KrigingRecipes(problem).information(trendWeight());
      case IMSE -> throw new AssertionError("it has a search of its own");
    };
  }

  private double trendWeight() {
    if (!problem.goal().has(Trait.ESTIMATES_KERNEL)) {
      return 1;
    }
    return problem.goal().has(Trait.USES_TREND) ? tuning(Tuning.TREND_WEIGHT) : 0;
  }

  /** Returns whether some restarts should start from a regular grid. */
  boolean favoursGrids() {
    return problem.goal().definition().proxy() == Proxy.MINIMAX
        && problem.goal().definition().finishShare() == 0
        && dimension >= 4;
  }

  /** Returns whether the criterion gains from close pairs, which an even start does not have. */
  boolean favoursPairs() {
    return problem.goal().has(Trait.ESTIMATES_KERNEL);
  }

  /** Returns the cost of one score of the criterion itself. */
  double scoreCost() {
    double all = (double) total * total;
    double overhead = (2000 + 60.0 * total) * dimension + 5000;
    double rows = Nodes.count(problem.goal().distribution()).orElse(0);
    SearchGoal goal = problem.goal();
    if (goal.has(Trait.FINDS_HOLES)) {
      return overhead + (rows > 0 ? rows * total * dimension : holesCost());
    }
    if (goal.definition().proxy() == Proxy.QUADRATURE) {
      return overhead + all * (total / 2.0 + 10 * dimension) + rows * total * dimension;
    }
    if (goal.has(Trait.RAISES_ALL_PAIRS)) {
      return overhead + all * (dimension + 20);
    }
    return overhead
        + (goal.definition().proxy() == Proxy.TUNED_MINIMAX
            ? 4096.0 * total * (dimension + 30)
            : all * (dimension / 2.0 + 4) + 100.0 * total * dimension);
  }

  private double holesCost() {
    return dimension <= Voronoi.MAX_DIMENSION ? cellsCost() / 2 : (2e4 * total + 4e6) * dimension;
  }

  private double cellsCost() {
    return total * (400 * StrictMath.pow(5, dimension) + 8.0 * total);
  }

  private double tuning(Tuning tuning) {
    return problem.goal().tuning(tuning, problem.size());
  }

  /** Returns the even power that is nearest to a tuning. */
  private int power(Tuning tuning) {

    return 2 * (int) Math.max(1, Math.round(Math.min(HARDEST, tuning(tuning)) / 2));
  }

  /** Returns losses whose powers grow fourfold, from the first up to the last. */
  private static List<Stage> hardening(int first, int last, IntFunction<Stage> stage) {
    return IntStream.concat(IntStream.iterate(first, p -> p < last, p -> 4 * p), IntStream.of(last))
        .mapToObj(stage)
        .toList();
  }

  private Recipe packing(int power) {
    double spread =
        Vectors.mean(problem.coordinates().spreads()) * Kernel.spacing(total, dimension);
    // Swaps are coarse in few dimensions, and a softer loss lets them get further.
    int annealed =
        Math.min(power, problem.domain() instanceof LatinDomain ? 8 * Math.max(2, dimension) : 64);
    int squarings = Math.min(5, 30 - Integer.numberOfLeadingZeros(annealed));
    double unit = spread > 0 ? spread * spread : 1;
    PairSum crowding =
        PairSum.crowding(
            new RadialPairs(
                new RadialPairs.InversePower(unit, squarings),
                Vectors.filled(dimension, 1),
                total));
    return new Recipe(
        hardening(Math.max(16, 4 * dimension), power, p -> Stage.of(new Repulsion(p))),
        pairs * (dimension + 2) * 0.6 + descentCost(),
        new Exchanges(crowding::track, 250 + 9.0 * total, 400 + total * (5 + dimension / 2.0)),
        0,
        0);
  }

  /** Returns what a descent spends on each evaluation besides the loss. */
  private double descentCost() {
    return 1000 + 80.0 * problem.size() * dimension;
  }

  private double[][] nodes(int most) {
    return problem.coordinates().place(Nodes.atMost(problem.goal().distribution(), most)).toArray();
  }

  private Recipe minimax() {
    return problem.goal().isSample() ? covering(nodes(MAX_NODES), HARDEST) : coveringCube();
  }

  private Recipe covering(double[][] nodes, int power) {
    return new Recipe(
        hardening(2, power, p -> Stage.of(new NodeCover(nodes, p))),
        coverCost(nodes.length),
        exchanges(new NodeCover(nodes, Math.min(power, 64))),
        0,
        0);
  }

  private double coverCost(int nodes) {
    double visited = Math.min(total, 12 * StrictMath.pow(1.6, dimension));
    return nodes * (60 + visited * (dimension + 2)) + descentCost();
  }

  private Exchanges exchanges(NodeCover cover) {
    double cost = 500 + cover.nodes().length * (4.0 + dimension);
    return new Exchanges(cover::track, 2 * cost, cost);
  }

  private Recipe coveringCube() {
    int count = (int) Math.max(MIN_NODES, Math.min(MAX_NODES, (long) NODES_PER_POINT * total));
    CoveringNodes nodes = new CoveringNodes(count, dimension, Nodes.SEED);
    NodeCover coarse = nodes.cover(dimension <= 2 ? 32 : 64);
    double nodeCost = coverCost(coarse.nodes().length);
    boolean exact = dimension <= Voronoi.MAX_DIMENSION;
    double cost = exact ? Math.max(nodeCost, cellsCost()) : 2 * nodeCost;
    List<Stage> stages =
        new ArrayList<>(
            hardening(2, 32, p -> new Stage(layout -> nodes.cover(p), nodeCost / cost)));
    if (exact) {
      stages.addAll(hardening(32, 1 << 13, p -> Stage.of(new VertexCover(p))));
    } else {
      for (int round = 0; round < SHARPENINGS; round++) {
        int power = 64 << (round / 4);
        stages.add(new Stage(layout -> nodes.sharpen(layout).cover(power), 1));
      }
      stages.add(new Stage(layout -> nodes.sharpen(layout).audit(layout).cover(HARDEST), 1));
    }
    boolean finishes = exact && !(problem.domain() instanceof BoxDomain);
    return new Recipe(stages, cost, exchanges(coarse), 0, finishes ? 0.3 : 0);
  }

  private Recipe mmd(DiscrepancyTerms energy) {
    // A kink at distance 0 makes a ridge.
    boolean ridged =
        problem.goal().kernel(problem.size()).factors().stream()
            .map(Curve::of)
            .anyMatch(
                curve -> !(curve instanceof Curve.Correlation smooth && smooth.logSlope(0) == 0));
    return discrepancy(energy, 4, ridged ? RIDGED : 0.3);
  }

  /** Takes the cost of one factor of the kernel, for one pair. */
  private Recipe discrepancy(DiscrepancyTerms energy, double factorCost, double latinShare) {
    PairSum sum = PairSum.discrepancy(energy);
    double potential = 10.0 * dimension;
    if (energy.potential() instanceof NodeMean) {
      int nodes = Nodes.count(problem.goal().distribution()).orElse(NodeMeans.MAX_NODES);
      potential = Math.min(nodes, NodeMeans.MAX_NODES) * (dimension * factorCost / 2 + 3);
    }
    // A small pool's potentials are soon all remembered.
    boolean remembered =
        problem.domain() instanceof CandidateDomain pool && pool.count() * potential < 4e9;
    return new Recipe(
        List.of(Stage.of(sum)),
        (total * dimension * (factorCost + 0.5) + (remembered ? 0 : potential)) * 4 * problem.size()
            + descentCost(),
        new Exchanges(
            sum::track,
            100 + total * (1.5 + factorCost) + 2 * potential,
            500 + (total + 10) * dimension * factorCost + (remembered ? 0 : potential)),
        energy.potential() instanceof NodeMean ? 0 : latinShare,
        0);
  }

  private Recipe quadrature() {
    DiscrepancyTerms energy = Energies.ofKernel(problem);
    Recipe mmd = mmd(energy);
    QuadratureVariance variance = new QuadratureVariance(energy);
    double all = (double) total * total;
    double update = 2.5 * all + 2 * mmd.exchanges().moveCost();
    return new Recipe(
        problem.start() == null
            ? List.of(mmd.stages().get(0), Stage.of(variance))
            : List.of(Stage.of(variance)),
        mmd.stepCost() + all * total / 6,
        new Exchanges(variance::track, 2 * update, update),
        0,
        0);
  }

  private Recipe maxPro() {
    PairSum sum = PairSum.crowding(new ProductPairs(new InverseSquares(), total));
    SmoothLoss root =
        (layout, gradient) -> {
          double mean = sum.evaluate(layout, gradient);
          double value = StrictMath.pow(mean, 1.0 / dimension);
          double slope = value / mean / dimension;
          Arrays.setAll(gradient, i -> Vectors.scaled(slope, gradient[i]));
          return value;
        };
    return new Recipe(
        List.of(Stage.of(root)),
        pairs * dimension * 5 + descentCost(),
        new Exchanges(sum::track, 100 + 4.0 * total, 400 + total * (2.0 + dimension)),
        RIDGED,
        0);
  }
}
