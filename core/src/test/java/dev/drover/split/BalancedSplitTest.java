package dev.drover.split;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.PointTree;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The splits that must not flatter a model: balanced draws, twins, groups and periods. */
class BalancedSplitTest {
  private static final TestSize FIFTH = TestSize.fraction(0.2);

  static Stream<Splitter> splitters() {
    return Stream.concat(
        Stream.of(Splitter.balanced(), Splitter.balanced().withSweeps(2)),
        Splitter.RULES.stream().map(Splitter::of));
  }

  private static List<Feature> columnsOf(double[][] table) {
    return IntStream.range(0, table[0].length)
        .mapToObj(j -> Feature.numeric(Stream.of(table).mapToDouble(row -> row[j]).toArray()))
        .toList();
  }

  private static long twins(double[][] table, int[] test) {
    BitSet isTest = new BitSet();
    IntStream.of(test).forEach(isTest::set);
    Set<String> train =
        IntStream.range(0, table.length)
            .filter(row -> !isTest.get(row))
            .mapToObj(row -> Arrays.toString(table[row]))
            .collect(Collectors.toSet());
    return IntStream.of(test).filter(row -> train.contains(Arrays.toString(table[row]))).count();
  }

  @Test
  void givesEveryRowTheSameChanceAndMatchesTheMeans() {
    double[][] table =
        new Random(1)
            .doubles(100)
            .mapToObj(u -> new double[] {Math.exp(4 * u), Math.sin(40 * u)})
            .toArray(double[][]::new);
    int draws = 2000;
    int[] drawn = new int[table.length];
    double[] means = new double[draws];
    for (int seed = 0; seed < draws; seed++) {
      int[] test = Splitter.balanced().withSeed(seed).split(Points.of(table), FIFTH).testRows();
      IntStream.of(test).forEach(row -> drawn[row]++);
      means[seed] = IntStream.of(test).mapToDouble(row -> table[row][0]).average().orElseThrow();
    }
    // A count has the mean 400 and the standard deviation 17.9. The 99.9% point of χ² is 148.
    assertThat(IntStream.of(drawn).mapToDouble(count -> Math.pow(count - 400, 2) / 320).sum())
        .isLessThan(148);
    double atRandom =
        Vectors.variance(Stream.of(table).mapToDouble(row -> row[0]).toArray()) * 80 / (20 * 99);
    assertThat(Vectors.variance(means)).isLessThan(atRandom / 4);
  }

  @Test
  void leavesTheErrorOfNeighboursAsAtRandomWhereSupportPointsLowerIt() {
    double[] errors = new double[3];
    List<Splitter> splitters =
        List.of(Splitter.random(), Splitter.balanced(), Splitter.supportPoints());
    for (int seed = 0; seed < 200; seed++) {
      double[][] table = Pairs.table(300, 3, seed);
      double[][] scores = Pairs.standardScores(table);
      for (int k = 0; k < errors.length; k++) {
        errors[k] +=
            errorOfFiveNeighbours(
                scores, splitters.get(k).withSeed(seed).split(Points.of(table), FIFTH));
      }
    }
    assertThat(errors[1] / errors[0]).isBetween(0.95, 1.05);
    assertThat(errors[2] / errors[0]).isLessThan(0.8);
  }

  private static double errorOfFiveNeighbours(double[][] rows, Split split) {
    IntToDoubleFunction response =
        row -> Math.tanh(rows[row][0]) + Math.sin(rows[row][1] + rows[row][2]);
    return IntStream.of(split.testRows())
        .mapToDouble(
            row ->
                response.applyAsDouble(row)
                    - Vectors.sortedBy(
                                IntStream.of(split.trainRows()),
                                other -> PointTree.squaredDistance(rows[row], rows[other]))
                            .limit(5)
                            .mapToDouble(response)
                            .sum()
                        / 5)
        .map(error -> error * error)
        .sum();
  }

  @Test
  void reportsTheMeanOfTheTwinsOverAllTestSets() {
    double[][] table =
        DoubleStream.of(1, 1, 1, 2, 2, 3, 4, 4, 5)
            .mapToObj(x -> new double[] {x})
            .toArray(double[][]::new);
    double mean =
        IntStream.range(0, 1 << 9)
            .filter(set -> Integer.bitCount(set) == 4)
            .mapToLong(
                set ->
                    twins(table, IntStream.range(0, 9).filter(i -> (set >> i) % 2 == 1).toArray()))
            .average()
            .orElseThrow();
    assertThat(Splitter.random().split(Points.of(table), TestSize.rows(4)).randomTwins())
        .isCloseTo(mean, within(1e-13));
  }

  /** The copies are of central rows, which a rule prefers. */
  private static double[][] withCopies(int rows) {
    double[][] distinct = Pairs.table(rows, 6, 2);
    double[][] scores = Pairs.standardScores(distinct);
    return IntStream.concat(
            IntStream.range(0, rows),
            Vectors.sortedBy(IntStream.range(0, rows), row -> Vectors.norm(scores[row]))
                .limit(rows / 5))
        .mapToObj(row -> distinct[row])
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @MethodSource("splitters")
  void givesTwinsNoMoreThanTheirShare(Splitter splitter) {
    double[][] table = withCopies(500);
    for (int seed = 0; seed < 3; seed++) {
      Split split = splitter.withSeed(seed).split(Points.of(table), FIFTH);
      // A third of the 120 test rows have a copy, which is a training row 480 times in 599.
      assertThat(split.randomTwins()).isCloseTo(40.0 * 480 / 599, within(1e-11));
      assertThat((long) split.twins())
          .isEqualTo(twins(table, split.testRows()))
          .isLessThanOrEqualTo(32);
    }
  }

  @Test
  void keepsCopiesInOneCellOfALargeTable() {
    double[][] table =
        Stream.of(withCopies(14_000))
            .map(row -> Arrays.stream(row).map(x -> Math.rint(8 * x)).toArray())
            .toArray(double[][]::new);
    Split split = Splitter.balanced().split(Points.of(table), FIFTH);
    assertThat(split.cells()).isGreaterThan(1);
    assertThat(split.testRows()).hasSize(3360);
    assertThat((long) split.twins())
        .isEqualTo(twins(table, split.testRows()))
        .isLessThanOrEqualTo(Math.round(split.randomTwins()) + split.cells());
  }

  @Property(tries = 200, seed = "3")
  void meetsTheQuotaOfEveryCombination(
      @ForAll @IntRange(min = 2, max = 200) int rows, @ForAll long seed) {
    Random random = new Random(seed);
    long[] first = random.longs(rows, 0, 1 + random.nextInt(9)).toArray();
    long[] second = random.longs(rows, 0, 3).toArray();
    int size = 1 + random.nextInt(rows - 1);
    double[][] table =
        Stream.generate(() -> random.ints(3, 0, 1 + rows / 20).asDoubleStream().toArray())
            .limit(rows)
            .toArray(double[][]::new);
    Split split =
        Splitter.balanced()
            .withSeed(seed)
            .stratifiedBy(List.of(Feature.categorical(first), Feature.categorical(second)))
            .split(columnsOf(table), TestSize.rows(size));
    assertThat(split.testRows()).hasSize(size);
    IntStream.range(0, rows)
        .boxed()
        .collect(Collectors.groupingBy(row -> 3 * first[row] + second[row]))
        .values()
        .forEach(
            stratum -> {
              double share = (double) stratum.size() * size / rows;
              assertThat((double) stratum.stream().filter(split::isTest).count())
                  .isBetween(Math.floor(share), Math.ceil(share));
            });
  }

  @Property(tries = 100, seed = "4")
  void keepsGroupsWholeAndNeitherPartEmpty(
      @ForAll @IntRange(min = 2, max = 40) int count, @ForAll long seed) {
    Random random = new Random(seed);
    long[] groups =
        LongStream.concat(
                LongStream.range(0, count),
                random.doubles(random.nextInt(200)).mapToLong(u -> (long) (count * u * u)))
            .toArray();
    int size = 1 + random.nextInt(groups.length - 1);
    long largest =
        LongStream.of(groups)
            .boxed()
            .collect(Collectors.groupingBy(group -> group, Collectors.counting()))
            .values()
            .stream()
            .reduce(0L, Math::max);
    for (Splitter splitter :
        List.of(Splitter.balanced(), Splitter.supportPoints(), Splitter.random())) {
      Split split =
          splitter
              .withSeed(seed)
              .groupedBy(Feature.categorical(groups))
              .split(columnsOf(Pairs.table(groups.length, 2, seed)), TestSize.rows(size));
      assertThat(split.groups()).isEqualTo(count);
      assertThat(IntStream.of(split.testRows()).mapToObj(row -> groups[row]).toList())
          .isNotEmpty()
          .doesNotContainAnyElementsOf(
              IntStream.of(split.trainRows()).mapToObj(row -> groups[row]).toList());
      assertThat((long) split.testRows().length).isCloseTo(size, within(largest));
    }
  }

  @Test
  void meetsTheSizeAndTheStrataWithManyUnequalGroups() {
    double[] groups = new Random(5).doubles(2000).map(u -> Math.floor(150 * u * u)).toArray();
    long[] rare = DoubleStream.of(groups).mapToLong(group -> group % 7 == 3 ? 1 : 0).toArray();
    Split split =
        Splitter.balanced()
            .groupedBy(Feature.numeric(groups))
            .stratifiedBy(Feature.categorical(rare))
            .split(Points.of(Pairs.table(2000, 2, 5)), FIFTH);
    assertThat(split.testRows()).hasSize(400);
    assertThat((double) IntStream.of(split.testRows()).mapToLong(row -> rare[row]).sum())
        .isCloseTo(LongStream.of(rare).sum() / 5.0, within(1.0));
  }

  @Test
  void refusesASingleGroup() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Splitter.random()
                    .groupedBy(Feature.numeric(7, 7, 7))
                    .split(List.of(Feature.numeric(1, 2, 3)), FIFTH))
        .withMessageContaining("one group");
  }
}
