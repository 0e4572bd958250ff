package dev.drover.campaign;

/** A point of the grid: one value for each parameter. */
public interface Cell {
  /** Returns the value of one of the experiment's parameters. */
  <T> T get(Parameter<T> parameter);

  /**
   * Returns an exception to throw from {@link Experiment#prepare}, which says where the key was
   * set.
   *
   * @param why what follows the key, such as "must be at least test-size, 50, not 10"
   */
  RuntimeException refuse(Parameter<?> parameter, String why);
}
