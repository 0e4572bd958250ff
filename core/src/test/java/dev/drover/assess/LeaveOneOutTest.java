package dev.drover.assess;

import static dev.drover.assess.Study.FITTED;
import static dev.drover.assess.Study.SMOOTH;
import static dev.drover.assess.Study.SQUARE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.assess.internal.posterior.LeaveOneOutWeights;
import dev.drover.assess.internal.weights.ErrorFit;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Coordinates;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.Kriging;
import dev.drover.kriging.Trend;
import dev.drover.kriging.internal.EmulatorPrior;
import dev.drover.linalg.internal.Vectors;
import dev.drover.models.ModelFamily;
import dev.drover.models.Surrogate;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import dev.drover.points.internal.Tiles;
import dev.drover.testing.Naive;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LeaveOneOutTest {
  private static final Points TRAIN = SQUARE.sequence(1).first(40);

  /** Draws the process, and regresses its true ISE on the squared residuals of a wrong model. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.2})
  void theWeightsAreTheBestLinearEstimate(double nugget) {
    Kernel kernel = Kernel.matern32(0.5);
    Points points = SQUARE.sequence(2).first(4 + 16);
    double[][] rows = points.toArray();
    RealMatrix covariance = MatrixUtils.createRealIdentityMatrix(20).scalarMultiply(nugget);
    IntStream.range(0, 400)
        .forEach(
            k -> covariance.addToEntry(k / 20, k % 20, kernel.value(rows[k / 20], rows[k % 20])));
    RealMatrix root = new CholeskyDecomposition(covariance).getL();
    double[][] errors = new double[20][];
    Kernel assumed = Kernel.matern12(0.8);
    Arrays.setAll(errors, site -> root.preMultiply(error(assumed, nugget / 2, points, site)));
    var random = Seeds.generator(3);
    double[] truths = new double[200_000];
    double[][] squares = new double[truths.length][];
    for (int draw = 0; draw < truths.length; draw++) {
      double[] normal = IntStream.range(0, 20).mapToDouble(i -> random.nextGaussian()).toArray();
      double[] all = Arrays.stream(errors).mapToDouble(row -> Vectors.dot(row, normal)).toArray();
      squares[draw] = Arrays.copyOf(Vectors.product(all, all), 4);
      truths[draw] = Vectors.meanSquare(Arrays.copyOfRange(all, 4, 20));
    }
    RealMatrix regressors = MatrixUtils.createRealMatrix(squares);
    double[] best =
        Naive.solve(
            regressors.transposeMultiply(regressors).getData(), regressors.preMultiply(truths));

    Kriging model =
        Kriging.of(assumed, Trend.SAMPLE_MEAN, nugget / 2, points.range(0, 4), new double[4]);

    double[] weights =
        LeaveOneOutWeights.of(
            model, EmulatorPrior.of(kernel, 2, nugget), Distribution.ofSample(points.range(4, 16)));

    assertThat(weights).containsExactly(best, within(0.005));
  }

  /** Returns the coefficients of a new point's error, or of a training point's residual. */
  private static double[] error(Kernel kernel, double nugget, Points points, int site) {
    double[] coefficients = new double[points.size()];
    for (int i = 0; i < 4; i++) {
      double[] unit = new double[4];
      unit[i] = 1;
      Kriging model = Kriging.of(kernel, Trend.SAMPLE_MEAN, nugget, points.range(0, 4), unit);
      coefficients[i] =
          site < 4 ? model.leaveOneOutResiduals()[site] : -model.predict(points.rows(site))[0];
    }
    coefficients[site] += site < 4 ? 0 : 1;
    return coefficients;
  }

  private static LeaveOneOut ofColumn(String family, Points train) {
    double[] responses = SMOOTH.values(train);
    double[] leftOut = Surrogate.of(ModelFamily.named(family), train, responses).leaveOneOut();
    return LeaveOneOut.of(Residuals.of(train, responses, leftOut), SQUARE, FITTED);
  }

  @Test
  void aColumnIsWeightedOnlyIfItIsLikeKriging() {
    LeaveOneOut own =
        LeaveOneOut.of(ErrorFit.of(FITTED).kriging(TRAIN, SMOOTH.values(TRAIN), SQUARE), SQUARE);

    LeaveOneOut kriging = ofColumn("kriging", TRAIN);
    LeaveOneOut linear = ofColumn("linear", TRAIN);

    assertThat(kriging.recommended()).isEqualTo(Estimator.WEIGHTED);
    assertThat(kriging.estimate().ise()).isCloseTo(own.estimate().ise(), withinPercentage(10));
    assertThat(linear.estimate()).isSameAs(linear.plain());
    assertThat(linear.reason()).contains("too little");
  }

  @Test
  void aPlaneOnAGridHasAlmostNoError() {
    Points grid =
        Points.of(
            IntStream.range(0, 16)
                .mapToObj(i -> new double[] {(i >> 2) / 3.0, i % 4 / 3.0})
                .toArray(double[][]::new));

    Kriging model = ErrorFit.of(FITTED).kriging(grid, Tiles.of(grid).column(0), SQUARE);

    assertThat(LeaveOneOut.of(model, SQUARE).estimate().ise()).isBetween(0.0, 1e-4);
  }

  @Test
  void theTrainingPointsAsTheDistributionRuleOutTheWeights() {
    Kriging model = Kriging.of(Kernel.matern32(0.5), TRAIN, SMOOTH.values(TRAIN));
    Points rounded = Coordinates.map(TRAIN, j -> x -> (float) x);

    LeaveOneOut result = LeaveOneOut.of(model, Distribution.ofSample(rounded));

    assertThat(result.estimate().ise()).isEqualTo(model.leaveOneOutError());
    assertThat(result.reason()).contains("100% of the distribution's rows");
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void predictionsThatLeftNothingOutDrawAWarning() {
    double[] responses = SMOOTH.values(TRAIN);
    double[] fitted = Kriging.of(Kernel.matern32(0.5), TRAIN, responses).predict(TRAIN);

    LeaveOneOut result = LeaveOneOut.of(Residuals.of(TRAIN, responses, fitted), SQUARE, FITTED);

    assertThat(result.warnings()).singleElement().asString().contains("without its own run");
  }

  @Test
  void repeatedPointsRuleOutTheWeights() {
    LeaveOneOut result = ofColumn("linear", TRAIN.concat(TRAIN.range(0, 3)));

    assertThat(result.weighted()).isEmpty();
    assertThat(result.reason()).contains("repeat");
  }
}
