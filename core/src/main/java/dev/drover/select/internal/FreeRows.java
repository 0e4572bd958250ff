package dev.drover.select.internal;

import dev.drover.points.Points;
import java.util.Arrays;

/** The candidates that repeat no training point and no earlier candidate. */
public final class FreeRows {
  private FreeRows() {}

  /**
   * Returns their rows in order.
   *
   * @throws IllegalArgumentException unless {@code wanted} of them can be picked
   */
  public static int[] of(Points candidates, Points train, int wanted) {
    int[] free =
        Arrays.stream(train.concat(candidates).distinctRows())
            .map(row -> row - train.size())
            .filter(row -> row >= 0)
            .toArray();
    if (wanted < 0 || wanted > free.length) {
      throw new IllegalArgumentException(
          "cannot pick %s points from %s candidates that repeat no training point or earlier one"
              .formatted(wanted, free.length));
    }
    return free;
  }
}
