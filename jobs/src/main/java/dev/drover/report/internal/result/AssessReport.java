package dev.drover.report.internal.result;

import dev.drover.assess.Assessment;
import dev.drover.assess.Assessment.Stage;
import dev.drover.assess.Estimator;
import dev.drover.assess.Interval;
import dev.drover.assess.Residuals;
import dev.drover.kriging.internal.Observations;
import dev.drover.report.internal.Page;
import dev.drover.report.internal.chart.Chart;
import dev.drover.report.internal.chart.Series;
import dev.drover.report.internal.chart.Series.Point;
import dev.drover.report.internal.chart.Series.Stroke;
import dev.drover.study.internal.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** The page that {@code assess --report} writes. */
public record AssessReport(AssessOutput output) {
  static final String ESTIMATES =
      "The integrated squared error (ISE), with the recommended estimate in bold.";

  /** More marks than this hide each other, and make the page slow. */
  private static final int MAX_MARKS = 2000;

  private static final int GUIDE_COLOUR = 3;

  public String html(Consumer<String> warnings) {
    Assessment result = output.result();
    Page page = Page.titled("Model assessment");
    RankingOutput ranking = output.ranking();
    if (ranking.hasSeveral()) {
      page.table(
          ranking.caption(), RankingOutput.HEADER, ranking.rows(), (row, column) -> row == 0);
    }
    page.paragraph(output.recommendation()).facts(output.conclusions());
    output.found().warnings().forEach(page::warning);
    page.table(
            ESTIMATES,
            AssessOutput.HEADER,
            output.rows(),
            (row, column) -> output.rows().get(row).get(0).equals(Names.of(result.recommended())))
        .facts(output.facts());
    Charts.draw(page, warnings, () -> addCharts(page));
    return page.html();
  }

  private void addCharts(Page page) {
    int size = test().points().size();
    String shown =
        size > MAX_MARKS
            ? " A random %s of the %s test points are drawn.".formatted(MAX_MARKS, size)
            : "";
    List<String> errors = List.of(agreement().svg(), residuals().svg());
    List<String> estimates = List.of(weights().svg(), growth().svg());
    page.heading("Test errors")
        .figure(
            errors,
            "A residual is the observed response minus the predicted one. A slope, a curve or a"
                + " funnel in the residuals shows where the model could be better."
                + shown)
        .heading("Estimates")
        .figure(
            estimates,
            "The rule marks the equal weights of the plain mean. Each estimate of the ISE uses the"
                + " test rows up to its size: while it still moves, more test runs will help."
                + shown);
    if (output.outlooks().stream().allMatch(then -> Double.isFinite(then.relativeWidth()))) {
      List<String> outlook = List.of(outlook().svg());
      page.heading("More test runs")
          .figure(
              outlook,
              "The interval for the ISE now, and as it should be with more test points if they"
                  + " leave the estimate where it is.");
    }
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
            marks(i -> observed[i], i -> predicted[i]),
            new Series("perfect prediction", GUIDE_COLOUR, Stroke.GUIDE, ends)));
  }

  private Chart residuals() {
    double[] predicted = test().predicted();
    double[] values = test().values();
    return Chart.of(
            "Residuals", "predicted", "residual", List.of(marks(i -> predicted[i], i -> values[i])))
        .referenceLine(0);
  }

  private Chart weights() {
    double[] weights = output.result().weights().values();
    return Chart.of("Weights", "test row", "weight", List.of(marks(i -> i + 1, i -> weights[i])))
        .integerX()
        .referenceLine(1.0 / weights.length);
  }

  private Chart growth() {
    return Chart.of(
            "ISE as the test set grows",
            "test points",
            "ISE",
            List.of(
                line(Estimator.PLAIN, 0, Stage::plain),
                line(Estimator.WEIGHTED, 1, Stage::weighted)))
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
        Stroke.SOLID,
        output.result().growth().stream()
            .map(stage -> Point.of(stage.size(), ise.applyAsDouble(stage)))
            .toList());
  }

  private Series marks(IntToDoubleFunction x, IntToDoubleFunction y) {
    return new Series(
        "test points",
        0,
        Stroke.NONE,
        Arrays.stream(Observations.subset(test().points().size(), MAX_MARKS))
            .mapToObj(i -> Point.of(x.applyAsDouble(i), y.applyAsDouble(i)))
            .toList());
  }
}
