package dev.drover.study.internal.validate;

import java.util.List;

/**
 * What a program has said of one point.
 *
 * @param rows one for each step of a curve, with the step first, or else one. None if the run has
 *     failed.
 * @param failure the cause, or empty
 */
public record Answer(List<double[]> rows, String failure) {
  public static Answer failed(String cause) {
    return new Answer(List.of(), cause);
  }

  public boolean hasFailed() {
    return !failure.isEmpty();
  }

  /** Returns one entry of each row. */
  double[] column(int index) {
    return rows.stream().mapToDouble(row -> row[index]).toArray();
  }
}
