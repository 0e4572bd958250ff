package dev.drover.report.internal.result;

import dev.drover.assess.Assessment;
import dev.drover.assess.Decision;
import dev.drover.assess.Interval;
import dev.drover.assess.internal.posterior.LogStudentPosterior;
import dev.drover.report.internal.Json;
import dev.drover.study.internal.Names;
import dev.drover.study.internal.Words;
import dev.drover.table.internal.InputException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The level and the required Q² that turn an estimate into a decision, and what they print. */
public record Gate(double level, @Nullable Double requiredQ2) {
  /** The level of an interval for which none is asked. */
  public static final double USUAL_LEVEL = LogStudentPosterior.USUAL_LEVEL;

  /** The forecast is for test sets 2, 4 and 8 times as large. */
  private static final int DOUBLINGS = 3;

  private static final double HARDLY_NARROWER = 0.95;

  /**
   * The interval to expect after more test runs, and the log of its ends' ratio as a share of now.
   */
  record Outlook(int more, int testSize, Interval interval, double relativeWidth) {}

  public static void requireLevel(double level) {
    if (!(level > 0 && level < 1)) {
      throw new InputException("--level must be between 0 and 1, such as 0.95, not " + level);
    }
  }

  public Gate {
    requireLevel(level);
    if (requiredQ2 != null && !(Double.isFinite(requiredQ2) && requiredQ2 <= 1)) {
      throw new InputException(
          "--require-q2 must be at most 1, such as 0.95, not %s".formatted(requiredQ2));
    }
  }

  public Optional<Decision> decision(Interval interval) {
    return Optional.ofNullable(requiredQ2).map(interval::decide);
  }

  List<Outlook> outlooks(Assessment result, Interval now, int testSize) {
    return IntStream.rangeClosed(1, DOUBLINGS)
        .mapToObj(
            doublings -> {
              int more = (int) Math.min(1 << 30, ((1L << doublings) - 1) * testSize);
              Interval then = result.forecast(now.level(), more);
              return new Outlook(more, testSize + more, then, width(then) / width(now));
            })
        .toList();
  }

  private static double width(Interval interval) {
    return StrictMath.log(interval.iseHigh() / interval.iseLow());
  }

  /** Returns the interval, the decision and the forecast as sentences, by topic. */
  Map<String, String> facts(Interval interval, List<Outlook> outlooks) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Interval",
        "ISE %s to %s%s, with probability %s%%"
            .formatted(
                Words.figure(interval.iseLow()),
                Words.figure(interval.iseHigh()),
                interval.q2Low().isEmpty()
                    ? ""
                    : ", Q² %s to %s"
                        .formatted(
                            Words.q2(interval.q2Low().getAsDouble()),
                            Words.q2(interval.q2High().orElseThrow())),
                percent(interval.level())));
    decision(interval).ifPresent(decision -> facts.put("Decision", describe(decision, outlooks)));
    Outlook next = outlooks.get(0);
    if (next.relativeWidth > HARDLY_NARROWER) {
      facts.put(
          "Forecast",
          "more test points would hardly narrow it: its width comes from the number of points in"
              + " the integral, which a larger sample as --predictions can raise");
    } else if (Double.isFinite(next.relativeWidth)) {
      facts.put(
          "Forecast",
          "%s more test points should narrow it by %s%%, and %s more by %s%%; if design chose these,"
                  .formatted(
                      next.more, narrowing(next), outlooks.get(1).more, narrowing(outlooks.get(1)))
              + " design --size %s continues the sequence".formatted(next.testSize));
    }
    return facts;
  }

  private String describe(Decision decision, List<Outlook> outlooks) {
    return switch (decision) {
      case PASS -> "pass: Q² reaches " + requiredQ2;
      case FAIL -> "fail: Q² is below " + requiredQ2;
      case UNDECIDED ->
          "undecided: Q² may or may not reach "
              + requiredQ2
              + outlooks.stream()
                  .filter(then -> !decision(then.interval).equals(Optional.of(Decision.UNDECIDED)))
                  .findFirst()
                  .map(
                      then ->
                          "; if the estimate holds, %s more test points decide"
                              .formatted(then.more))
                  .orElse("");
    };
  }

  private static long narrowing(Outlook outlook) {
    return Math.round(100 * (1 - outlook.relativeWidth));
  }

  static String percent(double probability) {
    return BigDecimal.valueOf(probability).movePointRight(2).stripTrailingZeros().toPlainString();
  }

  void addTo(Json json, Interval interval, List<Outlook> outlooks) {
    json.with("interval", toJson(interval))
        .with("forecast", outlooks.stream().map(Gate::toJson).toList());
    if (requiredQ2 != null) {
      json.with("requiredQ2", requiredQ2).with("decision", Names.of(interval.decide(requiredQ2)));
    }
  }

  private static Json toJson(Outlook outlook) {
    return toJson(outlook.interval)
        .with("moreTestPoints", outlook.more)
        .with("testSize", outlook.testSize)
        .with("relativeWidth", outlook.relativeWidth);
  }

  static Json toJson(Interval interval) {
    return new Json()
        .with("level", interval.level())
        .with("iseLow", interval.iseLow())
        .with("iseHigh", interval.iseHigh())
        .with("q2Low", interval.q2Low())
        .with("q2High", interval.q2High());
  }
}
