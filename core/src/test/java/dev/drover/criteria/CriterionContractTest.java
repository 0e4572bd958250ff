package dev.drover.criteria;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.criteria.internal.Definition;
import dev.drover.criteria.internal.Definition.Trait;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.Trend;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
import dev.drover.testing.Naive;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What holds for every criterion. */
class CriterionContractTest {
  private static final List<Criterion> ALL = List.of(Criterion.values());
  private static final Kernel KERNEL = Kernel.matern12(0.2).isotropic();
  private static final Scorer SQUARE = Scorer.of(KERNEL, Distribution.unitCube(2));
  private static final Points DESIGN = Sobol.scrambled(2, 3).first(32);
  private static final Map<Criterion, Score> SCORES = SQUARE.score(DESIGN, ALL);

  @Test
  void theOrderOfRowsDoesNotMatter() {
    Points design = Naive.uniform(300, 2, 1);
    Points shuffled = design.rows(IntStream.range(0, 300).map(i -> 7 * i % 300).toArray());
    assertSame(SQUARE.score(shuffled, ALL), SQUARE.score(design, ALL));
  }

  @Test
  void theUnitsOfABoxDoNotMatter() {
    Distribution box = Distribution.of(List.of(Marginal.uniform(5, 9), Marginal.uniform(-1e3, 0)));
    assertSame(Scorer.of(KERNEL, box).score(inOtherUnits(DESIGN), ALL), SCORES);
  }

  @Test
  void theUnitsOfASampleDoNotMatter() {
    Points rows = Naive.uniform(400, 2, 2);
    assertSame(
        Scorer.of(KERNEL, Distribution.ofSample(inOtherUnits(rows)))
            .score(inOtherUnits(DESIGN), ALL),
        Scorer.of(KERNEL, Distribution.ofSample(rows)).score(DESIGN, ALL));
  }

  @Test
  void aSpreadDesignBeatsAClusteredOne() {
    Points clustered =
        Points.of(
            Arrays.stream(DESIGN.toArray())
                .map(row -> new double[] {row[0] / 3, row[1] / 3})
                .toArray(double[][]::new));
    Map<Criterion, Score> bad = SQUARE.score(clustered, ALL);
    Map<Criterion, Score> good = SCORES;
    assertThat(having(Score.Kind.UNDEFINED, bad))
        .containsExactly(Criterion.VARIANCE_BOUND_UNKNOWN_MEAN);
    // Close points tell more of the kernel.
    Criterion contrary = Criterion.KERNEL_INFORMATION;
    assertThat(ALL)
        .filteredOn(criterion -> bad.get(criterion).finiteValue().isPresent())
        .allSatisfy(
            criterion ->
                assertThat(good.get(criterion).value() < bad.get(criterion).value())
                    .as("%s", criterion)
                    .isEqualTo(
                        (criterion.better() == Criterion.Better.LOWER) != (criterion == contrary)));
  }

  @Test
  void onePointHasNoPairs() {
    Map<Criterion, Score> scores = SQUARE.score(Points.of(new double[] {0.5, 0.5}), ALL);
    assertThat(having(Score.Kind.UNDEFINED, scores))
        .containsExactlyInAnyOrder(
            Criterion.PACKING_RADIUS,
            Criterion.MESH_RATIO,
            Criterion.PHI_Q,
            Criterion.PHI_NEAREST,
            Criterion.NEAREST_ENTROPY,
            Criterion.TREE_ENTROPY,
            Criterion.TREE_EDGE,
            Criterion.PROJECTION,
            Criterion.MAXPRO);
    assertThat(scores.get(Criterion.COVERING_RADIUS).value()).isEqualTo(Math.sqrt(0.5));
    assertThatIllegalStateException()
        .isThrownBy(scores.get(Criterion.MAXPRO)::value)
        .withMessageContaining("two points");
  }

  @Test
  void aRepeatedPointIsInfinitelyBadOrChangesNothing() {
    Map<Criterion, Score> scores = SQUARE.score(DESIGN.concat(DESIGN.range(4, 1)), ALL);
    assertThat(having(Score.Kind.UNDEFINED, scores)).isEmpty();
    assertThat(having(Score.Kind.INFINITE, scores))
        .containsExactlyInAnyOrder(
            Criterion.MESH_RATIO,
            Criterion.NEAREST_ENTROPY,
            Criterion.TREE_ENTROPY,
            Criterion.PROJECTION,
            Criterion.MAXPRO,
            Criterion.ENTROPY)
        .allMatch(c -> (scores.get(c).value() > 0) == (c.better() == Criterion.Better.LOWER));
    assertThat(List.of(Criterion.PACKING_RADIUS, Criterion.PHI_Q, Criterion.PHI_NEAREST))
        .allMatch(criterion -> scores.get(criterion).value() == 0);
    assertSame(
        scores,
        SQUARE.score(
            DESIGN,
            List.of(
                Criterion.COVERING_RADIUS,
                Criterion.IMSE,
                Criterion.QUADRATURE,
                Criterion.MAX_VARIANCE,
                Criterion.VARIANCE_BOUND,
                Criterion.COMPOUND,
                Criterion.MODIFIED_VARIANCE)));
  }

  @Test
  void manyDimensionsAndExtremeParametersGiveNumbers() {
    Scorer scorer =
        Scorer.of(Kernel.matern32(0.2), Distribution.unitCube(300))
            .with(Tuning.POWER, 1e6)
            .with(Tuning.ENTROPY_ORDER, 1.5);
    Map<Criterion, Score> scores =
        scorer.score(
            Naive.uniform(5, 300, 4),
            ALL.stream()
                .filter(each -> !Definition.has(each, Trait.BEYOND_SPACE_FILLING))
                .toList());
    assertThat(scores.values()).allMatch(score -> score.finiteValue().isPresent());
    assertThat(having(Score.Kind.LOWER_BOUND, scores))
        .containsExactlyInAnyOrder(Criterion.COVERING_RADIUS, Criterion.MESH_RATIO);
  }

  @ParameterizedTest
  @CsvSource({
    "POWER, 3",
    "NODE_POWER, 3",
    "GRID, 5",
    "ENTROPY_ORDER, 0.5",
    "BANDWIDTH, 0.4",
    "PROJECTION_WEIGHT, 0.2",
    "TREND_WEIGHT, 0.2"
  })
  void aTuningChangesTheCriteriaThatUseIt(Tuning tuning, double value) {
    assertChanges(
        SQUARE.with(tuning, value),
        criterion -> Definition.of(criterion).tunings().contains(tuning));
  }

  @Test
  void soDoTheNuggetTheTrendAndTheKernel() {
    assertChanges(SQUARE.withNugget(0.1), each -> Definition.has(each, Trait.BEYOND_SPACE_FILLING));
    assertChanges(SQUARE.with(Trend.LINEAR), each -> Definition.has(each, Trait.USES_TREND));
    assertChanges(
        Scorer.of(KERNEL.withLengthScales(0.15), Distribution.unitCube(2)), Criterion::usesKernel);
  }

  private static void assertChanges(Scorer changed, Predicate<Criterion> expected) {
    Map<Criterion, Score> after = changed.score(DESIGN, ALL);
    assertThat(ALL)
        .filteredOn(each -> !after.get(each).finiteValue().equals(SCORES.get(each).finiteValue()))
        .containsExactlyElementsOf(ALL.stream().filter(expected).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "POWER, -1",
    "POWER, NaN",
    "NODE_POWER, 0",
    "GRID, 2.5",
    "ENTROPY_ORDER, 0",
    "BANDWIDTH, 0",
    "PROJECTION_WEIGHT, 1",
    "TREND_WEIGHT, 1.5"
  })
  void aTuningOutOfRangeIsRefused(Tuning tuning, double value) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SQUARE.with(tuning, value))
        .withMessageEndingWith("not " + value);
  }

  @Test
  void soAreANegativeNuggetAndATrendThatIsKnown() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SQUARE.withNugget(-1))
        .withMessageEndingWith("not -1.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SQUARE.with(Trend.SAMPLE_MEAN))
        .withMessageContaining("constant or linear");
  }

  @Test
  void fewerNeighboursBoundTheImseFromAbove() {
    Scorer scorer =
        Scorer.of(Kernel.matern32(0.08), Distribution.ofSample(Naive.uniform(500, 2, 5)));
    Points design = Naive.uniform(150, 2, 6);
    Score exact = scorer.score(design, Criterion.IMSE);
    Score near = scorer.withNeighbours(32).score(design, Criterion.IMSE);
    assertThat(near.kind()).isEqualTo(Score.Kind.ESTIMATE);
    assertThat(near.value()).isStrictlyBetween(exact.value(), 1.02 * exact.value());
    assertThat(scorer.withNeighbours(4).score(design, Criterion.IMSE).value())
        .isGreaterThan(near.value());
    assertThat(scorer.withNeighbours(150).score(design, Criterion.IMSE).value())
        .isEqualTo(exact.value());
  }

  @Test
  void aDesignMustHavePointsWithinTheDistribution() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SQUARE.score(Points.empty(2), ALL))
        .withMessageContaining("at least one point");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SQUARE.score(inOtherUnits(DESIGN), ALL))
        .withMessageContaining("unit cube");
  }

  private static Set<Criterion> having(Score.Kind kind, Map<Criterion, Score> scores) {
    Set<Criterion> criteria = EnumSet.copyOf(scores.keySet());
    criteria.removeIf(criterion -> scores.get(criterion).kind() != kind);
    return criteria;
  }

  private static void assertSame(Map<Criterion, Score> actual, Map<Criterion, Score> expected) {
    expected.forEach(
        (criterion, score) ->
            assertThat(actual.get(criterion).finiteValue().orElse(1))
                .as("%s", criterion)
                .isCloseTo(
                    score.finiteValue().orElse(1),
                    withinPercentage(Definition.has(criterion, Trait.FACTORISES) ? 1e-2 : 1e-7)));
  }

  private static Points inOtherUnits(Points points) {
    return Points.of(
        Arrays.stream(points.toArray())
            .map(row -> new double[] {5 + 4 * row[0], 1e3 * (row[1] - 1)})
            .toArray(double[][]::new));
  }
}
