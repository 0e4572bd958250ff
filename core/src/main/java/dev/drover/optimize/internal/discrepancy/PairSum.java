package dev.drover.optimize.internal.discrepancy;

import dev.drover.linalg.internal.Memory;
import dev.drover.linalg.internal.Vectors;
import dev.drover.optimize.internal.local.Change;
import dev.drover.optimize.internal.local.MutableDesign;
import dev.drover.optimize.internal.local.SmoothLoss;
import dev.drover.optimize.internal.local.Tracker;

/**
 * A loss that sums over pairs of points, and over single ones. A trial costs O(n) if it swaps two
 * coordinates and O(n d) if it moves a point.
 */
public final class PairSum implements SmoothLoss {
  private final DiscrepancyTerms energy;

  /** Whether the pairs of two fixed rows count. They add a constant, which may drown the rest. */
  private final boolean whole;

  private PairSum(DiscrepancyTerms energy, boolean whole) {
    this.energy = energy;
    this.whole = whole;
  }

  /** Returns the squared discrepancy with equal weights. */
  public static PairSum discrepancy(DiscrepancyTerms energy) {
    return new PairSum(energy, true);
  }

  /** Returns 2 / n² times the sum over those pairs of distinct rows that have a free row. */
  public static PairSum crowding(Pairs pairs) {
    PointFunction none = new PointFunction.Constant(0);
    return new PairSum(new DiscrepancyTerms(pairs, none, none, 0), false);
  }

  @Override
  public double evaluate(MutableDesign layout, double[][] gradient) {
    energy.addGradient(layout, Vectors.filled(layout.size(), 1.0 / layout.size()), gradient);
    return value(layout);
  }

  @Override
  public double value(MutableDesign layout) {
    int size = layout.size();
    double[] states = new double[size];
    double[] spare = new double[size];
    double sum = energy.constant();
    for (int i = whole ? 0 : layout.fixed(); i < size; i++) {
      double[] point = layout.point(i);
      energy.pairs().states(layout, point, states);
      double[] terms = energy.pairs().terms(states, spare);
      double earlier = 0;
      for (int k = 0; k < i; k++) {
        earlier += terms[k];
      }
      sum += 2 * earlier / size / size + single(point, size);
    }
    return sum;
  }

  private double single(double[] point, int size) {
    return (energy.diagonal().value(point) / size - 2 * energy.potential().value(point)) / size;
  }

  public Tracker track(MutableDesign layout) {
    Memory.require(
        (double) Double.BYTES * layout.free() * layout.size(),
        "the pairs of " + layout.size() + " points",
        "use fewer points or a larger heap");
    return new Running(layout);
  }

  private final class Running implements Tracker {
    /** A sum that falls to this share of its peak has lost too many digits, and is made anew. */
    private static final double FALL = 1e-5;

    /** Rounding is also cleared after so many accepted trials for each row. */
    private static final int REFRESH = 256;

    private final MutableDesign layout;
    private final Change change;
    private final int size;

    /** Only free rows have theirs. The diagonal holds 1, at which every term is finite. */
    private final double[][] states;

    private final double[] singles;
    private final double[][] before = new double[2][];
    private final double[][] after;
    private final double[][] spare;
    private final double[] trialSingles = new double[2];
    private double value;
    private double trial;
    private double peak;
    private long accepted;

    Running(MutableDesign layout) {
      this.layout = layout;
      change = new Change(layout);
      size = layout.size();
      states = new double[size][];
      singles = new double[size];
      after = new double[2][size];
      spare = new double[2][size];
      for (int i = layout.fixed(); i < size; i++) {
        states[i] = new double[size];
      }
      refresh();
    }

    private void refresh() {
      for (int i = layout.fixed(); i < size; i++) {
        double[] point = layout.point(i);
        energy.pairs().states(layout, point, states[i]);
        states[i][i] = 1;
        singles[i] = single(point, size);
      }
      value = PairSum.this.value(layout);
      peak = value;
      accepted = 0;
    }

    @Override
    public double value() {
      return value;
    }

    @Override
    public double tryMove(int row, double[] point) {
      change.move(row, point);
      energy.pairs().states(layout, point, after[0]);
      return sum();
    }

    @Override
    public double trySwap(int first, int second, int column) {
      change.swap(first, second, column);
      before[0] = states[first];
      before[1] = states[second];
      energy.pairs().swap(layout.column(column), column, first, second, before, after);
      after[0][second] = states[first][second];
      after[1][first] = states[first][second];
      return sum();
    }

    private double sum() {
      trial = value;
      for (int c = 0; c < change.count(); c++) {
        int row = change.row(c);
        after[c][row] = 1;
        double[] gained = energy.pairs().terms(after[c], spare[0]);
        double[] lost = energy.pairs().terms(states[row], spare[1]);
        trialSingles[c] = single(change.point(c), size);
        trial += 2 * difference(gained, lost) / size / size + (trialSingles[c] - singles[row]);
      }
      return trial;
    }

    @Override
    public void accept() {
      change.toggle();
      for (int c = 0; c < change.count(); c++) {
        int row = change.row(c);
        double[] moved = after[c];
        after[c] = states[row];
        states[row] = moved;
        singles[row] = trialSingles[c];
        for (int k = layout.fixed(); k < size; k++) {
          states[k][row] = moved[k];
        }
      }
      value = trial;
      peak = Math.max(peak, value);
      if (value < FALL * peak || ++accepted > (long) REFRESH * size) {
        refresh();
      }
    }
  }

  /** Returns Σ (x − y), in four sums so that no addition waits for the one before it. */
  private static double difference(double[] x, double[] y) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int k = 0;
    for (; k + 3 < x.length; k += 4) {
      first += x[k] - y[k];
      second += x[k + 1] - y[k + 1];
      third += x[k + 2] - y[k + 2];
      fourth += x[k + 3] - y[k + 3];
    }
    for (; k < x.length; k++) {
      first += x[k] - y[k];
    }
    return (first + second) + (third + fourth);
  }
}
