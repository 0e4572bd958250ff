package dev.drover.optimize.internal;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Tuning;
import dev.drover.criteria.internal.Voronoi;
import dev.drover.distribution.internal.NodeMeans;
import dev.drover.distribution.internal.Nodes;
import dev.drover.kernel.Kernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.optimize.internal.Recipe.Exchanges;
import dev.drover.optimize.internal.Recipe.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The {@link Recipe} of each criterion. */
final class Recipes {
  /** The families that have a kink at distance 0. */
  private static final Set<Kernel.Family> KINKED =
      Set.of(
          Kernel.Family.MATERN12,
          Kernel.Family.SHIFTED_RIESZ,
          Kernel.Family.TRIANGULAR,
          Kernel.Family.BROWNIAN);

  /** At this power a norm is within a few millionths of the maximum. */
  static final int HARDEST = 1 << 20;

  private static final int NODES_PER_POINT = 32;
  private static final int LEAST_NODES = 1 << 11;
  private static final int MOST_NODES = 1 << 16;
  private static final int SHARPENINGS = 16;

  /** The share of the budget for a criterion that is lowered by way of a related one. */
  private static final double FINISH = 0.7;

  /** A criterion with a ridge wherever two points share a value cannot be reordered by descent. */
  private static final double RIDGED = 0.9;

  private final Problem problem;
  private final int total;
  private final int dimension;

  /** The number of pairs that an evaluation visits. */
  private final double pairs;

  Recipes(Problem problem) {
    this.problem = problem;
    total = problem.total();
    dimension = problem.dimension();
    pairs = (double) problem.size() * total;
  }

  Recipe recipe() {
    return switch (problem.goal().criterion()) {
      case PACKING_RADIUS -> packing(HARDEST);
      case PHI_Q -> packing(power(Tuning.POWER)).finishing(1 - FINISH, scoreCost());
      case PHI_NEAREST -> packing(power(Tuning.POWER)).finishing(FINISH, scoreCost());
      case MESH_RATIO -> packing(HARDEST).finishing(FINISH, scoreCost());
      case KERNEL_ENTROPY, NEAREST_ENTROPY, TREE_ENTROPY, TREE_EDGE ->
          packing(4 * dimension).finishing(FINISH, scoreCost());
      case COVERING_RADIUS -> minimax();
      case REGULARISED_MINIMAX ->
          covering(nodes(1 << 12), power(Tuning.NODE_POWER)).finishing(0.5, scoreCost());
      case CENTRED_L2, WRAP_AROUND_L2, STAR_L2 -> discrepancy(Energies.ofCube(problem), 1, RIDGED);
      case ENERGY_DISTANCE -> discrepancy(Energies.ofDistance(problem), 1, 0);
      case MMD -> mmd(Energies.ofKernel(problem));
      case QUADRATURE -> quadrature();
      case FREE_WEIGHTS -> quadrature().finishing(0.5, scoreCost());
      case MAXPRO -> maxPro();
      case PROJECTION -> maxPro().finishing(FINISH, scoreCost());
      case VARIANCE_BOUND, VARIANCE_BOUND_UNKNOWN_MEAN -> minimax().finishing(FINISH, scoreCost());
      case MAX_VARIANCE, MAX_VARIANCE_UNKNOWN_MEAN, MODIFIED_VARIANCE ->
          new KrigingRecipes(problem).variance();
      case ENTROPY -> new KrigingRecipes(problem).entropy();
      case TREND_INFORMATION -> new KrigingRecipes(problem).information(1);
      case KERNEL_INFORMATION -> new KrigingRecipes(problem).information(0);
      case COMPOUND -> new KrigingRecipes(problem).information(tuning(Tuning.TREND_WEIGHT));
      case IMSE, IMSE_UNKNOWN_MEAN -> throw new AssertionError("these have a search of their own");
    };
  }

  /** Returns whether some restarts should start from a regular grid. */
  boolean favoursGrids() {
    return problem.goal().criterion() == Criterion.COVERING_RADIUS && dimension >= 4;
  }

  /** Returns whether the criterion gains from close pairs, which an even start does not have. */
  boolean favoursPairs() {
    return switch (problem.goal().criterion()) {
      case KERNEL_INFORMATION, COMPOUND, MODIFIED_VARIANCE -> true;
      default -> false;
    };
  }

  /** Returns the cost of one score of the criterion itself. */
  double scoreCost() {
    double all = (double) total * total;
    double overhead = (2000 + 60.0 * total) * dimension + 5000;
    double rows = Nodes.count(problem.goal().distribution()).orElse(0);
    return overhead
        + switch (problem.goal().criterion()) {
          case COVERING_RADIUS, MESH_RATIO, VARIANCE_BOUND, VARIANCE_BOUND_UNKNOWN_MEAN ->
              rows > 0 ? rows * total * dimension : holesCost();
          case REGULARISED_MINIMAX -> 4096.0 * total * (dimension + 30);
          case FREE_WEIGHTS -> all * (total / 2.0 + 10 * dimension) + rows * total * dimension;
          case PHI_Q -> all * (dimension + 20);
          default -> all * (dimension / 2.0 + 4) + 100.0 * total * dimension;
        };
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
    double spread = Vectors.mean(problem.chart().spreads()) * Kernel.spacing(total, dimension);
    // Swaps are coarse in few dimensions, and a softer loss lets them get further.
    int annealed =
        Math.min(power, problem.domain() instanceof Lattice ? 8 * Math.max(2, dimension) : 64);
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
    return problem.chart().place(Nodes.atMost(problem.goal().distribution(), most)).toArray();
  }

  private Recipe minimax() {
    return problem.goal().isSample() ? covering(nodes(MOST_NODES), HARDEST) : coveringCube();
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
    int count = (int) Math.max(LEAST_NODES, Math.min(MOST_NODES, (long) NODES_PER_POINT * total));
    Witnesses witnesses = new Witnesses(count, dimension, Nodes.SEED);
    NodeCover coarse = witnesses.cover(dimension <= 2 ? 32 : 64);
    double nodeCost = coverCost(coarse.nodes().length);
    boolean exact = dimension <= Voronoi.MAX_DIMENSION;
    double cost = exact ? Math.max(nodeCost, cellsCost()) : 2 * nodeCost;
    List<Stage> stages =
        new ArrayList<>(
            hardening(2, 32, p -> new Stage(layout -> witnesses.cover(p), nodeCost / cost)));
    if (exact) {
      stages.addAll(hardening(32, 1 << 13, p -> Stage.of(new VertexCover(p))));
    } else {
      for (int round = 0; round < SHARPENINGS; round++) {
        int power = 64 << (round / 4);
        stages.add(new Stage(layout -> witnesses.sharpen(layout).cover(power), 1));
      }
      stages.add(new Stage(layout -> witnesses.sharpen(layout).audit(layout).cover(HARDEST), 1));
    }
    boolean finishes = exact && !(problem.domain() instanceof Anywhere);
    return new Recipe(stages, cost, exchanges(coarse), 0, finishes ? 0.3 : 0);
  }

  private Recipe mmd(Energy energy) {
    boolean ridged =
        problem.goal().kernel(problem.size()).factors().stream()
            .map(Kernel::family)
            .anyMatch(KINKED::contains);
    return discrepancy(energy, 4, ridged ? RIDGED : 0.3);
  }

  /** Takes the cost of one factor of the kernel, for one pair. */
  private Recipe discrepancy(Energy energy, double factorCost, double latinShare) {
    PairSum sum = PairSum.discrepancy(energy);
    double potential = 10.0 * dimension;
    if (energy.potential() instanceof NodeMean) {
      int nodes = Nodes.count(problem.goal().distribution()).orElse(NodeMeans.MOST_NODES);
      potential = Math.min(nodes, NodeMeans.MOST_NODES) * (dimension * factorCost / 2 + 3);
    }
    // A small pool's potentials are soon all remembered.
    boolean remembered = problem.domain() instanceof Pool pool && pool.count() * potential < 4e9;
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
    Energy energy = Energies.ofKernel(problem);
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
    Smooth root =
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
