package dev.drover.report.internal.chart;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The range of one axis: it places values between 0 and 1, and chooses which to label. */
final class Scale {
  /** The room left at each end, as a share of the data's range. */
  private static final double MARGIN = 0.05;

  /** A range narrower than this share of its values is only rounding error. */
  private static final double RESOLUTION = 1e-10;

  /** Larger values count as infinite, so that no difference overflows. */
  private static final double LIMIT = 1e307;

  /** So many times the axis's length is as good as infinitely far. */
  private static final double FAR = 1e4;

  private static final int MAX_TICKS = 10;

  /** How many characters of labels and gaps fit along the horizontal axis. */
  private static final int MAX_CHARACTERS = 50;

  /** How values are spaced and labelled. */
  enum Kind {
    LINEAR,
    INTEGER,
    LOG;

    boolean admits(double value) {
      return Math.abs(value) <= LIMIT && (this != LOG || value > 0);
    }

    private double coordinate(double value) {
      return this == LOG ? StrictMath.log10(Math.max(value, 0)) : value;
    }
  }

  /** A label at a position between 0 and 1. */
  record Tick(double position, String label) {}

  private final Kind kind;
  private final double start;
  private final double end;
  private final int mostCharacters;
  private final List<String> names;

  private Scale(Kind kind, double start, double end, int mostCharacters, List<String> names) {
    this.kind = kind;
    this.start = start;
    this.end = end;
    this.mostCharacters = mostCharacters;
    this.names = names;
  }

  private static Scale over(Kind kind, DoubleStream values, int mostCharacters) {
    DoubleSummaryStatistics range =
        values.filter(kind::admits).map(kind::coordinate).summaryStatistics();
    double min = range.getCount() == 0 ? 0 : range.getMin();
    double max = range.getCount() == 0 ? 1 : range.getMax();
    double margin = margin(kind, min, max);
    return new Scale(kind, min - margin, max + margin, mostCharacters, List.of());
  }

  /** Returns a scale over those values that the kind admits, for labels that stand side by side. */
  static Scale horizontal(Kind kind, DoubleStream values) {
    return over(kind, values, MAX_CHARACTERS);
  }

  /** Returns a scale over those values that the kind admits, for labels that are stacked. */
  static Scale vertical(Kind kind, DoubleStream values) {
    return over(kind, values, Integer.MAX_VALUE);
  }

  /** Returns a scale on which the values 0, 1, 2 and so on have names. */
  static Scale named(List<String> names) {
    return new Scale(Kind.LINEAR, -0.5, names.size() - 0.5, MAX_CHARACTERS, names);
  }

  boolean isNamed() {
    return !names.isEmpty();
  }

  double span() {
    return end - start;
  }

  /** Returns this scale with at least the given span, around the same middle. */
  Scale widened(double span) {
    double more = Math.max(0, span - span()) / 2;
    return new Scale(kind, start - more, end + more, mostCharacters, names);
  }

  boolean admits(double value) {
    return kind.admits(value);
  }

  /** Returns where a value lies, from 0 to 1. One out of range lies at the nearer end. */
  double position(double value) {
    return Math.max(0, Math.min(reach(value), 1));
  }

  /** As {@link #position}, but a value out of range lies beyond the ends, if only so far. */
  double reach(double value) {
    return Math.max(-FAR, Math.min((kind.coordinate(value) - start) / span(), FAR));
  }

  List<Tick> ticks() {
    if (isNamed()) {
      return IntStream.range(0, names.size())
          .mapToObj(i -> new Tick(position(i), names.get(i)))
          .toList();
    }
    List<BigDecimal> values = kind == Kind.LOG ? logarithmicValues() : evenValues(start, end);
    return values.stream().map(v -> new Tick(position(v.doubleValue()), Ticks.label(v))).toList();
  }

  private List<BigDecimal> logarithmicValues() {
    List<BigDecimal> values = Ticks.logarithmic(start, end, MAX_TICKS);
    if (values.size() >= 3) {
      return values;
    }
    return evenValues(StrictMath.pow(10, start), StrictMath.pow(10, end));
  }

  private List<BigDecimal> evenValues(double from, double to) {
    double guess = (to - from) / MAX_TICKS;
    BigDecimal step = Ticks.roundStep(Math.max(guess, kind == Kind.INTEGER ? 1 : Double.MIN_VALUE));
    List<BigDecimal> values = Ticks.multiples(step, from, to);
    while (values.size() > 2 && characters(values) > mostCharacters) {
      step = Ticks.roundStep(1.5 * step.doubleValue());
      values = Ticks.multiples(step, from, to);
    }
    return values;
  }

  private static int characters(List<BigDecimal> values) {
    return values.stream().mapToInt(value -> Ticks.label(value).length() + 2).sum();
  }

  private static double margin(Kind kind, double min, double max) {
    double size = Math.max(Math.abs(min), Math.abs(max));
    if (max - min > RESOLUTION * size + Double.MIN_NORMAL) {
      return MARGIN * (max - min);
    }
    return switch (kind) {
      case LINEAR -> size > Double.MIN_NORMAL ? size / 2 : 1;
      case INTEGER -> Math.max(0.5, RESOLUTION * size);
      case LOG -> 0.5;
    };
  }
}
