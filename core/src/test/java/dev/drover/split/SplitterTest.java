package dev.drover.split;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.drover.BackwardWorkers;
import dev.drover.points.Points;
import dev.drover.select.Rule;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SplitterTest {
  private static final TestSize FIFTH = TestSize.fraction(0.2);

  static List<Rule> rules() {
    return Splitter.RULES;
  }

  private static List<Feature> features(double[][] table) {
    return IntStream.range(0, table[0].length)
        .mapToObj(j -> Feature.numeric(Arrays.stream(table).mapToDouble(row -> row[j]).toArray()))
        .toList();
  }

  private static long count(Split split, IntPredicate rows) {
    return Arrays.stream(split.testRows()).filter(rows).count();
  }

  @Test
  void picksTheGreedySupportPoints() {
    double[][] table = Pairs.table(120, 3, 1);
    double[][] scores = Pairs.standardScores(table);
    int[] expected = {};
    while (expected.length < 15) {
      int[] before = expected;
      expected =
          IntStream.range(0, table.length)
              .filter(row -> Arrays.stream(before).noneMatch(picked -> picked == row))
              .mapToObj(row -> IntStream.concat(Arrays.stream(before), IntStream.of(row)).toArray())
              .min(Comparator.comparingDouble(test -> Pairs.energyDistance(scores, test)))
              .orElseThrow();
    }
    Split split = Splitter.supportPoints().withSweeps(0).split(Points.of(table), TestSize.rows(15));
    assertThat(split.testRows()).containsExactlyInAnyOrder(expected);
  }

  @ParameterizedTest
  @MethodSource("rules")
  void endsWhereNoSwapHelps(Rule rule) {
    double[][] table = Pairs.table(60, 2, 2);
    double[][] scores = Pairs.standardScores(table);
    Split split = Splitter.of(rule).withSweeps(100).split(Points.of(table), FIFTH);
    double reached = Pairs.energyDistance(scores, split.testRows());
    for (int place = 0; place < 12; place++) {
      for (int row : split.trainRows()) {
        int[] swapped = split.testRows();
        swapped[place] = row;
        assertThat(Pairs.energyDistance(scores, swapped)).isGreaterThan(reached - 1e-12);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void reportsTheEnergyDistance(int columns) {
    double[][] table = Pairs.table(700, columns, 3);
    Split split = Splitter.supportPoints().split(Points.of(table), FIFTH);
    EnergyDistance energy = split.energyDistance();
    assertThat(energy.isExact()).isTrue();
    assertThat(energy.value())
        .isCloseTo(
            Pairs.energyDistance(Pairs.standardScores(table), split.testRows()), within(1e-11))
        .isLessThan(energy.random() / 4);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void reportsTheMeanOverAllTestSets(int columns) {
    double[][] table = Pairs.table(9, columns, 4);
    double mean =
        IntStream.range(0, 1 << 9)
            .filter(set -> Integer.bitCount(set) == 3)
            .mapToObj(set -> IntStream.range(0, 9).filter(i -> (set >> i) % 2 == 1).toArray())
            .mapToDouble(test -> Pairs.energyDistance(Pairs.standardScores(table), test))
            .average()
            .orElseThrow();
    Split split = Splitter.random().split(Points.of(table), TestSize.rows(3));
    assertThat(split.energyDistance().random()).isCloseTo(mean, within(1e-13));
  }

  @Property(tries = 150, seed = "5")
  void meetsTheSizeAndEveryQuota(
      @ForAll @IntRange(min = 2, max = 90) int rows,
      @ForAll @IntRange(min = 1, max = 40) int values,
      @ForAll @IntRange(min = 1, max = 40) int strata,
      @ForAll long seed) {
    Random random = new Random(seed);
    int size = 1 + random.nextInt(rows - 1);
    long[] labels = random.longs(rows, 0, strata).toArray();
    List<Feature> inputs =
        List.of(Feature.numeric(random.ints(rows, 0, values).asDoubleStream().toArray()));
    Stream.concat(rules().stream().map(Splitter::of), Stream.of(Splitter.random()))
        .map(splitter -> splitter.withSeed(seed).stratifiedBy(Feature.categorical(labels)))
        .map(splitter -> splitter.split(inputs, TestSize.rows(size)))
        .forEach(split -> assertProportional(split, labels, size));
  }

  private static void assertProportional(Split split, long[] labels, int size) {
    assertThat(split.testRows()).hasSize(size);
    assertThat(split.trainRows()).hasSize(labels.length - size).doesNotContain(split.testRows());
    for (long label : Arrays.stream(labels).distinct().toArray()) {
      double share = Arrays.stream(labels).filter(l -> l == label).count() * (double) size;
      assertThat((double) count(split, row -> labels[row] == label))
          .isBetween(Math.floor(share / labels.length), Math.ceil(share / labels.length));
    }
  }

  @Test
  void givesSmallStrataTheirShareTogether() {
    // 300 strata of one row, then 100 of three.
    long[] labels = IntStream.range(0, 600).mapToLong(i -> i < 300 ? -i : i / 3).toArray();
    Split split =
        Splitter.supportPoints()
            .stratifiedBy(Feature.categorical(labels))
            .split(features(Pairs.table(600, 2, 6)), FIFTH);
    assertThat(count(split, row -> row < 300)).isEqualTo(60);
    assertThat(split.energyDistance().value()).isLessThan(split.energyDistance().random());
  }

  @Test
  void stratifiesAMeasurementByDeciles() {
    double[] response = IntStream.range(0, 500).mapToDouble(i -> i * i / 7.0).toArray();
    Split split =
        Splitter.random().stratifiedBy(Feature.numeric(response)).split(points(500), FIFTH);
    assertThat(split.strata()).isEqualTo(10);
    assertProportional(split, IntStream.range(0, 500).mapToLong(i -> i / 50).toArray(), 100);
  }

  private static Points points(int rows) {
    return Points.of(Pairs.table(rows, 2, 7));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 8})
  void takesSeveralCopiesOfARow(int sweeps) {
    double[] values = IntStream.range(0, 1000).mapToDouble(i -> i < 700 ? 0 : i / 100).toArray();
    Split split =
        Splitter.supportPoints().withSweeps(sweeps).split(List.of(Feature.numeric(values)), FIFTH);
    assertThat(count(split, row -> values[row] == 0)).isEqualTo(140);
    assertThat(split.energyDistance().value()).isZero();
    // Of equal inputs, those early in the file are not preferred.
    assertThat(count(split, row -> row < 350)).isBetween(50L, 90L);
  }

  @Test
  void ignoresUnitsConstantsAndIdentifiers() {
    double[] x = new Random(8).doubles(300).toArray();
    double[] y = new Random(9).doubles(300).toArray();
    List<Feature> cluttered =
        List.of(
            Feature.numeric(Arrays.stream(x).map(value -> 1e300 * value).toArray()),
            Feature.numeric(Arrays.stream(x).map(value -> 0.1).toArray()),
            Feature.numeric(Arrays.stream(x).map(value -> Double.NaN).toArray()),
            Feature.categorical(Arrays.stream(x).mapToObj(v -> "id" + v).toArray(String[]::new)),
            Feature.numeric(Arrays.stream(y).map(value -> 1e-300 * (value + 273)).toArray()));
    List<Feature> plain = List.of(Feature.numeric(x), Feature.numeric(y));
    assertThat(cluttered)
        .map(Feature::hasInfluence)
        .containsExactly(true, false, false, false, true);
    assertThat(Splitter.supportPoints().split(cluttered, FIFTH).testRows())
        .isEqualTo(Splitter.supportPoints().split(plain, FIFTH).testRows());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 40})
  void sharesOutCategoriesAndGaps(int levels) {
    Random random = new Random(levels);
    long[] labels = IntStream.range(0, 2000).mapToLong(i -> i % levels).toArray();
    double[] values = random.doubles(2000).map(x -> x < 0.1 ? Double.NaN : x).toArray();
    Split split =
        Splitter.supportPoints()
            .split(List.of(Feature.categorical(labels), Feature.numeric(values)), FIFTH);
    for (int level = 0; level < levels; level++) {
      int wanted = level;
      assertThat(count(split, row -> labels[row] == wanted)).isCloseTo(400L / levels, within(1L));
    }
    long gaps = Arrays.stream(values).filter(Double::isNaN).count();
    assertThat((double) count(split, row -> Double.isNaN(values[row])))
        .isCloseTo(gaps / 5.0, within(1.0));
  }

  @Test
  void putsCategoriesTwoApart() {
    List<Feature> inputs = List.of(Feature.categorical("a", "b", null));
    // One of three points, all 2 apart: 2 · 4/3 − 0 − 4/3.
    assertThat(Splitter.supportPoints().split(inputs, TestSize.rows(1)).energyDistance().value())
        .isCloseTo(4.0 / 3, within(1e-14));
  }

  @Test
  void splitsALargeTableInCellsWithTheSameResultInAnyOrder() {
    List<Feature> inputs = features(Pairs.table(20_000, 3, 10));
    long[] labels = new Random(11).doubles(20_000).mapToLong(x -> (long) (9 * x * x * x)).toArray();
    Splitter splitter = Splitter.supportPoints().stratifiedBy(Feature.categorical(labels));
    Split split = splitter.split(inputs, TestSize.rows(3001));
    Split backwards = splitter.split(inputs, TestSize.rows(3001), new BackwardWorkers());
    assertThat(split.cells()).isEqualTo(10);
    assertProportional(split, labels, 3001);
    assertThat(backwards.testRows()).isEqualTo(split.testRows());
    EnergyDistance energy = split.energyDistance();
    assertThat(energy.value()).isLessThan(energy.random() / 10);
  }

  @Test
  void dependsOnTheSeed() {
    for (Splitter splitter : List.of(Splitter.supportPoints(), Splitter.random())) {
      assertThat(splitter.withSeed(1).split(points(400), FIFTH).testRows())
          .isEqualTo(splitter.withSeed(1).split(points(400), FIFTH).testRows())
          .isNotEqualTo(splitter.withSeed(2).split(points(400), FIFTH).testRows());
    }
  }

  @Test
  void leavesNeitherPartEmpty() {
    assertThat(TestSize.fraction(0.01).among(10)).isEqualTo(1);
    assertThat(TestSize.fraction(0.99).among(10)).isEqualTo(9);
    assertThat(TestSize.fraction(0.2).among(1503)).isEqualTo(301);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TestSize.rows(10).among(10))
        .withMessageContaining("from 1 to 9");
    assertThatIllegalArgumentException().isThrownBy(() -> TestSize.fraction(Double.NaN));
    assertThatIllegalArgumentException().isThrownBy(() -> FIFTH.among(1));
  }

  @Test
  void refusesWhatCannotBeSplit() {
    List<Feature> ragged = List.of(Feature.numeric(1, 2, 3), Feature.numeric(1, 2));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Splitter.random().split(ragged, FIFTH))
        .withMessage("input 1 has 2 rows, but input 0 has 3");
    assertThatIllegalArgumentException().isThrownBy(() -> Splitter.of(Rule.FREE_WEIGHTS));
  }

  @Test
  void aLargeTableKeepsItsManyClassesAndARareFlag() {
    int rows = 1_250_000;
    int classes = 25_000;
    double[] ids = IntStream.range(0, rows).mapToDouble(row -> row % classes).toArray();
    double[] flag = new double[rows];
    flag[777_777] = 1;
    List<Feature> inputs =
        List.of(
            Feature.numeric(flag),
            Feature.numeric(new double[rows]),
            Feature.numeric(new double[rows]));

    Split split =
        Splitter.random().stratifiedBy(Feature.numeric(ids)).split(inputs, TestSize.fraction(0.2));

    int[] tested = new int[classes];
    Arrays.stream(split.testRows()).forEach(row -> tested[row % classes]++);
    assertThat(Arrays.stream(tested).distinct()).containsExactly(10);
    assertThat(split.energyDistance().random()).as("only the flag sets any row apart").isPositive();
  }
}
