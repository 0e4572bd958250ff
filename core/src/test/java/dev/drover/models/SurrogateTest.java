package dev.drover.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.drover.NumericalException;
import dev.drover.functions.TestFunction;
import dev.drover.kriging.Kriging;
import dev.drover.kriging.Trend;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import dev.drover.models.internal.Refitting;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.testing.Naive;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SurrogateTest {
  private static final String ALL = "dev.drover.models.ModelFamily#all";
  private static final TestFunction TRUTH =
      TestFunction.of(x -> 3 * x[0] + Math.sin(4 * x[1]) + x[0] * x[2]);
  private static final Points TRAIN = Naive.uniform(60, 3, 1);
  private static final Points TEST = Naive.uniform(300, 3, 2);
  private static final double[] RESPONSES = TRUTH.values(TRAIN);

  @ParameterizedTest
  @MethodSource(ALL)
  void predictsWellAndItsLeaveOneOutErrorIsOfTheRightSize(ModelFamily family) {
    Surrogate model = Surrogate.of(family, TRAIN, RESPONSES);
    double[] truth = TRUTH.values(TEST);

    double error = error(truth, model.predict(TEST));

    assertThat(error).isLessThan(0.3 * Vectors.meanSquare(Vectors.centred(truth)));
    assertThat(error(RESPONSES, model.leaveOneOut()) / error).isBetween(0.1, 10.0);
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void unitsChangeNoPrediction(ModelFamily family) {
    UnaryOperator<double[]> units = x -> new double[] {1e4 * x[0] + 5e4, 1e-5 * x[1], x[2] - 3};
    double[] scaled = Vectors.scaled(1e-6, RESPONSES);

    double[] predicted = Surrogate.of(family, map(TRAIN, units), scaled).predict(map(TEST, units));

    assertThat(Vectors.scaled(1e6, predicted))
        .containsExactly(Surrogate.of(family, TRAIN, RESPONSES).predict(TEST), within(1e-4));
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void copesWithRepeatedRowsAndInputsThatAddNothing(ModelFamily family) {
    UnaryOperator<double[]> widen = x -> new double[] {x[0], x[1], x[2], 0.1, 2 * x[0]};
    Points train = map(TRAIN.concat(TRAIN.range(0, 3)), widen);
    double[] responses = TRUTH.values(train);
    responses[60] += 0.01;
    double[] truth = TRUTH.values(TEST);

    assertThat(error(truth, Surrogate.of(family, train, responses).predict(map(TEST, widen))))
        .isLessThan(0.3 * Vectors.meanSquare(Vectors.centred(truth)));
    assertThat(Surrogate.of(family, train, Vectors.filled(63, 2)).predict(map(TEST, widen)))
        .containsExactly(Vectors.filled(300, 2), within(1e-6));
  }

  @Test
  void theClosedFormsEqualRefitting() {
    assertShortcutIsExact(RadialBasis::new);
    assertShortcutIsExact((train, responses) -> new Polynomial(3, train, responses));
    assertShortcutIsExact((train, responses) -> new Neighbours(5, train, responses));
  }

  private static void assertShortcutIsExact(BiFunction<Points, double[], Predictor> method) {
    ModelFamily family = new BuiltInModel("raw", method);
    Surrogate model = Surrogate.of(family, TRAIN, RESPONSES);

    assertThat(model.leaveOneOut())
        .containsExactly(
            Refitting.leaveOneOut(family, new Observations(TRAIN, RESPONSES)), within(1e-8));
  }

  @Test
  void krigingLeavesARowOutWithItsParametersHeld() {
    Surrogate model = Surrogate.of(ModelFamily.named("kriging-nugget"), TRAIN, RESPONSES);
    Kriging fitted = model.kriging().orElseThrow();
    Points rest = TRAIN.range(1, 59);

    Kriging without =
        Kriging.of(fitted.kernel(), Trend.CONSTANT, fitted.nugget(), rest, TRUTH.values(rest));

    assertThat(model.leaveOneOut()[0]).isCloseTo(without.predict(TRAIN)[0], within(1e-6));
  }

  @Test
  void aForestsLeftOutPredictionIgnoresItsOwnResponse() {
    double[] changed = RESPONSES.clone();
    changed[7] += 100;
    ModelFamily forest = ModelFamily.named("forest");

    assertThat(Surrogate.of(forest, TRAIN, changed).leaveOneOut()[7])
        .isEqualTo(Surrogate.of(forest, TRAIN, RESPONSES).leaveOneOut()[7]);
  }

  @ParameterizedTest
  @ValueSource(strings = {"kriging", "kriging-anisotropic", "radial-basis", "nearest-neighbour"})
  void interpolates(String name) {
    assertThat(Surrogate.of(ModelFamily.named(name), TRAIN, RESPONSES).predict(TRAIN))
        .containsExactly(RESPONSES, within(1e-5));
  }

  @Test
  void recoversAFunctionOfItsOwnKind() {
    assertRecovers("linear", TestFunction.of(x -> 1 + x[0] - 2 * x[2]));
    assertRecovers("radial-basis", TestFunction.of(x -> 1 + x[0] - 2 * x[2]));
    assertRecovers("polynomial", TestFunction.of(x -> x[0] * x[1] * x[2] + Math.pow(x[1], 4)));
    assertRecovers("partial-least-squares", TestFunction.of(x -> x[0] * x[1] - x[2] * x[2]));
  }

  private static void assertRecovers(String name, TestFunction function) {
    assertThat(Surrogate.of(ModelFamily.named(name), TRAIN, function.values(TRAIN)).predict(TEST))
        .containsExactly(function.values(TEST), within(1e-6));
  }

  @Test
  void aTreeCutsHalfwayAndKeepsThreeRowsInALeaf() {
    Points train = Points.of(new double[][] {{1}, {2}, {3}, {4}, {6}, {7}, {8}, {9}});
    double[] responses = {0, 0, 0, 4, 10, 10, 10, 14};

    Surrogate tree = Surrogate.of(ModelFamily.named("tree"), train, responses);

    assertThat(tree.predict(Points.of(new double[][] {{-5}, {4.9}, {5.1}, {9}})))
        .containsExactly(1, 1, 11, 11);
  }

  /** The reference deflates the inputs by one component after another. */
  @Test
  void partialLeastSquaresEqualsTheClassicAlgorithm() {
    RealMatrix inputs = MatrixUtils.createRealMatrix(60, 3);
    for (int j = 0; j < 3; j++) {
      double[] column = Vectors.centred(Tiles.of(TRAIN).column(j));
      inputs.setColumn(j, Vectors.scaled(1 / Math.sqrt(Vectors.meanSquare(column)), column));
    }
    RealVector residual = MatrixUtils.createRealVector(Vectors.centred(RESPONSES));
    for (int components = 1; components <= 3; components++) {
      RealVector score = inputs.operate(inputs.preMultiply(residual)).unitVector();
      residual = residual.subtract(score.mapMultiply(score.dotProduct(residual)));
      inputs = inputs.subtract(score.outerProduct(inputs.preMultiply(score)));

      assertThat(
              new PartialLeastSquares(1, TRAIN, RESPONSES)
                  .withComponents(components)
                  .predict(TRAIN))
          .containsExactly(Vectors.linear(1, RESPONSES, -1, residual.toArray()), within(1e-10));
    }
  }

  @Test
  void refusesBadDataAndBadPredictions() {
    ModelFamily broken =
        new BuiltInModel("broken", (x, y) -> points -> Vectors.filled(points.size(), Double.NaN));

    assertThatThrownBy(() -> Surrogate.of(broken, TRAIN, RESPONSES).predict(TEST))
        .isInstanceOf(NumericalException.class)
        .hasMessage("the broken model has failed: predictions must be finite, but entry 0 is NaN");
    assertThatThrownBy(() -> Surrogate.of(broken, TRAIN, new double[3]))
        .hasMessage("there are 3 responses for 60 points");
    assertThatThrownBy(
            () -> Surrogate.of(ModelFamily.named("linear"), TRAIN.range(0, 4), new double[4]))
        .hasMessage("a fit of 4 terms needs at least 5 training points, not 4");
  }

  private static Points map(Points points, UnaryOperator<double[]> change) {
    return Points.of(Arrays.stream(points.toArray()).map(change).toArray(double[][]::new));
  }

  private static double error(double[] observed, double[] predicted) {
    return Vectors.meanSquare(Vectors.linear(1, observed, -1, predicted));
  }
}
