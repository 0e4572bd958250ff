package dev.drover.kriging.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.drover.functions.TestFunction;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.Kernel.Family;
import dev.drover.kriging.internal.EmulatorPrior;
import dev.drover.kriging.internal.GaussianProcess.Prediction;
import dev.drover.kriging.internal.InputWarping;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.testing.Naive;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class InteractionFitTest {
  private static final TestFunction WAVES =
      TestFunction.of(x -> Math.sin(9 * x[0]) + Math.cos(11 * x[1]) + Math.sin(8 * x[2]));

  private static Observations waves(int size, int dimension) {
    Points points = Naive.uniform(size, dimension, 1);
    return new Observations(points, Vectors.centred(WAVES.values(points)));
  }

  private static int[] apart(int size) {
    return IntStream.range(0, size).toArray();
  }

  @ParameterizedTest
  @EnumSource(names = {"MATERN12", "MATERN32", "MATERN52", "GAUSSIAN"})
  void theKernelIsAProductOfShiftedFactors(Family family) {
    double[] x = {0.1, 0.9};
    double[] y = {0.5, 0.7};
    double[] lengths = {0.3, 0.8};
    double expected = 1;
    for (int j = 0; j < 2; j++) {
      Kernel factor = Kernel.of(family, Kernel.Form.PRODUCT, lengths[j]);
      expected *= 0.6 + 0.4 * factor.value(new double[] {x[j]}, new double[] {y[j]});
    }

    assertThat(new InteractionKernel(family, lengths, 0.4).values(Tiles.of(Points.of(x)), y)[0])
        .isCloseTo(expected, within(1e-14));
  }

  /** The sizes give a shared length scale, one for each input, and more than one strip. */
  @ParameterizedTest
  @CsvSource({
    "MATERN32, 15, 3, 3",
    "MATERN52, 40, 0, 5",
    "GAUSSIAN, 40, 0, 5",
    "MATERN32, 270, 0, 5",
    "MATERN32, 40, 3, 8",
    "GAUSSIAN, 40, 3, 8"
  })
  void theGradientIsThatOfTheLoss(Family family, int size, int bends, int parameters) {
    InteractionFit fit =
        InteractionFit.of(
            family, waves(size, 3), Collections.nCopies(bends, new InputWarping(0.1, 1, 0.5, 0)));
    double[] point = IntStream.range(0, parameters).mapToDouble(k -> -0.7 - 0.4 * k).toArray();

    double[] gradient = fit.loss(point).gradient();

    assertThat(fit.parameterCount()).isEqualTo(parameters);
    for (int k = 0; k < parameters; k++) {
      double[] step = new double[parameters];
      step[k] = 1e-5;
      double rise =
          fit.loss(Vectors.linear(1, point, 1, step)).value()
              - fit.loss(Vectors.linear(1, point, -1, step)).value();
      // The last parameters are bends, whose derivatives are themselves differences.
      assertThat(gradient[k]).isCloseTo(rise / 2e-5, within(k < 5 ? 1e-5 : 1e-3));
    }
  }

  @Test
  void findsASumOfWavesAmongInertInputs() {
    Observations data = waves(80, 6);
    Points fresh = Naive.uniform(300, 6, 2);
    double mean = Vectors.mean(WAVES.values(data.points()));

    EmulatorPrior prior = InteractionFit.of(Family.GAUSSIAN, data, List.of()).fit();

    double[] means =
        prior.predict(data.points(), new double[][] {data.values()}, apart(80), fresh).means()[0];
    double[] truth = WAVES.values(fresh);
    double[] residuals =
        IntStream.range(0, 300).mapToDouble(i -> truth[i] - mean - means[80 + i]).toArray();
    assertThat(Vectors.meanSquare(residuals)).isLessThan(0.01 * Vectors.meanSquare(truth));
  }

  @Test
  void manyInputsAreNotTakenForNoise() {
    Points points = Naive.uniform(160, 80, 1);
    double[] sums = Vectors.centred(TestFunction.of(Vectors::sum).values(points));

    EmulatorPrior prior =
        InteractionFit.of(Family.GAUSSIAN, new Observations(points, sums), List.of()).fit();

    double[] leftOut =
        prior.predict(points, new double[][] {sums}, apart(160), Points.empty(80)).means()[0];
    assertThat(Vectors.meanSquare(Vectors.linear(1, sums, -1, leftOut)))
        .isLessThan(0.01 * Vectors.meanSquare(sums));
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 5})
  void predictionsAreThoseOfConditioningOnTheOtherBlocks(int blocks) {
    Observations data = waves(13, 3);
    Kernel kernel = Kernel.matern52(0.6);
    Observations known = data.range(0, 12);

    Prediction prediction =
        EmulatorPrior.of(kernel, 3, 0.1)
            .predict(
                known.points(),
                new double[][] {known.values()},
                IntStream.range(0, 12).map(i -> i % blocks).toArray(),
                data.points().range(12, 1));

    for (int site = 0; site <= 12; site++) {
      int left = site;
      Observations others =
          data.rows(
              IntStream.range(0, 12)
                  .filter(i -> left == 12 || i % blocks != left % blocks)
                  .toArray());
      double[][] rows = others.points().toArray();
      double[][] matrix = Naive.matrix((x, y) -> 1 + Naive.kernel(kernel, x, y), rows);
      double[] column = new double[rows.length];
      for (int i = 0; i < rows.length; i++) {
        column[i] = 1 + Naive.kernel(kernel, rows[i], data.points().row(site));
        matrix[i][i] += 0.1;
      }
      double[] weights = Naive.solve(matrix, column);
      assertThat(prediction.means()[0][site])
          .isCloseTo(Vectors.dot(weights, others.values()), within(1e-11));
      assertThat(prediction.variances()[site])
          .isCloseTo(2.1 - Vectors.dot(weights, column), within(1e-11));
    }
  }

  @Test
  void aBendOfTheLogarithmOfTheRangeGivesTheLogarithmOfTheInput() {
    InputWarping bent = new InputWarping(2, 50, 10, Math.log(25));

    for (double x : new double[] {2, 3, 10, 49}) {
      assertThat(bent.applyAsDouble(x)).isCloseTo(10 * Math.log(x / 10), within(1e-12));
    }
    assertThat(bent.applyAsDouble(60)).isCloseTo(10 * Math.log(5) + 2, within(1e-12));
  }

  @Test
  void findsTheScaleOnWhichAFunctionIsSimple() {
    Points points = Naive.uniform(25, 2, 1);
    Observations data =
        new Observations(
            points,
            Vectors.centred(
                TestFunction.of(x -> Math.log(0.02 + x[0]) * Math.sqrt(1.05 - x[1]))
                    .values(points)));

    List<InputWarping> found =
        InteractionFit.of(
                Family.GAUSSIAN, data, Collections.nCopies(2, new InputWarping(0, 1, 0.5, 0)))
            .fit()
            .warpings();

    assertThat(found.get(0).bend()).isCloseTo(Math.log(1.02 / 0.02), within(1.0));
    assertThat(found.get(1).bend()).isLessThan(-1);
  }
}
