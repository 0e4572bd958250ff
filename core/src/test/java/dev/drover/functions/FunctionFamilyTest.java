package dev.drover.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.drover.functions.internal.Catalogue;
import dev.drover.kernel.Kernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class FunctionFamilyTest {
  @ParameterizedTest
  @MethodSource("dev.drover.functions.FunctionFamily#all")
  void aValueDependsOnTheSeedAndItsPointAlone(FunctionFamily family) {
    for (int wanted : new int[] {1, 10}) {
      Dimensions allowed = family.dimensions();
      int dimension = Math.max(allowed.least(), Math.min(wanted, allowed.most()));
      Points points = family.distribution(dimension).sequence(1).first(300);

      double[] values = family.draw(dimension, 7).values(points);

      assertThat(Vectors.meanSquare(Vectors.centred(values))).isPositive().isFinite();
      assertThat(family.draw(dimension, 7).values(points.rows(299, 3)))
          .containsExactly(values[299], values[3]);
    }
  }

  /** These minima, as the literature on optimisation gives them, lie at a corner of the box. */
  @ParameterizedTest
  @CsvSource({"borehole, 7.8197", "otl-circuit, 2.6037", "piston, 0.16423"})
  void hasItsKnownMinimum(String name, double minimum) {
    FunctionFamily family = FunctionFamily.named(name);
    int dimension = family.dimensions().least();
    Points.Builder corners = Points.builder(dimension);
    for (int corner = 0; corner < 1 << dimension; corner++) {
      int bits = corner;
      corners.add(IntStream.range(0, dimension).mapToDouble(j -> bits >> j & 1).toArray());
    }

    double[] values =
        family.draw(dimension, 0).values(family.distribution(dimension).quantiles(corners.build()));

    assertThat(Arrays.stream(values).min().orElseThrow() / minimum).isCloseTo(1, within(3e-5));
  }

  @ParameterizedTest
  @CsvSource({
    "borehole, 8, 1, 77.651",
    "friedman, 6, 1, 14.4133",
    "franke, 2, 1, 0.406970",
    "robot-arm, 8, 2, 1.333333"
  })
  void hasItsKnownMeanPower(String name, int dimension, int power, double mean) {
    double[] values = valuesAtNodes(name, dimension);

    assertThat(Arrays.stream(values).map(value -> Math.pow(value, power)).sum() / values.length)
        .isCloseTo(mean, within(2e-3 * mean));
  }

  private static double[] valuesAtNodes(String name, int dimension) {
    FunctionFamily family = FunctionFamily.named(name);
    Points nodes = family.distribution(dimension).sequence(1).first(1 << 15);
    return family.draw(dimension, 0).values(nodes);
  }

  /** The published minima, and the values that Fekhari's formulas give by hand. */
  @ParameterizedTest
  @CsvSource({
    "branin, 3.14159265 2.275, 0.397887",
    "branin, 9.42478 2.475, 0.397887",
    "hartmann-3, 0.114614 0.555649 0.852547, -3.86278",
    "hartmann-6, 0.20169 0.150011 0.476874 0.275332 0.311652 0.6573, -3.32237",
    "wing-weight, 150 220 6 0 16 0.5 0.18 2.5 1700 0.025, 123.2537",
    "fekhari-1, 0.5 0.5, 3.2",
    "fekhari-1, 1 0.75, 1.898865",
    "fekhari-2, 2 -2, 0.923797",
    "flood, 1200 40 50 55, 51.995262",
    "cantilever, 2.9e7 500 1000, 4.343889",
    "short-column, 5 2000 500, -2.2",
    "oscillator, 1 1 0.1 0.5 1 1, 0.589641"
  })
  void takesKnownValues(String name, String coordinates, double expected) {
    Points point = point(coordinates);

    assertThat(FunctionFamily.named(name).draw(point.dimension(), 0).values(point)[0])
        .isCloseTo(expected, within(2e-6 * Math.abs(expected)));
  }

  /** From closed forms, and for Fekhari's function from Gauss–Hermite quadrature. */
  @ParameterizedTest
  @CsvSource({
    "ishigami, 3, 3.5, 13.844588",
    "g-sobol, 8, 1, 0.103754",
    "fekhari-2, 2, 0.030775, 0.997124",
    "normal-exponential, 3, 1.133148, 0.364696"
  })
  void hasItsKnownMoments(String name, int dimension, double mean, double variance) {
    double[] values = valuesAtNodes(name, dimension);

    assertThat(Vectors.mean(values)).isCloseTo(mean, within(1e-3));
    assertThat(Vectors.meanSquare(Vectors.centred(values)) / variance).isCloseTo(1, within(2e-3));
  }

  @ParameterizedTest
  @EnumSource
  void aGenzFunctionHasItsExactIntegral(Genz.Shape shape) {
    Genz function = Genz.draw(shape, 3, 5);
    Points nodes = FunctionFamily.named("genz-kinked").distribution(3).sequence(2).first(1 << 15);

    assertThat(Vectors.mean(TestFunction.of(function::value).values(nodes)) / integral(function))
        .isCloseTo(1, within(3e-3));
  }

  private static double integral(Genz function) {
    double[] rates = function.rates();
    double product = 1;
    for (int j = 0; j < 3; j++) {
      double c = rates[j];
      double w = function.centre()[j];
      product *=
          switch (function.shape()) {
            case OSCILLATORY -> 2 * Math.sin(c / 2) / c;
            case PRODUCT_PEAK -> (Math.atan(c * w) + Math.atan(c * (1 - w))) / c;
            case CORNER_PEAK -> 1 / ((j + 1) * c);
            case GAUSSIAN_PEAK ->
                Math.sqrt(Math.PI) * (Erf.erf(c * w) + Erf.erf(c * (1 - w))) / (2 * c);
            case KINKED -> (2 - Math.exp(-c * w) - Math.exp(-c * (1 - w))) / c;
            case DISCONTINUOUS -> Math.expm1(j < 2 ? c * w : c) / c;
          };
    }
    double corners = 0;
    for (int bits = 0; bits < 8; bits++) {
      double[] corner = {bits & 1, bits >> 1 & 1, bits >> 2};
      corners += Math.pow(-1, Integer.bitCount(bits)) / (1 + Vectors.dot(rates, corner));
    }
    return switch (function.shape()) {
      case OSCILLATORY ->
          product * Math.cos(2 * Math.PI * function.centre()[0] + Vectors.sum(rates) / 2);
      case CORNER_PEAK -> product * corners;
      default -> product;
    };
  }

  /** The mean of 600 squared normal variables has a relative standard error of 6%. */
  @ParameterizedTest
  @CsvSource({"gaussian-process-rough, MATERN12", "gaussian-process-smooth, MATERN52"})
  void aProcessHasTheMaternVariogramNearAndFar(String name, Kernel.Family covariance) {
    Points points = Points.of(new double[][] {{0, 0}, {0.006, 0.008}, {0.1, 0.05}, {1, 1}});
    Kernel kernel = Kernel.of(covariance, Kernel.Form.ISOTROPIC, MaternDraw.lengthScale(2));
    FunctionFamily family = FunctionFamily.named(name);
    List<double[]> draws =
        IntStream.range(0, 600).mapToObj(seed -> family.draw(2, seed).values(points)).toList();

    for (int i = 1; i < points.size(); i++) {
      int far = i;
      double[] steps = draws.stream().mapToDouble(values -> values[far] - values[0]).toArray();
      double expected = 2 - 2 * kernel.value(points.row(0), points.row(far));
      assertThat(Vectors.meanSquare(steps) / expected).isCloseTo(1, within(0.2));
    }
  }

  @Test
  void theSeriesIsTheCosine() {
    double[] turns = IntStream.range(-500, 500).mapToDouble(i -> i * 0.0125).toArray();
    double[] expected = Arrays.stream(turns).map(t -> Math.cos(2 * Math.PI * t)).toArray();

    MaternDraw.cosine(turns, turns.length);

    assertThat(turns).containsExactly(expected, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource({"two-active-inputs, 2", "friedman, 5", "g-sobol, 7"})
  void onlyTheActiveInputsHaveAnEffect(String name, int active) {
    double[][] rows = new double[8][];
    Arrays.setAll(rows, i -> IntStream.range(0, 7).mapToDouble(j -> j == i ? 0.6 : 0.2).toArray());

    double[] values = FunctionFamily.named(name).draw(7, 3).values(Points.of(rows));

    assertThat(Arrays.stream(values).filter(value -> value != values[7])).hasSize(active);
  }

  @Test
  void refusesWhatDoesNotExist() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FunctionFamily.named("friedman").draw(4, 0))
        .withMessage("friedman has 5 or more inputs, not 4");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FunctionFamily.named("g-sobol").draw(3, 0).values(point("0 0")))
        .withMessage("the points have dimension 2, not 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FunctionFamily.named("bore"))
        .withMessageContaining("borehole");
  }

  @Test
  void refusesANameThatIsTakenOrMalformed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Catalogue<>(String.class, name -> name, List.of("a", "a")))
        .withMessageContaining("cannot be named \"a\"");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Catalogue<>(String.class, name -> name, List.of("../a")))
        .withMessageContaining("lower-case letters");
  }

  private static Points point(String coordinates) {
    return Points.of(
        Arrays.stream(coordinates.split(" ")).mapToDouble(Double::parseDouble).toArray());
  }
}
