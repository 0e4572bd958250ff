package dev.drover.relaxation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Scorer;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.Trend;
import dev.drover.points.Halton;
import dev.drover.points.Points;
import dev.drover.relaxation.LinearModel.Aim;
import dev.drover.relaxation.LinearModel.Errors;
import dev.drover.relaxation.RandomField.Treatment;
import dev.drover.relaxation.internal.Expansion;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Section 7 of Gauthier and Pronzato (2017) and Appendix C of Pronzato and Zhigljavsky (2020). The
 * values have more digits than the papers print: they come from an independent recomputation. See
 * reference/relaxation.py.
 */
class PublishedValuesTest {
  private static final Measure GRID = Measure.midpoints(2, 33);
  private static final RandomField FIELD = RandomField.of(Kernel.matern32(0.15), GRID);
  private static final double EPSILON = 1e-10;

  private static OptimalMeasure solve(LinearModel model, Points candidates) {
    OptimalMeasure optimal = model.optimize(candidates, Solver.NEWTON, EPSILON);
    assertThat(optimal.gap()).isLessThanOrEqualTo(EPSILON);
    assertThat(optimal.iterations()).isLessThanOrEqualTo(6);
    return optimal;
  }

  private static OptimalMeasure solve(Spectrum spectrum, double alpha) {
    return solve(LinearModel.of(spectrum, alpha), GRID.points());
  }

  private static void assertMeasure(OptimalMeasure optimal, int support, double criterion) {
    assertThat(optimal.measure().size()).isEqualTo(support);
    assertThat(optimal.criterion()).isCloseTo(criterion, within(1e-8));
  }

  private static void assertMass(OptimalMeasure optimal, int heaviest, double percent) {
    double[] weights = optimal.measure().weights();
    assertThat(100 * Arrays.stream(weights).sorted().skip(weights.length - heaviest).sum())
        .isCloseTo(percent, within(1e-3));
  }

  private static Points extracted(OptimalMeasure optimal, int size) {
    return optimal.extract().measure(size).points();
  }

  @ParameterizedTest
  @CsvSource({
    "7, 0.44838786, true",
    "15, 0.66654825, false",
    "22, 0.76483834, false",
    "100, 0.97109592, true"
  })
  void spectraOfTheGrid(int truncation, double kept, boolean splits) {
    Spectrum spectrum = FIELD.spectrum(truncation);
    assertThat(spectrum.keptVariance()).isCloseTo(kept, within(1e-8));
    assertThat(spectrum.errorVariance()).isCloseTo(1 - kept, within(1e-8));
    assertThat(spectrum.splitsEigenvalue()).isEqualTo(splits);
  }

  @ParameterizedTest
  @CsvSource({
    "45, HETEROSCEDASTIC, 11, 97.7080, 0.18446292, 0.6976297",
    "45, HOMOSCEDASTIC, 15, 79.3904, 0.21537232, 0.6993414",
    "0, HETEROSCEDASTIC, 7, 100, 0.18325337, 0.6985844",
    "0, HOMOSCEDASTIC, 13, 87.8277, 0.21475692,"
  })
  void sevenPointsDependOnTheSplitEigenvalue(
      double degrees, Errors noise, int support, double mass, double criterion, Double imse) {
    Expansion split = Expansion.IN_SPECTRUM.unwrap(FIELD.spectrum(7));
    Spectrum spectrum = Expansion.IN_SPECTRUM.wrap(split.turned(Math.toRadians(degrees)));
    OptimalMeasure optimal = solve(LinearModel.of(spectrum, 7).with(noise), GRID.points());
    assertMeasure(optimal, support, criterion);
    assertMass(optimal, 7, mass);
    if (imse != null) {
      assertThat(FIELD.imse(extracted(optimal, 7))).isCloseTo(imse, within(1e-6));
    }
    if (degrees > 0) {
      assertThat(FIELD.imse(FIELD.descend(extracted(optimal, 7), GRID.points())))
          .isCloseTo(0.6964993, within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0.001, 1, 0.66636516, 1, 100,",
    "1, 13, 0.54446585, 13, 100, 0.5082967",
    "15, 29, 0.17306789, 21, 96.7546, 0.3624359",
    "100, 37, 0.03529386, 21, 75.7311, 0.3644774"
  })
  void theSupportGrowsWithAlpha(
      double alpha, int support, double criterion, int size, double mass, Double imse) {
    OptimalMeasure optimal = solve(FIELD.spectrum(15), alpha);
    assertMeasure(optimal, support, criterion);
    assertMass(optimal, size, mass);
    Points design = extracted(optimal, size);
    if (imse != null) {
      assertThat(FIELD.imse(design)).isCloseTo(imse, within(1e-6));
    }
    if (size == 21) {
      assertThat(0.3516043 / FIELD.imse(FIELD.descend(design, GRID.points()))).isBetween(0.98, 1.0);
    }
  }

  @Test
  void twentyFourPointsComeFromTwentyTwoEigenfunctions() {
    OptimalMeasure optimal = solve(FIELD.spectrum(22), 22);
    assertMeasure(optimal, 52, 0.13411158);
    assertMass(optimal, 24, 78.8185);
    Extraction extraction = optimal.extract();
    assertThat(extraction.suggestedSize()).isEqualTo(24);
    assertThat(extraction.criterion(24) - optimal.criterion())
        .isCloseTo(5.15423e-4, withinPercentage(0.01));
    assertThat(extraction.criterion(23) - optimal.criterion())
        .isCloseTo(7.11302e-3, withinPercentage(0.01));
    Points design = extraction.measure(24).points();
    assertThat(FIELD.imse(design)).isCloseTo(0.3118438, within(1e-6));
    assertThat(FIELD.imse(FIELD.descend(design, GRID.points()))).isCloseTo(0.3098705, within(1e-6));
  }

  /** Each pair of numbers is a node of the grid. */
  @ParameterizedTest
  @CsvSource({
    "0.6964993, 5 19 7 7 12 27 16 16 20 5 25 25 27 13",
    "0.5082967, 4 4 4 16 4 28 16 4 16 16 16 28 28 4 28 16 28 28 10 10 10 22 22 10 22 22",
    "0.3516043, 2 15 2 25 3 4 7 10 7 20 7 30 10 2 12 15 12 25 15 7 17 20 17 30 19 13 20 2 22 25"
        + " 24 8 25 17 28 29 29 3 30 12 30 22",
    "0.3098705, 2 11 2 21 3 3 3 30 6 16 7 25 8 8 11 2 11 20 12 30 13 13 16 7 16 25 19 19 20 2"
        + " 21 12 21 30 24 24 25 7 26 16 29 2 29 29 30 11 30 21"
  })
  void theBestKnownDesigns(double imse, String nodes) {
    double[] levels =
        Arrays.stream(nodes.split(" "))
            .mapToDouble(i -> (Integer.parseInt(i) + 0.5) / 33)
            .toArray();
    Points.Builder design = Points.builder(2);
    for (int i = 0; i < levels.length; i += 2) {
      design.add(levels[i], levels[i + 1]);
    }
    assertThat(FIELD.imse(design.build())).isCloseTo(imse, within(1e-6));
  }

  @Test
  void vertexExchangeStopsAtThePapersTolerance() {
    OptimalMeasure optimal =
        LinearModel.of(FIELD.spectrum(22), 22)
            .optimize(GRID.points(), Solver.VERTEX_EXCHANGE, 1e-5);
    assertThat(optimal.gap()).isLessThanOrEqualTo(1e-5);
    assertThat(optimal.criterion()).isBetween(0.13411157, 0.13411158 + optimal.gap());
    assertThat(optimal.measure().size()).isBetween(52, 54);
    double[] weights = optimal.measure().weights();
    assertThat(100 * Arrays.stream(weights).sorted().skip(weights.length - 24).sum())
        .isCloseTo(78.8185, within(0.3));
  }

  @Test
  void aHundredEigenfunctions() {
    assertThat(solve(FIELD.spectrum(100), 22).criterion()).isCloseTo(0.08123434, within(1e-8));
  }

  @Test
  void theHaltonQuadrature() {
    Points nodes = Halton.unscrambled(2).range(1, 1089);
    RandomField field = RandomField.of(Kernel.matern32(0.15), Measure.of(nodes));
    Spectrum spectrum = field.spectrum(22);
    assertThat(spectrum.keptVariance()).isCloseTo(0.76459097, within(1e-8));
    OptimalMeasure optimal = solve(LinearModel.of(spectrum, 22), nodes);
    assertMeasure(optimal, 48, 0.13275045);
    assertMass(optimal, 25, 78.9102);
    assertThat(optimal.extract().suggestedSize()).isEqualTo(25);
    assertThat(
            IntStream.rangeClosed(22, 25)
                .mapToDouble(n -> field.imse(extracted(optimal, n)))
                .toArray())
        .containsExactly(new double[] {0.3439654, 0.3279324, 0.3160170, 0.3037301}, within(1e-6));
  }

  @Test
  void theOriginAmongTheHaltonPointsChangesTheSupport() {
    Points nodes = Halton.unscrambled(2).first(1089);
    Spectrum spectrum = RandomField.of(Kernel.matern32(0.15), Measure.of(nodes)).spectrum(22);
    assertThat(solve(LinearModel.of(spectrum, 22), nodes).measure().size()).isEqualTo(45);
  }

  @Test
  void fourDimensions() {
    Measure grid = Measure.midpoints(4, 9);
    RandomField field = RandomField.of(Kernel.matern32(0.35), grid);
    Spectrum spectrum = field.spectrum(31);
    assertThat(spectrum.keptVariance()).isCloseTo(0.66579715, within(1e-8));
    OptimalMeasure optimal = solve(LinearModel.of(spectrum, 31), grid.points());
    assertMeasure(optimal, 104, 0.14194493);
    assertMass(optimal, 40, 94.7099);
    assertThat(optimal.extract().suggestedSize()).isEqualTo(40);
    Points design = extracted(optimal, 40);
    assertThat(field.imse(design)).isCloseTo(0.3991396, within(1e-6));
    assertThat(field.descend(design.range(0, 39).concat(grid.points().rows(0)), grid.points()))
        .as("no single exchange improves it, and one finds its last point again")
        .isEqualTo(design);
  }

  @Test
  void anUnknownLinearTrend() {
    RandomField field = FIELD.with(Trend.LINEAR);
    assertMeasure(solve(field.spectrum(22), 22), 56, 0.14343542);
    Spectrum reduced = field.spectrum(19, Treatment.REDUCED);
    assertThat(reduced.errorVariance()).isCloseTo(0.23703833, within(1e-8));
    assertMeasure(solve(reduced, 22), 48, 0.14273040);
  }

  private static Measure withEnds(int levels) {
    Points.Builder line = Points.builder(1);
    IntStream.range(0, levels).forEach(i -> line.add(i / (levels - 1.0)));
    Measure axis = Measure.of(line.build());
    return Measure.product(List.of(axis, axis));
  }

  /**
   * The reduced kernel is decomposed on all 100 × 100 nodes. Expanding its eigenfunctions in only
   * 30 for each input would give 0.1928057 and 0.0140104 instead.
   */
  @ParameterizedTest
  @CsvSource({
    "REDUCED, 0.1927883, 1.586e-3, 3.79e-3, 0.0140057",
    "REDUCED_BY_INPUT, 0.2343764, 6.60e-4, 2.89e-3, 0.01724952"
  })
  void appendixC(Treatment treatment, double trace, double at25, double at24, double integral) {
    Kernel kernel = Kernel.matern32(0.5);
    RandomField field = RandomField.of(kernel, withEnds(100)).with(Trend.CONSTANT);
    LinearModel model = LinearModel.of(field.spectrum(14, treatment), 15);
    Points candidates = withEnds(32).points();
    OptimalMeasure optimal = solve(model, candidates);
    assertThat(optimal.measure().size()).isEqualTo(44);
    assertThat(15 * optimal.criterion()).isCloseTo(trace, withinPercentage(1e-3));
    Extraction extraction = optimal.extract();
    assertThat(15 * (extraction.criterion(25) - optimal.criterion()))
        .isCloseTo(at25, withinPercentage(0.3));
    assertThat(15 * (extraction.criterion(24) - optimal.criterion()))
        .isCloseTo(at24, withinPercentage(0.3));
    assertThat(
            Scorer.of(kernel, Distribution.unitCube(2))
                .score(extraction.measure(25).points(), Criterion.COVERING_RADIUS)
                .value())
        .isCloseTo(0.161290, within(1e-6));
    OptimalMeasure forIntegral = solve(model.with(Aim.INTEGRATION), candidates);
    assertThat(15 * forIntegral.criterion()).isCloseTo(integral, withinPercentage(1e-3));
    assertThat(forIntegral.measure().size()).isBetween(13, 20);
  }
}
