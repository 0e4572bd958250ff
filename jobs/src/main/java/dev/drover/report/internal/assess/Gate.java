package dev.drover.report.internal.assess;

import dev.drover.assess.Assessment;
import dev.drover.assess.Decision;
import dev.drover.assess.Interval;
import dev.drover.assess.internal.posterior.LogStudentPosterior;
import dev.drover.report.internal.Json;
import dev.drover.study.internal.Names;
import dev.drover.study.internal.Words;
import dev.drover.study.internal.runs.Decisions;
import dev.drover.table.internal.InputException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The level and the requirements that turn an estimate into a decision, and what they print.
 *
 * @param together the number of responses that are decided together
 */
public record Gate(
    double level, int together, @Nullable Double requiredQ2, @Nullable Double requiredRmse) {
  /** The level of an interval for which none is asked. */
  public static final double USUAL_LEVEL = LogStudentPosterior.USUAL_LEVEL;

  /** The forecast is for test sets 2, 4 and 8 times as large. */
  private static final int DOUBLINGS = 3;

  private static final double HARDLY_NARROWER = 0.95;

  /**
   * The interval to expect after more test runs, and the log of its ends' ratio as a share of now.
   */
  record Outlook(
      int more,
      int testSize,
      Interval interval,
      double relativeWidth,
      Optional<Decision> decision) {}

  public static void requireLevel(double level) {
    if (!(level > 0 && level < 1)) {
      throw new InputException("--level must be between 0 and 1, such as 0.95, not " + level);
    }
  }

  /** What an interval says of one requirement. */
  private record Finding(Decision decision, String words) {}

  private List<Finding> findings(Interval interval) {
    List<Finding> findings = new ArrayList<>();
    if (requiredQ2 != null) {
      Decision decision = interval.decide(requiredQ2);
      String verb =
          switch (decision) {
            case PASS -> "reaches";
            case FAIL -> "is below";
            case UNDECIDED -> "may or may not reach";
          };
      findings.add(new Finding(decision, "Q² %s %s".formatted(verb, requiredQ2)));
    }
    if (requiredRmse != null) {
      Decision decision = interval.decideRmse(requiredRmse);
      String verb =
          switch (decision) {
            case PASS -> "is within";
            case FAIL -> "exceeds";
            case UNDECIDED -> "may or may not be within";
          };
      findings.add(
          new Finding(
              decision,
              "the RMSE, from %s to %s, %s %s"
                  .formatted(
                      Words.figure(Math.sqrt(interval.iseLow())),
                      Words.figure(Math.sqrt(interval.iseHigh())),
                      verb,
                      requiredRmse)));
    }
    return findings;
  }

  /** Returns the decision on all requirements, if there are any. */
  Optional<Decision> decision(Assessment result) {
    return decision(result, 0);
  }

  private Optional<Decision> decision(Assessment result, int more) {
    return Decisions.ofAll(
        findings(result.forecast(jointLevel(), more)).stream().map(Finding::decision).toList());
  }

  private double jointLevel() {
    return Decisions.levelOfEach(level, together);
  }

  List<Outlook> outlooks(Assessment result, Interval now, int testSize) {
    return IntStream.rangeClosed(1, DOUBLINGS)
        .mapToObj(
            doublings -> {
              int more = (int) Math.min(1 << 30, ((1L << doublings) - 1) * testSize);
              Interval then = result.forecast(now.level(), more);
              return new Outlook(
                  more, testSize + more, then, width(then) / width(now), decision(result, more));
            })
        .toList();
  }

  private static double width(Interval interval) {
    return StrictMath.log(interval.iseHigh() / interval.iseLow());
  }

  /** Returns the interval, the decision and the forecast as sentences, by topic. */
  Map<String, String> facts(Assessment result, List<Outlook> outlooks, int failedTests) {
    Interval interval = result.interval(level);
    Map<String, String> facts = new LinkedHashMap<>();
    decision(result)
        .ifPresent(
            decision ->
                facts.put("Decision", describe(decision, result.interval(jointLevel()), outlooks)));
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
              + " design --size %s continues the sequence".formatted(next.testSize + failedTests));
    }
    return facts;
  }

  private String describe(Decision decision, Interval interval, List<Outlook> outlooks) {
    String found =
        findings(interval).stream().map(Finding::words).collect(Collectors.joining(", and "));
    String outlook =
        outlooks.stream()
            .filter(
                then ->
                    decision == Decision.UNDECIDED && !then.decision.equals(Optional.of(decision)))
            .findFirst()
            .map(then -> "; if the estimate holds, %s more test points decide".formatted(then.more))
            .orElse("");
    return Names.of(decision) + ": " + found + outlook;
  }

  private static long narrowing(Outlook outlook) {
    return Math.round(100 * (1 - outlook.relativeWidth));
  }

  static String percent(double probability) {
    return BigDecimal.valueOf(probability).movePointRight(2).stripTrailingZeros().toPlainString();
  }

  void addTo(Json json, Assessment result, List<Outlook> outlooks) {
    json.with("interval", toJson(result.interval(level)))
        .with("forecast", outlooks.stream().map(Gate::toJson).toList());
    if (requiredQ2 != null) {
      json.with("requiredQ2", requiredQ2);
    }
    if (requiredRmse != null) {
      json.with("requiredRmse", requiredRmse);
    }
    decision(result).ifPresent(decision -> json.with("decision", Names.of(decision)));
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
