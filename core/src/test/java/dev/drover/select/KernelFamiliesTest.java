package dev.drover.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Scorer;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.ReducedKernel;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.Kernel.Family;
import dev.drover.kernel.Kernel.Form;
import dev.drover.kriging.Kriging;
import dev.drover.optimize.Optimizer;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.quadrature.Quadrature;
import dev.drover.testing.Naive;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The rules under kernels that are singular, not stationary or not positive definite. */
class KernelFamiliesTest {
  private static final Distribution SQUARE = Distribution.unitCube(2);
  private static final Points TRAIN =
      Points.of(new double[][] {{.5, .5}, {.5, .1}, {0, .8}, {.3, 0}});
  private static final Points CANDIDATES = Naive.uniform(300, 2, 1);
  private static final Kernel RIESZ = Kernel.of(Family.RIESZ, Form.PRODUCT, 1);
  private static final Kernel BROWNIAN = Kernel.of(Family.BROWNIAN, Form.PRODUCT, 1);

  @ParameterizedTest
  @EnumSource
  void equalWeightRulesPickAsTheFormulaDoes(Family family) {
    Kernel kernel = Kernel.of(family, Form.PRODUCT, family == Family.LOGARITHMIC ? 1 : 0.3);
    for (Rule rule : List.of(Rule.HERDING, Rule.GREEDY_MMD)) {
      Points picks = Herding.of(kernel, SQUARE).after(TRAIN).by(rule).select(CANDIDATES, 8);
      for (int step = 0; step < picks.size(); step++) {
        Points design = TRAIN.concat(picks.range(0, step));
        assertThat(picks.row(step)).isEqualTo(best(design, x -> score(rule, kernel, design, x)));
      }
    }
  }

  private static double score(Rule rule, Kernel kernel, Points design, double[] x) {
    double sum = Arrays.stream(design.toArray()).mapToDouble(z -> Naive.kernel(kernel, x, z)).sum();
    double own = Naive.kernel(kernel, x, x);
    double potential = SQUARE.potential(kernel, Points.of(x))[0];
    return rule == Rule.HERDING
        ? sum / design.size() - potential
        : (sum + (Double.isFinite(own) ? own / 2 : 0)) / (design.size() + 1) - potential;
  }

  private static double[] best(Points design, ToDoubleFunction<double[]> score) {
    return Arrays.stream(CANDIDATES.toArray())
        .filter(x -> Arrays.stream(design.toArray()).noneMatch(z -> Arrays.equals(x, z)))
        .min(Comparator.comparingDouble(score))
        .orElseThrow();
  }

  /** So many candidates make the selector guess, among scores of which many are infinite. */
  @Test
  void guessingChangesNoPickUnderASingularProduct() {
    Points.Builder grid = Points.builder(2);
    for (int i = 0; i < 700 * 700; i++) {
      grid.add(i % 700 / 699.0, Math.floorDiv(i, 700) / 699.0);
    }
    Points candidates = grid.build();
    Kernel kernel = Kernel.product(RIESZ, Kernel.of(Family.CAUCHY, Form.PRODUCT, 0.2));
    Herding herding = Herding.of(kernel, SQUARE).after(TRAIN);
    Selection selection = herding.run(Candidates.of(candidates), 20);
    Points fewer = selection.points().concat(candidates.range(200_000, 7000));
    assertThat(selection.rounds()).isLessThan(20);
    assertThat(Tiles.of(selection.points()).column(0)).doesNotHaveDuplicates();
    assertThat(herding.select(fewer, 20)).isEqualTo(selection.points());
  }

  @ParameterizedTest
  @EnumSource(names = {"RIESZ", "LOGARITHMIC"})
  void onAGridASingularKernelGivesALatinHypercube(Family family) {
    Points grid =
        Points.of(
            IntStream.range(0, 21 * 21)
                .mapToObj(i -> new double[] {i % 21 / 20.0, Math.floorDiv(i, 21) / 20.0})
                .toArray(double[][]::new));
    Herding herding = Herding.of(Kernel.of(family, Form.PRODUCT, 1), SQUARE);
    Selection selection = herding.run(Candidates.of(grid), 21);
    assertThat(Tiles.of(selection.points()).column(0)).doesNotHaveDuplicates();
    assertThat(Tiles.of(selection.points()).column(1)).doesNotHaveDuplicates();
    assertThat(selection.squaredMmd()).containsOnly(Double.POSITIVE_INFINITY);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> herding.select(grid, 22))
        .withMessageContaining("after 21 of 22 points: the rest share a coordinate");
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"MIN_NORM", "QUADRATURE"})
  void theBrownianDiscrepancyIsThatOfTheWeights(Rule rule) {
    Selection selection = Herding.of(BROWNIAN, SQUARE).by(rule).run(Candidates.of(CANDIDATES), 10);
    double[] weights = Arrays.copyOf(selection.weights(), 11);
    // The kernel vanishes at the origin, which can thus take what weight is left.
    weights[10] = 1 - Arrays.stream(weights).sum();
    Points support = selection.points().concat(Points.of(new double[2]));
    assertThat(selection.squaredMmd()[9])
        .isCloseTo(ReducedKernel.of(BROWNIAN, SQUARE).energy(support, weights), within(1e-12));
  }

  @Test
  void optimalWeightsTakePointsWhereTheBrownianKernelVanishes() {
    Selection selection =
        Herding.of(BROWNIAN, SQUARE)
            .after(TRAIN)
            .by(Rule.QUADRATURE)
            .run(Candidates.of(CANDIDATES), 1);
    ToDoubleFunction<double[]> variance =
        x ->
            Quadrature.of(BROWNIAN, SQUARE)
                .integrate(TRAIN.concat(Points.of(x)), new double[5])
                .unitVariance();
    double[] pick = selection.points().row(0);
    assertThat(pick).isEqualTo(best(TRAIN, variance));
    assertThat(selection.squaredMmd()[0]).isCloseTo(variance.applyAsDouble(pick), within(1e-10));
  }

  @Test
  void criteriaTakeTheOtherKernels() {
    assertThat(Scorer.of(BROWNIAN, SQUARE).score(TRAIN, Criterion.MMD).value())
        .isCloseTo(
            ReducedKernel.of(BROWNIAN, SQUARE).energy(TRAIN, new double[] {.25, .25, .25, .25}),
            within(1e-13));
    Kernel mixed =
        Kernel.product(Kernel.gaussian(0.4), Kernel.of(Family.CAUCHY, Form.PRODUCT, 0.3));
    var covariance = Naive.conditional(mixed, TRAIN);
    double imse =
        Naive.integrate(
            u ->
                Naive.integrate(
                    v -> covariance.applyAsDouble(new double[] {u, v}, new double[] {u, v})));
    assertThat(Scorer.of(mixed, SQUARE).score(TRAIN, Criterion.IMSE).value())
        .isCloseTo(imse, within(1e-4));
  }

  @Test
  void anOptimumUnderAMixedKernelIsALocalMinimumOfItsScore() {
    Kernel steep = Kernel.of(Family.SHIFTED_RIESZ, Form.PRODUCT, 0.5).withExponent(3);
    Kernel mixed = Kernel.product(steep, Kernel.of(Family.CAUCHY, Form.PRODUCT, 0.3));
    Points best =
        Optimizer.of(Criterion.MMD, SQUARE).with(mixed).withRestarts(2).run(4, 1).points();
    Scorer scorer = Scorer.of(mixed, SQUARE);
    for (int move = 0; move < 16; move++) {
      double[][] moved = best.toArray();
      moved[move / 4][move % 2] += move % 4 < 2 ? 0.002 : -0.002;
      assertThat(scorer.score(Points.of(moved), Criterion.MMD).value())
          .isGreaterThan(scorer.score(best, Criterion.MMD).value());
    }
  }

  @Test
  void unsuitableKernelsAreRefusedWithTheReason() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Herding.of(RIESZ, SQUARE).by(Rule.MIN_NORM))
        .withMessageContaining("the rule min-norm needs a bounded kernel, but the riesz kernel");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Herding.of(BROWNIAN, SQUARE).conditional())
        .withMessageContaining("a conditional kernel needs a stationary kernel");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Herding.of(Kernel.of(Family.TRIANGULAR, Form.ISOTROPIC, 1), SQUARE))
        .withMessageContaining("only in the product form");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Optimizer.of(Criterion.QUADRATURE, SQUARE).with(BROWNIAN).run(3, 1))
        .withMessageContaining("needs a stationary kernel");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Kriging.of(RIESZ, TRAIN, new double[4]))
        .withMessageContaining("kriging needs a bounded kernel");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scorer.of(RIESZ, SQUARE).score(TRAIN, Criterion.MMD))
        .withMessageContaining("the criterion mmd needs a bounded kernel");
  }
}
