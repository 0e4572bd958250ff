package dev.drover.distribution.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.kernel.Kernel;
import dev.drover.linalg.internal.Gauss;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JointLawTest {
  private static final int SIZE = 1 << 13;

  private static JointLaw law(double spearman) {
    double[][] matrix = Matrices.identity(4);
    matrix[0][1] = spearman;
    matrix[1][0] = spearman;
    return new JointLaw(
        List.of(
            new InputLaw.Real(Marginal.gumbel(5, 2)),
            InputLaw.LogUniform.of(1e-6, 1e-2),
            InputLaw.Whole.of(2, 8),
            InputLaw.Categorical.of(0.6, 0.3, 0.1)),
        NormalCopula.ofSpearman(matrix, String::valueOf));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.9, -0.5, 0, 0.7})
  void theDrawsHaveTheMarginalsAndTheRankCorrelation(double spearman) {
    JointLaw law = law(spearman);
    double[][] values =
        Arrays.stream(law.distribution().sequence(3).first(SIZE).toArray())
            .map(law.encoding()::decode)
            .toArray(double[][]::new);

    assertThat(Vectors.dot(ranks(values, 0), ranks(values, 1))).isCloseTo(spearman, within(0.004));
    assertThat(share(values, row -> row[0] < 5)).isCloseTo(Math.exp(-1), within(0.003));
    assertThat(share(values, row -> row[1] < 1e-5)).isCloseTo(0.25, within(0.003));
    for (int whole = 2; whole <= 8; whole++) {
      double wanted = whole;
      assertThat(share(values, row -> row[2] == wanted)).isCloseTo(1.0 / 7, within(0.001));
    }
    assertThat(share(values, row -> row[3] == 2)).isCloseTo(0.1, within(0.001));
  }

  /** Returns those of a column, centred and of length 1. */
  private static double[] ranks(double[][] rows, int column) {
    double[] sorted = Arrays.stream(Matrices.column(rows, column)).sorted().toArray();
    double[] ranks =
        Vectors.centred(
            Arrays.stream(rows)
                .mapToDouble(row -> Arrays.binarySearch(sorted, row[column]))
                .toArray());
    return Vectors.scaled(1 / Vectors.norm(ranks), ranks);
  }

  private static double share(double[][] rows, Predicate<double[]> event) {
    return (double) Arrays.stream(rows).filter(event).count() / rows.length;
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 9, 16})
  void anyTwoCategoriesAreEquallyFarApart(int count) {
    Coding.Levels levels = Coding.Levels.of(count);
    for (int one = 0; one < count; one++) {
      assertThat(levels.value(levels.places()[one], 0)).isEqualTo(one);
      for (int other = 0; other < one; other++) {
        assertThat(Vectors.norm(Vectors.difference(levels.places()[one], levels.places()[other])))
            .isCloseTo(Coding.DISTANCE, within(1e-12));
      }
    }
  }

  @Test
  void namesOnlyThePairsThatContradictEachOther() {
    double[][] matrix = {{1, 0.9, 0.9, 0.1}, {0.9, 1, 0, 0}, {0.9, 0, 1, 0}, {0.1, 0, 0, 1}};

    assertThatIllegalArgumentException()
        .isThrownBy(() -> NormalCopula.ofSpearman(matrix, j -> "abcd".substring(j, j + 1)))
        .withMessageEndingWith(
            ": a and b at 0.9; a and c at 0.9; b and c at 0, as any pair that is not listed");
  }

  /** On the triangle a + b ≤ 1, the mean of a is 1/3, and its density is 2 (1 − a). */
  @Test
  void aRegionHasTheConditionalDistributionAndAnyRangeOfIt() {
    Transform.Region below =
        (points, first) ->
            IntStream.range(0, points.size())
                .filter(i -> points.get(i, 0) + points.get(i, 1) <= 1)
                .toArray();
    Distribution triangle = Distributions.transformed(Distribution.unitCube(2), below);
    Points all = triangle.sequence(7).first(40_000);
    Kernel flatInB = Kernel.gaussian(1, 1e6);
    double[] origin = {0, 0};

    assertThat(below.rowsOf(all, 0)).hasSize(40_000);
    assertThat(all.distinctRows()).hasSize(40_000);
    assertThat(Vectors.mean(Tiles.of(all).column(0))).isCloseTo(1.0 / 3, within(5e-4));
    assertThat(triangle.sequence(7).range(16_000, 20_000)).isEqualTo(all.range(16_000, 20_000));
    assertThat(triangle.potential(flatInB, Points.of(origin))[0])
        .isCloseTo(
            Gauss.integrate(a -> 2 * (1 - a) * flatInB.value(origin, new double[] {a, 0}), 0, 1),
            within(5e-4));
  }
}
