package dev.drover.criteria;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.criteria.internal.geometry.Hole;
import dev.drover.criteria.internal.geometry.Voronoi;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.points.PointSequence;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
import dev.drover.select.Herding;
import dev.drover.select.Rule;
import dev.drover.testing.Naive;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.hipparchus.util.CombinatoricsUtils;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The examples of two papers, against values that were recomputed independently. See
 * reference/quadrature.py and reference/space_filling.py.
 */
class PublishedValuesTest {
  private static final Offset<Double> CLOSE = within(1e-6);
  private static final Distribution SQUARE = Distribution.unitCube(2);
  private static final Kernel KERNEL = Kernel.matern32(0.1);
  private static final Scorer SCORER = Scorer.of(KERNEL, SQUARE);

  @Nested
  class PronzatoAndZhigljavsky2020 {
    @ParameterizedTest
    @CsvSource({
      "MMD, 0.01274518576",
      "FREE_WEIGHTS, 0.009691739723",
      "QUADRATURE, 0.009990926757",
      "IMSE_UNKNOWN_MEAN, 0.1855448342"
    })
    void formulasOnFivePoints(Criterion criterion, double expected) {
      Points design = Points.of(new double[][] {{.5, .5}, {.2, .1}, {.9, .3}, {.1, .8}, {.7, .9}});
      Score score = Scorer.of(Kernel.matern32(0.5), SQUARE).score(design, criterion);
      assertThat(score.kind()).isEqualTo(Score.Kind.EXACT);
      assertThat(score.value()).isCloseTo(expected, withinPercentage(1e-5));
    }

    @ParameterizedTest
    @CsvSource({
      "10, 0.3356395, 0.1104854, 5.5675469e-2",
      "25, 0.1661593, 0.0767054, 1.2304285e-2",
      "100, 0.1162653, 0.0212199, 8.3704642e-4"
    })
    void herdingInSection43(int size, double covering, double packing, double mmd) {
      Points design = Herding.of(KERNEL, SQUARE).select(Sobol.unscrambled(2).first(4096), size);
      check(design, covering, packing, mmd);
    }

    @Test
    void theEnergyAndTheFirstHerdedPoints() {
      assertThat(SQUARE.energy(KERNEL)).isCloseTo(0.04449573074, withinPercentage(1e-5));
      double[][] first = herded(Rule.HERDING, Sobol.unscrambled(2), 6).toArray();
      // The tie at the second point may swap the two coordinates.
      int x = first[1][0] < 0.5 ? 0 : 1;
      assertThat(
              Arrays.stream(first)
                  .map(row -> List.of((int) (4096 * row[x]), (int) (4096 * row[1 - x]))))
          .containsExactly(
              List.of(2048, 2048),
              List.of(880, 3216),
              List.of(3149, 971),
              List.of(957, 987),
              List.of(3080, 3080),
              List.of(2085, 419));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void herdingOnScrambledCandidates(long seed) {
      Points design = herded(Rule.HERDING, Sobol.scrambled(2, seed), 100);
      assertThat(value(SCORER, design, Criterion.MMD)).isLessThan(1e-3);
    }

    @ParameterizedTest
    @CsvSource({"GREEDY_MMD, 0.1052, 0.0221", "QUADRATURE, 0.0931, 0.0275"})
    void theOtherSequentialRules(Rule rule, double covering, double packing) {
      Points design = herded(rule, Sobol.unscrambled(2), 100);
      assertThat(value(SCORER, design, Criterion.COVERING_RADIUS))
          .isCloseTo(covering, within(5e-5));
      assertThat(value(SCORER, design, Criterion.PACKING_RADIUS)).isCloseTo(packing, within(5e-5));
      if (rule == Rule.QUADRATURE) {
        assertThat(value(SCORER, design, Criterion.QUADRATURE)).isCloseTo(4.78e-4, within(5e-7));
      }
    }

    private Points herded(Rule rule, PointSequence candidates, int size) {
      Points centre = Points.of(new double[] {0.5, 0.5});
      return centre.concat(
          Herding.of(KERNEL, SQUARE)
              .by(rule)
              .after(centre)
              .select(candidates.first(4096), size - 1));
    }

    @ParameterizedTest
    @CsvSource({"0, 0.1272517, 2.4265478e-3", "1, 0.1384379, 2.3621773e-3"})
    void sobolPointsInGrayCodeOrder(int first, double covering, double mmd) {
      check(Sobol.unscrambled(2).range(first, 100), covering, 0.0055243, mmd);
    }

    @ParameterizedTest
    @CsvSource({"0, 1.5455587e-3", "1, 1.5678226e-3"})
    void sobolPointsInNaturalOrder(int first, double mmd) {
      int[] rows =
          IntStream.range(0, 128)
              .filter(i -> (i ^ (i >> 1)) >= first && (i ^ (i >> 1)) < first + 100)
              .toArray();
      check(Sobol.unscrambled(2).first(128).rows(rows), 0.1482318, 0.0220971, mmd);
    }

    private void check(Points design, double covering, double packing, double mmd) {
      assertThat(value(SCORER, design, Criterion.COVERING_RADIUS)).isCloseTo(covering, CLOSE);
      assertThat(value(SCORER, design, Criterion.PACKING_RADIUS)).isCloseTo(packing, CLOSE);
      assertThat(value(SCORER, design, Criterion.MESH_RATIO))
          .isCloseTo(covering / packing, withinPercentage(1e-2));
      assertThat(value(SCORER, design, Criterion.MMD)).isCloseTo(mmd, withinPercentage(1e-4));
    }
  }

  @Nested
  class PronzatoAndMuller2012 {
    private final Points seven = latin(2, 5, 0, 3, 6, 1, 4);

    @Test
    void theMaximinDesignOfFigure1() {
      double side = 4 - 2 * Math.sqrt(3);
      Points design =
          Points.of(
              new double[][] {
                {0, 0}, {side, 0}, {0, side}, {side, side}, {1, side / 2}, {side / 2, 1}, {1, 1}
              });
      assertThat(2 * value(SCORER, design, Criterion.PACKING_RADIUS)).isCloseTo(0.5358984, CLOSE);
    }

    @Test
    void theLatinHypercubeOfFigure2() {
      assertThat(2 * value(SCORER, seven, Criterion.PACKING_RADIUS)).isCloseTo(0.4714045, CLOSE);
      assertThat(value(SCORER, seven, Criterion.COVERING_RADIUS)).isCloseTo(0.3333333, CLOSE);
      assertThat(value(SCORER, seven, Criterion.TREE_EDGE)).isCloseTo(0.4899518, CLOSE);
    }

    @Test
    void theLatinHypercubeOfFigure3() {
      Voronoi voronoi = Voronoi.of(latin(3, 2, 1, 4, 0));
      Hole hole = voronoi.largestHole();
      assertThat(hole.radius()).isCloseTo(0.5590170, CLOSE);
      assertThat(hole.centre()).containsExactly(new double[] {0, 0}, CLOSE);
    }

    /** The paper triangulates the design and its mirror images, where we cut Voronoi cells. */
    @Test
    void theCandidatesOfFigure3AreVerticesOfTheCells() {
      int[] levels = {3, 2, 1, 4, 0};
      Map<List<Double>, Integer> triangles = MirroredDelaunay.trianglesByCentre(levels);
      assertThat(triangles.values().stream().mapToInt(count -> count).sum()).isEqualTo(33);
      triangles.keySet().removeIf(centre -> centre.stream().anyMatch(x -> x < 0 || x > 1));
      assertThat(triangles.values().stream().mapToInt(count -> count).sum()).isEqualTo(11);
      assertThat(triangles).hasSize(8);

      Voronoi voronoi = Voronoi.of(latin(levels));
      List<double[]> vertices =
          IntStream.range(0, 5).mapToObj(voronoi::vertices).flatMap(Arrays::stream).toList();
      assertThat(triangles.keySet())
          .allMatch(
              centre ->
                  vertices.stream()
                      .anyMatch(
                          vertex ->
                              Math.hypot(vertex[0] - centre.get(0), vertex[1] - centre.get(1))
                                  < 1e-12));
    }

    @Test
    void theBestOfAllLatinHypercubes() {
      assertThat(best(5, Criterion.COVERING_RADIUS))
          .allSatisfy(
              design ->
                  assertThat(value(SCORER, design, Criterion.COVERING_RADIUS))
                      .isCloseTo(0.4166667, CLOSE));
      Points mirrored = latin(4, 1, 6, 3, 0, 5, 2);
      assertThat(best(7, Criterion.COVERING_RADIUS)).containsExactly(seven, mirrored);
      assertThat(best(7, Criterion.PACKING_RADIUS)).containsExactly(seven, mirrored);
    }

    private List<Points> best(int size, Criterion criterion) {
      List<Points> all =
          CombinatoricsUtils.permutations(IntStream.range(0, size).boxed().toList())
              .map(levels -> levels.stream().mapToInt(level -> level).toArray())
              .sorted(Arrays::compare)
              .map(PublishedValuesTest::latin)
              .toList();
      int sign = criterion.better() == Criterion.Better.LOWER ? 1 : -1;
      double[] losses =
          all.stream().mapToDouble(each -> sign * value(SCORER, each, criterion)).toArray();
      double least = Arrays.stream(losses).min().orElseThrow();
      return IntStream.range(0, losses.length)
          .filter(i -> losses[i] < least + 1e-9)
          .mapToObj(all::get)
          .toList();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 2, 7, 50})
    void theRegularisedCriteriaEncloseTheSmallestDistance(double q) {
      Scorer scorer = SCORER.with(Tuning.POWER, q);
      for (int size = 3; size < 60; size++) {
        Points design = Naive.uniform(size, 2, size);
        double all = value(scorer, design, Criterion.PHI_Q);
        double nearest = value(scorer, design, Criterion.PHI_NEAREST);
        double[] chain = {
          Math.pow(2, -1 / q) * all,
          nearest,
          2 * value(scorer, design, Criterion.PACKING_RADIUS),
          Math.pow(size, 1 / q) * nearest,
          Math.pow(size * (size - 1) / 2.0, 1 / q) * all
        };
        for (int i = 1; i < chain.length; i++) {
          assertThat(chain[i - 1]).isLessThanOrEqualTo(chain[i] * (1 + 1e-12));
        }
      }
    }

    @ParameterizedTest
    @CsvSource({
      "0, 0.6559824, 0.4714045",
      "2, 0.1318607, 0.1781742",
      "10, 0.3901241, 0.3880467",
      "50, 0.4584449, 0.4534107",
      "Infinity, 0.4714045, 0.4714045"
    })
    void regularisedMaximin(double q, double allPairs, double nearest) {
      Scorer scorer = SCORER.with(Tuning.POWER, q);
      assertThat(value(scorer, seven, Criterion.PHI_Q)).isCloseTo(allPairs, CLOSE);
      assertThat(value(scorer, seven, Criterion.PHI_NEAREST)).isCloseTo(nearest, CLOSE);
    }

    @ParameterizedTest
    @CsvSource({"10, 0.4068182", "50, 0.3333589"})
    void regularisedMinimax(double q, double expected) {
      Scorer scorer = SCORER.with(Tuning.POWER, q).with(Tuning.GRID, 21);
      assertThat(value(scorer, seven, Criterion.REGULARISED_MINIMAX)).isCloseTo(expected, CLOSE);
    }

    @ParameterizedTest
    @CsvSource({"0.5, 2.618802", "1, 2.009628", "1.000000000001, 2.009628", "1.5, 1.448671"})
    void nearestNeighbourEntropy(double alpha, double expected) {
      assertThat(value(SCORER.with(Tuning.ENTROPY_ORDER, alpha), seven, Criterion.NEAREST_ENTROPY))
          .isCloseTo(expected, CLOSE);
    }

    @Test
    void equallySpacedPointsHaveMoreEntropyThanAnyDensity() {
      Points line =
          Points.of(
              IntStream.range(0, 9).mapToObj(i -> new double[] {i / 8.0}).toArray(double[][]::new));
      Scorer scorer = Scorer.of(KERNEL, Distribution.unitCube(1));
      assertThat(value(scorer, line, Criterion.NEAREST_ENTROPY)).isCloseTo(1.270363, CLOSE);
    }

    @Test
    void kernelEntropy() {
      Scorer shannon = SCORER.with(Tuning.BANDWIDTH, 0.25);
      Scorer quadratic = shannon.with(Tuning.ENTROPY_ORDER, 2);
      Scorer wider = quadratic.with(Tuning.BANDWIDTH, 0.25 * Math.sqrt(2));
      assertThat(value(shannon, seven, Criterion.KERNEL_ENTROPY)).isCloseTo(0.6467654, CLOSE);
      assertThat(value(quadratic, seven, Criterion.KERNEL_ENTROPY)).isCloseTo(0.4742712, CLOSE);
      assertThat(1 - value(wider, seven, Criterion.KERNEL_ENTROPY))
          .as("the integral of the squared density")
          .isCloseTo(0.4214542, CLOSE);
    }

    @ParameterizedTest
    @CsvSource({"2, -2.731332", "10, -1.563786", "Infinity, -1.271899"})
    void projectionCompromise(double q, double expected) {
      assertThat(value(SCORER.with(Tuning.POWER, q), seven, Criterion.PROJECTION))
          .isCloseTo(expected, CLOSE);
    }
  }

  private static Points latin(int... levels) {
    double last = levels.length - 1;
    double[][] rows = new double[levels.length][];
    Arrays.setAll(rows, i -> new double[] {i / last, levels[i] / last});
    return Points.of(rows);
  }

  private static double value(Scorer scorer, Points design, Criterion criterion) {
    return scorer.score(design, criterion).value();
  }
}
