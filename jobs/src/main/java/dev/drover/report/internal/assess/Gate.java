package dev.drover.report.internal.assess;

import dev.drover.assess.Assessment;
import dev.drover.assess.Decision;
import dev.drover.assess.Interval;
import dev.drover.assess.IntervalEstimate;
import dev.drover.assess.internal.runs.Decisions;
import dev.drover.report.internal.Json;
import dev.drover.study.internal.Names;
import dev.drover.study.internal.Words;
import dev.drover.validate.internal.Look;
import dev.drover.validate.internal.Quantity;
import dev.drover.validate.internal.Requirement;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The level and the requirements that turn an estimate into a decision, and what they print.
 *
 * @param together the number of responses that are decided together
 * @param look the last of a validation, whose level decides, and which needs no advice on going on
 */
record Gate(double level, int together, List<Requirement> requirements, Optional<Look> look) {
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

  /** Returns what the interval says of one requirement. */
  private String finding(Requirement requirement, Assessment result) {
    Decision decision = requirement.decide(result, jointLevel(), 0);
    if (requirement instanceof Requirement.Q2 q2) {
      return "Q² %s %s"
          .formatted(
              switch (decision) {
                case PASS -> "reaches";
                case FAIL -> "is below";
                case UNDECIDED -> "may or may not reach";
              },
              q2.least());
    }
    String verb =
        switch (decision) {
          case PASS -> "is within";
          case FAIL -> "exceeds";
          case UNDECIDED -> "may or may not be within";
        };
    if (requirement instanceof Requirement.Share share) {
      IntervalEstimate found = share.estimate(result, jointLevel());
      return "the %s, from %s to %s, %s %s%%"
          .formatted(
              share.quantity() instanceof Quantity.Beyond
                  ? "share of errors beyond the tolerance"
                  : "probability above the threshold",
              Words.percentsOf(found).apply(found.low()),
              Words.percentsOf(found).apply(found.high()),
              verb,
              percent(share.most()));
    }
    Interval interval = result.interval(jointLevel());
    return "the RMSE, from %s to %s, %s %s"
        .formatted(
            Figures.root(interval.iseLow()),
            Figures.root(interval.iseHigh()),
            verb,
            ((Requirement.Rmse) requirement).most());
  }

  /** Returns the decision on all requirements, if there are any. */
  Optional<Decision> decision(Assessment result) {
    return decision(result, 0);
  }

  private Optional<Decision> decision(Assessment result, int more) {
    return Decisions.ofAll(
        requirements.stream().map(each -> each.decide(result, jointLevel(), more)).toList());
  }

  double jointLevel() {
    return Decisions.levelOfEach(look.map(Look::decisionLevel).orElse(level), together);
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
        .ifPresent(decision -> facts.put("Decision", describe(decision, result, outlooks)));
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
          "%s more test points should narrow it by %s%%, and %s more by %s%%"
                  .formatted(
                      next.more, narrowing(next), outlooks.get(1).more, narrowing(outlooks.get(1)))
              + (result.isAdaptive() || look.isPresent()
                  ? ""
                  : "; if design chose these, design --size %s continues the sequence"
                      .formatted(next.testSize + failedTests)));
    }
    return facts;
  }

  private String describe(Decision decision, Assessment result, List<Outlook> outlooks) {
    String found =
        requirements.stream()
            .map(each -> finding(each, result))
            .collect(Collectors.joining(", and "));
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
    for (Requirement requirement : requirements) {
      if (requirement instanceof Requirement.Q2 q2) {
        json.with("requiredQ2", q2.least());
      } else if (requirement instanceof Requirement.Rmse rmse) {
        json.with("requiredRmse", rmse.most());
      } else if (requirement instanceof Requirement.Share share) {
        json.with(
            share.quantity() instanceof Quantity.Beyond ? "requiredBeyond" : "requiredExceedance",
            share.most());
      }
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
