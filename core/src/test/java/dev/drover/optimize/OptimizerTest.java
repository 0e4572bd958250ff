package dev.drover.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.drover.BackwardWorkers;
import dev.drover.criteria.Criterion;
import dev.drover.criteria.Score;
import dev.drover.criteria.Scorer;
import dev.drover.criteria.Tuning;
import dev.drover.criteria.internal.Definition;
import dev.drover.criteria.internal.Definition.Trait;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.kernel.Kernel;
import dev.drover.points.LatinHypercube;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class OptimizerTest {
  private static final Distribution SQUARE = Distribution.unitCube(2);
  private static final Distribution MIXED =
      Distribution.of(List.of(Marginal.normal(100, 5), Marginal.uniform(-1, 3)));
  private static final Kernel KERNEL = Kernel.matern32(0.3);

  /** The energy distance is slow on these inputs, and the bounds on the variance do not hold. */
  static Stream<Criterion> criteria() {
    return Arrays.stream(Criterion.values())
        .filter(criterion -> criterion != Criterion.ENERGY_DISTANCE)
        .filter(
            criterion ->
                Definition.has(criterion, Trait.FACTORISES)
                    || !Definition.has(criterion, Trait.BEYOND_SPACE_FILLING));
  }

  private static Optimizer quick(Criterion criterion, Distribution distribution) {
    return Optimizer.of(criterion, distribution).with(KERNEL).withRestarts(1).withSteps(60);
  }

  /** Returns the score with the sign that makes lower better. */
  private static double loss(Criterion criterion, Distribution distribution, Points points) {
    double value = Scorer.of(KERNEL, distribution).score(points, criterion).value();
    return criterion.better() == Criterion.Better.LOWER ? value : -value;
  }

  @ParameterizedTest
  @MethodSource("criteria")
  void eachKindOfSearchBeatsSobolPointsAndKeepsItsPromise(Criterion criterion) {
    Points train = MIXED.sequence(1).first(2);
    Points pool = MIXED.sequence(1).first(300);
    double plain = loss(criterion, MIXED, pool.range(0, 12));
    Optimizer optimizer = quick(criterion, MIXED).after(train);

    Optimum free = optimizer.run(10, 1);
    Points all = train.concat(free.points());
    assertThat(loss(criterion, MIXED, all)).isLessThan(plain);
    assertThat(free.score().value())
        .isEqualTo(Scorer.of(KERNEL, MIXED).score(all, criterion).value());

    Points picked = train.concat(optimizer.among(pool).run(10, 1).points());
    assertThat(loss(criterion, MIXED, picked)).isLessThan(plain);
    assertThat(picked.distinctRows()).hasSize(12);
    assertThat(pool.concat(picked).distinctRows()).hasSize(300);

    Points latin = quick(criterion, MIXED).latin(Levels.CENTRES).run(12, 1).points();
    Points random = MIXED.quantiles(LatinHypercube.centred(12, 2, 1));
    assertThat(loss(criterion, MIXED, latin)).isLessThan(loss(criterion, MIXED, random));
    for (int j = 0; j < 2; j++) {
      assertThat(sorted(latin, j)).containsExactly(sorted(random, j), within(1e-12));
    }
  }

  private static double[] sorted(Points points, int column) {
    return Arrays.stream(Tiles.of(points).column(column)).sorted().toArray();
  }

  @ParameterizedTest
  @EnumSource(names = {"PACKING_RADIUS", "COVERING_RADIUS", "QUADRATURE", "ENERGY_DISTANCE"})
  void theRowsOfASmallSampleGiveTheBestOfAllSubsets(Criterion criterion) {
    Points rows = MIXED.randomSequence(3).first(11);
    Distribution sample = Distribution.ofSample(rows);
    double best =
        IntStream.range(0, 1 << 11)
            .filter(set -> Integer.bitCount(set) == 3)
            .mapToObj(set -> IntStream.range(0, 11).filter(i -> (set >> i & 1) == 1).toArray())
            .mapToDouble(subset -> loss(criterion, sample, rows.rows(subset)))
            .min()
            .orElseThrow();
    Points found = Optimizer.of(criterion, sample).with(KERNEL).withRestarts(2).run(3, 1).points();
    assertThat(loss(criterion, sample, found)).isCloseTo(best, within(1e-12));
  }

  @Test
  void restartsGiveTheSameDesignInAnyOrder() {
    Optimizer optimizer = quick(Criterion.MMD, SQUARE).withRestarts(5);
    Points points = optimizer.run(9, 7).points();
    assertThat(optimizer.run(9, 7, new BackwardWorkers()).points()).isEqualTo(points);
    assertThat(optimizer.run(9, 8).points()).isNotEqualTo(points);
  }

  @Test
  void closeTrainingPointsDoNotHideTheNewOnes() {
    Points train = Points.of(new double[] {0, 0}, new double[] {0, 0}, new double[] {1, 1});
    Optimizer maximin = Optimizer.of(Criterion.PACKING_RADIUS, SQUARE);
    assertThat(maximin.after(train.range(1, 2)).run(2, 1).warnings()).isEmpty();
    Optimum found = maximin.after(train).run(2, 1);
    assertThat(found.warnings()).singleElement().asString().contains("closest pair");
    assertThat(List.of(found.points().toArray()))
        .containsExactlyInAnyOrder(new double[] {0, 1}, new double[] {1, 0});
  }

  @Test
  void aStartIsNeverMadeWorse() {
    Points grid =
        Points.of(
            IntStream.range(0, 9)
                .mapToObj(i -> new double[] {i % 3 * 0.5, Math.floorDiv(i, 3) * 0.5})
                .toArray(double[][]::new));
    assertThat(quick(Criterion.PACKING_RADIUS, SQUARE).from(grid).run(9, 1).score().value())
        .isEqualTo(0.25);

    Points start = LatinHypercube.random(15, 2, 2);
    Points latin =
        quick(Criterion.MAXPRO, SQUARE).latin(Levels.CENTRES).from(start).run(15, 1).points();
    assertThat(sorted(latin, 1)).isEqualTo(sorted(start, 1));
    assertThat(loss(Criterion.MAXPRO, SQUARE, latin))
        .isLessThan(loss(Criterion.MAXPRO, SQUARE, start));
  }

  @Test
  void onePointGoesToTheCentre() {
    for (Criterion criterion : List.of(Criterion.COVERING_RADIUS, Criterion.QUADRATURE)) {
      assertThat(quick(criterion, SQUARE).withSteps(300).run(1, 1).points().row(0))
          .containsExactly(new double[] {0.5, 0.5}, within(1e-3));
    }
  }

  @Test
  void theCoffeeHouseOrderStartsAtTheCentreOrFarFromTheTrainingPoints() {
    Points line = Points.of(new double[][] {{0.1}, {0.3}, {0.55}, {0.95}});
    Optimizer optimizer = Optimizer.of(Criterion.MMD, Distribution.unitCube(1));
    assertThat(optimizer.inCoffeeHouseOrder(line)).isEqualTo(line.rows(2, 0, 3, 1));
    assertThat(optimizer.after(Points.of(new double[] {0})).inCoffeeHouseOrder(line))
        .isEqualTo(line.rows(3, 2, 1, 0));
  }

  @Test
  void contradictionsAreRefusedWithTheReason() {
    Optimizer square = quick(Criterion.PACKING_RADIUS, SQUARE);
    Points five = SQUARE.randomSequence(1).first(5);
    refused(() -> square.run(0, 1), "at least 1");
    refused(() -> square.run(1, 1), "at least two points");
    refused(() -> square.from(five).run(4, 1), "has 5 points, not 4");
    refused(() -> square.from(five).latin(Levels.CENTRES).run(5, 1), "no Latin hypercube");
    refused(() -> square.among(five).latin(Levels.CENTRES).run(3, 1), "candidates");
    refused(() -> square.among(five).after(five.range(0, 2)).run(4, 1), "from 3 candidates");
    refused(() -> quick(Criterion.MMD, MIXED).latin(Levels.ENDS).run(5, 1), "unbounded");
    refused(() -> square.withTruncation(5), "only the search for an IMSE has a relaxation");
    refused(square::withRefinement, "not that for packing-radius");
    Kernel singular = Kernel.of(Kernel.Family.RIESZ, Kernel.Form.PRODUCT, 1);
    refused(() -> quick(Criterion.MMD, SQUARE).with(singular).run(5, 1), "a bounded kernel");
  }

  private static void refused(Runnable action, String reason) {
    assertThatIllegalArgumentException().isThrownBy(action::run).withMessageContaining(reason);
  }

  @ParameterizedTest
  @EnumSource(names = {"PHI_Q", "PHI_NEAREST", "PACKING_RADIUS"})
  void newPointsStayApartWhenCloseTrainingPointsDecideTheScore(Criterion criterion) {
    Distribution square = Distribution.unitCube(2);
    for (double gap : new double[] {0, 1e-3}) {
      Points train = Points.of(new double[][] {{0.5, 0.5}, {0.5, 0.5 + gap}});
      Points found =
          Optimizer.of(criterion, square)
              .after(train)
              .withRestarts(2)
              .withSteps(1000)
              .run(4, 3)
              .points();
      Score packing =
          Scorer.of(Kernel.matern32(1), square)
              .score(found.concat(train.range(0, 1)), Criterion.PACKING_RADIUS);
      assertThat(2 * packing.value()).isCloseTo(Math.sqrt(0.5), within(2e-3));
    }
  }

  /** On a line this MMD is the star discrepancy, which the middles of equal parts minimise. */
  @ParameterizedTest
  @CsvSource({"0, 1", "-3, 3", "50, 60"})
  void theBrownianKernelPutsPointsAtTheMiddlesOfEqualParts(double lower, double upper) {
    Distribution line = Distribution.of(List.of(Marginal.uniform(lower, upper)));
    Kernel brownian = Kernel.of(Kernel.Family.BROWNIAN, Kernel.Form.PRODUCT, 1);
    Points found =
        quick(Criterion.MMD, line)
            .with(brownian)
            .from(line.randomSequence(1).first(4))
            .run(4, 1)
            .points();
    assertThat(sorted(line.probabilities(found), 0))
        .containsExactly(new double[] {0.125, 0.375, 0.625, 0.875}, within(1e-4));
  }

  /** At a low power the criterion is some 10⁻²⁰, which a search must still tell apart. */
  @Test
  void aTinyCriterionIsStillImproved() {
    Optimizer optimizer = Optimizer.of(Criterion.PHI_Q, SQUARE).withRestarts(1).withSteps(4000);
    Points geometric = optimizer.with(Tuning.POWER, 0).run(12, 1).points();
    double nearlyBest =
        Scorer.of(KERNEL, SQUARE).with(Tuning.POWER, 0.1).score(geometric, Criterion.PHI_Q).value();
    assertThat(optimizer.with(Tuning.POWER, 0.1).run(12, 1).score().value())
        .isGreaterThan(0.995 * nearlyBest);
  }
}
