package dev.drover.campaign;

import dev.drover.points.Points;
import java.util.function.Supplier;

/** One replication while it runs: its parameters, its seeds, and the rows that it gives. */
public interface Trial {
  /** Returns the value of one of the experiment's parameters. */
  <T> T get(Parameter<T> parameter);

  /** Returns the replication's number within its cell, from 1. */
  int number();

  /**
   * Returns the seed of a named random stream. It depends on the campaign's seed, the replication's
   * number and the {@linkplain Parameter#unpaired unpaired} parameters, and on nothing else.
   */
  long seed(String stream);

  /**
   * Returns the row with these labels, which is added if it is new. Labels are text, numbers or
   * enum constants, and those left off at the end are empty. Replications may differ in their rows.
   */
  Row row(Object... labels);

  /**
   * Adds a row for each point, with the given labels and then the point's number from 1. The
   * coordinates go to those of the columns {@code x1}, {@code x2}, … that the layout has.
   */
  void points(Points points, Object... labels);

  /** Does some work, and counts its seconds towards a phase that {@code drover benchmark} shows. */
  <T> T time(String phase, Supplier<T> work);

  /** A row of a replication. A number that is never set is missing. */
  interface Row {
    /** Sets a value or a detail, once. A number that is not finite fails the replication. */
    Row set(String column, double number);
  }
}
