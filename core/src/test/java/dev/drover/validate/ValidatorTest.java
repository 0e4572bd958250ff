package dev.drover.validate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.assess.Decision;
import dev.drover.assess.ErrorModel;
import dev.drover.assess.Estimator;
import dev.drover.assess.Interval;
import dev.drover.assess.IntervalEstimate;
import dev.drover.assess.Residuals;
import dev.drover.assess.internal.field.Curves;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.validate.internal.FunctionSimulator;
import dev.drover.validate.internal.Look;
import dev.drover.validate.internal.Loop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ValidatorTest {
  private static final Distribution NORMALS =
      Distribution.of(Collections.nCopies(3, Marginal.normal(0, 1)));
  private static final Distribution SQUARE = Distribution.unitCube(2);

  /** The gap between these two is exp(x₀) / 20, whose mean square is e² / 400. */
  private static final ToDoubleFunction<double[]> LINE = x -> x[0] + x[1] - x[2] / 2;

  private static final ToDoubleFunction<double[]> TAILED =
      x -> LINE.applyAsDouble(x) + Math.exp(x[0]) / 20;

  private static final ToDoubleFunction<double[]> WAVE =
      x -> Math.sin(4 * x[0]) + 3 * x[1] + Math.sin(7 * x[0] * x[1]) / 4;
  private static final ToDoubleFunction<double[]> SMOOTHED = x -> Math.sin(4 * x[0]) + 3 * x[1];

  private static Validator after(
      int runs,
      Distribution where,
      ToDoubleFunction<double[]> truth,
      ToDoubleFunction<double[]> model) {
    Points train = where.sequence(3).first(runs);
    return Validator.of(Residuals.of(train, values(train, truth), values(train, model)), where);
  }

  private static double[] values(Points points, ToDoubleFunction<double[]> function) {
    return Arrays.stream(points.toArray()).mapToDouble(function).toArray();
  }

  private static double onSquare(ToDoubleFunction<double[]> function) {
    return Vectors.mean(values(SQUARE.sequence(9).first(1 << 16), function));
  }

  private static double rmse() {
    return Math.sqrt(onSquare(x -> Math.pow(WAVE.applyAsDouble(x) - SMOOTHED.applyAsDouble(x), 2)));
  }

  @Test
  void findsAnErrorThatHidesInATail() {
    Validator validator = after(25, NORMALS, TAILED, LINE).withBudget(15);
    Validation found = validator.run(TAILED, LINE);
    double truth = Math.exp(2) / 400;
    assertThat(found.assessment().estimate().ise()).isCloseTo(truth, withinPercentage(5));
    assertThat(found.assessment().recommended()).isEqualTo(Estimator.POSTERIOR);
    assertThat(found.assessment().estimate(Estimator.PLAIN).ise()).isGreaterThan(3 * truth);
    assertThat(found.history()).containsOnlyKeys(5, 10, 15);
    assertThat(found.decision()).isEmpty();
    assertThat(validator.byHerding().run(TAILED, LINE).assessment().isAdaptive()).isFalse();
  }

  @Test
  void stopsOnceItIsDecidedAndRunsNoPointTwice() {
    Validator validator = after(12, SQUARE, WAVE, SMOOTHED);
    for (double factor : new double[] {0.7, 1.5}) {
      List<List<Double>> asked = new ArrayList<>();
      Validation found =
          validator
              .requiringRmse(factor * rmse())
              .run(
                  x -> {
                    asked.add(List.of(x[0], x[1]));
                    return WAVE.applyAsDouble(x);
                  },
                  SMOOTHED);
      assertThat(found.decision()).contains(factor > 1 ? Decision.PASS : Decision.FAIL);
      assertThat(asked).hasSize(found.runs()).hasSizeLessThan(30).doesNotHaveDuplicates();
    }
  }

  @Test
  void aLookThatAssessWouldPassNeedNotPass() {
    Validator validator = after(12, SQUARE, WAVE, SMOOTHED).withBudget(10);
    double limit = 1.0001 * Math.sqrt(validator.run(WAVE, SMOOTHED).history().get(10).iseHigh());
    Validation found = validator.requiringRmse(limit).run(WAVE, SMOOTHED);
    assertThat(found.assessment().interval(0.9).decideRmse(limit)).isEqualTo(Decision.PASS);
    assertThat(found.decision()).contains(Decision.UNDECIDED);
  }

  @Test
  void theLooksTogetherSpendTheLevel() {
    Points train = SQUARE.sequence(3).first(12);
    Points nodes = SQUARE.sequence(4).first(512);
    List<Look> looks =
        new FunctionSimulator(
                nodes,
                new Curves(values(nodes, SMOOTHED), 1),
                points -> new Curves(values(points, WAVE), 1))
            .validate(
                Residuals.of(train, values(train, WAVE), values(train, SMOOTHED)),
                SQUARE,
                ErrorModel.fitted(),
                List.of(),
                new Loop.Settings(11, 3, true, 0.8, 0))
            .history();
    assertThat(looks).extracting(Look::runs).containsExactly(3, 6, 9, 11);
    assertThat(looks.stream().mapToDouble(look -> 1 - look.decisionLevel()).toArray())
        .containsExactly(new double[] {0, 1.2 / 11, 0.6 / 11, 0.4 / 11}, within(1e-12));
  }

  @Test
  void aLargerBudgetGoesOnFromASmallerAndAWidthStopsIt() {
    Validator validator = after(12, SQUARE, WAVE, SMOOTHED);
    Points few = validator.withBudget(7).run(WAVE, SMOOTHED).assessment().test().points();
    Validation narrow = validator.untilWidth(0.05).run(WAVE, SMOOTHED);
    assertThat(narrow.assessment().test().points().range(0, 7)).isEqualTo(few);
    Interval last = narrow.assessment().interval(0.9);
    assertThat(Math.sqrt(last.iseHigh()) - Math.sqrt(last.iseLow())).isLessThan(0.051 * rmse());
    assertThat(narrow.runs()).isLessThan(40);
  }

  @Test
  void aimsAtTheThresholdOrTheToleranceThatIsRequired() {
    Validator validator = after(12, SQUARE, WAVE, SMOOTHED).withBudget(10).withLevel(0.999999);
    Function<Validator, double[]> responses =
        each -> each.run(WAVE, SMOOTHED).assessment().test().observed();
    ToDoubleFunction<double[]> near =
        observed -> Arrays.stream(observed).filter(y -> Math.abs(y - 3.3) < 0.4).count();
    double exceeded = onSquare(x -> WAVE.applyAsDouble(x) > 3.3 ? 1 : 0);
    assertThat(near.applyAsDouble(responses.apply(validator.requiringExceedance(3.3, exceeded))))
        .isGreaterThanOrEqualTo(5)
        .isGreaterThan(2 * near.applyAsDouble(responses.apply(validator)));
    double beyond =
        onSquare(x -> Math.abs(WAVE.applyAsDouble(x) - SMOOTHED.applyAsDouble(x)) > 0.2 ? 1 : 0);
    Validator longer = validator.withBudget(40).withLevel(0.9);
    assertThat(longer.requiringBeyond(0.2, 1.5 * beyond).run(WAVE, SMOOTHED).decision())
        .contains(Decision.PASS);
    assertThat(longer.requiringBeyond(0.2, beyond / 2).run(WAVE, SMOOTHED).decision())
        .contains(Decision.FAIL);
  }

  @Test
  void learnsWhereRunsFailAndKeepsMostlyOut() {
    Validation found =
        after(12, SQUARE, WAVE, SMOOTHED)
            .withBudget(30)
            .run(x -> x[0] + x[1] > 1.6 ? Double.NaN : WAVE.applyAsDouble(x), SMOOTHED);
    assertThat(found.runs()).isEqualTo(30);
    assertThat(found.failed().size()).isBetween(1, 8);
    IntervalEstimate share = found.failures().orElseThrow().share(0.9);
    assertThat(0.08).isBetween(share.low(), share.high());
  }

  @Test
  void validatesCurves() {
    BiFunction<ToDoubleFunction<double[]>, Double, UnaryOperator<double[]>> curve =
        (function, bend) ->
            x ->
                IntStream.range(0, 4)
                    .mapToDouble(t -> t * function.applyAsDouble(x) + bend * (t % 2) * x[0])
                    .toArray();
    UnaryOperator<double[]> truth = curve.apply(WAVE, 0.5);
    UnaryOperator<double[]> model = curve.apply(SMOOTHED, 0.0);
    Points train = SQUARE.sequence(3).first(12);
    Residuals runs =
        Residuals.ofCurves(
            train,
            Arrays.stream(train.toArray()).map(truth).toArray(double[][]::new),
            Arrays.stream(train.toArray()).map(model).toArray(double[][]::new));
    assertThat(
            Validator.of(runs, SQUARE)
                .withBudget(15)
                .runCurves(truth, model)
                .assessment()
                .estimate()
                .ise())
        .isCloseTo(
            onSquare(x -> Vectors.meanSquare(Vectors.difference(truth.apply(x), model.apply(x)))),
            withinPercentage(5));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Validator.of(runs, SQUARE).run(WAVE, SMOOTHED))
        .withMessageContaining("each training run has 4");
  }

  @Test
  void refusesWhatCannotWork() {
    Validator validator = after(12, SQUARE, WAVE, SMOOTHED);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> validator.run(x -> Double.NaN, SMOOTHED))
        .withMessage("the first 5 runs have all failed");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> validator.run(WAVE, x -> Double.NaN))
        .withMessageContaining("finite");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> validator.withBudget(0))
        .withMessageContaining("budget");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> validator.requiringQ2(95))
        .withMessageContaining("at most 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> after(3, SQUARE, WAVE, SMOOTHED))
        .withMessageContaining("at least 4");
  }
}
