package dev.drover.relaxation.internal;

import dev.drover.kriging.Trend;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The functions g of a trend whose coefficients are unknown.
 *
 * @param inputs for each term the input that it equals, or −1 for the constant
 * @param precision the inverse A⁻¹ of the prior covariance of the coefficients: 0 without a prior
 */
public record Terms(int[] inputs, double[][] precision) implements Serializable {
  /** A known mean. */
  public static final Terms NONE = new Terms(new int[0], new double[0][]);

  /** Returns the terms of a trend, without a prior. */
  public static Terms of(Trend trend, int dimension) {
    int count =
        switch (trend) {
          case SAMPLE_MEAN -> 0;
          case CONSTANT -> 1;
          case LINEAR -> 1 + dimension;
        };
    return new Terms(IntStream.range(-1, count - 1).toArray(), new double[count][count]);
  }

  /** Returns the number of terms. */
  public int count() {
    return inputs.length;
  }

  /** Returns whether there are terms, and a prior on their coefficients. */
  public boolean hasPrior() {
    return count() > 0 && precision[0][0] > 0;
  }

  /** Returns each term's factor along one input. */
  Terms along(int input) {
    return new Terms(Arrays.stream(inputs).map(j -> j == input ? 0 : -1).toArray(), precision);
  }

  /** Returns a row for each term, with its value at each point. */
  public double[][] at(Points points) {
    return Arrays.stream(inputs)
        .mapToObj(j -> j < 0 ? Vectors.filled(points.size(), 1) : points.tiles().column(j))
        .toArray(double[][]::new);
  }
}
