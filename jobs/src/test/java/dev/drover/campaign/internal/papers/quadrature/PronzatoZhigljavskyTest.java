package dev.drover.campaign.internal.papers.quadrature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.drover.campaign.Results;
import dev.drover.campaign.internal.Reduced;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.dfp.Dfp;
import org.hipparchus.dfp.DfpField;
import org.hipparchus.linear.ArrayFieldVector;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.FieldVector;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;

/** The files of {@code conf/} for Sections 3 and 4 of Pronzato and Zhigljavsky (2020). */
final class PronzatoZhigljavskyTest {
  private static final String HERDING = "pronzato-zhigljavsky-2020-figures-4-1-4-4.conf";
  private static final DfpField DIGITS = new DfpField(40);

  @Test
  void givesOnlyWeightsThatFortyDigitsConfirm() {
    Reduced run = Reduced.run("pronzato-zhigljavsky-2020-figure-3-1.conf", "size=[8,9,10,11,101]");
    Results gaussian = run.results().where("kernel", "gaussian");
    Dfp length = DIGITS.newDfp("0.707107");

    for (int size : new int[] {8, 9}) {
      assertWeights(
          gaussian.where("size", size), r -> r.divide(length).square().divide(2).negate().exp());
    }
    assertWeights(
        run.results().where("kernel", "matern52").where("size", 101),
        r -> {
          Dfp s = r.multiply(DIGITS.newDfp(5).sqrt());
          return s.add(1).add(s.square().divide(3)).multiply(s.negate().exp());
        });
    assertThat(gaussian.where("size", 11, 101).where("part", "weight").first("weight")).isEmpty();
    assertThat(run.html()).contains("Not reproduced");
  }

  @Test
  void drawsNoWeightsIfNoneAreResolved() {
    Reduced run = Reduced.run("pronzato-zhigljavsky-2020-figure-3-1.conf", "size=400");

    assertThat(run.results().first("resolved")).containsExactly(0, 0);
    assertThat(run.files()).isEmpty();
  }

  private static void assertWeights(Results cell, Function<Dfp, Dfp> kernel) {
    double[] weights = cell.where("part", "weight").first("weight");
    int size = Integer.parseInt(cell.distinct("size").get(0));
    List<Dfp> lags =
        IntStream.range(0, size)
            .mapToObj(i -> DIGITS.newDfp(i).divide(size - 1))
            .map(kernel)
            .toList();
    Dfp[][] matrix = new Dfp[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        matrix[i][j] = lags.get(Math.abs(i - j));
      }
    }
    FieldVector<Dfp> ones = new ArrayFieldVector<>(size, DIGITS.getOne());
    FieldVector<Dfp> solved =
        new FieldLUDecomposition<>(MatrixUtils.createFieldMatrix(matrix)).getSolver().solve(ones);
    double[] exact =
        Arrays.stream(solved.mapDivide(solved.dotProduct(ones)).toArray())
            .mapToDouble(Dfp::toDouble)
            .toArray();
    double largest = Arrays.stream(exact).map(Math::abs).max().orElseThrow();
    assertThat(weights).containsExactly(exact, within(0.01 * largest));
  }

  /**
   * The values are from an independent implementation of Section 4.3. See
   * core/src/test/reference/quadrature.py.
   */
  @Test
  void herdsPlainSobolPointsAsAnIndependentRunDoes() {
    Results results =
        Reduced.run(
                "pronzato-zhigljavsky-2020-figures-4-1-4-4.conf",
                "cases=[{refining-steps=500}]",
                "sobol=plain",
                "replications=1")
            .results();
    Results herded = results.where("part", "prefix").where("design", "herding");
    Results whole = results.where("part", "whole");

    assertThat(herded.where("n", 25).mean("covering")).isCloseTo(0.1661593, within(1e-6));
    assertThat(herded.where("n", 25).mean("mmd2")).isCloseTo(1.2304285e-2, within(1e-8));
    assertThat(herded.where("n", 100).mean("covering_ratio"))
        .isCloseTo(0.1162653 / 0.1272517, within(1e-5));
    assertThat(herded.where("n", 100).mean("packing_ratio"))
        .isCloseTo(0.0055243 / 0.0212199, within(1e-5));
    assertThat(whole.where("design", "herding-quadrature").mean("covering")).isLessThan(0.095);
    assertThat(whole.where("design", "herding-mmd").mean("mmd2")).isLessThan(3.5e-4);
  }

  @Test
  void startsAtTheCentreUnderASingularKernelToo() {
    Results results = Reduced.run(HERDING, "size=4", "candidates=64", "replications=2").results();
    Results singular = results.where("dimension", 10).where("design", "herding");

    // No corner is farther from the design than from its centre, and a few balls leave one bare.
    assertThat(singular.where("n", 2).mean("covering")).isCloseTo(Math.sqrt(2.5), within(1e-9));
    assertThat(singular.where("n", 4).statistics("mmd2").count()).isZero();
  }

  @Test
  void refusesWhatTheKernelOrTheRuleCannotDo() {
    assertThatThrownBy(() -> Reduced.run(HERDING, "refining-steps=10"))
        .hasMessageContainingAll("kernel", "will not do");
    assertThatThrownBy(() -> Reduced.run(HERDING, "method=vertex-exchange"))
        .hasMessageContaining("nested");
    assertThatThrownBy(() -> Reduced.run(HERDING, "candidates=100"))
        .hasMessageContaining("must exceed size");
  }
}
