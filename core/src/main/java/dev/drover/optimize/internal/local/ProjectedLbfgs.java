package dev.drover.optimize.internal.local;

import dev.drover.criteria.internal.geometry.Box;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * Lowers a smooth loss over the free rows of a layout, within a box, by projected L-BFGS.
 *
 * <p>Coordinates that the gradient presses against a bound are held for the step, and the others
 * follow the two-loop recursion. The line search brackets the weak Wolfe conditions, which also
 * works at the kinks that most criteria have.
 *
 * <p>It is written here because no kept Java library offers a limited-memory method with bounds on
 * terms that suit. Smile's L-BFGS-B is under the GPL, Breeze's brings Scala into a module that has
 * none, lbfgs4j knows no bounds and was last released in 2016, and lbfgsb_wrapper needs native
 * Fortran. Commons Math has no quasi-Newton method, and that of Hipparchus is an SQP with a dense
 * Hessian, which takes cubic time in the thousands of coordinates of a design.
 */
public final class ProjectedLbfgs {
  private static final int MEMORY = 10;
  private static final int MAX_TRIALS = 24;
  private static final double SUFFICIENT = 1e-4;
  private static final double CURVATURE = 0.9;

  /** Progress is judged over so many steps. */
  private static final int WINDOW = 8;

  private record State(double[] place, double value, double[] gradient) {}

  private record Secant(double[] step, double[] change, double product) {}

  private final SmoothLoss loss;
  private final MutableDesign layout;
  private final Box box;
  private final int dimension;
  private final double[][] rows;
  private final Deque<Secant> secants = new ArrayDeque<>();
  private int evaluations;

  public ProjectedLbfgs(SmoothLoss loss, MutableDesign layout, Box box) {
    this.loss = loss;
    this.layout = layout;
    this.box = box;
    this.dimension = layout.dimension();
    this.rows = new double[layout.size()][dimension];
  }

  /** Returns how often the loss was evaluated. */
  public int evaluations() {
    return evaluations;
  }

  /**
   * Moves the layout downhill, and returns its loss.
   *
   * @param stride the length of the first step in any coordinate
   * @param tolerance the relative progress below which to stop
   */
  public double run(int mostEvaluations, double stride, double tolerance) {
    double[] start = new double[layout.free() * dimension];
    Arrays.setAll(start, v -> layout.column(v % dimension)[layout.fixed() + v / dimension]);
    State state = at(start);
    double earlier = state.value;
    for (int step = 1; evaluations < mostEvaluations; step++) {
      State next = search(state, direction(state, stride), mostEvaluations);
      if (next == null) {
        if (secants.isEmpty()) {
          break;
        }
        secants.clear();
        continue;
      }
      remember(state, next);
      state = next;
      if (step % WINDOW == 0) {
        if (earlier - state.value <= tolerance * Math.abs(state.value)) {
          break;
        }
        earlier = state.value;
      }
    }
    place(state.place);
    return state.value;
  }

  private void place(double[] place) {
    for (int v = 0; v < place.length; v++) {
      layout.column(v % dimension)[layout.fixed() + v / dimension] = place[v];
    }
  }

  /** Evaluates, and keeps of the gradient what does not press against a bound. */
  private State at(double[] place) {
    place(place);
    Arrays.stream(rows).forEach(row -> Arrays.fill(row, 0));
    double value = loss.evaluate(layout, rows);
    evaluations++;
    double[] gradient = new double[place.length];
    for (int v = 0; v < place.length; v++) {
      double slope = rows[layout.fixed() + v / dimension][v % dimension];
      gradient[v] = leaves(place, v, -slope) ? 0 : slope;
    }
    return new State(place, value, gradient);
  }

  private boolean leaves(double[] place, int variable, double direction) {
    int column = variable % dimension;
    return direction < 0
        ? place[variable] <= box.lower()[column]
        : place[variable] >= box.upper()[column];
  }

  private double[] direction(State state, double stride) {
    double[] direction = Vectors.scaled(-1, state.gradient);
    if (secants.isEmpty()) {
      double steepest = Arrays.stream(direction).map(Math::abs).max().orElseThrow();
      return Vectors.scaled(steepest > 0 ? stride / steepest : 0, direction);
    }
    double[] shares = new double[secants.size()];
    int index = 0;
    for (Secant secant : secants) {
      shares[index] = Vectors.dot(secant.step, direction) / secant.product;
      Matrices.addScaled(-shares[index++], secant.change, direction);
    }
    Secant newest = secants.getFirst();
    direction =
        Vectors.scaled(newest.product / Vectors.dot(newest.change, newest.change), direction);
    for (Iterator<Secant> older = secants.descendingIterator(); older.hasNext(); ) {
      Secant secant = older.next();
      double back = Vectors.dot(secant.change, direction) / secant.product;
      Matrices.addScaled(shares[--index] - back, secant.step, direction);
    }
    for (int v = 0; v < direction.length; v++) {
      if (state.gradient[v] == 0 || leaves(state.place, v, direction[v])) {
        direction[v] = 0;
      }
    }
    return direction;
  }

  /** Returns a lower state along the projected direction, if it finds one. */
  private @Nullable State search(State from, double[] direction, int mostEvaluations) {
    double descent = Vectors.dot(from.gradient, direction);
    if (!(descent < 0 && Double.isFinite(descent))) {
      return null;
    }
    State best = null;
    double tooShort = 0;
    double tooLong = Double.POSITIVE_INFINITY;
    double length = 1;
    for (int trial = 0; trial < MAX_TRIALS && evaluations < mostEvaluations; trial++) {
      double[] place = Vectors.linear(1, from.place, length, direction);
      Arrays.setAll(place, v -> box.clamp(v % dimension, place[v]));
      double[] step = Vectors.difference(place, from.place);
      double slope = Vectors.dot(from.gradient, step);
      State state = at(place);
      if (state.value < (best == null ? from : best).value
          && state.value <= from.value + SUFFICIENT * slope) {
        best = state;
        if (Vectors.dot(state.gradient, step) >= CURVATURE * slope) {
          break;
        }
        tooShort = length;
      } else if (best != null && tooLong < Double.POSITIVE_INFINITY) {
        break;
      } else {
        tooLong = length;
      }
      if (tooLong == Double.POSITIVE_INFINITY) {
        length *= 3;
      } else {
        length = tooShort == 0 ? 0.3 * tooLong : (tooShort + tooLong) / 2;
      }
    }
    return best;
  }

  private void remember(State from, State to) {
    double[] step = Vectors.difference(to.place, from.place);
    double[] change = new double[step.length];
    Arrays.setAll(change, v -> step[v] == 0 ? 0 : to.gradient[v] - from.gradient[v]);
    double product = Vectors.dot(step, change);
    if (product > 0) {
      if (secants.size() == MEMORY) {
        secants.removeLast();
      }
      secants.addFirst(new Secant(step, change, product));
    }
  }
}
