package dev.drover.assess.internal.field;

import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A value at each step of each of some runs. A single response is a curve of one step.
 *
 * @param values run after run
 */
public record Curves(double[] values, int steps) {
  /**
   * Copies one row for each of so many runs.
   *
   * @throws IllegalArgumentException unless they are finite, and all of one length above 0
   */
  public static Curves of(double[][] rows, int runs, String name) {
    if (rows.length != runs) {
      throw new IllegalArgumentException(
          "there are %s curves of %s for %s points".formatted(rows.length, name, runs));
    }
    int steps = runs == 0 ? 1 : rows[0].length;
    for (int run = 0; run < runs; run++) {
      if (rows[run].length != steps || steps == 0) {
        throw new IllegalArgumentException(
            "the curves of %s must all have the same steps, and some, but curve %s has %s"
                .formatted(name, run, rows[run].length));
      }
    }
    return new Curves(Vectors.checkedCopy(Matrices.flatten(rows), runs * steps, name), steps);
  }

  /** Returns the number of runs. */
  public int size() {
    return values.length / steps;
  }

  public double get(int run, int step) {
    return values[run * steps + step];
  }

  public double[] row(int run) {
    return Arrays.copyOfRange(values, run * steps, (run + 1) * steps);
  }

  public double[][] toArray() {
    return IntStream.range(0, size()).mapToObj(this::row).toArray(double[][]::new);
  }

  public Curves rows(int[] runs) {
    return new Curves(
        Arrays.stream(runs).mapToObj(this::row).flatMapToDouble(Arrays::stream).toArray(), steps);
  }

  /** Returns the value of each run at one step. */
  public double[] at(int step) {
    return IntStream.range(0, size()).mapToDouble(run -> get(run, step)).toArray();
  }

  public Curves concat(Curves others) {
    return new Curves(Vectors.concat(values, others.values), steps);
  }

  public Curves minus(Curves others) {
    return new Curves(Vectors.difference(values, others.values), steps);
  }

  /** Returns each run less the same curve. */
  public Curves minus(double[] curve) {
    double[] differences = new double[values.length];
    Arrays.setAll(differences, k -> values[k] - curve[k % steps]);
    return new Curves(differences, steps);
  }

  /** Returns the mean curve. Equal values are their own mean, which their sum may not give. */
  public double[] mean() {
    return IntStream.range(0, steps)
        .mapToObj(this::at)
        .mapToDouble(column -> Observations.isConstant(column) ? column[0] : Vectors.mean(column))
        .toArray();
  }

  public Curves centred() {
    return minus(mean());
  }

  /** Returns the mean of a function of the values over each run's steps. */
  public double[] means(DoubleUnaryOperator function) {
    return IntStream.range(0, size())
        .mapToDouble(run -> Vectors.mean(Arrays.stream(row(run)).map(function).toArray()))
        .toArray();
  }

  public double[] meanSquares() {
    return means(value -> value * value);
  }
}
