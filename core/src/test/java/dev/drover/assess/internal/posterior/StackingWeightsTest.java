package dev.drover.assess.internal.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StackingWeightsTest {
  @Test
  void orthogonalErrorsAreWeightedByTheirPrecisions() {
    List<double[]> errors =
        List.of(new double[] {1, 0, 0}, new double[] {0, 2, 0}, new double[] {0, 0, 2});

    assertThat(StackingWeights.of(errors).weights())
        .containsExactly(new double[] {4.0 / 6, 1.0 / 6, 1.0 / 6}, within(1e-5));
  }

  @Test
  void aWorseCopyAndAnEqualOneGetNothing() {
    double[] errors = {1e-9, -2e-9};

    assertThat(StackingWeights.of(List.of(new double[] {1, -2}, errors, errors)).weights())
        .containsExactly(0, 1, 0);
  }

  @Test
  void aVarianceIsEvenedOutOnlyIfTheResidualsContradictIt() {
    double[] variances = IntStream.range(0, 200).mapToDouble(i -> i % 2 == 0 ? 0.1 : 1.9).toArray();
    double[][] zeros = {new double[200]};

    CalibratedPrediction borneOut =
        CalibratedPrediction.of(
            zeros, variances, Arrays.stream(variances).map(Math::sqrt).toArray(), 0);
    CalibratedPrediction refuted =
        CalibratedPrediction.of(zeros, variances, Vectors.filled(200, 1), 0);

    assertThat(borneOut.shape()[0]).isCloseTo(0.1, within(0.01));
    assertThat(refuted.shape()[0]).isCloseTo(0.25 * 0.1 + 0.75, within(0.01));
  }

  @Test
  void aForecastGivesWayWhereItIsFarLessSureThanASteadyOne() {
    CalibratedPrediction steady =
        new CalibratedPrediction(new double[][] {{1, 1}}, new double[] {1, 1}, 1);
    CalibratedPrediction wild =
        new CalibratedPrediction(new double[][] {{2, 101}}, new double[] {1, 800}, 0.5);

    CalibratedPrediction steadied = wild.steadiedBy(steady);

    assertThat(steadied.means()[0]).containsExactly(new double[] {2, 2}, within(1e-12));
    assertThat(steadied.shape()).containsExactly(new double[] {1, 8}, within(1e-12));
  }
}
