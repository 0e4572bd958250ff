package dev.drover.select;

import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.select.internal.Objective;
import dev.drover.select.internal.State;
import java.util.Arrays;

/** The points that {@link Herding} picked, with their weights. Arrays are in pick order. */
public final class Selection {
  private final Objective objective;
  private final Points points;
  private final long[] rows;
  private final double[] weights;
  private final double trainWeight;
  private final double[] excesses;
  private final double jitter;
  private final int rounds;

  Selection(Objective objective, State<?> state, int rounds) {
    int[] kept = state.kept().toArray();
    double[] all = state.measure().weights();
    int picks = state.rows().length;
    this.objective = objective;
    this.points =
        Points.wrap(state.visited()).range(state.visited().size() - picks, picks).rows(kept);
    this.rows = Arrays.stream(kept).mapToLong(i -> state.rows()[i]).toArray();
    this.weights = Arrays.stream(kept).mapToDouble(i -> all[state.startSize() + i]).toArray();
    this.trainWeight = Vectors.sum(Arrays.copyOf(all, state.startSize()));
    this.excesses = Arrays.stream(kept).mapToDouble(i -> state.excesses()[i]).toArray();
    this.jitter = Math.max(objective.jitter(), state.measure().jitter());
    this.rounds = rounds;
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
   * about 10⁻¹⁵ of the distribution's energy are rounding.
   */
  public double[] squaredMmd() {
    double energy = objective.energy();
    return Arrays.stream(excesses).map(excess -> Math.max(0, energy + excess)).toArray();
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
