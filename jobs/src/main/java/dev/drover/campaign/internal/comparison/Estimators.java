package dev.drover.campaign.internal.comparison;

import dev.drover.Warning.Code;
import dev.drover.assess.Assessment;
import dev.drover.assess.ErrorModel;
import dev.drover.assess.Estimate;
import dev.drover.assess.Estimator;
import dev.drover.assess.Interval;
import dev.drover.assess.LeaveOneOut;
import dev.drover.assess.Residuals;
import dev.drover.assess.internal.posterior.LogStudentPosterior;
import dev.drover.distribution.Distribution;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import dev.drover.models.ModelFamily;
import dev.drover.models.Surrogate;
import dev.drover.models.internal.Refitting;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The estimators of one replication, by name: each {@link Estimator}, the one of them that the
 * assessment recommends, and leave-one-out. Only what is asked for is computed.
 */
final class Estimators {
  static final String RECOMMENDED = "recommended";
  private static final String LEAVE_ONE_OUT = "leave-one-out";
  private static final String REWEIGHTED = "reweighted-leave-one-out";
  private static final String REFITTED = "refitted-leave-one-out";

  private static final List<String> OF_ASSESSMENT =
      Arrays.stream(Estimator.values()).map(Words::exact).toList();

  /** All but the slow one. */
  static final List<String> USUAL =
      Stream.concat(OF_ASSESSMENT.stream(), Stream.of(RECOMMENDED, LEAVE_ONE_OUT, REWEIGHTED))
          .toList();

  static final List<String> ALL = Stream.concat(USUAL.stream(), Stream.of(REFITTED)).toList();

  /** The warnings that {@code design} and {@code assess} can raise about well-formed tables. */
  static final List<Code> WARNINGS =
      List.of(
          Code.RUNS_APART_FROM_DISTRIBUTION,
          Code.EMPTY_REGION,
          Code.TAILS_MISSED,
          Code.BUNCHED_POINTS,
          Code.CURVES_AT_STEPS,
          Code.PREDICTIONS_IGNORED,
          Code.DOMINANT_ROWS,
          Code.WIDE_INTERVAL,
          Code.RUNS_SWAPPED,
          Code.NO_ERRORS,
          Code.CONSTANT_RESPONSE,
          Code.TEST_POINTS_ON_TRAINING,
          Code.JITTER_ADDED,
          Code.INTEGRATION_ERROR);

  /** An estimate of the ISE, and of Q² unless the responses are all equal. */
  record Answer(double ise, OptionalDouble q2) {}

  private final ModelFamily family;
  private final Surrogate model;
  private final Observations train;
  private final Distribution distribution;
  private final ErrorModel errors;
  private final Function<JobContext, Assessment> assess;
  private final JobContext context = JobContext.silent();
  private @Nullable Assessment assessment;

  Estimators(
      ModelFamily family,
      Surrogate model,
      Observations train,
      Distribution distribution,
      ErrorModel errors,
      Function<JobContext, Assessment> assess) {
    this.family = family;
    this.model = model;
    this.train = train;
    this.distribution = distribution;
    this.errors = errors;
    this.assess = assess;
  }

  Answer answer(String name) {
    return switch (name) {
      case LEAVE_ONE_OUT -> leftOut(model.leaveOneOut());
      case REWEIGHTED -> answer(reweighted().estimate());
      case REFITTED -> leftOut(Refitting.leaveOneOut(family, train));
      case RECOMMENDED -> assessed(assessment().recommended());
      default -> assessed(List.of(Estimator.values()).get(OF_ASSESSMENT.indexOf(name)));
    };
  }

  private Answer assessed(Estimator estimator) {
    return answer(assessment().estimate(estimator));
  }

  /** Returns the interval around the recommended estimate. */
  Interval interval() {
    return assessment().interval(LogStudentPosterior.USUAL_LEVEL);
  }

  /** Returns whether the design or the assessment raised a warning. */
  boolean warned(Code code) {
    return context.warnings().stream().anyMatch(warning -> warning.code() == code);
  }

  /** Returns the column that counts a warning. */
  static String column(Code code) {
    return "warned_" + code.name().toLowerCase(Locale.ROOT);
  }

  private LeaveOneOut reweighted() {
    return model
        .kriging()
        .map(kriging -> LeaveOneOut.of(kriging, distribution))
        .orElseGet(
            () ->
                LeaveOneOut.of(
                    Residuals.of(train.points(), train.values(), model.leaveOneOut()),
                    distribution,
                    errors));
  }

  private static Answer answer(Estimate estimate) {
    return new Answer(estimate.ise(), estimate.q2());
  }

  private Answer leftOut(double[] predicted) {
    double[] observed = train.values();
    double ise = Vectors.meanSquare(Vectors.difference(observed, predicted));
    return new Answer(
        ise,
        Arrays.stream(observed).allMatch(value -> value == observed[0])
            ? OptionalDouble.empty()
            : OptionalDouble.of(1 - ise / Vectors.variance(observed)));
  }

  private Assessment assessment() {
    if (assessment == null) {
      assessment = assess.apply(context);
    }
    return assessment;
  }
}
