package dev.drover.assess.internal.weights;

import dev.drover.assess.internal.SpatialCells.Cell;
import dev.drover.assess.internal.weights.CellSystem.Solution;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The weights that best turn squares of a process at the test points into the integral of its
 * square: (6) in Fekhari et al. (2022).
 *
 * <p>Between independent cells the kernel is the product of two levels, so its matrix is block
 * diagonal plus rank one. Each cell is therefore solved alone, and one scalar equation joins them.
 */
public final class WeightSolver {
  private static final int FIRST_NODES = 1 << 12;
  private static final int SMALL_SAMPLE = 1 << 14;
  private static final int NODES_OVER_CELLS = 1 << 16;
  private static final double TOLERANCE = 5e-4;

  /** In multiplications: a few seconds. A count, not a time, so that the result repeats. */
  private static final double WORK_BUDGET = 2e10;

  private final Map<Integer, List<Solution>> solutions = new LinkedHashMap<>();
  private final double[] testMeans;
  private final double[] testLevels;
  private double level;
  private double integrationError;
  private double jitter;
  private int pointsOnTraining;

  private WeightSolver(int testSize, int[] sizes) {
    testMeans = new double[testSize];
    testLevels = new double[testSize];
    for (int size : sizes) {
      solutions.put(size, new ArrayList<>());
    }
  }

  /**
   * Finds the weights for a process whose mean is the kriging of some training values, plus an
   * offset. All are in standard deviations of the process.
   *
   * @param trainValues one for each distinct training point
   * @param testOffsets one for each test point
   * @param sizes the numbers of first test points for which {@link #weights} will be asked
   */
  public static WeightSolver of(
      ErrorProcess process,
      double[] trainValues,
      double[] testOffsets,
      OffsetNodes nodes,
      int... sizes) {
    WeightSolver solver = new WeightSolver(testOffsets.length, sizes);
    Observations test = new Observations(process.test(), testOffsets);
    if (process.cellCount() == 1) {
      solver.integrateWhole(
          new CellSystem(process.in(process.cells().get(0)), process.nugget(), trainValues, test),
          nodes);
    } else {
      solver.integrateCells(process, trainValues, test, nodes);
    }
    return solver;
  }

  /** Doubles the nodes until the weights settle, the nodes run out or the budget is spent. */
  private void integrateWhole(CellSystem system, OffsetNodes nodes) {
    int count = nodes.size() <= SMALL_SAMPLE ? nodes.size() : FIRST_NODES;
    double[] integrals = system.integrals(nodes.range(0, count), 1.0 / count);
    boolean more = count < nodes.size();
    while (more) {
      Observations further = nodes.range(count, count);
      count += further.size();
      double share = (double) further.size() / count;
      double[] change =
          Vectors.linear(1, system.integrals(further, 1.0 / count), -share, integrals);
      integrals = Vectors.linear(1, integrals, 1, change);
      integrationError =
          count == nodes.size()
              ? 0
              : relative(system.squaredEffect(change), system.expectedSum(integrals));
      more =
          integrationError > TOLERANCE
              && count < OffsetNodes.MAX_NODES
              && 2 * system.workPerNode() * count <= WORK_BUDGET;
    }
    add(system, integrals);
  }

  /** Shares a fixed number of nodes among the cells, in two halves whose gap shows the error. */
  private void integrateCells(
      ErrorProcess process, double[] trainValues, Observations test, OffsetNodes nodes) {
    Observations all = nodes.range(0, NODES_OVER_CELLS);
    Observations early = all.range(0, all.size() / 2);
    Observations late = all.range(early.size(), all.size() - early.size());
    double squaredEffect = 0;
    for (Cell cell : process.cells()) {
      CellSystem system = new CellSystem(process.in(cell), process.nugget(), trainValues, test);
      double[] first = system.integrals(early.rows(cell.rowsOf(early.points())), 1.0 / all.size());
      double[] second = system.integrals(late.rows(cell.rowsOf(late.points())), 1.0 / all.size());
      squaredEffect += system.squaredEffect(Vectors.difference(second, first));
      add(system, Vectors.linear(1, first, 1, second));
    }
    integrationError = all.size() == nodes.size() ? 0 : relative(squaredEffect, level);
  }

  private static double relative(double squaredEffect, double expected) {
    return squaredEffect == 0 ? 0 : Math.sqrt(squaredEffect) / Math.abs(expected);
  }

  private void add(CellSystem system, double[] integrals) {
    solutions.forEach((size, cells) -> cells.add(system.solve(integrals, size)));
    level += integrals[integrals.length - 1];
    system.copyMoments(testMeans, testLevels);
    jitter = Math.max(jitter, system.jitter());
    pointsOnTraining += system.pointsOnTraining();
  }

  /** Returns the weights that the first {@code size} test points would have on their own. */
  public double[] weights(int size) {
    List<Solution> cells = Objects.requireNonNull(solutions.get(size));
    double shortfalls = 0;
    double coverages = 1;
    for (Solution cell : cells) {
      shortfalls += cell.shortfall() / (1 - cell.coverage());
      coverages += cell.coverage() / (1 - cell.coverage());
    }
    double left = shortfalls / coverages;
    double[] weights = new double[size];
    for (Solution cell : cells) {
      double outside = cells.size() == 1 ? 0 : (left - cell.shortfall()) / (1 - cell.coverage());
      for (int i = 0; i < cell.rows().length; i++) {
        weights[cell.rows()[i]] = cell.own()[i] + outside * cell.gain()[i];
      }
    }
    return weights;
  }

  /** Returns the expected integral of the square, in variances of the process. */
  public double level() {
    return level;
  }

  /** Returns by what share the plain mean over the test points should exceed the integral. */
  public double plainBias() {
    return level > 0 ? Vectors.mean(testLevels) / level - 1 : 0;
  }

  /**
   * Returns the standard error that the {@link #plainBias} of so many random test points would
   * have.
   */
  public double chanceBias(int distinctPoints) {
    double variance = Vectors.variance(testLevels);
    return level > 0 ? Math.sqrt(variance / distinctPoints) / level : 0;
  }

  /**
   * Returns the share of the squares at the test points that the mean accounts for: the lesser of
   * what the process expects, and what their values, in its standard deviations, bear out.
   */
  public double predictedShare(double[] values) {
    double squares = Vectors.meanSquare(values);
    if (squares == 0 || Vectors.sum(testLevels) == 0) {
      return 0;
    }
    return Math.min(
        Vectors.dot(testMeans, testMeans) / Vectors.sum(testLevels),
        1 - Vectors.meanSquare(Vectors.difference(values, testMeans)) / squares);
  }

  /** Returns how far, as a share of itself, the second half of the nodes moves a typical sum. */
  public double integrationError() {
    return integrationError;
  }

  /** Returns the most that was added to the unit diagonal of a matrix. */
  public double jitter() {
    return jitter;
  }

  /** Returns the number of test points whose error the training points determine. */
  public int pointsOnTraining() {
    return pointsOnTraining;
  }
}
