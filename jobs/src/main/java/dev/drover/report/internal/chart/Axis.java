package dev.drover.report.internal.chart;

import java.util.List;
import java.util.stream.DoubleStream;

/**
 * What was asked of an axis, before the data give it a {@link Scale}.
 *
 * @param range its two ends, or none to cover the data
 * @param names those of the values from 0 on, or none if they are plain numbers
 */
record Axis(String label, Scale.Kind kind, List<Double> range, List<String> names) {
  static Axis of(String label) {
    return new Axis(label, Scale.Kind.LINEAR, List.of(), List.of());
  }

  Axis with(Scale.Kind other) {
    return new Axis(label, other, range, names);
  }

  Axis over(double from, double to) {
    if (!(from < to && Double.isFinite(to - from))) {
      throw new IllegalArgumentException("an axis cannot run from " + from + " to " + to);
    }
    return new Axis(label, kind, List.of(from, to), names);
  }

  Axis named(List<String> categories) {
    return new Axis(label, Scale.Kind.LINEAR, range, List.copyOf(categories));
  }

  Scale horizontal(DoubleStream data) {
    return names.isEmpty() ? Scale.horizontal(kind, covered(data)) : Scale.named(names);
  }

  Scale vertical(DoubleStream data) {
    return Scale.vertical(kind, covered(data));
  }

  private DoubleStream covered(DoubleStream data) {
    return range.isEmpty() ? data : range.stream().mapToDouble(Double::doubleValue);
  }
}
