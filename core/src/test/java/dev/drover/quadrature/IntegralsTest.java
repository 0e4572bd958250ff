package dev.drover.quadrature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.quadrature.Integrals.Goal;
import dev.drover.select.Herding;
import dev.drover.select.Rule;
import dev.drover.testing.Naive;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.assertj.core.data.Percentage;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Appendix B of Pronzato and Zhigljavsky (2020). */
class IntegralsTest {
  static final Points DESIGN =
      Points.of(new double[][] {{.5, .5}, {.2, .1}, {.9, .3}, {.1, .8}, {.7, .9}});
  static final Points NEXT = Points.of(new double[] {.35, .65});

  private static final Percentage CLOSE = withinPercentage(1e-5);
  private static final Distribution SQUARE = Distribution.unitCube(2);
  private static final Kernel KERNEL = Kernel.matern32(0.5);
  private static final Integrals LINEAR = Integrals.of(KERNEL, SQUARE, ProductFunction.inputs(2));

  private static double measure(Goal goal, Points design) {
    var covariance = new Array2DRowRealMatrix(LINEAR.covariance(design));
    return goal == Goal.TRACE
        ? covariance.getTrace()
        : new LUDecomposition(covariance, 0).getDeterminant();
  }

  /** See reference/quadrature.py. */
  @Test
  void independentValues() {
    assertThat(measure(Goal.DETERMINANT, DESIGN)).isCloseTo(2.424139239e-8, CLOSE);
    assertThat(measure(Goal.TRACE, DESIGN)).isCloseTo(0.01839226530, CLOSE);
    assertThat(LINEAR.predictionVariance(DESIGN, NEXT)[0]).isCloseTo(0.1693634996, CLOSE);
    assertThat(measure(Goal.DETERMINANT, DESIGN.concat(NEXT))).isCloseTo(1.587279564e-8, CLOSE);
    assertThat(measure(Goal.TRACE, DESIGN.concat(NEXT))).isCloseTo(0.01567279182, CLOSE);
  }

  @ParameterizedTest
  @EnumSource
  void eachPickIsTheBestByRecomputation(Goal goal) {
    Points candidates = Naive.uniform(20, 2, 3);
    Points picks = LINEAR.select(DESIGN, DESIGN.concat(candidates), 4, goal);
    for (int step = 0; step < picks.size(); step++) {
      Points design = DESIGN.concat(picks.range(0, step));
      double[] best =
          Arrays.stream(candidates.toArray())
              .min(Comparator.comparingDouble(x -> measure(goal, design.concat(Points.of(x)))))
              .orElseThrow();
      assertThat(picks.row(step)).isEqualTo(best);
    }
  }

  @Test
  void oneIntegralIsSequentialQuadrature() {
    Points candidates = Naive.uniform(300, 2, 4);
    assertThat(Integrals.of(KERNEL, SQUARE, List.of()).select(DESIGN, candidates, 15, Goal.TRACE))
        .isEqualTo(
            Herding.of(KERNEL, SQUARE).after(DESIGN).by(Rule.QUADRATURE).select(candidates, 15));
  }

  @Test
  void estimatesMomentsUnderOtherMarginals() {
    Distribution inputs = Distribution.of(List.of(Marginal.normal(0, 1), Marginal.uniform(0, 2)));
    Points points = inputs.sequence(2).first(60);
    double[] observed =
        Arrays.stream(points.toArray()).mapToDouble(x -> 7 + Math.sin(x[0]) * x[1]).toArray();
    ProductFunction both = ProductFunction.input(0).times(ProductFunction.input(1));
    List<Integral> integrals =
        Integrals.of(Kernel.gaussian(0.6), inputs, List.of(ProductFunction.input(0), both))
            .integrate(points, observed);
    double[] exact = {7, Math.exp(-0.5), Math.exp(-0.5) * 4 / 3};
    for (int k = 0; k < exact.length; k++) {
      Integral integral = integrals.get(k);
      assertThat(integral.mean()).isCloseTo(exact[k], within(0.02));
      assertThat(Math.abs(integral.mean() - exact[k])).isLessThan(integral.halfWidth(0.999));
      assertThat(Naive.dot(integral.weights(), observed)).isCloseTo(integral.mean(), within(1e-7));
    }
  }

  @Test
  void aSampleThatWasRunInFullHasItsPlainMoments() {
    Points rows = Naive.uniform(30, 2, 5);
    double[] observed = Integrand.WAVE.at(rows);
    List<Integral> integrals =
        Integrals.of(KERNEL, Distribution.ofSample(rows), ProductFunction.inputs(2))
            .integrate(rows, observed);
    assertThat(integrals.get(2).mean())
        .isCloseTo(Naive.dot(observed, Tiles.of(rows).column(1)) / 30, within(1e-9));
  }

  @Test
  void refusesWithTheReason() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LINEAR.covariance(DESIGN.range(0, 2)))
        .withMessageContaining("2 points cannot tell function 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Integrals.of(KERNEL, SQUARE, ProductFunction.inputs(3)))
        .withMessageContaining("uses input 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LINEAR.select(DESIGN, DESIGN.concat(NEXT), 2, Goal.TRACE))
        .withMessageContaining("2 points from 1 candidates");
  }
}
