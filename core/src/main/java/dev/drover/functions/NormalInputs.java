package dev.drover.functions;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.internal.Seeds;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;

/**
 * Random functions of any number of standard normal inputs, of which the j-th weighs about 1 / j.
 */
final class NormalInputs {
  private NormalInputs() {}

  static Distribution distribution(int dimension) {
    return Distribution.of(Collections.nCopies(dimension, Marginal.normal(0, 1)));
  }

  /** Draws a·x + b·sin x + (c·x)(d·x), after Oakley and O'Hagan (2004). */
  static TestFunction quadratic(int dimension, long seed) {
    double[][] weights =
        IntStream.range(0, 4)
            .mapToObj(k -> direction(dimension, Seeds.derive(seed, k)))
            .toArray(double[][]::new);
    return TestFunction.of(
        x ->
            Vectors.dot(weights[0], x)
                + Vectors.dot(weights[1], Arrays.stream(x).map(StrictMath::sin).toArray())
                + Vectors.dot(weights[2], x) * Vectors.dot(weights[3], x));
  }

  /** Draws exp(a·x / 2), a product of lognormal factors. */
  static TestFunction exponential(int dimension, long seed) {
    double[] weights = direction(dimension, seed);
    return TestFunction.of(x -> StrictMath.exp(Vectors.dot(weights, x) / 2));
  }

  private static double[] direction(int dimension, long seed) {
    RandomGenerator random = Seeds.generator(seed);
    double[] weights =
        IntStream.rangeClosed(1, dimension).mapToDouble(j -> random.nextGaussian() / j).toArray();
    return Vectors.scaled(1 / Vectors.norm(weights), weights);
  }
}
