package dev.drover.campaign;

import java.io.Serializable;
import java.util.List;

/**
 * A function from parameters and a seed to rows of numbers. The runner does the rest: the grid,
 * spreading the replications, storing and resuming them, the statistics and the page.
 *
 * <pre>{@code
 * public final class Walk implements Experiment {
 *   private static final Parameter<Integer> STEPS = Parameter.integer("steps", 1, 9999).byDefault(50);
 *
 *   public String name() { return "walk"; }
 *
 *   public List<Parameter<?>> parameters() { return List.of(STEPS); }
 *
 *   public Layout layout() { return Layout.labels("step").values("position"); }
 *
 *   public void run(Trial trial) {
 *     Random random = new Random(trial.seed("steps"));
 *     double position = 0;
 *     for (int step = 1; step <= trial.get(STEPS); step++) {
 *       position += random.nextGaussian();
 *       trial.row(step).set("position", position);
 *     }
 *   }
 *
 *   public void present(Results results, Report report) {
 *     report.title("A random walk");
 *     report.chart("walk", "Where it gets to", "step", "position").line("walk", results, "step", "position");
 *   }
 * }
 * }</pre>
 *
 * <p>Name the class in a jar's {@code META-INF/services/dev.drover.campaign.Experiment}, and write
 * a file {@code walk.conf}, in which any of its {@linkplain Parameter parameters} may be a list:
 *
 * <pre>
 * experiment = walk
 * steps = [50, 200]
 * replications = 1000
 * </pre>
 *
 * <p>Then {@code drover campaign walk.conf --plugin walk.jar} runs it. The runner calls {@link
 * #prepare} once, {@link #run} with a {@link Trial} for each replication of each cell, and at the
 * end {@link #present} with the {@link Results}. One instance is sent to the executors, where
 * several threads run it at once, so it must not change.
 *
 * <p>Any method that a later release adds here will have a default.
 */
public interface Experiment extends Serializable {
  /** Returns what the key {@code experiment} calls it. */
  String name();

  /** Returns its keys. The grid varies the last one fastest. */
  List<Parameter<?>> parameters();

  /** Returns how many replications a cell gets if the configuration does not say. */
  default int replications() {
    return 1;
  }

  /**
   * Returns the experiment to run on these cells. It is called once, on the driver, before anything
   * is written: the place to {@linkplain Cell#refuse refuse} a cell, and to read files into fields.
   */
  default Experiment prepare(List<Cell> cells) {
    return this;
  }

  /**
   * Returns whether a cell makes sense, as a function of eight inputs in two dimensions does not.
   * The {@linkplain #prepare prepared} experiment is asked, and the other cells leave the grid.
   */
  default boolean admits(Cell cell) {
    return true;
  }

  /** Returns the columns of its rows. It is asked of the {@linkplain #prepare prepared} one. */
  Layout layout();

  /** Runs one replication. All that is random must come from {@link Trial#seed}. */
  void run(Trial trial);

  /**
   * Says what to show of the results.
   *
   * <p>If this throws, the tables are still written, the page says what is missing, and the exit
   * code is 1.
   */
  void present(Results results, Report report);
}
