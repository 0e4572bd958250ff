package dev.drover.campaign.internal;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The outcome of one replication.
 *
 * @param cell the {@link Cell#key}
 * @param number counted from 1 within the cell
 * @param rows one for each label, or none if it failed
 * @param failure the cause, or empty
 */
public record Replication(String cell, int number, long seed, double[][] rows, String failure)
    implements Serializable {

  /** Runs a replication. Whatever goes wrong with it is recorded, so that the others go on. */
  static Replication run(Experiment experiment, Cell cell, int number, long seed, Phases phases) {
    try {
      double[][] rows = experiment.run(cell, seed, phases);
      if (!Arrays.stream(rows).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
        throw new ArithmeticException("a result is not a finite number");
      }
      return new Replication(cell.key(), number, seed, rows, "");
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      return new Replication(cell.key(), number, seed, new double[0][], e.toString());
    }
  }

  /** Returns whether it failed. */
  public boolean failed() {
    return !failure.isEmpty();
  }
}
