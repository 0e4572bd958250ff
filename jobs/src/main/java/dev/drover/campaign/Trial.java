package dev.drover.campaign;

import dev.drover.campaign.internal.Attempt;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import java.util.Arrays;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;

/**
 * One replication while it runs: its parameters, its seeds, and the rows that it gives.
 *
 * <pre>{@code
 * public void run(Trial trial) {
 *   PointSequence sequence = Distribution.unitCube(2).sequence(trial.seed("design"));
 *   for (int size : trial.get(SIZES)) {
 *     trial.row(size).set("radius", radiusOf(sequence.first(size)));
 *   }
 * }
 * }</pre>
 *
 * <p>Give each use of chance a stream of its own name, so that a new one leaves the others as they
 * were. A trial belongs to the thread that {@link Experiment#run} was called on.
 *
 * <p>One layout can hold rows of several kinds. With the labels {@code part} and {@code index},
 * {@code row("whole")} is a single figure, {@code row("curve", size)} a point of a curve, and
 * {@code points(design, "design")} a design. Then {@code row("design", 1)} adds numbers to its
 * first point. A page shows a single draw of bulky rows, such as a field on a grid, so give those
 * only when {@link #number} is 1.
 */
public final class Trial {
  static {
    Attempt.IN_TRIAL.define(Trial::new, trial -> trial.attempt);
  }

  private final Attempt attempt;

  private Trial(Attempt attempt) {
    this.attempt = attempt;
  }

  /** Returns the value of one of the experiment's parameters. */
  public <T> T get(Parameter<T> parameter) {
    return attempt.cell().get(parameter.key());
  }

  /** Returns the replication's number within its cell, from 1. */
  public int number() {
    return attempt.number();
  }

  /**
   * Returns the seed of a named random stream. It depends on the campaign's seed, the replication's
   * number and the {@linkplain Parameter#unpaired unpaired} parameters, and on nothing else.
   */
  public long seed(String stream) {
    return Seeds.derive(attempt.seed(), stream);
  }

  /**
   * Returns the row with these labels, which is added if it is new. Labels are text, numbers or
   * enum constants, and those left off at the end are empty. Replications may differ in their rows.
   */
  public Row row(Object... labels) {
    return new Row(attempt.row(labels));
  }

  /**
   * Adds a row for each point, with the given labels and then the point's number from 1. The
   * coordinates go to those of the columns {@code x1}, {@code x2}, … that the layout has.
   */
  public void points(Points points, Object... labels) {
    Object[] numbered = Arrays.copyOf(labels, labels.length + 1, Object[].class);
    for (int i = 0; i < points.size(); i++) {
      numbered[labels.length] = i + 1;
      Row row = row(numbered);
      for (int j = 0; j < points.dimension(); j++) {
        if (attempt.hasColumn("x" + (j + 1))) {
          row.set("x" + (j + 1), points.get(i, j));
        }
      }
    }
  }

  /** Does some work, and counts its seconds towards a phase that {@code drover benchmark} shows. */
  public <T> T time(String phase, Supplier<T> work) {
    return attempt.phases().time(phase, work);
  }

  /** A row of a replication. A number that is never set is missing. */
  public static final class Row {
    private final ObjDoubleConsumer<String> setter;

    private Row(ObjDoubleConsumer<String> setter) {
      this.setter = setter;
    }

    /** Sets a value or a detail, once. A number that is not finite fails the replication. */
    public Row set(String column, double number) {
      setter.accept(column, number);
      return this;
    }
  }
}
