package dev.drover.select;

import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.select.internal.SelectionState;
import dev.drover.select.internal.rule.Objective;
import dev.drover.select.internal.rule.StepState;
import java.util.Arrays;
import java.util.function.Supplier;

/** The points that {@link Herding} picked, with their weights. Arrays are in pick order. */
public final class Selection {
  private final Points points;
  private final long[] rows;
  private final double[] weights;
  private final double trainWeight;
  private final Supplier<double[]> squaredMmd;
  private final double jitter;
  private final int rounds;

  /** Reports a rule that lowered this discrepancy, and tracked it on the way. */
  Selection(Objective.Discrepancy discrepancy, SelectionState<?> state, int rounds) {
    int[] kept = state.kept().toArray();
    double[] all = state.measure().weights();
    double[] excesses = Arrays.stream(kept).mapToDouble(i -> state.excesses()[i]).toArray();
    this.points = state.picks().rows(kept);
    this.rows = Arrays.stream(kept).mapToLong(i -> state.rows()[i]).toArray();
    this.weights = Arrays.stream(kept).mapToDouble(i -> all[state.startSize() + i]).toArray();
    this.trainWeight = Vectors.sum(Arrays.copyOf(all, state.startSize()));
    this.squaredMmd = () -> plusEnergy(discrepancy, excesses);
    this.jitter = Math.max(discrepancy.jitter(), state.measure().jitter());
    this.rounds = rounds;
  }

  /** Reports points of equal weight that were picked without regard to the discrepancy. */
  Selection(Objective.Plain discrepancy, Points train, Points points, long[] rows, int rounds) {
    double weight = 1.0 / Math.max(1, train.size() + points.size());
    this.points = points;
    this.rows = rows;
    this.weights = Vectors.filled(points.size(), weight);
    this.trainWeight = train.size() * weight;
    this.squaredMmd = () -> plusEnergy(discrepancy, excesses(discrepancy, train, points));
    this.jitter = 0;
    this.rounds = rounds;
  }

  private static double[] excesses(Objective.Plain discrepancy, Points train, Points points) {
    StepState measure =
        StepState.Step.EQUAL.start(discrepancy, discrepancy.sites(train), points.size());
    Tiles sites = discrepancy.sites(points);
    double[] excesses = new double[points.size()];
    for (int i = 0; i < excesses.length; i++) {
      measure = measure.after(sites.row(i));
      excesses[i] = measure.excess();
    }
    return excesses;
  }

  private static double[] plusEnergy(Objective.Discrepancy discrepancy, double[] excesses) {
    if (discrepancy.isSingular()) {
      return Vectors.filled(excesses.length, Double.POSITIVE_INFINITY);
    }
    double energy = discrepancy.energy();
    return Arrays.stream(excesses).map(excess -> Math.max(0, energy + excess)).toArray();
  }

  /** Returns the new points. */
  public Points points() {
    return points;
  }

  /** Returns the row of each point among the candidates, counted from 0. */
  public long[] rows() {
    return rows.clone();
  }

  /**
   * Returns the weight that the rule gives each point in the finished design. To estimate a model's
   * error, use the weights of an {@code Assessment} instead.
   */
  public double[] weights() {
    return weights.clone();
  }

  /** Returns the total weight of the training points, which is 0 under a conditional kernel. */
  public double trainWeight() {
    return trainWeight;
  }

  /**
   * Returns the squared MMD between the distribution and the weighted design, training points
   * included, just after each point was picked. It is a difference of energies, so values below
   * about 10⁻¹⁵ of the distribution's energy are rounding. Under a singular kernel it is infinite.
   *
   * <p>It is always under the kernel of the {@link Herding}, so that rules can be compared. Those
   * that use no kernel give every point the same weight.
   */
  public double[] squaredMmd() {
    return squaredMmd.get();
  }

  /** Returns the largest share added to the diagonal of a kernel matrix: usually 0. */
  public double jitter() {
    return jitter;
  }

  /** Returns how often the candidates were scanned, which on Spark is the number of jobs. */
  public int rounds() {
    return rounds;
  }
}
