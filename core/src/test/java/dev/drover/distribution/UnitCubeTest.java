package dev.drover.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import dev.drover.testing.Naive;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class UnitCubeTest {
  private static final Distribution LINE = Distribution.unitCube(1);
  private static final Distribution SQUARE = Distribution.unitCube(2);

  static Stream<Kernel> lineKernels() {
    return DoubleStream.of(0.05, 0.3, 10, 150, 250, 1e7).boxed().flatMap(Naive::kernels);
  }

  static Stream<Kernel> squareKernels() {
    return Naive.kernels(0.2, 0.7);
  }

  @ParameterizedTest
  @MethodSource("lineKernels")
  void closedFormsAgreeWithQuadratureFromShortToHugeLengthScales(Kernel kernel) {
    for (double x : new double[] {0, 0.013, 0.3, 1}) {
      double exact =
          Naive.integrate(y -> Naive.kernel(kernel, new double[] {x}, new double[] {y}), x);
      assertThat(LINE.potential(kernel, Points.of(new double[] {x}))[0])
          .isCloseTo(exact, within(1e-12));
    }
    double energy =
        Naive.integrate(r -> 2 * (1 - r) * Naive.kernel(kernel, new double[1], new double[] {r}));
    assertThat(LINE.energy(kernel)).isCloseTo(energy, within(1e-12));
  }

  @ParameterizedTest
  @MethodSource("squareKernels")
  void theSquareAgreesWithQuadrature(Kernel kernel) {
    boolean closed =
        kernel.form() == Kernel.Form.PRODUCT || kernel.family() == Kernel.Family.GAUSSIAN;
    double percent = closed ? 1e-10 : 0.01;
    double[] x = {0.3, 0.85};
    double potential =
        Naive.integrate(
            u -> Naive.integrate(v -> Naive.kernel(kernel, x, new double[] {u, v}), x[1]), x[0]);
    double energy =
        Naive.integrate(
            u ->
                Naive.integrate(
                    v ->
                        4
                            * (1 - u)
                            * (1 - v)
                            * Naive.kernel(kernel, new double[2], new double[] {u, v})));

    assertThat(SQUARE.potential(kernel, Points.of(x))[0])
        .isCloseTo(potential, withinPercentage(percent));
    assertThat(SQUARE.energy(kernel)).isCloseTo(energy, withinPercentage(percent));
  }

  /** Rows 1 and 2 of Table 3.1 in Pronzato and Zhigljavsky (2020), at θ = 2. */
  @Test
  void matchesThePublishedTable() {
    Points points = Points.of(new double[][] {{0}, {0.3}});
    Kernel rough = Kernel.matern12(0.5);
    Kernel smooth = Kernel.matern32(Math.sqrt(3) / 2);

    assertThat(LINE.energy(rough)).isCloseTo(0.5676676416, within(1e-9));
    assertThat(LINE.potential(rough, points))
        .containsExactly(new double[] {0.4323323584, 0.6022957000}, within(1e-9));
    assertThat(LINE.energy(smooth)).isCloseTo(0.8383382081, within(1e-9));
    assertThat(LINE.potential(smooth, points))
        .containsExactly(new double[] {0.7293294335, 0.8673300344}, within(1e-9));
  }

  @Test
  void refusesAPointOutside() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SQUARE.potential(Kernel.matern32(1), Points.of(new double[] {0.5, 1.25})))
        .withMessageContaining("row 0 has 1.25 in column 1");
  }
}
