package dev.drover.quadrature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.ReducedKernel;
import dev.drover.kernel.Kernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.quadrature.MinimumEnergy.Weights;
import dev.drover.testing.Naive;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Sections 3.3 to 3.5 of Pronzato and Zhigljavsky (2020). */
class MinimumEnergyTest {
  private static final Points LINE =
      Points.of(
          IntStream.rangeClosed(0, 100)
              .mapToObj(i -> new double[] {i / 100.0})
              .toArray(double[][]::new));

  static Stream<Kernel> kernels() {
    return Stream.of(0.05, 0.3, 3.0, 1e4).flatMap(length -> Naive.kernels(length));
  }

  /** On a grid the exponential kernel is a Markov chain, and Example 3.8 has an exact form. */
  @ParameterizedTest
  @EnumSource
  void theExponentialKernelLoadsTheEnds(Weights kind) {
    double correlation = Math.exp(-2 * 0.01);
    double total = 2 + 99 * (1 - correlation);
    MinimumEnergy measure = MinimumEnergy.of(Kernel.matern12(0.5), LINE, kind);
    assertThat(measure.weights()[0]).isCloseTo(1 / total, within(1e-9));
    assertThat(measure.weights()[37]).isCloseTo((1 - correlation) / total, within(1e-9));
    assertThat(measure.energy()).isCloseTo((1 + correlation) / total, within(1e-12));
    assertThat(measure.energy()).isCloseTo(2.0 / (2 + 2), within(1e-4));
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void noPotentialIsBelowTheEnergyOfTheProbabilityMeasure(Kernel kernel) {
    for (Points points :
        new Points[] {LINE, Naive.uniform(80, 2, 1).concat(Naive.uniform(5, 2, 1))}) {
      MinimumEnergy measure = MinimumEnergy.of(kernel, points, Weights.PROBABILITY);
      double[] weights = measure.weights();
      assertThat(Arrays.stream(weights).min().orElseThrow()).isNotNegative();
      assertThat(Vectors.sum(weights)).isCloseTo(1, within(1e-12));
      for (double[] row : Naive.matrix((x, y) -> Naive.kernel(kernel, x, y), points.toArray())) {
        assertThat(Naive.dot(row, weights)).isGreaterThan(measure.energy() - 1e-9);
      }
    }
  }

  @Test
  void theBlueIsTheMeanUnderTheSignedMeasure() {
    Kernel kernel = Kernel.matern52(0.4);
    Points points = Naive.uniform(25, 2, 2);
    double[] observed = Integrand.WAVE.at(points);
    double[] level =
        Naive.solve(
            Naive.matrix((x, y) -> Naive.kernel(kernel, x, y), points.toArray()),
            Vectors.filled(25, 1));
    Integral blue = MinimumEnergy.blue(kernel, points, observed);
    MinimumEnergy signed = MinimumEnergy.of(kernel, points, Weights.SIGNED);
    assertThat(blue.mean())
        .isCloseTo(Naive.dot(level, observed) / Vectors.sum(level), within(1e-8));
    assertThat(blue.unitVariance()).isCloseTo(1 / Vectors.sum(level), within(1e-10));
    assertThat(signed.weights()).containsExactly(blue.weights());
    assertThat(signed.energy())
        .isLessThan(MinimumEnergy.of(kernel, points, Weights.PROBABILITY).energy());
  }

  @Test
  void underTheReducedKernelTheEnergyIsTheSquaredMmd() {
    ReducedKernel reduced = ReducedKernel.of(Kernel.matern32(0.5), Distribution.unitCube(2));
    assertThat(reduced.energy(IntegralsTest.DESIGN, Vectors.filled(5, 0.2)))
        .isCloseTo(0.01274518576, withinPercentage(1e-5));
    assertThat(
            MinimumEnergy.nearestTo(
                    Distribution.unitCube(2),
                    Kernel.matern32(0.5),
                    IntegralsTest.DESIGN,
                    Weights.SIGNED)
                .energy())
        .as("(4.9)")
        .isCloseTo(0.009990926757, withinPercentage(1e-5));
  }

  @Test
  void theReducedKernelHasNoPotential() {
    ReducedKernel reduced = ReducedKernel.of(Kernel.matern32(0.2), Distribution.unitCube(1));
    double[] x = {0.3};
    assertThat(Naive.integrate(y -> reduced.value(x, new double[] {y}), 0.3))
        .isCloseTo(0, within(1e-13));
  }
}
