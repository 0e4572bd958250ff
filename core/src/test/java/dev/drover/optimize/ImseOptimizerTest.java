package dev.drover.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.drover.Workers;
import dev.drover.criteria.Criterion;
import dev.drover.criteria.Scorer;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.Trend;
import dev.drover.points.Halton;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.relaxation.Measure;
import dev.drover.relaxation.RandomField;
import dev.drover.relaxation.Solver;
import dev.drover.select.Herding;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImseOptimizerTest {
  private static final Distribution GRID =
      Distribution.ofSample(Measure.midpoints(2, 33).points()).unscaled();
  private static final Distribution MIXED =
      Distribution.of(List.of(Marginal.normal(100, 5), Marginal.uniform(-1, 3)));

  private static Optimizer quick(Distribution distribution, Kernel kernel) {
    return Optimizer.of(Criterion.IMSE, distribution).with(kernel).withRestarts(2).withSteps(60);
  }

  private static Optimum run(Optimizer optimizer, int size) {
    return optimizer.run(size, 1);
  }

  private static double imse(Optimum found) {
    return found.score().value();
  }

  @Test
  void aLinearTrendIsScoredAndChangesTheBestDesign() {
    Kernel kernel = Kernel.matern32(0.15);
    Optimizer constant =
        Optimizer.of(Criterion.IMSE_UNKNOWN_MEAN, GRID).with(kernel).withRestarts(2).withSteps(60);
    RandomField field = RandomField.of(kernel, Measure.midpoints(2, 33)).with(Trend.LINEAR);

    Optimum linear = constant.with(Trend.LINEAR).run(8, 1);

    assertThat(linear.score().value())
        .isCloseTo(field.imse(linear.points()), within(1e-10))
        .isLessThan(0.99 * field.imse(constant.run(8, 1).points()));
  }

  @ParameterizedTest
  @CsvSource({"1e6, 1", "0, 1e-9", "-3e8, 7e5"})
  void aLinearTrendIsAsEasyInAnyUnits(double lower, double width) {
    assertThat(underALinearTrend(Marginal.uniform(lower, lower + width)))
        .isCloseTo(underALinearTrend(Marginal.uniform(0, 1)), within(1e-4));
  }

  private static double underALinearTrend(Marginal first) {
    Distribution box = Distribution.of(List.of(first, Marginal.uniform(0, 1)));
    Optimizer optimizer = Optimizer.of(Criterion.IMSE_UNKNOWN_MEAN, box).with(Trend.LINEAR);
    return optimizer.withRestarts(2).withSteps(40).run(10, 1).score().value();
  }

  /** The best are those of a long exchange search on the grid of Gauthier and Pronzato (2017). */
  @ParameterizedTest
  @CsvSource({"7, 0.6964993", "13, 0.5082967", "21, 0.3516043", "24, 0.3098705"})
  void evenAShortSearchComesNearTheBestKnownDesigns(int size, double best) {
    Optimum found = run(quick(GRID, Kernel.matern32(0.15)), size);
    assertThat(best / imse(found)).isBetween(0.995, 1.000001);
    assertThat(found.warnings()).isEmpty();
    assertThat(RandomField.of(Kernel.matern32(0.15), Measure.midpoints(2, 33)).imse(found.points()))
        .isCloseTo(imse(found), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"22, 0.3349589", "23, 0.3216322", "24, 0.3082677", "25, 0.2950714"})
  void soItDoesOnTheirHaltonPoints(int size, double best) {
    Distribution nodes = Distribution.ofSample(Halton.unscrambled(2).range(1, 1089)).unscaled();
    assertThat(best / imse(run(quick(nodes, Kernel.matern32(0.15)), size))).isBetween(0.995, 1.001);
  }

  @Test
  void theRelaxationFollowsItsSettingsAndRefinementLeavesTheGrid() {
    Optimizer optimizer = quick(GRID, Kernel.matern32(0.15));
    Optimum found = run(optimizer.withTruncation(22).withRelaxationRuns(22).withRefinement(), 24);
    assertThat(found.relaxation().orElseThrow().score().value()).isCloseTo(0.3118438, within(1e-6));
    assertThat(imse(found)).isLessThan(0.3098);
    Optimum split = run(optimizer.withTruncation(7).with(Solver.VERTEX_EXCHANGE), 7);
    assertThat(split.warnings()).singleElement().asString().contains("at 7 splits", "one at 6");
    assertThat(split.relaxation().orElseThrow().optimal().iterations()).isGreaterThan(1000);
  }

  @Test
  void scansFindTheOneGoodCandidateAmongMany() {
    Points.Builder pool = Points.builder(2);
    for (double[] row : Distribution.unitCube(2).sequence(1).first(9000).toArray()) {
      pool.add(0.3 * row[0], row[1]);
    }
    Points candidates = pool.add(0.5, 0.5).build();
    Optimum found = run(quick(GRID, Kernel.matern32(0.3)).among(candidates), 1);
    assertThat(found.points().row(0)).containsExactly(0.5, 0.5);
  }

  @ParameterizedTest
  @CsvSource({
    "MATERN12, ISOTROPIC, 0.3",
    "CAUCHY, PRODUCT, 0.3",
    "TRIANGULAR, PRODUCT, 0.5",
    "GAUSSIAN, PRODUCT, 1.5"
  })
  void otherKernelsBeatHerdingAfterTrainingPoints(
      Kernel.Family family, Kernel.Form form, double length) {
    Kernel kernel = Kernel.of(family, form, length);
    Distribution sample = Distribution.ofSample(MIXED.randomSequence(1).first(300));
    Points rows = sample.sample().orElseThrow();
    Points train = rows.rows(0, 1, 2, 2);
    Points herded = Herding.of(kernel, sample).after(train).select(rows, 14);
    Optimum found = run(quick(sample, kernel).after(train), 14);
    assertThat(imse(found))
        .isLessThan(Scorer.of(kernel, sample).score(train.concat(herded), Criterion.IMSE).value());
    assertThat(train.concat(found.points()).distinctRows()).hasSize(17);
    assertThat(rows.concat(found.points()).distinctRows()).hasSize(300);
  }

  @Test
  void freePointsReachTheOptimumOfALine() {
    // The variance depends on the gaps alone, so the best inner gaps are equal.
    Distribution line = Distribution.of(List.of(Marginal.uniform(10, 20)));
    Points ends = Points.of(new double[] {10}, new double[] {20});
    Points points = quick(line, Kernel.matern12(0.5)).after(ends).run(4, 1).points();
    assertThat(Arrays.stream(Tiles.of(points).column(0)).sorted().toArray())
        .containsExactly(new double[] {12, 14, 16, 18}, within(0.1));
  }

  @Test
  void aLatinHypercubeIsTheBestOfAllOrders() {
    Kernel kernel = Kernel.matern32(0.4);
    Distribution square = Distribution.unitCube(2);
    double best =
        IntStream.range(0, 3125)
            .mapToObj(
                code ->
                    new int[] {code % 5, code / 5 % 5, code / 25 % 5, code / 125 % 5, code / 625})
            .filter(order -> Arrays.stream(order).distinct().count() == 5)
            .map(
                order ->
                    IntStream.range(0, 5)
                        .mapToObj(i -> new double[] {(i + 0.5) / 5, (order[i] + 0.5) / 5}))
            .map(rows -> Points.of(rows.toArray(double[][]::new)))
            .mapToDouble(design -> Scorer.of(kernel, square).score(design, Criterion.IMSE).value())
            .min()
            .orElseThrow();
    Optimizer latin = quick(square, kernel).latin(Levels.CENTRES);
    assertThat(imse(run(latin, 5))).isCloseTo(best, within(1e-12));
    assertThatIllegalArgumentException().isThrownBy(() -> run(latin.withRefinement(), 5));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run(latin.withTruncation(5), 5))
        .withMessageContaining("no relaxation");
  }

  @Test
  void aVarianceLostInRoundingShortensTheLengthScaleAndSaysSo() {
    Distribution sample = Distribution.ofSample(MIXED.sequence(1).first(200));
    Optimum found = run(quick(sample, Kernel.gaussian(20)), 20);
    assertThat(found.warnings()).anyMatch(warning -> warning.contains("times the length scale"));
    assertThat(found.points().distinctRows()).hasSize(20);
  }

  @Test
  void trainingPointsThatNearlyCoincideDoNotBlindTheSearch() {
    Optimizer lone = quick(GRID, Kernel.matern32(0.15)).after(Points.of(new double[] {0.3, 0.3}));
    Points twins = Points.of(new double[] {0.3, 0.3}, new double[] {0.3, 0.3 + 1e-8});
    Optimum found = run(quick(GRID, Kernel.matern32(0.15)).after(twins), 6);
    assertThat(found.warnings()).isEmpty();
    assertThat(imse(found)).isLessThanOrEqualTo(imse(run(lone, 6)));
  }

  @Test
  void freeAndLatinSearchesGiveTheSameDesignFromCopiesOfTheirTasks() {
    Workers elsewhere =
        new Workers() {
          @Override
          public <T extends Serializable, R extends Serializable> List<R> map(
              List<T> items, Task<T, R> task) {
            return items.stream().map(item -> copy(copy(task).apply(item))).toList();
          }
        };
    Optimizer free = quick(MIXED, Kernel.matern32(0.3)).withSteps(10);
    for (Optimizer optimizer : List.of(free, free.latin(Levels.CENTRES))) {
      assertThat(optimizer.run(6, 1, elsewhere).points()).isEqualTo(optimizer.run(6, 1).points());
    }
  }

  @SuppressWarnings("unchecked")
  private static <T extends Serializable> T copy(T value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
      out.flush();
      return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void aDesignMayTakeEveryRowOrAllButOne() {
    Distribution sample = Distribution.ofSample(MIXED.sequence(1).first(9));
    Kernel kernel = Kernel.matern32(0.3);
    assertThat(imse(run(quick(sample, kernel), 9))).isCloseTo(0, within(1e-12));
    Points rows = sample.sample().orElseThrow();
    double best =
        IntStream.range(0, 9)
            .mapToObj(out -> rows.rows(IntStream.range(0, 9).filter(i -> i != out).toArray()))
            .mapToDouble(design -> Scorer.of(kernel, sample).score(design, Criterion.IMSE).value())
            .min()
            .orElseThrow();
    assertThat(run(quick(sample, kernel).withTruncation(20), 3).warnings())
        .anyMatch(warning -> warning.contains("is 9, not 20"));
    assertThat(imse(run(quick(sample, kernel), 8))).isCloseTo(best, within(1e-12));
  }
}
