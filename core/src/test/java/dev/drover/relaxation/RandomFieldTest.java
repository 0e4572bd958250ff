package dev.drover.relaxation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.kernel.Kernel;
import dev.drover.kriging.Trend;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.relaxation.RandomField.Treatment;
import dev.drover.relaxation.internal.Expansion;
import dev.drover.testing.Naive;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RandomFieldTest {
  private static final Kernel KERNEL = Kernel.matern52(0.3, 0.5);
  private static final double[][] PRIOR = {{2, 0.5, 0}, {0.5, 1, -0.3}, {0, -0.3, 3}};
  private static final Points DESIGN = Naive.uniform(7, 2, 2);
  private static final Measure SCATTERED = weighted(60);
  private static final RandomField FIELD = RandomField.of(KERNEL, SCATTERED);

  private static Measure weighted(int size) {
    return Measure.of(Naive.uniform(size, 2, 1), new Random(1).doubles(size, 0.2, 3).toArray());
  }

  private static double augmented(double[] x, double[] y) {
    double[] left = {1, x[0], x[1]};
    double[] right = {1, y[0], y[1]};
    return Naive.kernel(KERNEL, x, y)
        + IntStream.range(0, 3).mapToDouble(i -> left[i] * Naive.dot(PRIOR[i], right)).sum();
  }

  /** Checks that each function is orthonormal to the others and solves (2.1), on or off nodes. */
  private static void assertEigenpairs(
      Spectrum spectrum, Measure measure, ToDoubleBiFunction<double[], double[]> kernel) {
    double[][] nodes = measure.points().toArray();
    double[][] onNodes = spectrum.eigenfunctions(measure.points());
    double[][] elsewhere = spectrum.eigenfunctions(DESIGN);
    for (int i = 0; i < DESIGN.size(); i++) {
      double[] point = DESIGN.row(i);
      double[] row =
          Arrays.stream(nodes).mapToDouble(q -> kernel.applyAsDouble(point, q)).toArray();
      for (int k = 0; k < spectrum.size(); k++) {
        assertThat(Naive.dot(row, Vectors.product(onNodes[k], measure.weights())))
            .isCloseTo(spectrum.eigenvalues()[k] * elsewhere[k][i], within(1e-8));
      }
    }
    for (int k = 0; k < spectrum.size(); k++) {
      for (int l = 0; l <= k; l++) {
        assertThat(Naive.dot(onNodes[l], Vectors.product(onNodes[k], measure.weights())))
            .isCloseTo(k == l ? 1 : 0, within(1e-7));
      }
    }
  }

  static Stream<Measure> quadratures() {
    return Stream.of(SCATTERED, weighted(700), Measure.midpoints(2, 9));
  }

  @ParameterizedTest
  @MethodSource("quadratures")
  void everySolverFindsEigenpairs(Measure measure) {
    RandomField field = RandomField.of(KERNEL, measure);
    assertEigenpairs(field.spectrum(12), measure, (x, y) -> Naive.kernel(KERNEL, x, y));
    assertEigenpairs(
        field.with(Trend.LINEAR, PRIOR).spectrum(12, Treatment.AUGMENTED),
        measure,
        RandomFieldTest::augmented);
    Points train = Naive.uniform(4, 2, 3);
    assertEigenpairs(field.after(train).spectrum(12), measure, Naive.conditional(KERNEL, train));
  }

  /** In nine dimensions the third eigenvalue comes 36 times, more than the first block holds. */
  @Test
  void thePartialSolverFindsEveryCopyOfAMultipleEigenvalue() {
    Measure grid = Measure.midpoints(9, 2);
    Kernel kernel = Kernel.matern32(0.6);
    Measure listed = Measure.of(grid.points(), grid.weights());
    assertThat(listed.factors()).hasSize(1);
    assertThat(RandomField.of(kernel, listed).spectrum(50).eigenvalues())
        .containsExactly(RandomField.of(kernel, grid).spectrum(50).eigenvalues(), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 500})
  void independentNodesShareTheVarianceEqually(int size) {
    Measure nodes = Measure.of(Naive.uniform(size, 2, 1));
    Kernel kernel = Kernel.matern32(1e-7);
    Spectrum spectrum = RandomField.of(kernel, nodes).spectrum(12);
    assertThat(spectrum.eigenvalues())
        .containsExactly(Vectors.filled(12, 1.0 / size), within(1e-14));
    assertEigenpairs(spectrum, nodes, (x, y) -> Naive.kernel(kernel, x, y));
  }

  @Test
  void aGridIsKnownInAnyOrderButNotWithAHole() {
    Points grid = Measure.midpoints(2, 5).points();
    Points shuffled = grid.rows(IntStream.range(0, 25).map(i -> 7 * i % 25).toArray());
    assertThat(Measure.of(shuffled).factors()).hasSize(2);
    assertThat(Measure.of(shuffled).points()).isEqualTo(shuffled);
    assertThat(Measure.of(grid.range(0, 24).concat(grid.rows(3))).factors()).hasSize(1);
  }

  @Test
  void aTruncationSaysWhetherItSplitsAnEigenvalue() {
    Spectrum spectrum = RandomField.of(Kernel.matern32(0.3), Measure.midpoints(3, 6)).spectrum(4);
    assertThat(
            IntStream.rangeClosed(1, 4).filter(size -> spectrum.truncated(size).splitsEigenvalue()))
        .containsExactly(2, 3);
  }

  @Test
  void theImseUnderAPriorIsThatOfTheAugmentedKernel() {
    double[][] design = DESIGN.toArray();
    double[][] matrix = Naive.matrix(RandomFieldTest::augmented, design);
    double[] variances =
        Arrays.stream(SCATTERED.points().toArray())
            .mapToDouble(
                q -> {
                  double[] k = Arrays.stream(design).mapToDouble(x -> augmented(x, q)).toArray();
                  return augmented(q, q) - Naive.dot(k, Naive.solve(matrix, k));
                })
            .toArray();
    assertThat(FIELD.with(Trend.LINEAR, PRIOR).imse(DESIGN))
        .isCloseTo(Naive.dot(variances, SCATTERED.weights()), within(1e-12));
    double[][] vague = {{1e7, 0, 0}, {0, 1e7, 0}, {0, 0, 1e7}};
    assertThat(FIELD.with(Trend.LINEAR).imse(DESIGN))
        .isCloseTo(FIELD.with(Trend.LINEAR, vague).imse(DESIGN), within(1e-6));
  }

  /** With every eigenvalue kept this is Theorem 6.1, and otherwise the bounds (2.5). */
  @ParameterizedTest
  @ValueSource(ints = {3, 10, 60})
  void theTruncatedImseBoundsTheImse(int truncation) {
    RandomField flat = FIELD.with(Trend.LINEAR);
    RandomField informed = FIELD.with(Trend.LINEAR, PRIOR);
    assertBounds(FIELD, FIELD.spectrum(truncation));
    assertBounds(flat, flat.spectrum(truncation, Treatment.REDUCED));
    assertBounds(informed, informed.spectrum(truncation, Treatment.AUGMENTED));
    RandomField trained = flat.after(Naive.uniform(4, 2, 3));
    assertBounds(trained, trained.spectrum(truncation));
    if (truncation == SCATTERED.size()) {
      assertBounds(flat, flat.spectrum(truncation));
      assertBounds(informed, informed.spectrum(truncation));
    }
  }

  private static void assertBounds(RandomField field, Spectrum spectrum) {
    double truncated = spectrum.truncatedImse(DESIGN);
    assertThat(field.imse(DESIGN))
        .isBetween(truncated - 1e-10, truncated + spectrum.errorVariance() + 1e-10);
  }

  static Stream<LinearModel> models() {
    RandomField flat = FIELD.with(Trend.LINEAR);
    return Stream.of(
        LinearModel.of(FIELD.spectrum(5), 6),
        LinearModel.of(flat.spectrum(4), 9).with(LinearModel.Errors.HOMOSCEDASTIC),
        LinearModel.of(FIELD.with(Trend.LINEAR, PRIOR).spectrum(4), 9),
        LinearModel.of(flat.spectrum(4, Treatment.REDUCED), 9),
        LinearModel.of(FIELD.with(Trend.CONSTANT).spectrum(4), 9)
            .with(LinearModel.Aim.INTEGRATION));
  }

  @ParameterizedTest
  @MethodSource("models")
  void bothSolversAgreeWithinTheirCertificates(LinearModel model) {
    Points candidates = Naive.uniform(80, 2, 4);
    OptimalMeasure newton = model.optimize(candidates, Solver.NEWTON, 1e-10);
    assertThat(newton.gap()).isLessThanOrEqualTo(1e-10);
    assertThat(model.criterion(newton.measure())).isCloseTo(newton.criterion(), within(1e-13));
    for (double tolerance : new double[] {1e-2, 1e-7}) {
      OptimalMeasure vertex = model.optimize(candidates, Solver.VERTEX_EXCHANGE, tolerance);
      assertThat(vertex.gap()).isLessThanOrEqualTo(tolerance);
      assertThat(vertex.criterion() - newton.criterion()).isBetween(-1e-10, vertex.gap() + 1e-13);
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void eachMergerIsTheBestOfAll(LinearModel model) {
    Extraction extraction = model.optimize(Naive.uniform(80, 2, 4), Solver.NEWTON, 1e-9).extract();
    assertThat(extraction.smallestSize()).isIn(1, 3).isLessThan(extraction.largestSize());
    for (int size = extraction.largestSize(); size > extraction.smallestSize(); size--) {
      Measure measure = extraction.measure(size);
      double least = Double.POSITIVE_INFINITY;
      for (int pair = 0; pair < size * size; pair++) {
        int from = pair / size;
        int[] rest = IntStream.range(0, size).filter(i -> i != from).toArray();
        double[] weights = measure.weights();
        weights[pair % size] += weights[from];
        double[] left = Arrays.stream(rest).mapToDouble(i -> weights[i]).toArray();
        if (pair % size != from) {
          least = Math.min(least, model.criterion(Measure.of(measure.points().rows(rest), left)));
        }
      }
      assertThat(extraction.criterion(size - 1)).isCloseTo(least, withinPercentage(1e-7));
    }
  }

  private static void refused(ThrowingCallable call, String reason) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(reason);
  }

  @Test
  void badArgumentsAreRefusedWithTheReason() {
    RandomField flat = FIELD.with(Trend.LINEAR);
    LinearModel model = LinearModel.of(flat.spectrum(3), 3);
    refused(() -> Measure.of(DESIGN, new double[7]), "entry 0 is 0.0");
    refused(() -> FIELD.spectrum(0), "at least 1");
    refused(() -> flat.spectrum(3, Treatment.AUGMENTED), "a trend with a prior");
    refused(() -> FIELD.spectrum(3, Treatment.REDUCED), "a trend without a prior");
    refused(() -> FIELD.with(Trend.CONSTANT).spectrum(3, Treatment.REDUCED_BY_INPUT), "a grid");
    refused(() -> FIELD.with(Trend.CONSTANT, PRIOR), "of order 1");
    refused(
        () -> Expansion.IN_SPECTRUM.unwrap(FIELD.spectrum(3)).turned(1), "only a split eigenvalue");
    refused(() -> flat.imse(DESIGN.range(0, 2)), "2 points do not determine");
    refused(() -> LinearModel.of(FIELD.spectrum(3), Double.NaN), "not NaN");
    refused(() -> model.optimize(DESIGN.range(0, 2), Solver.NEWTON, 1e-6), "do not determine");
    refused(() -> model.optimize(DESIGN, Solver.NEWTON, 0), "tolerance");
    refused(() -> FIELD.descend(DESIGN.rows(0, 0), DESIGN), "row 1 of the design repeats");
    assertThat(model.criterion(Measure.of(DESIGN.range(0, 2)))).isInfinite();
  }
}
