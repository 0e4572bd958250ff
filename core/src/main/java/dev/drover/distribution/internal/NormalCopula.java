package dev.drover.distribution.internal;

import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.Vectors;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Makes independent probabilities dependent, as those of correlated normal variables are. A rank
 * correlation ρ takes the normal correlation 2 sin(π ρ / 6) (Kruskal, 1958).
 *
 * @param inputs those that depend on another
 * @param factor the Cholesky factor of their normal correlations
 */
public record NormalCopula(int[] inputs, double[][] factor) implements Serializable {
  /** No dependence. */
  public static final NormalCopula NONE = new NormalCopula(new int[0], new double[0][]);

  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  /** The least variance that the other inputs may leave of one. */
  private static final double MIN_VARIANCE = 1e-10;

  /**
   * Returns the copula with a symmetric matrix of Spearman's correlations.
   *
   * @throws IllegalArgumentException with the pairs at fault, if no normal copula has them
   */
  public static NormalCopula ofSpearman(double[][] spearman, IntFunction<String> names) {
    int[] inputs =
        IntStream.range(0, spearman.length)
            .filter(
                i ->
                    IntStream.range(0, spearman.length)
                        .anyMatch(j -> j != i && spearman[i][j] != 0))
            .toArray();
    return new NormalCopula(
        inputs, factor(spearman, inputs).orElseThrow(() -> contradiction(spearman, inputs, names)));
  }

  private static Optional<double[][]> factor(double[][] spearman, int[] inputs) {
    int order = inputs.length;
    double[] matrix = new double[order * order];
    Arrays.setAll(
        matrix,
        k ->
            k / order == k % order
                ? 1
                : 2 * StrictMath.sin(Math.PI / 6 * spearman[inputs[k / order]][inputs[k % order]]));
    return Cholesky.attempt(matrix, order, 0)
        .map(Cholesky::rows)
        .filter(
            rows ->
                IntStream.range(0, order).allMatch(k -> rows[k][k] * rows[k][k] > MIN_VARIANCE));
  }

  /** Leaves out every input without which the others still contradict each other. */
  private static IllegalArgumentException contradiction(
      double[][] spearman, int[] inputs, IntFunction<String> names) {
    int[] culprits = inputs;
    for (int input : inputs) {
      int[] others = Arrays.stream(culprits).filter(other -> other != input).toArray();
      culprits = factor(spearman, others).isEmpty() ? others : culprits;
    }
    List<String> pairs = new ArrayList<>();
    for (int i = 0; i < culprits.length; i++) {
      for (int j = i + 1; j < culprits.length; j++) {
        double value = spearman[culprits[i]][culprits[j]];
        pairs.add(
            "%s and %s at %s"
                .formatted(
                    names.apply(culprits[i]),
                    names.apply(culprits[j]),
                    value == 0 ? "0, as any pair that is not listed" : value));
      }
    }
    return new IllegalArgumentException(
        "these correlations cannot hold together, since their matrix is not positive definite: "
            + String.join("; ", pairs));
  }

  /** Replaces independent probabilities by dependent ones, which are never 0 or 1. */
  void apply(double[] probabilities) {
    double[] scores =
        Arrays.stream(inputs)
            .mapToDouble(j -> NORMAL.inverseCumulativeProbability(probabilities[j]))
            .toArray();
    for (int k = 0; k < inputs.length; k++) {
      double probability = NORMAL.cumulativeProbability(Vectors.dot(factor[k], scores, k + 1));
      probabilities[inputs[k]] =
          Math.max(Double.MIN_NORMAL, Math.min(probability, Math.nextDown(1.0)));
    }
  }
}
