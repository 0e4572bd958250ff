package dev.drover.assess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.drover.distribution.Distribution;
import dev.drover.functions.RandomPolynomial;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.Kernel.Family;
import dev.drover.kernel.Kernel.Form;
import dev.drover.kriging.Kriging;
import dev.drover.kriging.KrigingFit;
import dev.drover.kriging.Trend;
import dev.drover.kriging.internal.fit.Interpolator;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import dev.drover.select.Herding;
import dev.drover.testing.Naive;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the defaults make of whole problems. */
class RecommendationTest {
  private static final Distribution SQUARE = Distribution.unitCube(2);

  enum Model {
    LINEAR,
    NEAREST_NEIGHBOUR;

    Function<Points, double[]> fit(Points train, double[] responses) {
      if (this == LINEAR) {
        // With so much noise the process explains nothing, which leaves least squares.
        return Kriging.of(Kernel.matern32(1), Trend.LINEAR, 1e9, train, responses)::predict;
      }
      double[][] rows = train.toArray();
      return points ->
          Stream.of(points.toArray()).mapToDouble(x -> responses[nearest(rows, x)]).toArray();
    }

    private static int nearest(double[][] rows, double[] x) {
      return IntStream.range(0, rows.length)
          .boxed()
          .min(Comparator.comparingDouble(i -> Math.hypot(rows[i][0] - x[0], rows[i][1] - x[1])))
          .orElseThrow();
    }
  }

  /** A noisy table with a skewed input and a coarse one, and a model fitted to its first rows. */
  private record Table(Points points, double[] observed, double[] predicted) {
    static final int SIZE = 500;
    static final int TRAIN = 80;
    static final int TEST = 25;

    static Table of(Model model, long seed) {
      var random = Seeds.generator(seed);
      double[][] rows = Naive.uniform(SIZE, 2, seed).toArray();
      Arrays.setAll(
          rows, i -> new double[] {rows[i][0] * rows[i][0], Math.rint(8 * rows[i][1]) / 8});
      Points points = Points.of(rows);
      double[] observed =
          Stream.of(rows)
              .mapToDouble(x -> Math.sin(5 * x[0]) + x[1] * x[1] + 0.3 * random.nextGaussian())
              .toArray();
      return new Table(
          points,
          observed,
          model.fit(points.range(0, TRAIN), Arrays.copyOf(observed, TRAIN)).apply(points));
    }

    Residuals rows(int first, int count) {
      return Residuals.of(
          points.range(first, count),
          Arrays.copyOfRange(observed, first, first + count),
          Arrays.copyOfRange(predicted, first, first + count));
    }

    Assessment assess(ErrorModel model) {
      Points rest = points.range(TRAIN, SIZE - TRAIN);
      return Assessment.of(rows(0, TRAIN), rows(TRAIN, TEST), Distribution.ofSample(rest), model);
    }

    Table converted(double unit) {
      return new Table(
          Points.of(
              Stream.of(points.toArray())
                  .map(x -> new double[] {1e5 * x[0] - 17, 273.15 + x[1] / 3})
                  .toArray(double[][]::new)),
          Vectors.scaled(unit, observed),
          Vectors.scaled(unit, predicted));
    }
  }

  private static ErrorModel fitted() {
    return ErrorModel.fitted(Kernel.matern32(1));
  }

  private static double error(Assessment result, Estimator estimator, double truth) {
    return Math.abs(result.estimate(estimator).ise() / truth - 1);
  }

  @ParameterizedTest
  @EnumSource
  void onANoisyTableTheRecommendationIsNoWorseThanThePlainMean(Model model) {
    double plain = 0;
    double recommended = 0;
    int noisy = 0;
    for (int seed = 0; seed < 30; seed++) {
      Table table = Table.of(model, seed);
      int used = Table.TRAIN + Table.TEST;
      double truth = Vectors.meanSquare(table.rows(used, Table.SIZE - used).values());
      Assessment result = table.assess(fitted());
      plain += error(result, Estimator.PLAIN, truth);
      recommended += error(result, result.recommended(), truth);
      noisy += result.weights().nugget() > 0 ? 1 : 0;
    }

    assertThat(recommended).isLessThanOrEqualTo(1.1 * plain);
    assertThat(noisy).isEqualTo(30);
  }

  @ParameterizedTest
  @EnumSource
  void unitsChangeNoFitAndNoQ2(Model model) {
    Table table = Table.of(model, 1);
    KrigingFit perInput =
        KrigingFit.of(Kernel.matern52(1).isotropic())
            .with(KrigingFit.LengthScales.PER_INPUT)
            .withFittedNugget();
    for (ErrorModel errors :
        List.of(fitted(), fitted().withNugget(0), ErrorModel.fitted(perInput))) {
      Assessment result = table.assess(errors);
      for (double unit : new double[] {1e-4, 1e4}) {
        Assessment other = table.converted(unit).assess(errors);

        assertThat(other.weights().nugget()).isEqualTo(result.weights().nugget());
        assertThat(other.reason()).isEqualTo(result.reason());
        assertThat(q2s(other)).containsExactly(q2s(result), within(1e-6));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MATERN12", "MATERN32", "MATERN52", "GAUSSIAN"})
  void unitsChangeNoQ2WhereASmoothResponseStrainsDoublePrecision(Family family) {
    Points line = Distribution.unitCube(1).sequence(1).first(Table.SIZE);
    double[][] rows =
        Stream.of(line.toArray()).map(x -> new double[] {x[0], 0}).toArray(double[][]::new);
    Points points = Points.of(rows);
    double[] observed = Stream.of(rows).mapToDouble(x -> x[0] * Math.sin(6 * x[0])).toArray();
    double[] predicted =
        Model.NEAREST_NEIGHBOUR.fit(points.range(0, Table.TRAIN), observed).apply(points);
    Table table = new Table(points, observed, predicted);
    ErrorModel errors = ErrorModel.fitted(Kernel.of(family, Form.PRODUCT, 1));

    assertThat(q2s(table.converted(1e4).assess(errors)))
        .containsExactly(q2s(table.assess(errors)), within(1e-6));
  }

  private static double[] q2s(Assessment result) {
    return Stream.of(Estimator.values())
        .map(result::estimate)
        .flatMap(estimate -> Stream.of(estimate.q2(), estimate.q2AboutTrainingMean()))
        .mapToDouble(q2 -> q2.orElseThrow())
        .toArray();
  }

  @Test
  void onAHerdingDesignThePapersWeightsBeatTheMeanAndThePosteriorBeatsThem() {
    Distribution cube = Distribution.unitCube(3);
    Points nodes = cube.sequence(99).first(2048);
    double plain = 0;
    double weighted = 0;
    double posterior = 0;
    for (int seed = 0; seed < 8; seed++) {
      RandomPolynomial function = RandomPolynomial.of(3, 25, seed);
      Points train = cube.sequence(seed).first(50);
      Points test =
          Herding.of(Kernel.matern32(Kernel.spacing(50, 3)), cube).after(train).select(nodes, 25);
      Kriging model = Interpolator.fit(Kernel.matern32(1), train, function.values(train));
      Function<Points, Residuals> at = x -> Residuals.of(x, function.values(x), model.predict(x));
      double truth = Vectors.meanSquare(at.apply(nodes).values());

      Assessment result = Assessment.of(at.apply(train), at.apply(test), cube);

      assertThat(result.recommended()).isEqualTo(Estimator.POSTERIOR);
      assertThat(result.weights().nugget()).isZero();
      assertThat(result.weights().kernel()).isEqualTo(model.kernel());
      plain += error(result, Estimator.PLAIN, truth);
      weighted += error(result, Estimator.WEIGHTED, truth);
      posterior += error(result, Estimator.POSTERIOR, truth);
    }
    assertThat(weighted).isLessThan(plain);
    assertThat(posterior).isLessThan(0.75 * weighted);
  }

  @Test
  void testResidualsAloneCanRevealNoise() {
    Points train = SQUARE.sequence(1).first(30);
    double[] plane = Stream.of(train.toArray()).mapToDouble(x -> x[0] + x[1]).toArray();
    Points test = SQUARE.sequence(1).range(30, 30).concat(train.range(0, 10));
    var random = Seeds.generator(2);
    double[] errors = IntStream.range(0, 40).mapToDouble(i -> random.nextGaussian()).toArray();

    Assessment result =
        Assessment.of(
            Residuals.of(train, plane, plane),
            Residuals.of(test, errors, new double[40]),
            SQUARE,
            ErrorModel.of(Kernel.matern32(0.3)).withFittedNugget());

    assertThat(result.weights().nugget()).isPositive();
    assertThat(result.weights().pointsOnTraining()).isZero();
  }

  @Test
  void uncorrelatedResidualsAreNoiseAndWithAGivenKernelGetThePlainMean() {
    var random = Seeds.generator(3);
    Function<Points, Residuals> noise =
        points ->
            Residuals.of(
                points,
                IntStream.range(0, points.size()).mapToDouble(i -> random.nextGaussian()).toArray(),
                new double[points.size()]);

    Residuals train = noise.apply(SQUARE.sequence(1).first(60));
    Residuals test = noise.apply(SQUARE.sequence(1).range(60, 20));

    TestWeights fitted = Assessment.of(train, test, SQUARE).weights();
    ErrorModel given = ErrorModel.of(fitted.kernel()).withNugget(fitted.nugget());

    assertThat(fitted.noiseShare()).isGreaterThan(0.9);
    assertThat(Assessment.of(train, test, SQUARE, given).recommended()).isEqualTo(Estimator.PLAIN);
  }

  @Test
  void aSampleThatIsTheTrainingSetGetsThePlainMean() {
    Table table = Table.of(Model.NEAREST_NEIGHBOUR, 1);
    Residuals train = table.rows(0, Table.TRAIN);

    Assessment result =
        Assessment.of(
            train,
            table.rows(Table.TRAIN, Table.TEST),
            Distribution.ofSample(train.points()),
            fitted().withNugget(0));

    assertThat(result.recommended()).isEqualTo(Estimator.PLAIN);
    assertThat(result.reason()).contains("100% of the distribution's rows are training points");
  }
}
