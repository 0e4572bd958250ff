package dev.drover.criteria;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.criteria.KrigingAccuracy.Variance;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.Kernel.Family;
import dev.drover.kernel.Kernel.Form;
import dev.drover.kriging.Trend;
import dev.drover.points.Points;
import dev.drover.testing.Naive;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Sections 4 and 5 of Pronzato and Müller (2012): their examples, and their formulas as printed.
 * See reference/space_filling.py.
 */
class KrigingAccuracyTest {
  private static final Distribution SQUARE = Distribution.unitCube(2);
  private static final Distribution LINE = Distribution.unitCube(1);
  private static final Scorer EXAMPLE_3 = Scorer.of(Kernel.matern12(1 / 7.0).isotropic(), SQUARE);
  private static final Points LATIN =
      Points.of(
          IntStream.range(0, 7)
              .mapToObj(i -> new double[] {i / 6.0, new int[] {2, 5, 0, 3, 6, 1, 4}[i] / 6.0})
              .toArray(double[][]::new));
  private static final Points SHIFTED =
      LATIN.rows(0, 1, 2, 4, 5, 6).concat(Points.of(new double[] {0.75, 0.75}));

  @Test
  void theLatinHypercubeOfExample3() {
    KrigingAccuracy accuracy = EXAMPLE_3.kriging(LATIN);
    assertThat(value(EXAMPLE_3, LATIN, Criterion.MODIFIED_VARIANCE))
        .isCloseTo(1.913146, within(1e-6));
    double[] worst = accuracy.worstPoint(Variance.MODIFIED);
    Arrays.sort(worst);
    assertThat(worst).containsExactly(new double[] {0.0483, 0.9517}, within(1e-4));
    assertThat(accuracy.kernelInformation()[0][0]).isCloseTo(2.406157e-3, withinPercentage(1e-3));
    assertThat(accuracy.profileInformation()[0][0]).isCloseTo(2.398996e-3, withinPercentage(1e-3));
    Points point = Points.of(new double[] {0.25, 0.25});
    assertThat(accuracy.variance(Variance.UNKNOWN_MEAN, point)[0])
        .isCloseTo(1.003404, within(1e-6));
    assertThat(accuracy.variance(Variance.MODIFIED, point)[0]).isCloseTo(1.683621, within(1e-6));
    assertThat(value(EXAMPLE_3, LATIN, Criterion.TREND_INFORMATION))
        .isCloseTo(6.346724, within(1e-6));
    assertThat(value(EXAMPLE_3, LATIN, Criterion.COMPOUND)).isCloseTo(0.123577, within(1e-6));
  }

  @Test
  void theShiftedDesignOfExample3() {
    KrigingAccuracy accuracy = EXAMPLE_3.kriging(SHIFTED);
    assertThat(value(EXAMPLE_3, SHIFTED, Criterion.MODIFIED_VARIANCE))
        .isCloseTo(1.510982, within(1e-6));
    assertThat(accuracy.worstPoint(Variance.MODIFIED))
        .containsExactly(new double[] {0.1220, 0.1220}, within(1e-4));
    assertThat(value(EXAMPLE_3, SHIFTED, Criterion.KERNEL_INFORMATION))
        .isCloseTo(4.787571e-3, withinPercentage(1e-3));
    assertThat(accuracy.profileInformation()[0][0]).isCloseTo(4.717174e-3, withinPercentage(1e-3));
  }

  @Test
  void theBoundsOfExamples1To3() {
    Kernel wendland = Kernel.of(Family.WENDLAND, Form.ISOTROPIC, 1);
    assertThat(wendland.value(new double[] {1, 1}, new double[] {0.5, 0.5}))
        .isCloseTo(0.0281746, within(1e-7));
    Points four = Points.of(new double[][] {{1, 0}, {1, 1}, {0, 1}, {0.5, 0.5}});
    assertBounds(Scorer.of(wendland, SQUARE), four, 0.999204, 0.999268, 1.246323, 1.256560);
    Scorer line = Scorer.of(Kernel.matern12(0.1), LINE);
    assertBounds(line, fivePoints(0.1), 0.864665, 0.912196, 0.963414, 1.118431);
    assertBounds(line, fivePoints(0), 0.848284, 0.938205, 0.898665, 1.109184);
    assertBounds(EXAMPLE_3, LATIN, 0.981856, 0.992301, 1.085440, 1.141223);
  }

  private static Points fivePoints(double margin) {
    Points.Builder points = Points.builder(1);
    IntStream.range(0, 5).forEach(i -> points.add(margin + i * (1 - 2 * margin) / 4));
    return points.build();
  }

  private static void assertBounds(Scorer scorer, Points design, double... expected) {
    double[] actual =
        Stream.of(
                Criterion.MAX_VARIANCE,
                Criterion.VARIANCE_BOUND,
                Criterion.MAX_VARIANCE_UNKNOWN_MEAN,
                Criterion.VARIANCE_BOUND_UNKNOWN_MEAN)
            .mapToDouble(criterion -> value(scorer, design, criterion))
            .toArray();
    assertThat(actual).containsExactly(expected, within(1e-6));
  }

  /** As printed, (24) fails for about one in fourteen designs such as these. */
  @Test
  void aBoundThatIsReportedHolds() {
    Points probes = SQUARE.sequence(1).first(64);
    Distribution rows = Distribution.ofSample(probes).unscaled();
    int withheld = 0;
    for (int seed = 0; seed < 300; seed++) {
      Kernel kernel =
          Kernel.of(Family.values()[seed % 5], Form.ISOTROPIC, 0.03 * Math.pow(1.7, seed % 7));
      Points design = Naive.uniform(1 + seed % 11, 2, seed);
      Scorer scorer = Scorer.of(kernel, rows);
      KrigingAccuracy accuracy = scorer.kriging(design);
      for (Variance variance : List.of(Variance.KNOWN_MEAN, Variance.UNKNOWN_MEAN)) {
        double[] values = accuracy.variance(variance, probes);
        for (int i = 0; i < values.length; i += 4) {
          OptionalDouble bound = accuracy.bound(variance, probes.row(i)).finiteValue();
          assertThat(values[i]).isLessThanOrEqualTo(bound.orElse(9) + 1e-12);
          withheld += bound.isEmpty() ? 1 : 0;
        }
      }
      Score bound = scorer.score(design, Criterion.VARIANCE_BOUND_UNKNOWN_MEAN);
      assertThat(value(scorer, design, Criterion.MAX_VARIANCE_UNKNOWN_MEAN))
          .isLessThanOrEqualTo(bound.finiteValue().orElse(9) + 1e-12);
      double closest =
          design.size() < 2
              ? 0
              : kernel.value(
                  new double[1],
                  new double[] {2 * value(scorer, design, Criterion.PACKING_RADIUS)});
      assertThat(bound.finiteValue().isPresent() || (design.size() - 1) * closest >= 1).isTrue();
    }
    assertThat(withheld).isBetween(100, 2400);
  }

  @Test
  void aBoundIsWithheldOutsideItsAssumptions() {
    Criterion bound = Criterion.VARIANCE_BOUND_UNKNOWN_MEAN;
    assertThat(Scorer.of(Kernel.matern12(0.1), SQUARE).score(LATIN, bound).reason())
        .contains("isotropic");
    assertThat(EXAMPLE_3.withNugget(0.1).score(LATIN, bound).reason()).contains("no nugget");
    assertThat(EXAMPLE_3.with(Trend.LINEAR).score(LATIN, bound).reason()).contains("constant mean");
    assertThat(
            Scorer.of(Kernel.gaussian(0.1), Distribution.unitCube(5))
                .score(Naive.uniform(6, 5, 1), bound)
                .reason())
        .contains("exact covering radius");
  }

  static Stream<Kernel> kernels() {
    return EnumSet.range(Family.MATERN12, Family.WENDLAND).stream()
        .flatMap(family -> Stream.of(Form.values()).map(form -> Kernel.of(family, form, 0.45)))
        .filter(kernel -> kernel.has(Kernel.Property.POSITIVE_DEFINITE, 2))
        .flatMap(kernel -> Stream.of(kernel, kernel.withLengthScales(0.35, 0.6)));
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void theFormulasAsPrintedGiveTheSame(Kernel kernel) {
    Points design = Naive.uniform(11, 2, 3);
    double[] point = {0.31, 0.83};
    for (int degree = 0; degree <= 1; degree++) {
      Printed printed = new Printed(kernel, degree, 0.02 * degree, design.toArray());
      Scorer scorer =
          Scorer.of(kernel, SQUARE)
              .with(degree == 0 ? Trend.CONSTANT : Trend.LINEAR)
              .withNugget(printed.nugget)
              .with(Tuning.TREND_WEIGHT, 0.3);
      KrigingAccuracy accuracy = scorer.kriging(design);
      RealMatrix onTrend = printed.onTrend();
      RealMatrix onKernel = printed.onKernel();
      double[] actual = {
        accuracy.variance(Variance.UNKNOWN_MEAN, Points.of(point))[0],
        accuracy.variance(Variance.MODIFIED, Points.of(point))[0],
        value(scorer, design, Criterion.COMPOUND),
        Math.exp(2 * value(scorer, design, Criterion.ENTROPY)),
        accuracy.trendInformation()[degree][2 * degree],
        accuracy.kernelInformation()[0][onKernel.getRowDimension() - 1]
      };
      double[] expected = {
        printed.variance(point),
        printed.variance(point) + printed.correction(point),
        Math.pow(determinant(onTrend), 0.3) * Math.pow(determinant(onKernel), 0.7),
        determinant(printed.matrix().scalarMultiply(2 * Math.PI * Math.E)),
        onTrend.getEntry(degree, 2 * degree),
        onKernel.getEntry(0, onKernel.getRowDimension() - 1)
      };
      for (int i = 0; i < actual.length; i++) {
        assertThat(actual[i]).as("figure %s", i).isCloseTo(expected[i], withinPercentage(1e-4));
      }
    }
  }

  private static double determinant(RealMatrix matrix) {
    return new LUDecomposition(matrix, 0).getDeterminant();
  }

  /** Plain inverses, and central differences in the inverse length scales. */
  private record Printed(Kernel kernel, int degree, double nugget, double[][] rows) {
    private static final double STEP = 1e-5;

    RealMatrix matrix() {
      return MatrixUtils.createRealMatrix(
          Naive.matrix((x, y) -> Naive.kernel(kernel, x, y) + (x == y ? nugget : 0), rows));
    }

    RealVector correlations(double[] x) {
      return MatrixUtils.createRealVector(
          Stream.of(rows).mapToDouble(row -> Naive.kernel(kernel, x, row)).toArray());
    }

    double[] terms(double[] x) {
      return degree == 0 ? new double[] {1} : new double[] {1, x[0], x[1]};
    }

    RealMatrix trend() {
      return MatrixUtils.createRealMatrix(
          Stream.of(rows).map(this::terms).toArray(double[][]::new));
    }

    RealMatrix onTrend() {
      return trend().transposeMultiply(MatrixUtils.inverse(matrix())).multiply(trend());
    }

    RealVector weights(double[] x) {
      RealMatrix inverse = MatrixUtils.inverse(matrix());
      RealVector simple = inverse.operate(correlations(x));
      RealVector bias =
          MatrixUtils.createRealVector(terms(x)).subtract(trend().preMultiply(simple));
      return simple.add(
          inverse.multiply(trend()).operate(MatrixUtils.inverse(onTrend()).operate(bias)));
    }

    double variance(double[] x) {
      RealVector weights = weights(x);
      return 1
          - 2 * weights.dotProduct(correlations(x))
          + weights.dotProduct(matrix().operate(weights));
    }

    Printed moved(int parameter, double step) {
      double[] lengths = kernel.lengthScales();
      lengths[parameter] = 1 / (1 / lengths[parameter] + step);
      return new Printed(kernel.withLengthScales(lengths), degree, nugget, rows);
    }

    RealMatrix solvedSlope(int k) {
      RealMatrix change = moved(k, STEP).matrix().subtract(moved(k, -STEP).matrix());
      return MatrixUtils.inverse(matrix()).multiply(change).scalarMultiply(0.5 / STEP);
    }

    RealMatrix onKernel() {
      double[][] information =
          new double[kernel.lengthScales().length][kernel.lengthScales().length];
      for (int k = 0; k < information.length; k++) {
        RealMatrix first = solvedSlope(k);
        Arrays.setAll(information[k], l -> first.multiply(solvedSlope(l)).getTrace() / 2);
      }
      return MatrixUtils.createRealMatrix(information);
    }

    double correction(double[] x) {
      double[][] slopes = new double[kernel.lengthScales().length][];
      Arrays.setAll(
          slopes,
          k ->
              moved(k, STEP)
                  .weights(x)
                  .subtract(moved(k, -STEP).weights(x))
                  .mapMultiply(0.5 / STEP)
                  .toArray());
      RealMatrix jacobian = MatrixUtils.createRealMatrix(slopes);
      return MatrixUtils.inverse(onKernel())
          .multiply(jacobian.multiply(matrix()).multiplyTransposed(jacobian))
          .getTrace();
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 9, 0.02", "2, 25, 0.03", "2, 25, 0.6", "3, 40, 0.3", "8, 30, 0.7"})
  void noProbeBeatsTheMaximum(int dimension, int size, double length) {
    Distribution cube = Distribution.unitCube(dimension);
    Points design = cube.sequence(size).first(size);
    Points probes =
        Points.of(
            Stream.of(cube.sequence(7).first(20_000).toArray())
                .map(
                    row ->
                        Arrays.stream(row)
                            .map(
                                x ->
                                    Math.max(
                                        0,
                                        Math.min(
                                            1,
                                            0.5 + (x - 0.5) * (1 + 0.03 * dimension * dimension))))
                            .toArray())
                .toArray(double[][]::new));
    KrigingAccuracy accuracy = Scorer.of(Kernel.matern32(length), cube).kriging(design);
    for (Variance variance : Variance.values()) {
      double found = accuracy.variance(variance, Points.of(accuracy.worstPoint(variance)))[0];
      assertThat(Arrays.stream(accuracy.variance(variance, probes)).max().orElseThrow())
          .isLessThanOrEqualTo(found * (1 + 1e-9));
    }
  }

  @Test
  void anUnboundedInputStopsAtOnePerCent() {
    Distribution normal = Distribution.of(List.of(Marginal.normal(10, 2)));
    KrigingAccuracy accuracy =
        Scorer.of(Kernel.matern32(0.5), normal).kriging(Points.of(new double[] {9}));
    assertThat(accuracy.worstPoint(Variance.KNOWN_MEAN)[0])
        .isCloseTo(10 + 2 * 2.326348, within(1e-5));
  }

  @Test
  void whatADesignCannotEstimateIsInfinitelyUncertain() {
    Points row = Points.of(new double[][] {{0.1, 0.3}, {0.5, 0.3}, {0.6, 0.3}, {0.9, 0.3}});
    Scorer separate = Scorer.of(Kernel.matern32(0.3, 0.3), SQUARE);
    assertThat(value(separate, row, Criterion.KERNEL_INFORMATION)).isZero();
    assertThat(separate.score(row, Criterion.MODIFIED_VARIANCE).reason()).contains("length scale");
    Scorer sloped = EXAMPLE_3.with(Trend.LINEAR);
    assertThat(value(sloped, row, Criterion.TREND_INFORMATION)).isZero();
    assertThat(value(sloped, row, Criterion.MAX_VARIANCE_UNKNOWN_MEAN)).isInfinite();
    assertThat(value(sloped.with(Tuning.TREND_WEIGHT, 0), row, Criterion.COMPOUND)).isPositive();
  }

  @Test
  void figuresThatRoundingHasSpoiltAreWithheld() {
    Points design = SQUARE.sequence(1).first(60);
    Scorer smooth = Scorer.of(Kernel.gaussian(2), SQUARE);
    assertThat(List.of(Criterion.ENTROPY, Criterion.COMPOUND, Criterion.MODIFIED_VARIANCE))
        .allMatch(criterion -> smooth.score(design, criterion).reason().contains("singular"))
        .allMatch(
            criterion ->
                smooth.withNugget(1e-6).score(design, criterion).finiteValue().isPresent());
    assertThat(smooth.score(design, Criterion.MAX_VARIANCE).kind())
        .isEqualTo(Score.Kind.UPPER_BOUND);
  }

  private static double value(Scorer scorer, Points design, Criterion criterion) {
    return scorer.score(design, criterion).value();
  }
}
