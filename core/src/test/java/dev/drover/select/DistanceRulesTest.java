package dev.drover.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import dev.drover.testing.Naive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules that use no kernel, and the plain designs, against their definitions. */
class DistanceRulesTest {
  private static final Kernel KERNEL = Kernel.matern32(0.3);
  private static final int SIZE = 25;
  private static final Points ROWS =
      map(
          Naive.uniform(300, 3, 1),
          u -> new double[] {u[0], 900 * u[0] * u[1], Math.exp(4 * u[2]) - 70});
  private static final Distribution SAMPLE = Distribution.ofSample(ROWS);
  private static final double[] SCALES = SAMPLE.scales();

  private static Points map(Points points, UnaryOperator<double[]> function) {
    return Points.of(Stream.of(points.toArray()).map(function).toArray(double[][]::new));
  }

  /** Picks the point of least loss, given the design so far, from the rows after the first few. */
  private static long[] greedy(
      Points all, int trainSize, ToDoubleBiFunction<double[], List<double[]>> loss) {
    List<double[]> design = new ArrayList<>(List.of(all.range(0, trainSize).toArray()));
    List<Integer> free = new ArrayList<>(IntStream.range(trainSize, all.size()).boxed().toList());
    long[] rows = new long[SIZE];
    for (int step = 0; step < SIZE; step++) {
      double[] losses =
          Stream.of(all.toArray()).mapToDouble(x -> loss.applyAsDouble(x, design)).toArray();
      double least = free.stream().mapToDouble(i -> losses[i]).min().orElseThrow();
      Integer best = free.stream().filter(i -> losses[i] < least + 1e-13).findFirst().orElseThrow();
      free.remove(best);
      design.add(all.row(best));
      rows[step] = best;
    }
    return rows;
  }

  private static void assertPicks(
      Rule rule, Distribution distribution, Points all, int trainSize, long[] expected) {
    Herding herding = Herding.of(KERNEL, distribution).after(all.range(0, trainSize)).by(rule);
    assertThat(herding.run(Candidates.of(all), SIZE).rows()).containsExactly(expected);
    assertThat(herding.run(new UnreliablePool(all, 5).asCandidates(), SIZE).rows())
        .containsExactly(expected);
  }

  private static double nearest(double[] x, List<double[]> design) {
    return design.stream().mapToDouble(y -> MathArrays.distance(x, y)).min().orElse(1e9);
  }

  private static double meanDistance(List<double[]> first, List<double[]> second) {
    double sum = 0;
    for (double[] x : first) {
      for (double[] y : second) {
        sum += MathArrays.distance(x, y);
      }
    }
    return sum / first.size() / second.size();
  }

  private static double reflectedLoss(double[] u, List<double[]> design) {
    double toMirror = Arrays.stream(u).map(p -> 2 * Math.min(p, 1 - p)).min().orElseThrow();
    return -Math.min(nearest(u, design), Math.sqrt(2.0 * u.length) * toMirror);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 6})
  void supportPointsGiveTheLeastEnergyDistanceAtEachStep(int trainSize) {
    Points rows = ROWS.range(0, 120);
    Distribution sample = Distribution.ofSample(rows);
    Points scaled = map(rows, x -> MathArrays.ebeDivide(x, sample.scales()));
    List<double[]> target = List.of(scaled.toArray());
    long[] expected =
        greedy(
            scaled,
            trainSize,
            (x, design) -> {
              List<double[]> larger = new ArrayList<>(design);
              larger.add(x);
              return 2 * meanDistance(larger, target) - meanDistance(larger, larger);
            });
    assertPicks(Rule.SUPPORT_POINTS, sample, rows, trainSize, expected);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 6})
  void coffeeHouseTakesTheFarthestPoint(int trainSize) {
    Points scaled = map(ROWS, x -> MathArrays.ebeDivide(x, SCALES));
    double[] mean =
        MathArrays.scale(
            1.0 / ROWS.size(),
            Stream.of(scaled.toArray()).reduce(MathArrays::ebeAdd).orElseThrow());
    long[] expected =
        greedy(
            scaled,
            trainSize,
            (x, design) -> design.isEmpty() ? -MathArrays.distance(x, mean) : -nearest(x, design));
    assertPicks(Rule.COFFEE_HOUSE, SAMPLE, ROWS, trainSize, expected);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 6})
  void fssfPicksInTheUnitCubeAndTransformsBack(int trainSize) {
    Points cube = Naive.uniform(400, 3, 2);
    long[] expected = greedy(cube, trainSize, DistanceRulesTest::reflectedLoss);
    assertPicks(Rule.FSSF, Distribution.unitCube(3), cube, trainSize, expected);

    NormalDistribution normal = new NormalDistribution(30, 8);
    Points transformed =
        map(
            cube,
            u ->
                new double[] {
                  normal.inverseCumulativeProbability(u[0]), -5 * Math.log1p(-u[1]), 2 + u[2]
                });
    Distribution marginals =
        Distribution.of(
            List.of(Marginal.normal(30, 8), Marginal.weibull(1, 5), Marginal.uniform(2, 3)));
    assertPicks(Rule.FSSF, marginals, transformed, trainSize, expected);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 6})
  void fssfGoesByTheRanksOfASample(int trainSize) {
    Points ranks =
        map(ROWS, x -> IntStream.range(0, 3).mapToDouble(j -> midRank(x[j], j)).toArray());
    long[] expected = greedy(ranks, trainSize, DistanceRulesTest::reflectedLoss);
    assertPicks(Rule.FSSF, SAMPLE, ROWS, trainSize, expected);
  }

  private static double midRank(double value, int input) {
    long below = IntStream.range(0, ROWS.size()).filter(i -> ROWS.get(i, input) < value).count();
    return (below + 0.5) / ROWS.size();
  }

  @Test
  void equalDistancesOnAGridStayTiesInOtherUnits() {
    Points grid =
        Points.of(
            IntStream.range(0, 144)
                .mapToObj(i -> new double[] {i / 12, i % 12})
                .toArray(double[][]::new));
    long[] expected =
        greedy(
            grid,
            0,
            (x, design) ->
                -nearest(x, design.isEmpty() ? List.of(new double[] {5.5, 5.5}) : design));
    Points converted = map(grid, x -> new double[] {0.3048 * x[0] + 0.7, x[1] / 1.8 + 273.15});
    assertPicks(Rule.COFFEE_HOUSE, Distribution.ofSample(converted), converted, 0, expected);
  }

  @ParameterizedTest
  @EnumSource(names = {"SUPPORT_POINTS", "FSSF", "COFFEE_HOUSE"})
  void reportsEqualWeightsAndTheMmdUnderTheKernel(Rule rule) {
    Points train = ROWS.range(0, 5);
    Selection selection =
        Herding.of(KERNEL, SAMPLE).after(train).by(rule).run(Candidates.of(ROWS), 15);

    assertThat(selection.weights()).containsOnly(0.05);
    assertThat(selection.trainWeight()).isEqualTo(0.25);
    for (int picks : new int[] {1, 15}) {
      Points design = train.concat(selection.points().range(0, picks));
      assertThat(selection.squaredMmd()[picks - 1])
          .isCloseTo(
              meanKernel(design, design) - 2 * meanKernel(design, ROWS) + meanKernel(ROWS, ROWS),
              within(1e-13));
    }
  }

  private static double meanKernel(Points first, Points second) {
    Kernel kernel = Kernel.matern32(MathArrays.scale(0.3, SCALES));
    double[][] others = second.toArray();
    return Stream.of(first.toArray())
        .flatMapToDouble(x -> Stream.of(others).mapToDouble(y -> Naive.kernel(kernel, x, y)))
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @EnumSource(names = {"SUPPORT_POINTS", "FSSF", "COFFEE_HOUSE"})
  void refusesAConditionalKernelInEitherOrder(Rule rule) {
    Herding herding = Herding.of(KERNEL, SAMPLE).after(ROWS.range(0, 5));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> herding.by(rule).conditional())
        .withMessageContaining("distances alone");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> herding.conditional().by(rule))
        .withMessageContaining("distances alone");
  }

  @Test
  void aPlainDesignSkipsTrainingPointsAndRepeats() {
    Herding herding = Herding.of(KERNEL, SAMPLE).after(ROWS.rows(0, 2, 2));
    Points candidates = ROWS.rows(0, 1, 1, 2, 3, 4);

    Selection selection = herding.takeFirst(candidates, 2);

    assertThat(selection.rows()).containsExactly(1, 4);
    assertThat(selection.points()).isEqualTo(ROWS.rows(1, 3));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> herding.takeFirst(candidates, 4))
        .withMessageContaining("4 points from 3 candidates");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> herding.conditional().takeFirst(candidates, 1))
        .withMessageContaining("as they come");
  }
}
