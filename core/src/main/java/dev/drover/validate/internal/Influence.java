package dev.drover.validate.internal;

import dev.drover.assess.internal.field.CurvePosterior;
import dev.drover.assess.internal.posterior.Emulation.Posterior;
import dev.drover.assess.internal.posterior.EmulatorState;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a {@link Quantity} depends on one component of a response, at each node. A change δ of that
 * component changes the quantity, relative to its size, by the mean of slope · δ + curvature · δ² /
 * 2.
 *
 * @param variances those of the component
 */
record Influence(EmulatorState emulator, double[] slopes, double[] curvatures, double[] variances) {
  /** A curve counts at so many evenly spaced steps, and at fewer if there are many nodes. */
  private static final int MAX_STEPS = 32;

  private static final int MAX_SITES = 1 << 18;

  /** Returns that to each component, or none if the emulator has no doubt left. */
  static List<Influence> of(CurvePosterior posterior, Quantity quantity) {
    List<Posterior> parts = posterior.parts();
    double[][] basis = posterior.components().basis();

    double[][] responses =
        parts.stream().map(part -> part.emulator().responses()).toArray(double[][]::new);
    double[][] errors = parts.stream().map(Influence::gap).toArray(double[][]::new);
    double[][] variances =
        parts.stream().map(part -> part.emulator().variances()).toArray(double[][]::new);
    int nodes = variances[0].length;
    int steps = Math.min(basis[0].length, Math.min(MAX_STEPS, MAX_SITES / nodes));
    double[][] slopes = new double[basis.length][nodes];
    double[][] curvatures = new double[basis.length][nodes];
    double sum = 0;
    for (int s = 0; s < steps; s++) {
      int step = (int) ((s + 0.5) * basis[0].length / steps);
      double[] shape = Matrices.column(basis, step);
      double[] error = Matrices.combination(shape, errors);
      double[] response = Matrices.combination(shape, responses);
      double[] deviations =
          Matrices.roots(Matrices.combination(Vectors.product(shape, shape), variances));
      for (int i = 0; i < nodes; i++) {
        if (deviations[i] > 0) {
          Quantity.Term term =
              quantity.term(
                  error[i], posterior.components().centre()[step] + response[i], deviations[i]);
          sum += term.value();
          for (int k = 0; k < shape.length; k++) {
            slopes[k][i] += shape[k] * term.slope();
            curvatures[k][i] += shape[k] * shape[k] * term.curvature();
          }
        }
      }
    }
    double factor = 1 / quantity.size(sum / steps / nodes) / steps;
    return IntStream.range(0, Double.isFinite(factor) ? basis.length : 0)
        .mapToObj(
            k ->
                new Influence(
                    parts.get(k).emulator(),
                    Vectors.scaled(factor, slopes[k]),
                    Vectors.scaled(factor, curvatures[k]),
                    variances[k]))
        .toList();
  }

  /**
   * Once test runs can check it, the gap between the emulator and the model is as they correct it.
   */
  private static double[] gap(Posterior part) {
    return part.errors().residuals().length >= Loop.MIN_TESTS
        ? part.errors().means()
        : Vectors.difference(part.emulator().responses(), part.predictions());
  }

  /** Returns the standard deviation of the change at each node. */
  double[] doubts() {
    double[] doubts = new double[slopes.length];
    Arrays.setAll(
        doubts,
        i -> {
          double second = curvatures[i] * variances[i];
          return Math.sqrt(slopes[i] * variances[i] * slopes[i] + second * second / 2);
        });
    return doubts;
  }
}
