package dev.drover.kriging.internal.fit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Minimises a loss over positive parameters that are whole powers of 2^(1/8): a coarse grid finds
 * the best valley, and a compass search with halving steps descends into it.
 *
 * <p>The result is a point of that lattice, and a move must gain more than rounding could. So a
 * change in the last digits of the data, such as new units bring, leaves it exactly where it was.
 */
public final class LatticeSearch {

  private static final double UNIT = StrictMath.log(2) / 8;
  private static final int FIRST_STEP = 16;
  private static final double MIN_GAIN = 1e-3;

  private final List<Axis> axes;
  private final ToDoubleFunction<double[]> loss;
  private final Map<List<Integer>, Double> known = new HashMap<>();
  private int[] best;
  private double least = Double.POSITIVE_INFINITY;

  /** The range of a parameter, and the number of values of it in the coarse grid. */
  public record Axis(double low, double high, int gridSize) {
    /** Returns the axis of a parameter that is not searched, and is passed on as it is. */
    public static Axis fixed(double value) {
      return new Axis(value, value, 1);
    }

    private int last() {
      return gridSize == 1 ? 0 : index(high);
    }

    private int index(double value) {
      return gridSize == 1 ? 0 : (int) Math.round(StrictMath.log(value / low) / UNIT);
    }
  }

  /** The best parameters and their loss, which is infinite if no loss was finite. */
  public record Minimum(double[] parameters, double loss) {}

  private LatticeSearch(List<Axis> axes, ToDoubleFunction<double[]> loss) {
    this.axes = axes;
    this.loss = loss;
    this.best = new int[axes.size()];
  }

  /** Searches a few axes. The loss is on the scale of a negative log-likelihood. */
  public static Minimum minimise(List<Axis> axes, ToDoubleFunction<double[]> loss) {
    LatticeSearch search = new LatticeSearch(axes, loss);
    search.scan(new int[axes.size()], 0);
    return search.descend();
  }

  /** Searches any number of axes, from a good start rather than from a grid. */
  public static Minimum refine(List<Axis> axes, double[] start, ToDoubleFunction<double[]> loss) {
    LatticeSearch search = new LatticeSearch(axes, loss);
    search.accepts(
        IntStream.range(0, start.length).map(j -> axes.get(j).index(start[j])).toArray());
    return search.descend();
  }

  private void scan(int[] point, int axis) {
    if (axis == point.length) {
      accepts(point.clone());
      return;
    }
    Axis range = axes.get(axis);
    for (int i = 0; i < range.gridSize; i++) {
      point[axis] = i * range.last() / Math.max(1, range.gridSize - 1);
      scan(point, axis + 1);
    }
  }

  private Minimum descend() {
    int step = FIRST_STEP;
    while (step > 0) {
      boolean moved = false;
      for (int axis = 0; axis < best.length; axis++) {
        moved |= accepts(neighbour(axis, step)) || accepts(neighbour(axis, -step));
      }
      step = moved ? step : step / 2;
    }
    return new Minimum(parameters(best), least);
  }

  private int[] neighbour(int axis, int step) {
    int[] point = best.clone();
    point[axis] = Math.max(0, Math.min(axes.get(axis).last(), point[axis] + step));
    return point;
  }

  private boolean accepts(int[] point) {
    double value =
        known.computeIfAbsent(
            Arrays.stream(point).boxed().toList(), key -> loss.applyAsDouble(parameters(point)));
    boolean better = value < least - MIN_GAIN;
    if (better) {
      best = point;
      least = value;
    }
    return better;
  }

  private double[] parameters(int[] point) {
    return IntStream.range(0, point.length)
        .mapToDouble(j -> axes.get(j).low * StrictMath.pow(2, point[j] / 8.0))
        .toArray();
  }
}
