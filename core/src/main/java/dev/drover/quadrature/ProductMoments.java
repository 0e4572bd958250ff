package dev.drover.quadrature;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.distribution.internal.Distributions;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.CurveKernel;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.quadrature.internal.Expectation;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Moments of independent inputs under a product kernel, as products of integrals on the line. */
record ProductMoments(Kernel kernel, List<Marginal> marginals, List<ProductFunction> functions)
    implements Moments {
  @Override
  public double[][] products() {
    return product(j -> Expectation.of(marginals.get(j), x -> outer(factors(j, x), factors(j, x))));
  }

  @Override
  public double[][] potentials(Points points) {
    double[][] potentials = new double[functions.size()][];
    Arrays.setAll(potentials, k -> Vectors.filled(points.size(), 1));
    for (int j = 0; j < marginals.size(); j++) {
      double[] column = Tiles.of(points).column(j);
      double[][] alongInput = potentials(j, column);
      for (int i = 0; i < column.length; i++) {
        for (int k = 0; k < potentials.length; k++) {
          potentials[k][i] *= alongInput[i][k];
        }
      }
    }
    return potentials;
  }

  @Override
  public double[][] energies() {
    return product(
        j -> Expectation.of(marginals.get(j), x -> outer(factors(j, x), potentials(j, x))));
  }

  private double[][] potentials(int input, double[] column) {
    Distribution line = Distribution.of(List.of(marginals.get(input)));
    Kernel factor = kernel.factor(input);
    if (functions.stream().anyMatch(f -> f.uses(input))
        || !Distributions.hasExactPotential(line, factor)) {
      return Arrays.stream(column).mapToObj(x -> potentials(input, x)).toArray(double[][]::new);
    }

    return Arrays.stream(line.potential(factor, Tiles.ofColumns(column)))
        .mapToObj(potential -> Vectors.filled(functions.size(), potential))
        .toArray(double[][]::new);
  }

  /** Splits the line at the kernel's kinks, and so that its peak cannot slip between two nodes. */
  private double[] potentials(int input, double x) {
    Kernel factor = kernel.factor(input);
    CurveKernel line = CurveKernel.of(factor, 1);
    double length = factor.lengthScales()[0];
    double[] splits =
        DoubleStream.of(0, 1, -1, 8, -8, 64, -64).map(steps -> x + steps * length).toArray();
    return Expectation.of(
        marginals.get(input), y -> Vectors.scaled(line.factor(0, x, y), factors(input, y)), splits);
  }

  private double[] factors(int input, double x) {
    double[] values = new double[functions.size()];
    Arrays.setAll(values, k -> functions.get(k).factor(input, x));
    return values;
  }

  private static double[] outer(double[] first, double[] second) {
    double[] outer = new double[first.length * second.length];
    Arrays.setAll(outer, i -> first[i / second.length] * second[i % second.length]);
    return outer;
  }

  /** Multiplies one matrix for each input, entry by entry. */
  private double[][] product(IntFunction<double[]> ofInput) {

    double[] all =
        IntStream.range(0, marginals.size())
            .mapToObj(ofInput)
            .reduce(Vectors::product)
            .orElseThrow();
    return Matrices.rows(all, functions.size());
  }
}
