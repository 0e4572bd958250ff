package dev.drover.assess;

import dev.drover.Warning;
import dev.drover.Warning.Code;
import dev.drover.assess.internal.DominantRows;
import dev.drover.assess.internal.posterior.Emulation.Posterior;
import dev.drover.assess.internal.posterior.ErrorMap;
import dev.drover.assess.internal.posterior.Runs;
import dev.drover.assess.internal.runs.Evidence;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.EmptyRegion;
import dev.drover.distribution.internal.Overlap;
import dev.drover.internal.CodedWarning;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.PointKey;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The reasons to doubt an {@link Assessment} that lie in its data. */
final class Diagnostics {
  /** An interval whose ends differ by more does not even give the RMSE to a factor of 5. */
  private static final double MAX_WIDTH = 30;

  private static final int MAX_INPUTS_NAMED = 8;

  /**
   * Test points with this {@linkplain ErrorMap#focus focus} may be adaptive. They are taken so if
   * it is higher by the next over the root of their number, or by more unless they are points of
   * the predictions. Herded points pass that in 2% of trials, and in none.
   */
  private static final double FOCUS = 0.3;

  private static final double FOCUS_AT_PREDICTIONS = 0.6;
  private static final double FOCUS_ELSEWHERE = 1.15;

  private final Residuals train;
  private final Residuals test;
  private final Distribution distribution;
  private final Runs runs;
  private final Posterior posterior;
  private final Optional<EmptyRegion> empty;
  private final @Nullable Predictions predictions;

  Diagnostics(
      Residuals train,
      Residuals test,
      Distribution distribution,
      Runs runs,
      Posterior posterior,
      @Nullable Predictions predictions) {
    this.predictions = predictions;

    this.train = train;
    this.test = test;
    this.distribution = distribution;
    this.runs = runs;
    this.posterior = posterior;
    this.empty = EmptyRegion.of(runs.points(), distribution, posterior.effects()::isActive);
  }

  /** Returns whether the test points seem to have been picked adaptively. */
  boolean seemsAdaptive() {
    double excess = (posterior.map().focus() - FOCUS) * Math.sqrt(runs.testSize());
    return excess > FOCUS_ELSEWHERE
        || (excess > FOCUS_AT_PREDICTIONS
            && predictions != null
            && PointKey.areAmong(test.points(), predictions.points()));
  }

  /**
   * Allows for an empty region. The ISE may be that of the rest, and the region's probability
   * counts as a further standard error, since the error there may also be larger than anything
   * suggests.
   */
  Uncertainty widened(Uncertainty found) {
    return empty
        .map(
            region ->
                new Uncertainty(
                    found.ise().stretchedTo(elsewhere(region)).widenedBy(region.share()),
                    found.variance()))
        .orElse(found);
  }

  /** Returns the ISE outside a region, as a multiple of that over the whole distribution. */
  private double elsewhere(EmptyRegion region) {
    ErrorMap map = posterior.map();
    return Math.max(Double.MIN_NORMAL, map.relativeMean(region.outside(map.nodes(), distribution)));
  }

  /** Returns the warnings about the runs and the predictions. */
  Stream<Warning> ofData(boolean adaptive) {
    Optional<Warning> apart = Overlap.warning(distribution, train.points(), "the training runs");
    return Stream.of(
            apart.or(
                () ->
                    adaptive
                        ? Optional.empty()
                        : Overlap.ofTests(distribution, train.points(), test.points())),
            Optional.of(Evidence.ADAPTIVE).filter(any -> adaptive && !test.isAdaptive()),
            empty
                .filter(region -> apart.isEmpty())
                .map(
                    region ->
                        region.warning(
                            "the error there is extrapolated, and the interval is widened for it")),
            runs.curves().warning(distribution, posterior.map().nodes()),
            posterior.objection(),
            dominantRuns(),
            Optional.ofNullable(predictions)
                .filter(any -> posterior.objection().isEmpty())
                .flatMap(
                    sample ->
                        DominantRows.amongValues(
                            sample.values(), "prediction", DominantRows.rowsOf("the predictions"))))
        .flatMap(Optional::stream);
  }

  private Optional<Warning> dominantRuns() {
    int size = train.points().size();
    IntFunction<String> tested = test.names("the test runs");
    IntFunction<String> names =
        row -> row < size ? train.names("the training runs").apply(row) : tested.apply(row - size);
    return DominantRows.amongValues(
            train.responses().concat(test.responses()).values(), "response", names)
        // Adaptive points are meant to have the largest errors.
        .or(
            () ->
                DominantRows.amongResiduals(test.sizes(), tested).filter(any -> !test.isAdaptive()))
        .or(
            () ->
                DominantRows.amongResiduals(Vectors.concat(train.sizes(), test.sizes()), names)
                    .filter(any -> Vectors.norm(train.sizes()) > Vectors.norm(test.sizes())));
  }

  /** Returns the warning that the runs cannot tell, with the place where a run would help most. */
  Optional<Warning> ofInterval(Interval interval) {
    double width = interval.iseHigh() / interval.iseLow();
    if (!(width > MAX_WIDTH)) {
      return Optional.empty();
    }
    Points next = posterior.map().leastKnown();
    double[] probabilities = distribution.probabilities(next).row(0);
    List<Integer> inputs =
        Vectors.sortedBy(
                IntStream.range(0, next.dimension()), j -> -Math.abs(probabilities[j] - 0.5))
            .limit(MAX_INPUTS_NAMED)
            .sorted()
            .boxed()
            .toList();
    String cause =
        String.format(
            Locale.ROOT,
            "these runs cannot tell the ISE: its 90%% interval goes from %.2g to %.2g. Add test runs, first near ",
            interval.iseLow(),
            interval.iseHigh());
    return Optional.of(
        new CodedWarning(
            Code.WIDE_INTERVAL,
            inputs,
            names ->
                inputs.stream()
                    .map(
                        j ->
                            String.format(
                                Locale.ROOT, "input %s = %.4g", names.apply(j), next.get(0, j)))
                    .collect(Collectors.joining(", ", cause, ", where the error is least known"))));
  }
}
