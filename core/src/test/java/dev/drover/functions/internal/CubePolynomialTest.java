package dev.drover.functions.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.distribution.Distribution;
import dev.drover.functions.RandomPolynomial;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.Kriging;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CubePolynomialTest {
  private static OptionalDouble exact(RandomPolynomial function, Kernel kernel, Points train) {
    return CubePolynomial.IN_FUNCTION
        .unwrap(function)
        .orElseThrow()
        .integratedSquaredError(kernel, train, function.values(train));
  }

  private static double[] squaredErrors(
      RandomPolynomial function, Kernel kernel, Points train, Points at) {
    double[] errors =
        Vectors.difference(
            function.values(at), Kriging.of(kernel, train, function.values(train)).predict(at));
    return Vectors.product(errors, errors);
  }

  /** Returns the nodes and the weights of a Gauss rule between each two kinks of the model. */
  private static double[][] rule(Points train, int input) {
    double[] ends =
        Arrays.stream(Vectors.concat(Tiles.of(train).column(input), 0, 1)).sorted().toArray();
    double[][] rule = {{}, {}};
    for (int i = 1; i < ends.length; i++) {
      GaussIntegrator piece = new GaussIntegratorFactory().legendre(20, ends[i - 1], ends[i]);
      for (int k = 0; k < piece.getNumberOfPoints(); k++) {
        rule[0] = Vectors.concat(rule[0], piece.getPoint(k));
        rule[1] = Vectors.concat(rule[1], piece.getWeight(k));
      }
    }
    return rule;
  }

  /**
   * The tolerance is the rounding in the model's own predictions, which grows with the length
   * scale.
   */
  @ParameterizedTest
  @CsvSource({"0.045, 1e-11", "0.3, 1e-11", "2, 1e-10", "100, 1e-5"})
  void equalsQuadratureFromShortToVeryLongLengthScales(double length, double tolerance) {
    RandomPolynomial function = RandomPolynomial.of(2, 50, 1);
    Points train = Distribution.unitCube(2).sequence(1).first(16);
    Kernel kernel = Kernel.matern32(length, 1.5 * length);
    double[][] across = rule(train, 0);
    double[][] along = rule(train, 1);
    double sum = 0;
    for (int i = 0; i < across[0].length; i++) {
      Points line = Tiles.ofColumns(Vectors.filled(along[0].length, across[0][i]), along[0]);
      sum += across[1][i] * Vectors.dot(along[1], squaredErrors(function, kernel, train, line));
    }

    assertThat(exact(function, kernel, train).orElseThrow() / sum).isCloseTo(1, within(tolerance));
  }

  @ParameterizedTest
  @CsvSource({"3, 0.5", "3, 100", "6, 2", "10, 10", "10, 100"})
  void agreesWithTheMeanOverSobolPoints(int dimension, double length) {
    RandomPolynomial function = RandomPolynomial.of(dimension, 50, 4);
    Distribution cube = Distribution.unitCube(dimension);
    Points train = cube.sequence(1).first(100);
    Kernel kernel = Kernel.matern32(length);

    assertThat(exact(function, kernel, train).orElseThrow())
        .isCloseTo(
            Vectors.mean(squaredErrors(function, kernel, train, cube.sequence(2).first(1 << 16))),
            withinPercentage(0.5));
  }

  @Test
  void thereIsNoneWhereItWouldCancelOrCostTooMuch() {
    RandomPolynomial function = RandomPolynomial.of(2, 50, 1);
    Points train = Distribution.unitCube(2).sequence(1).first(100);

    assertThat(exact(function, Kernel.matern32(1e5), train)).isEmpty();
    assertThat(exact(function, Kernel.matern32(0.01), train)).isEmpty();
    assertThat(exact(function, Kernel.matern52(1), train)).isEmpty();
    assertThat(CubePolynomial.IN_FUNCTION.unwrap(RandomPolynomial.of(100, 500, 1))).isEmpty();
  }
}
