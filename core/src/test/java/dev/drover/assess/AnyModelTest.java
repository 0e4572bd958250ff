package dev.drover.assess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.testing.Naive;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The weights of Fekhari et al. (2022), against their formulas written out in dense matrices. */
class AnyModelTest {
  private static final Kernel KERNEL = Kernel.matern52(0.3);
  private static final Points NODES = Naive.uniform(300, 2, 1);
  private static final Distribution SAMPLE = Distribution.ofSample(NODES).unscaled();
  private static final Points TRAIN = Naive.uniform(12, 2, 2);
  private static final Points TEST = Naive.uniform(7, 2, 3);
  private static final Residuals ROUGH_TRAIN = rough(TRAIN);

  private static double truth(double[] x) {
    return 40 * Math.sin(5 * x[0]) + 90 * x[1] * x[1];
  }

  private static double model(double[] x) {
    return 80 * x[1] - 20 * x[0];
  }

  private static double[] values(Points points, ToDoubleFunction<double[]> function) {
    return Stream.of(points.toArray()).mapToDouble(function).toArray();
  }

  private static Residuals rough(Points points) {
    return Residuals.of(
        points, values(points, AnyModelTest::truth), values(points, AnyModelTest::model));
  }

  /** A process conditioned on values at the training points. */
  private record Dense(double nugget, Points train, double[] values) {
    double[] correlations(double[] x) {
      return AnyModelTest.values(train, row -> Naive.kernel(KERNEL, row, x));
    }

    double[] solve(double[] right) {
      double[][] matrix = Naive.matrix((a, b) -> Naive.kernel(KERNEL, a, b), train.toArray());
      IntStream.range(0, matrix.length).forEach(i -> matrix[i][i] += nugget);
      return Naive.solve(matrix, right);
    }

    double deviation() {
      return Math.sqrt(Naive.dot(values, solve(values)) / values.length);
    }

    double mean(double[] x) {
      return Naive.dot(correlations(x), solve(values));
    }

    /** Returns the weights (6) for a mean function, by Isserlis' theorem. */
    double[] weights(Points test, ToDoubleFunction<double[]> mean) {
      double[][] all = test.concat(NODES).toArray();
      double[] m = Stream.of(all).mapToDouble(mean).toArray();
      double[][] k = Stream.of(all).map(this::correlations).toArray(double[][]::new);
      double[][] solved = Stream.of(k).map(this::solve).toArray(double[][]::new);
      double[] level = new double[all.length];
      Arrays.setAll(level, i -> m[i] * m[i] + 1 + nugget - Naive.dot(k[i], solved[i]));
      double[][] matrix = new double[test.size()][test.size()];
      double[] potentials = new double[test.size()];
      for (int i = 0; i < test.size(); i++) {
        for (int j = 0; j < all.length; j++) {
          double c =
              Naive.kernel(KERNEL, all[i], all[j])
                  - Naive.dot(k[i], solved[j])
                  + (i == j ? nugget : 0);
          double moment = 2 * (c + 2 * m[i] * m[j]) * c + level[i] * level[j];
          if (j < test.size()) {
            matrix[i][j] = moment;
          } else {
            potentials[i] += moment / NODES.size();
          }
        }
      }
      return Naive.solve(matrix, potentials);
    }

    double[] weights(Points test) {
      double deviation = deviation();
      return weights(test, x -> mean(x) / deviation);
    }
  }

  private static Assessment assess(Residuals train, Points test, double nugget) {
    return Assessment.of(train, rough(test), SAMPLE, ErrorModel.of(KERNEL).withNugget(nugget));
  }

  private static double q2(Assessment result, double[] weights, double trainingMean) {
    double[] squares = values(TEST, x -> Math.pow(truth(x) - trainingMean, 2));
    return 1 - result.estimate(Estimator.WEIGHTED).ise() / Naive.dot(weights, squares);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3})
  void theWeightsAllowForTrainingResiduals(double nugget) {
    double[] expected = new Dense(nugget, TRAIN, ROUGH_TRAIN.values()).weights(TEST);

    Assessment result = assess(ROUGH_TRAIN, TEST, nugget);

    assertThat(result.interpolates()).isFalse();
    assertThat(result.weights().values()).containsExactly(expected, within(1e-9));
    assertThat(result.weights().effectiveNumber())
        .isCloseTo(
            Math.pow(Vectors.sum(expected), 2) / Naive.dot(expected, expected), within(1e-7));
    assertThat(result.weights().integrationError()).isZero();
  }

  @Test
  void withNoiseEveryRepeatIsAnObservation() {
    Points train = TRAIN.concat(TRAIN.range(0, 2));
    double[] observed = values(train, AnyModelTest::truth);
    observed[12] += 3;
    observed[13] -= 5;
    Points test = TEST.concat(TEST.range(1, 1)).concat(TRAIN.range(0, 1));

    Assessment result = assess(Residuals.of(train, observed, observed), test, 0.2);

    assertThat(result.weights().values())
        .containsExactly(new Dense(0.2, train, observed).weights(test, x -> 0), within(1e-9));
    assertThat(result.weights().pointsOnTraining()).isZero();
  }

  @Test
  void aCopiedTrainingRowChangesNoWeight() {
    assertThat(assess(rough(TRAIN.concat(TRAIN.range(2, 3))), TEST, 0.2).weights().values())
        .containsExactly(assess(ROUGH_TRAIN, TEST, 0.2).weights().values());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3})
  void eachStageIsTheAssessmentOfTheFirstTestPoints(double nugget) {
    Points test = TEST.concat(TEST.range(1, 2));

    Assessment result = assess(ROUGH_TRAIN, test, nugget);

    assertThat(result.growth()).hasSize(9);
    for (Assessment.Stage stage : result.growth()) {
      Assessment early = assess(ROUGH_TRAIN, test.range(0, stage.size()), nugget);
      assertThat(stage.plain()).isEqualTo(early.estimate(Estimator.PLAIN).ise());
      assertThat(stage.weighted())
          .isCloseTo(early.estimate(Estimator.WEIGHTED).ise(), withinPercentage(1e-8));
    }
  }

  @Test
  void theDenominatorOfRemark2TakesTheKrigedResponsesWithoutPredictions() {
    double mean = Vectors.mean(ROUGH_TRAIN.observed());
    double[] weights = new Dense(0, TRAIN, Vectors.centred(ROUGH_TRAIN.observed())).weights(TEST);

    Assessment result = assess(ROUGH_TRAIN, TEST, 0);

    assertThat(result.estimate(Estimator.WEIGHTED).q2AboutTrainingMean().orElseThrow())
        .isCloseTo(q2(result, weights, mean), within(1e-9));
    assertThat(result.estimate(Estimator.PLAIN).q2AboutTrainingMean().orElseThrow())
        .isCloseTo(
            1
                - Vectors.sum(values(TEST, x -> Math.pow(truth(x) - model(x), 2)))
                    / Vectors.sum(values(TEST, x -> Math.pow(truth(x) - mean, 2))),
            within(1e-12));
  }

  @Test
  void theDenominatorOfRemark2TakesThePredictions() {
    double mean = Vectors.mean(ROUGH_TRAIN.observed());
    Dense dense = new Dense(0, TRAIN, ROUGH_TRAIN.values());
    double deviation = dense.deviation();
    double[] weights = dense.weights(TEST, x -> (model(x) - mean + dense.mean(x)) / deviation);

    Assessment result =
        Assessment.of(
            ROUGH_TRAIN,
            rough(TEST),
            SAMPLE,
            ErrorModel.of(KERNEL),
            Predictions.of(NODES, values(NODES, AnyModelTest::model)));

    assertThat(result.estimate(Estimator.WEIGHTED).q2AboutTrainingMean().orElseThrow())
        .isCloseTo(q2(result, weights, mean), within(1e-9));
  }

  @Test
  void independentErrorsGetTheSameWeightsAcrossCells() {
    Points test = Naive.uniform(2500, 2, 5);

    TestWeights weights = TestWeights.of(Kernel.matern32(1e-9), TRAIN, test, SAMPLE);

    // The matrix is 2 I + 1 1ᵀ, and every potential is 1.
    assertThat(weights.cells()).isGreaterThan(8);
    assertThat(weights.values()).containsExactly(Vectors.filled(2500, 1.0 / 2502), within(1e-12));
  }

  @Test
  void cellsCorrectATestSetThatCrowdsOneSide() {
    Distribution square = Distribution.unitCube(2);
    Points crowded =
        Points.of(
            Stream.of(Naive.uniform(150, 2, 6).toArray())
                .map(x -> new double[] {x[0] * x[0], x[1]})
                .toArray(double[][]::new));
    double truth = Vectors.meanSquare(rough(square.sequence(9).first(1 << 14)).values());

    Assessment result =
        Assessment.of(
            rough(square.sequence(1).first(2100)),
            rough(crowded),
            Distribution.ofSample(square.sequence(2).first(4096)),
            ErrorModel.of(Kernel.matern32(0.2)));

    assertThat(result.weights().cells()).isGreaterThan(8);
    assertThat(result.estimate(Estimator.PLAIN).ise()).isNotCloseTo(truth, withinPercentage(5));
    assertThat(result.estimate(Estimator.WEIGHTED).ise()).isCloseTo(truth, withinPercentage(0.2));
    assertThat(result.recommended()).isEqualTo(Estimator.WEIGHTED);
    assertThat(result.reason()).contains("predict 100%");
  }
}
