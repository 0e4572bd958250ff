package dev.drover.split.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.linalg.internal.Loops;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.util.MathArrays;

/**
 * A test set of m points that meets quotas, and is improved one swap at a time.
 *
 * <p>Each point x has a <em>cost</em> g(x) = mean |x − x′| − Σ |x − t| / m, over all points x′ and
 * the test points t. Swapping t for x changes the energy distance by 2 (g(x) + |x − t| / m − g(t))
 * / m. So one pass finds the best swap for t, a second brings the costs up to date, and a number
 * for each point is all that is kept.
 */
final class RowSwaps {
  /** A gain below this share of the mean distance may be rounding, and could cycle. */
  private static final double TOLERANCE = 1e-12;

  private static final int NONE = -1;

  private final Tiles tiles;
  private final RowDistances distances;
  private final int[] strata;
  private final int[] vacancies;
  private final Twins twins;
  private final double weight;
  private final double leastGain;
  private final boolean[] isTest;
  private final double[][] costs;
  private final double[][] trial;
  private final double[] strip = new double[STRIP];

  /** Starts with no test points. */
  RowSwaps(Points points, int[] strata, int[] quotas, Twins twins) {
    this.tiles = Tiles.of(points);
    this.distances = new RowDistances(points);
    this.strata = strata;
    this.vacancies = quotas.clone();
    this.twins = twins;
    this.weight = 1.0 / Arrays.stream(quotas).sum();
    this.isTest = new boolean[points.size()];
    this.costs = new double[tiles.tileCount()][];
    this.trial = new double[tiles.tileCount()][STRIP];
    double[][] all = points.toArray();
    Arrays.setAll(costs, tile -> distances.meanTo(all, tile));
    this.leastGain = TOLERANCE * costs[0][0];
  }

  /** Takes a point into the test set if there is room in its stratum, and among the twins. */
  void offer(int point) {
    if (!isTest[point] && hasRoom(point) && twins.admits(point)) {
      take(point);
    }
  }

  /** Gives each place that is still open to the point of least cost that may take it. */
  void fill() {
    for (int open = Arrays.stream(vacancies).sum(); open > 0; open--) {
      int point =
          cheapest(costs, Double.POSITIVE_INFINITY, each -> hasRoom(each) && twins.admits(each));
      take(point != NONE ? point : cheapest(costs, Double.POSITIVE_INFINITY, this::hasRoom));
    }
  }

  private boolean hasRoom(int point) {
    return vacancies[strata[point]] > 0;
  }

  private void take(int point) {
    vacancies[strata[point]]--;
    enter(point, costs);
  }

  /** Gives each test point, in random order, its best swap, and returns how many were made. */
  int sweep(RandomGenerator random) {
    int[] order = test();
    MathArrays.shuffle(order, random);
    int made = 0;
    for (int leaving : order) {
      addDistances(leaving, weight, costs, trial);
      double bar = costs[leaving / STRIP][leaving % STRIP] - leastGain;
      int before = twins.count();
      twins.leave(leaving);
      int entering =
          cheapest(
              trial, bar, point -> strata[point] == strata[leaving] && twins.admits(point, before));
      if (entering == NONE) {
        twins.enter(leaving);
      } else {
        isTest[leaving] = false;
        enter(entering, trial);
        made++;
      }
    }
    return made;
  }

  /** Returns the test points, in ascending order. */
  int[] test() {
    return IntStream.range(0, isTest.length).filter(point -> isTest[point]).toArray();
  }

  private void enter(int point, double[][] costsWithout) {
    isTest[point] = true;
    twins.enter(point);
    addDistances(point, -weight, costsWithout, costs);
  }

  private void addDistances(int point, double factor, double[][] from, double[][] to) {
    double[] target = tiles.row(point);
    for (int tile = 0; tile < from.length; tile++) {
      distances.to(target, tile, strip);
      Loops.get().linear(factor, strip, 1, from[tile], tiles.count(tile), to[tile]);
    }
  }

  /** Returns the allowed training point with the least value below the bar, if there is one. */
  private int cheapest(double[][] values, double bar, IntPredicate allowed) {
    int cheapest = NONE;
    double least = bar;
    for (int tile = 0; tile < values.length; tile++) {
      int count = tiles.count(tile);
      if (Loops.get().least(values[tile], count) < least) {
        for (int lane = 0; lane < count; lane++) {
          int point = tile * STRIP + lane;
          if (values[tile][lane] < least && !isTest[point] && allowed.test(point)) {
            least = values[tile][lane];
            cheapest = point;
          }
        }
      }
    }
    return cheapest;
  }
}
