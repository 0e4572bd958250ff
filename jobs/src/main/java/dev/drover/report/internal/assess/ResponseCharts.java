package dev.drover.report.internal.assess;

import dev.drover.assess.Assessment;
import dev.drover.assess.Assessment.Stage;
import dev.drover.assess.ErrorMeasures;
import dev.drover.assess.Estimator;
import dev.drover.assess.Interval;
import dev.drover.assess.Residuals;
import dev.drover.kriging.internal.Observations;
import dev.drover.report.internal.Page;
import dev.drover.report.internal.chart.Chart;
import dev.drover.report.internal.chart.Mark;
import dev.drover.report.internal.chart.Series;
import dev.drover.report.internal.chart.Series.Point;
import dev.drover.report.internal.chart.Series.Stroke;
import dev.drover.study.internal.Names;
import dev.drover.study.internal.input.Input;
import dev.drover.study.internal.runs.Breakdown;
import dev.drover.study.internal.runs.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The charts of one response's assessment. */
record ResponseCharts(ResponseOutput output) {

  /** More marks than this hide each other, and make the page slow. */
  private static final int MAX_MARKS = 2000;

  private static final int GUIDE_COLOUR = 3;

  /**
   * The recommended estimate is found anew at so many sizes of the test set, if there are no more
   * runs than the next.
   */
  private static final int STAGES = 5;

  private static final int MAX_RUNS_FOR_STAGES = 1024;
  private static final int MIN_STAGE = 5;
  private static final int MAX_INPUTS = 4;
  private static final int MAX_MARKED_STEPS = 40;

  private String shown() {
    int size = test().points().size() * test().steps();
    return size > MAX_MARKS
        ? " A random %s of the %s test points are drawn.".formatted(MAX_MARKS, size)
        : "";
  }

  /** Adds the error along the curves and by input. */
  void addPlaces(Page page) {
    PlacesOutput places = output.places();
    List<String> svgs =
        Stream.concat(
                places.steps().stream().map(this::along),
                places.notable(MAX_INPUTS).stream().map(this::byInput))
            .map(Chart::svg)
            .toList();
    if (!svgs.isEmpty()) {
      page.figure(
          svgs,
          "The root mean squared error (RMSE) with its %s%% interval, by category or by quarter of an input. The rule marks that of the whole."
              .formatted(Gate.percent(output.gate().level())));
    }
  }

  void addTestErrors(Page page) {
    page.figure(
        List.of(agreement().svg(), residuals().svg()),
        "A residual is the observed response minus the predicted one. A slope, a curve or a"
            + " funnel in the residuals shows where the model could be better."
            + shown());
  }

  /** Adds the estimates as the test set grows, and the forecast. */
  void addGrowth(Page page) {
    boolean forecasts =
        output.outlooks().stream().allMatch(then -> Double.isFinite(then.relativeWidth()));
    page.figure(
        Stream.concat(Stream.of(growth()), forecasts ? Stream.of(outlook()) : Stream.empty())
            .map(Chart::svg)
            .toList(),
        "Each estimate of the ISE uses the test rows up to its size, and the band is the interval of the recommended one. While that still moves, more test runs will help."
            + (forecasts
                ? " The forecast is the interval that more test points should give, if they leave the estimate where it is."
                : ""));
  }

  void addWeights(Page page) {
    page.figure(List.of(weights().svg()), "The rule marks the equal weights of the plain mean.");
  }

  private static Point rmse(double x, ErrorMeasures.Part part) {
    return new Point(
        x,
        Math.sqrt(part.estimate().ise()),
        Math.sqrt(part.interval().iseLow()),
        Math.sqrt(part.interval().iseHigh()));
  }

  /** The axis starts at 0, so that small differences look small. */
  private Chart rmseChart(String title, String label, Series series, List<Point> points) {
    double whole = output.result().estimate().rmse().orElse(0);
    double top =
        points.stream()
            .mapToDouble(point -> Double.isFinite(point.high()) ? point.high() : point.y())
            .reduce(whole, Math::max);
    return Chart.of(title, label, "RMSE of " + output.columns().observed(), List.of(series))
        .referenceLine(whole)
        .yRange(0, top > 0 ? top : 1);
  }

  private Chart along(Steps steps) {
    List<Point> points =
        IntStream.range(0, steps.values().length)
            .mapToObj(step -> rmse(steps.values()[step], output.places().along().get(step)))
            .toList();
    return rmseChart(
            "Error along " + steps.column(),
            steps.column(),
            new Series(
                "",
                0,
                points.size() > MAX_MARKED_STEPS ? Stroke.GUIDE : Stroke.SOLID,
                bare(points)),
            points)
        .with(Mark.band("", 0, points));
  }

  static List<Point> bare(List<Point> points) {
    return points.stream().map(point -> Point.of(point.x(), point.y())).toList();
  }

  private Chart byInput(Breakdown.ByInput input) {
    List<Breakdown.Group> groups = input.groups();
    List<Point> points =
        IntStream.range(0, groups.size()).mapToObj(k -> rmse(k, groups.get(k).part())).toList();
    return rmseChart(
            "Error by " + input.input().name(),
            input.input().name(),
            new Series("", 0, Stroke.NONE, points),
            points)
        .namedX(
            groups.stream()
                .map(
                    group ->
                        input.input() instanceof Input.Category
                            ? group.label()
                            : group.label().replaceFirst("^from .*, below", "up to"))
                .toList());
  }

  private Residuals test() {
    return output.result().test();
  }

  private Chart agreement() {
    double[] observed = test().observed();
    double[] predicted = test().predicted();
    DoubleSummaryStatistics range =
        DoubleStream.concat(Arrays.stream(observed), Arrays.stream(predicted)).summaryStatistics();
    List<Point> ends =
        List.of(Point.of(range.getMin(), range.getMin()), Point.of(range.getMax(), range.getMax()));
    return Chart.of(
        "Predicted against observed",
        "observed",
        "predicted",
        List.of(
            marks(observed.length, i -> observed[i], i -> predicted[i]),
            new Series("perfect prediction", GUIDE_COLOUR, Stroke.GUIDE, ends)));
  }

  private Chart residuals() {
    double[] predicted = test().predicted();
    double[] values = test().values();
    return Chart.of(
            "Residuals",
            "predicted",
            "residual",
            List.of(marks(values.length, i -> predicted[i], i -> values[i])))
        .referenceLine(0);
  }

  private Chart weights() {
    double[] weights = output.result().weights().values();
    return Chart.of(
            "Weights",
            "test run",
            "weight",
            List.of(marks(weights.length, i -> i + 1, i -> weights[i])))
        .integerX()
        .referenceLine(1.0 / weights.length);
  }

  private Chart growth() {
    int size = test().points().size();
    boolean affordable = output.found().runs().train().size() + size <= MAX_RUNS_FOR_STAGES;
    List<Point> stages =
        IntStream.rangeClosed(1, STAGES)
            .map(k -> k * size / STAGES)
            .filter(first -> first == size || (affordable && first >= MIN_STAGE))
            .distinct()
            .parallel()
            .mapToObj(
                first -> {
                  Assessment then =
                      first == size
                          ? output.result()
                          : output.ranking().best().ofFirst().apply(first);
                  Interval interval = then.interval(output.gate().level());
                  return new Point(
                      first, then.estimate().ise(), interval.iseLow(), interval.iseHigh());
                })
            .toList();
    return Chart.of(
            "ISE as the test set grows",
            "test points",
            "ISE",
            List.of(
                    new Series(
                        "recommended", 2, Stroke.SOLID, stages.size() > 1 ? bare(stages) : stages),
                    line(Estimator.PLAIN, 0, Stage::plain),
                    line(Estimator.WEIGHTED, 1, Stage::weighted))
                .subList(0, output.result().isAdaptive() ? 1 : 3))
        .with(Mark.band("recommended", 2, stages))
        .integerX()
        .referenceLine(0);
  }

  private Chart outlook() {
    return Chart.of(
            "Forecast of the interval",
            "test points",
            "ISE",
            List.of(end("upper end", 0, Interval::iseHigh), end("lower end", 1, Interval::iseLow)))
        .integerX()
        .referenceLine(output.result().estimate().ise());
  }

  private Series end(String name, int colour, ToDoubleFunction<Interval> ise) {
    List<Point> points = new ArrayList<>();
    points.add(Point.of(test().points().size(), ise.applyAsDouble(output.interval())));
    output
        .outlooks()
        .forEach(then -> points.add(Point.of(then.testSize(), ise.applyAsDouble(then.interval()))));
    return new Series(name, colour, Stroke.SOLID, points);
  }

  private Series line(Estimator estimator, int colour, ToDoubleFunction<Stage> ise) {
    return new Series(
        Names.of(estimator),
        colour,
        Stroke.GUIDE,
        output.result().growth().stream()
            .map(stage -> Point.of(stage.size(), ise.applyAsDouble(stage)))
            .toList());
  }

  private static Series marks(int count, IntToDoubleFunction x, IntToDoubleFunction y) {
    return new Series(
        "test points",
        0,
        Stroke.NONE,
        Arrays.stream(Observations.subset(count, MAX_MARKS))
            .mapToObj(i -> Point.of(x.applyAsDouble(i), y.applyAsDouble(i)))
            .toList());
  }
}
