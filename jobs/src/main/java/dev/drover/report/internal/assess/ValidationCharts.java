package dev.drover.report.internal.assess;

import dev.drover.assess.Estimate;
import dev.drover.assess.internal.runs.Evidence;
import dev.drover.distribution.internal.Encoding;
import dev.drover.kriging.internal.Observations;
import dev.drover.points.Points;
import dev.drover.report.internal.Page;
import dev.drover.report.internal.chart.Chart;
import dev.drover.report.internal.chart.Mark;
import dev.drover.report.internal.chart.Series;
import dev.drover.report.internal.chart.Series.Point;
import dev.drover.report.internal.chart.Series.Stroke;
import dev.drover.study.internal.input.Input;
import dev.drover.study.internal.input.PointReader;
import dev.drover.validate.internal.Loop;
import dev.drover.validate.internal.Requirement;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The charts of how a validation went. */
record ValidationCharts(AssessOutput assessment, Loop.Outcome outcome) {
  private static final int MAX_MARKS = 1000;

  /** So many inputs are shown, in pairs. */
  private static final int MAX_INPUTS = 4;

  void addTo(Page page) {
    List<String> closing =
        IntStream.range(0, assessment.responses().size())
            .mapToObj(this::closing)
            .map(Chart::svg)
            .toList();
    List<Integer> inputs = inputs();
    List<String> places =
        IntStream.iterate(0, k -> k < inputs.size(), k -> k + 2)
            .mapToObj(k -> places(inputs.get(k), inputs.get((k + 1) % inputs.size())))
            .map(Chart::svg)
            .toList();
    page.figure(
        closing,
        "How the interval closed: the root mean squared error (RMSE) after each batch. A rule marks the limit on it, if there is one.");
    if (!places.isEmpty()) {
      page.figure(places, "Where the points went, in the inputs that matter most.");
    }
  }

  private Chart closing(int response) {
    ResponseOutput output = assessment.responses().get(response);
    List<Point> points =
        outcome.history().stream()
            .map(
                look ->
                    new Point(
                        look.runs(),
                        Math.sqrt(look.estimates().get(response).ise()),
                        Math.sqrt(look.intervals().get(response).iseLow()),
                        Math.sqrt(look.intervals().get(response).iseHigh())))
            .toList();
    Chart linear =
        Chart.of(
                "The interval for " + output.columns().observed(),
                "runs",
                "RMSE",
                List.of(
                    new Series(
                        "",
                        0,
                        Stroke.SOLID,
                        points.size() > 1 ? ResponseCharts.bare(points) : points)))
            .with(Mark.band("", 0, points))
            .integerX();
    Estimate last = output.result().estimate();
    // A first interval from few runs can be a hundred times as wide as the last.
    Chart chart =
        last.ise() > 0 && points.get(0).high() > 10 * Math.sqrt(last.ise())
            ? linear.logY()
            : linear;

    // A required Q² is a limit too, at the estimated variance of the response.
    return output.gate().requirements().stream()
        .flatMapToDouble(
            each ->
                each instanceof Requirement.Rmse rmse
                    ? DoubleStream.of(rmse.most())
                    : each instanceof Requirement.Q2 q2
                        ? last.q2().stream()
                            .map(found -> Math.sqrt(last.ise() * (1 - q2.least()) / (1 - found)))
                        : DoubleStream.empty())
        .filter(Double::isFinite)
        .min()
        .stream()
        .mapToObj(chart::referenceLine)
        .findAny()
        .orElse(chart);
  }

  /** Returns the numeric inputs that matter most to the first response. */
  private List<Integer> inputs() {
    List<Input> all = reader().inputs();
    return assessment.responses().get(0).places().breakdown().inputs().stream()
        .filter(input -> input.input() instanceof Input.Numeric)
        .sorted(Comparator.comparingDouble(input -> -input.importance().orElse(0)))
        .limit(MAX_INPUTS)
        .map(input -> all.indexOf(input.input()))
        .toList();
  }

  private PointReader reader() {
    return assessment.found().space().reader();
  }

  /** A single input is drawn against the order of the runs. */
  private Chart places(int x, int y) {
    Evidence runs = outcome.evidence();
    List<Points> sets =
        List.of(
            runs.train().points(),
            runs.test().points(),
            runs.train().failed().concat(runs.test().failed()));
    List<String> names = List.of("training", "test", "failed");
    Encoding encoding = reader().encoding();
    return Chart.of(
        "The points",
        reader().names().get(x),
        x == y ? "run" : reader().names().get(y),
        IntStream.range(0, sets.size())
            .filter(k -> sets.get(k).size() > 0)
            .mapToObj(
                k ->
                    new Series(
                        names.get(k),
                        (k + 3) % 4,
                        Stroke.NONE,
                        Arrays.stream(Observations.subset(sets.get(k).size(), MAX_MARKS))
                            .mapToObj(
                                row ->
                                    Point.of(
                                        encoding.value(sets.get(k).row(row), x),
                                        x == y ? row + 1 : encoding.value(sets.get(k).row(row), y)))
                            .filter(point -> Double.isFinite(point.x() + point.y()))
                            .toList()))
            .toList());
  }
}
