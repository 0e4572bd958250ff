package dev.drover.assess.internal.runs;

import dev.drover.Warning;
import dev.drover.Warning.Code;
import dev.drover.assess.Assessment;
import dev.drover.assess.ErrorModel;
import dev.drover.assess.FailedRuns;
import dev.drover.assess.Residuals;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.internal.CodedWarning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that some assessments rest on. Several responses share the runs, the nodes and what is learnt
 * of the failures.
 *
 * @param sample the model's predictions over the distribution, if there are any
 */
public record Evidence(
    RunSet train,
    RunSet test,
    @Nullable RunSet sample,
    Distribution distribution,
    ErrorModel errors) {
  /** The warning about test points that nobody has said to be adaptive. */
  public static final Warning ADAPTIVE =
      CodedWarning.of(
          Code.ADAPTIVE_POINTS,
          "the test points lie where the error was least known, as those of design --method adaptive do. They are taken for such, so only the posterior estimate applies");

  /** Larger sets are assessed one after another, since each takes much of the heap. */
  private static final int MAX_SIDE_BY_SIDE = 4096;

  /** Returns the same with other test runs. */
  public Evidence with(RunSet tests) {
    return new Evidence(train, tests, sample, distribution, errors);
  }

  public boolean hasFailures() {
    return train.failed().size() + test.failed().size() > 0;
  }

  /** Learns where runs fail. */
  public FailedRuns failures() {
    return FailedRuns.of(
        train.points().concat(test.points()), train.failed().concat(test.failed()), distribution);
  }

  /** Returns the evidence on the part of the distribution where runs succeed. */
  public Evidence within(FailedRuns failures) {
    if (!hasFailures()) {
      return this;
    }
    RunSet all = sample;
    RunSet kept =
        all == null
            ? null
            : Distributions.region(failures.succeeding())
                .map(region -> all.only(region.rowsOf(all.points(), 0)))
                .orElse(all);
    if (kept != null && kept.size() == 0) {
      throw new IllegalArgumentException(
          kept.name() + ": every row lies where runs fail, so none tells of the model elsewhere");
    }
    return new Evidence(train, test, kept, failures.succeeding(), errors);
  }

  /** Assesses each pair of columns. */
  public List<Assessment> assess(List<Pairing> pairings) {
    return (train.size() + test.size() <= MAX_SIDE_BY_SIDE
            ? pairings.parallelStream()
            : pairings.stream())
        .map(this::assess)
        .toList();
  }

  public Assessment assess(Pairing pair) {
    Residuals trained = train.residuals(pair.observed(), pair.predicted());
    Residuals tested = test.residuals(pair.observed(), pair.predicted());
    return sample == null
        ? Assessment.of(trained, tested, distribution, errors)
        : Assessment.of(
            trained, tested, distribution, errors, sample.predictions(pair.predicted()));
  }
}
