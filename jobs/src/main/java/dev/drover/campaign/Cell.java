package dev.drover.campaign;

import dev.drover.campaign.internal.plan.GridCell;
import java.io.Serializable;

/**
 * A point of the grid: one value for each parameter. An experiment meets its cells in {@link
 * Experiment#prepare}, where it checks what no single key can:
 *
 * <pre>{@code
 * for (Cell cell : cells) {
 *   if (cell.get(CANDIDATES) < cell.get(SIZE)) {
 *     throw cell.refuse(CANDIDATES, "must be at least size");
 *   }
 * }
 * }</pre>
 */
public final class Cell implements Serializable {
  private static final long serialVersionUID = 1L;

  static {
    GridCell.IN_CELL.define(Cell::new, cell -> cell.point);
  }

  private final GridCell point;

  private Cell(GridCell point) {
    this.point = point;
  }

  /** Returns the value of one of the experiment's parameters. */
  public <T> T get(Parameter<T> parameter) {
    return point.get(parameter.key());
  }

  /**
   * Returns an exception to throw from {@link Experiment#prepare}, which says where the key was
   * set.
   *
   * @param why what follows the key, such as "must be at least test-size, 50, not 10"
   */
  public RuntimeException refuse(Parameter<?> parameter, String why) {
    return point.refuse(parameter.key(), why);
  }
}
