package dev.drover.campaign.internal.page;

import static java.util.stream.Collectors.joining;

import dev.drover.campaign.Statistics;
import dev.drover.campaign.internal.results.ResultRows;
import dev.drover.campaign.internal.results.Tally.Line;
import dev.drover.report.internal.chart.Chart;
import dev.drover.report.internal.chart.Series.Point;
import dev.drover.study.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns results into the curves of one chart, and learns meanwhile what its x axis is like. */
final class Curves {
  /** The statistics of a number at some values of x. */
  record Curve(String name, List<Double> x, List<Statistics> y) {
    <T> List<T> map(BiFunction<Double, Statistics, T> mark) {
      return IntStream.range(0, x.size()).mapToObj(i -> mark.apply(x.get(i), y.get(i))).toList();
    }
  }

  private final List<String> names = new ArrayList<>();
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;
  private boolean whole = true;

  /** Returns a curve for each combination of what varies besides x. */
  List<Curve> of(String name, ResultRows results, String x, String y) {
    ResultRows rows = results.having(y);
    List<String> others = new ArrayList<>(rows.varying());
    others.remove(x);
    if (rows.isNumber(x)) {
      // Then the last label that varies runs along the curve.
      others.stream()
          .filter(c -> !rows.isParameter(c))
          .reduce((a, b) -> b)
          .ifPresent(others::remove);
    } else if (hasNames()
        || rows.distinct(x).stream().map(Words::number).anyMatch(v -> v.isNaN())) {
      rows.distinct(x).stream().filter(value -> !names.contains(value)).forEach(names::add);
    }
    return rows.split(others).stream()
        .map(
            part ->
                new Curve(
                    name(name, part, others),
                    part.lines().stream().map(line -> position(part, line, x)).toList(),
                    part.lines().stream().map(line -> part.statistics(line, y)).toList()))
        .toList();
  }

  private static String name(String name, ResultRows part, List<String> columns) {
    Line line = part.lines().get(0);
    return Stream.concat(
            Stream.of(name), columns.stream().map(c -> Words.named(c, part.text(line, c))))
        .filter(text -> !text.isEmpty())
        .collect(joining(", "));
  }

  private double position(ResultRows rows, Line line, String x) {
    if (rows.isNumber(x)) {
      return note(rows.statistics(line, x).median());
    }
    String text = rows.text(line, x);
    return hasNames() ? names.indexOf(text) : note(Words.number(text));
  }

  /** Returns a point that does not come from results, after noting its x. */
  Point noted(Point point) {
    note(point.x());
    return point;
  }

  private double note(double x) {
    if (Double.isFinite(x)) {
      whole &= x == Math.rint(x);
      least = Math.min(least, x);
      most = Math.max(most, x);
    }
    return x;
  }

  boolean hasNames() {
    return !names.isEmpty();
  }

  /** Returns a chart with the x axis that suits these curves. Counts get no fractional ticks. */
  Chart withAxis(Chart chart) {
    if (hasNames()) {
      return chart.namedX(names);
    }
    return whole && least <= most && most > 1 ? chart.integerX() : chart;
  }
}
