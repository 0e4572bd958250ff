package dev.drover.kriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.kernel.Kernel;
import dev.drover.kriging.KrigingFit.Goal;
import dev.drover.kriging.KrigingFit.LengthScales;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import dev.drover.testing.Naive;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class KrigingFitTest {
  private static final KrigingFit FIT = KrigingFit.of(Kernel.matern32(1));
  private static final Kernel KERNEL = Kernel.matern32(0.3, 0.5);
  private static final Points TRAIN = Naive.uniform(30, 2, 4);
  private static final double[] RESPONSES =
      values(TRAIN, x -> 5 + 3 * x[1] + Math.sin(9 * x[0]) * Math.abs(x[1] - 0.4));

  private static double[] values(Points points, ToDoubleFunction<double[]> function) {
    return Stream.of(points.toArray()).mapToDouble(function).toArray();
  }

  /** Solves the textbook's bordered system, with the given number of the terms 1, x₁, x₂. */
  private static double predict(int terms, double nugget, int[] rows, double[] x) {
    int size = rows.length;
    double[][] matrix = new double[size + terms][size + terms];
    double[] right = new double[size + terms];
    for (int i = 0; i < size; i++) {
      matrix[i] = row(terms, rows, TRAIN.row(rows[i]));
      matrix[i][i] += nugget;
      right[i] = RESPONSES[rows[i]];
      for (int j = size; j < size + terms; j++) {
        matrix[j][i] = matrix[i][j];
      }
    }
    return Naive.dot(Naive.solve(matrix, right), row(terms, rows, x));
  }

  private static double[] row(int terms, int[] rows, double[] x) {
    double[] row = new double[rows.length + terms];
    double[] basis = {1, x[0], x[1]};
    Arrays.setAll(
        row,
        i ->
            i < rows.length ? Naive.kernel(KERNEL, TRAIN.row(rows[i]), x) : basis[i - rows.length]);
    return row;
  }

  @ParameterizedTest
  @CsvSource({"CONSTANT, 1, 0", "CONSTANT, 1, 0.2", "LINEAR, 3, 0", "LINEAR, 3, 0.2"})
  void predictsAndLeavesOutLikeTheBorderedSystem(Trend trend, int terms, double nugget) {
    Kriging model = Kriging.of(KERNEL, trend, nugget, TRAIN, RESPONSES);
    double[] x = {1.31, 0.62};
    double[] refitted = new double[30];
    Arrays.setAll(
        refitted,
        i ->
            RESPONSES[i]
                - predict(
                    terms,
                    nugget,
                    IntStream.range(0, 30).filter(j -> j != i).toArray(),
                    TRAIN.row(i)));

    assertThat(model.predict(Points.of(x))[0])
        .isCloseTo(predict(terms, nugget, IntStream.range(0, 30).toArray(), x), within(1e-9));
    assertThat(model.leaveOneOutResiduals()).containsExactly(refitted, within(1e-9));
  }

  @Test
  void theLikelihoodIsTheNormalDensity() {
    double[][] matrix =
        Naive.matrix(
            (a, b) -> Naive.kernel(KERNEL, a, b) + (Arrays.equals(a, b) ? 0.1 : 0),
            TRAIN.toArray());
    double[] weights = Naive.solve(matrix, Vectors.filled(30, 1));
    double mean = Naive.dot(weights, RESPONSES) / Vectors.sum(weights);
    double[] gaps = Arrays.stream(RESPONSES).map(y -> y - mean).toArray();
    double variance = Naive.dot(gaps, Naive.solve(matrix, gaps)) / 30;
    double determinant = new LUDecomposition(MatrixUtils.createRealMatrix(matrix)).getDeterminant();

    Kriging model = Kriging.of(KERNEL, Trend.CONSTANT, 0.1, TRAIN, RESPONSES);

    assertThat(model.processVariance()).isCloseTo(variance, within(1e-10));
    assertThat(model.logLikelihood())
        .isCloseTo(
            -15 * Math.log(2 * Math.PI * variance) - Math.log(determinant) / 2 - 15, within(1e-9));
  }

  @ParameterizedTest
  @EnumSource
  void theFitIsAsGoodAsAGridOverBothLengthScales(Goal criterion) {
    ToDoubleFunction<Kriging> loss =
        model ->
            criterion == Goal.LIKELIHOOD
                ? -model.logLikelihood()
                : 15 * Math.log(model.leaveOneOutError());
    double fitted =
        loss.applyAsDouble(FIT.by(criterion).with(LengthScales.PER_INPUT).fit(TRAIN, RESPONSES));

    for (double first = 0.02; first < 30; first *= 1.3) {
      for (double second = 0.02; second < 30; second *= 1.3) {
        Kernel kernel = Kernel.matern32(first, second);
        assertThat(loss.applyAsDouble(Kriging.of(kernel, Trend.CONSTANT, 0, TRAIN, RESPONSES)))
            .isGreaterThan(fitted - 0.1);
      }
    }
  }

  @Test
  void findsTheNoiseAndAnInputWithoutEffect() {
    Points train = Naive.uniform(200, 2, 1);
    var random = Seeds.generator(1);
    double[] noisy = values(train, x -> Math.sin(8 * x[0]) + 0.1 * random.nextGaussian());

    Kriging model = FIT.with(LengthScales.PER_INPUT).withFittedNugget().fit(train, noisy);

    assertThat(Math.sqrt(model.nugget() * model.processVariance()))
        .isCloseTo(0.1, withinPercentage(15));
    assertThat(model.kernel().lengthScales()[1])
        .isGreaterThan(10 * model.kernel().lengthScales()[0]);
  }

  @ParameterizedTest
  @EnumSource
  void unitsChangeNothing(Goal criterion) {
    KrigingFit fit =
        FIT.by(criterion).with(Trend.LINEAR).with(LengthScales.PER_INPUT).withFittedNugget();
    Points converted =
        Points.of(
            Stream.of(TRAIN.toArray())
                .map(x -> new double[] {273.15 + 40 * x[0], 1e-7 * x[1]})
                .toArray(double[][]::new));

    Kriging model = fit.fit(TRAIN, RESPONSES);
    Kriging other = fit.fit(converted, Vectors.scaled(1e-4, RESPONSES));

    assertThat(other.nugget()).isEqualTo(model.nugget());
    assertThat(other.kernel().scaledBy(new double[] {1 / 40.0, 1e7}).lengthScales())
        .containsExactly(model.kernel().lengthScales(), within(1e-9));
  }

  @Test
  void repeatsWithoutANuggetAreAveraged() {
    Points repeated = TRAIN.concat(TRAIN.range(0, 1));

    Kriging model = FIT.fit(repeated, Vectors.concat(RESPONSES, RESPONSES[0] + 1));

    assertThat(model.jitter()).isZero();
    assertThat(model.predict(TRAIN)[0]).isCloseTo(RESPONSES[0] + 0.5, within(1e-9));
  }

  @Test
  void aLinearTrendCopesWithConstantAndDependentInputs() {
    Points train =
        Points.of(
            Stream.of(TRAIN.toArray())
                .map(x -> new double[] {x[0], 7, 2 * x[0] + 1, x[1]})
                .toArray(double[][]::new));

    Kriging model = FIT.with(Trend.LINEAR).fit(train, values(train, x -> 2 * x[0] - x[3]));

    assertThat(model.predict(Points.of(new double[] {5, 7, 11, 3}))[0]).isCloseTo(7, within(1e-9));
  }

  @Test
  void refusesABadNuggetAndTooFewPoints() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FIT.withNugget(Double.NaN))
        .withMessageContaining("not NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FIT.with(Trend.LINEAR).fit(TRAIN.range(0, 4), new double[4]))
        .withMessageContaining("at least 5");
  }
}
