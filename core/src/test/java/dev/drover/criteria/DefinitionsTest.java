package dev.drover.criteria;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.criteria.internal.Definition;
import dev.drover.criteria.internal.Definition.Trait;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.testing.Naive;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Criteria against their definitions, by quadrature and plain sums. */
class DefinitionsTest {
  private static final Percentage CLOSE = withinPercentage(1e-7);
  private static final Kernel KERNEL = Kernel.matern32(0.3);
  private static final Distribution SQUARE = Distribution.unitCube(2);
  private static final Points DESIGN = Naive.uniform(4, 2, 5);

  @ParameterizedTest
  @EnumSource(names = {"MATERN12", "MATERN32", "MATERN52", "GAUSSIAN"})
  void imseIsTheIntegralOfTheKrigingVariance(Kernel.Family family) {
    Kernel kernel = Kernel.of(family, Kernel.Form.PRODUCT, 0.2, 0.6);
    ToDoubleBiFunction<double[], double[]> conditional = Naive.conditional(kernel, DESIGN);
    Score score = Scorer.of(kernel, SQUARE).score(DESIGN, Criterion.IMSE);
    assertThat(score.kind()).isEqualTo(Score.Kind.EXACT);
    assertThat(score.value()).isCloseTo(integral(x -> conditional.applyAsDouble(x, x)), CLOSE);
  }

  @Test
  void imseOverNodesAgreesWithTheClosedForm() {
    // Beta(1, 1) is uniform under another name, and 300 points take two tiles.
    Distribution disguised =
        Distribution.of(List.of(Marginal.beta(1, 1, 0, 1), Marginal.uniform(0, 1)));
    Points design = Naive.uniform(300, 2, 6);
    Kernel kernel = Kernel.matern32(0.05);
    List<Criterion> both = List.of(Criterion.IMSE, Criterion.IMSE_UNKNOWN_MEAN);
    var exact = Scorer.of(kernel, SQUARE).score(design, both);
    var estimated = Scorer.of(kernel, disguised).score(design, both);
    for (Criterion criterion : both) {
      assertThat(exact.get(criterion).kind()).isEqualTo(Score.Kind.EXACT);
      assertThat(estimated.get(criterion).kind()).isEqualTo(Score.Kind.ESTIMATE);
      assertThat(estimated.get(criterion).value())
          .isCloseTo(exact.get(criterion).value(), withinPercentage(0.05));
    }
  }

  @Test
  void imseKeepsItsDigitsAtALongLengthScale() {
    // The reference is Simpson's rule in 50-digit arithmetic. In doubles the closed form is noise.
    // reference/long_length_scales.py repeats it with Gauss-Legendre quadrature.
    Scorer scorer = Scorer.of(Kernel.matern52(6), Distribution.unitCube(1));
    assertThat(scorer.score(midpoints(12), Criterion.IMSE).value())
        .isCloseTo(2.24029e-10, withinPercentage(0.01));
  }

  @Test
  void whatRoundingHidesIsGivenAsABound() {
    Scorer scorer = Scorer.of(Kernel.gaussian(2), Distribution.unitCube(1));
    List<Criterion> criteria =
        Stream.of(Criterion.values())
            .filter(each -> Definition.has(each, Trait.FACTORISES))
            .toList();
    assertThat(scorer.score(midpoints(40), criteria))
        .allSatisfy(
            (criterion, score) -> {
              // Determinants and inverses of a singular matrix have no bound to give.
              if (criterion.better() == Criterion.Better.HIGHER
                  || criterion == Criterion.MODIFIED_VARIANCE) {
                assertThat(score.kind()).isEqualTo(Score.Kind.UNDEFINED);
              } else {
                assertThat(score.kind()).isEqualTo(Score.Kind.UPPER_BOUND);
                assertThat(score.value()).isStrictlyBetween(0.0, 1e-10);
              }
            });
  }

  @Test
  void theStarDiscrepancyComparesBoxesAtTheOrigin() {
    assertThat(Scorer.of(KERNEL, SQUARE).score(DESIGN, Criterion.STAR_L2).value())
        .isCloseTo(integral(x -> squaredExcess(x, (at, end) -> at <= end ? 1 : 0, x)), CLOSE);
  }

  @Test
  void theCentredDiscrepancyComparesBoxesAtTheNearestCornerInEveryProjection() {
    DoubleBinaryOperator inside = (at, end) -> (end < 0.5 ? at <= end : at >= end) ? 1 : 0;
    double whole =
        integral(x -> squaredExcess(x, inside, Math.min(x[0], 1 - x[0]), Math.min(x[1], 1 - x[1])));
    Scorer line = Scorer.of(KERNEL, Distribution.unitCube(1));
    // On one input, it is the star discrepancy.
    double projected =
        IntStream.range(0, 2)
            .mapToObj(j -> Stream.of(DESIGN.toArray()).map(row -> new double[] {row[j]}))
            .map(rows -> Points.of(rows.toArray(double[][]::new)))
            .mapToDouble(points -> line.score(points, Criterion.STAR_L2).value())
            .sum();
    assertThat(Scorer.of(KERNEL, SQUARE).score(DESIGN, Criterion.CENTRED_L2).value())
        .isCloseTo(whole + projected, CLOSE);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 10, 700})
  void midpointsHaveTheKnownDiscrepancies(int size) {
    Scorer scorer = Scorer.of(KERNEL, Distribution.unitCube(1));
    double twelfth = 1 / (12.0 * size * size);
    Percentage close = withinPercentage(1e-6);
    Points design = midpoints(size);
    assertThat(scorer.score(design, Criterion.STAR_L2).value()).isCloseTo(twelfth, close);
    assertThat(scorer.score(design, Criterion.CENTRED_L2).value()).isCloseTo(twelfth, close);
    assertThat(scorer.score(design, Criterion.WRAP_AROUND_L2).value())
        .isCloseTo(2 * twelfth, close);
  }

  @Test
  void theWrapAroundDiscrepancyIsThatOfHickernell() {
    double[][] rows = Naive.uniform(30, 3, 7).toArray();
    double pairs =
        mean(
            rows,
            rows,
            (x, y) ->
                IntStream.range(0, 3)
                    .mapToDouble(j -> Math.abs(x[j] - y[j]))
                    .reduce(1, (product, gap) -> product * (1.5 - gap + gap * gap)));
    Scorer scorer = Scorer.of(KERNEL, Distribution.unitCube(3));
    assertThat(scorer.score(Points.of(rows), Criterion.WRAP_AROUND_L2).value())
        .isCloseTo(pairs - 64.0 / 27, CLOSE);
  }

  @Test
  void theMixtureDiscrepancyIsTheMmdOfItsKernel() {
    DoubleBinaryOperator factor =
        (x, y) ->
            15.0 / 8
                - (Math.abs(x - 0.5) + Math.abs(y - 0.5) + 3 * Math.abs(x - y)) / 4
                + (x - y) * (x - y) / 2;
    DoubleUnaryOperator potential = x -> Naive.integrate(y -> factor.applyAsDouble(x, y), x, 0.5);
    double[][] rows = Naive.uniform(30, 2, 7).toArray();
    double pairs =
        mean(
            rows,
            rows,
            (x, y) -> factor.applyAsDouble(x[0], y[0]) * factor.applyAsDouble(x[1], y[1]));
    double cross =
        mean(
            rows,
            new double[1][],
            (x, any) -> potential.applyAsDouble(x[0]) * potential.applyAsDouble(x[1]));
    double energy = Math.pow(Naive.integrate(potential, 0.5), 2);

    Score score =
        Scorer.of(KERNEL, Distribution.unitCube(2)).score(Points.of(rows), Criterion.MIXTURE_L2);

    assertThat(score.value()).isCloseTo(energy - 2 * cross + pairs, within(1e-12));
  }

  @Test
  void theEnergyDistanceOnALineIsTwiceTheStarDiscrepancy() {
    Scorer scorer = Scorer.of(KERNEL, Distribution.unitCube(1));
    Points design = Naive.uniform(300, 1, 10);
    Score score = scorer.score(design, Criterion.ENERGY_DISTANCE);
    assertThat(score.kind()).isEqualTo(Score.Kind.EXACT);
    assertThat(score.value())
        .isCloseTo(2 * scorer.score(design, Criterion.STAR_L2).value(), within(6e-12));
  }

  @Test
  void aSampleIsItsOwnSpace() {
    double[][] rows = Naive.uniform(50, 2, 8).toArray();
    double[][] design = DESIGN.toArray();
    Scorer scorer = Scorer.of(KERNEL, Distribution.ofSample(Points.of(rows)).unscaled());
    double energyDistance =
        2 * mean(design, rows, MathArrays::distance)
            - mean(design, design, MathArrays::distance)
            - mean(rows, rows, MathArrays::distance);
    double covering =
        Stream.of(rows)
            .mapToDouble(
                x ->
                    Stream.of(design)
                        .mapToDouble(y -> MathArrays.distance(x, y))
                        .min()
                        .orElseThrow())
            .max()
            .orElseThrow();
    Score energy = scorer.score(DESIGN, Criterion.ENERGY_DISTANCE);
    assertThat(energy.kind()).isEqualTo(Score.Kind.EXACT);
    assertThat(energy.value()).isCloseTo(energyDistance, CLOSE);
    assertThat(scorer.score(DESIGN, Criterion.COVERING_RADIUS).value()).isCloseTo(covering, CLOSE);
    assertThat(scorer.score(Points.of(rows), Criterion.CENTRED_L2).value()).isLessThan(1e-14);
  }

  @Test
  void marginalsAreJudgedByTheirProbabilities() {
    Scorer scorer = Scorer.of(KERNEL, Distribution.of(List.of(Marginal.normal(10, 2))));
    Points quartiles = Points.of(new double[][] {{10 - 2 * 0.6744897502}, {10}});
    assertThat(scorer.score(quartiles, Criterion.PACKING_RADIUS).value()).isCloseTo(0.125, CLOSE);
    assertThat(scorer.score(quartiles, Criterion.COVERING_RADIUS).value()).isCloseTo(0.5, CLOSE);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 215, 600})
  void maxProOfTwoPointsIsTheirInverseSquaredGeometricMeanGap(int dimension) {
    double[][] rows = Naive.uniform(2, dimension, 9).toArray();
    double logGap =
        IntStream.range(0, dimension)
            .mapToDouble(j -> Math.log(Math.abs(rows[0][j] - rows[1][j])))
            .average()
            .orElseThrow();
    Scorer scorer = Scorer.of(KERNEL, Distribution.unitCube(dimension));
    assertThat(scorer.score(Points.of(rows), Criterion.MAXPRO).value())
        .isCloseTo(Math.exp(-2 * logGap), CLOSE);
  }

  @Test
  void threePointsByHand() {
    Points design = Points.of(new double[][] {{0, 0}, {0.3, 0.4}, {0.9, 0.5}});
    Scorer scorer = Scorer.of(KERNEL, SQUARE);
    double inverseSquares = Math.pow(0.12, -2) + Math.pow(0.45, -2) + Math.pow(0.06, -2);
    assertThat(scorer.score(design, Criterion.MAXPRO).value())
        .isCloseTo(Math.sqrt(inverseSquares / 3), CLOSE);
    assertThat(scorer.score(design, Criterion.TREE_ENTROPY).value())
        .isCloseTo((Math.log(3 * 0.25) + Math.log(3 * 0.37)) / 2, within(1e-14));
    assertThat(scorer.with(Tuning.ENTROPY_ORDER, 2).score(design, Criterion.TREE_ENTROPY).value())
        .isCloseTo(-Math.log((1 / (3 * 0.25) + 1 / (3 * 0.37)) / 2), within(1e-14));
  }

  /** Returns the squared gap between the design's share in a box and the box's volume. */
  private static double squaredExcess(double[] x, DoubleBinaryOperator inside, double... sides) {
    double count =
        Stream.of(DESIGN.toArray())
            .mapToDouble(p -> inside.applyAsDouble(p[0], x[0]) * inside.applyAsDouble(p[1], x[1]))
            .sum();
    return Math.pow(count / DESIGN.size() - sides[0] * sides[1], 2);
  }

  private static double integral(ToDoubleFunction<double[]> function) {
    double[][] kinks = new double[2][];
    Arrays.setAll(
        kinks, j -> Tiles.of(DESIGN.concat(Points.of(new double[] {0.5, 0.5}))).column(j));
    return Naive.integrate(
        x -> Naive.integrate(y -> function.applyAsDouble(new double[] {x, y}), kinks[1]), kinks[0]);
  }

  private static double mean(
      double[][] first, double[][] second, ToDoubleBiFunction<double[], double[]> function) {
    return Stream.of(first)
        .flatMapToDouble(x -> Stream.of(second).mapToDouble(y -> function.applyAsDouble(x, y)))
        .average()
        .orElseThrow();
  }

  private static Points midpoints(int size) {
    double[][] rows = new double[size][];
    Arrays.setAll(rows, i -> new double[] {(i + 0.5) / size});
    return Points.of(rows);
  }
}
