package dev.drover.validate.internal;

import dev.drover.assess.Assessment;
import dev.drover.assess.Decision;
import dev.drover.assess.Estimate;
import dev.drover.assess.Interval;
import dev.drover.assess.internal.runs.RunSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What was known after one batch.
 *
 * @param runs all test runs so far, of which so many have failed
 * @param estimates for each response, as are the intervals
 * @param decisionLevel the level of this look, which is stricter than that of the intervals: 1 if
 *     it may decide nothing
 * @param decision on all responses, if anything is required
 */
public record Look(
    int runs,
    int failed,
    List<Estimate> estimates,
    List<Interval> intervals,
    double decisionLevel,
    Optional<Decision> decision) {
  /** Looks with a share of the risk that the level leaves. */
  static Look at(Knowledge known, double level, double share) {
    RunSet tests = known.evidence().test();
    double own = share == 1 ? level : 1 - (1 - level) * share;
    return new Look(
        tests.tried().size(),
        tests.failed().size(),
        known.results().stream().map(Assessment::estimate).toList(),
        known.results().stream().map(result -> result.interval(level)).toList(),
        own,
        share > 0 ? known.decide(own) : known.decide(level).map(any -> Decision.UNDECIDED));
  }

  /** Returns the longest interval for a root mean squared error, as a share of its estimate. */
  public double width() {
    return IntStream.range(0, estimates.size())
        .mapToDouble(
            k ->
                (Math.sqrt(intervals.get(k).iseHigh()) - Math.sqrt(intervals.get(k).iseLow()))
                    / Math.sqrt(estimates.get(k).ise()))
        .max()
        .orElseThrow();
  }
}
