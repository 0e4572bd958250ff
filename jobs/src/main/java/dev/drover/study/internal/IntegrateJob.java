package dev.drover.study.internal;

import dev.drover.Warning.Code;
import dev.drover.assess.internal.DominantRows;
import dev.drover.assess.internal.NodeRunOverlap;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Overlap;
import dev.drover.distribution.internal.Tails;
import dev.drover.internal.CodedWarning;
import dev.drover.kriging.internal.Repeats;
import dev.drover.points.Points;
import dev.drover.quadrature.Integral;
import dev.drover.study.internal.input.InputSource;
import dev.drover.study.internal.input.InputSpace;
import dev.drover.study.internal.input.RunTables;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Table;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Estimates the mean of a response over the distribution.
 *
 * @param kernels gives the kernel and the nugget for a number of inputs
 */
public record IntegrateJob(Table runs, InputSource inputs, IntFunction<KernelChoice> kernels) {
  /** Beyond this sum of absolute weights, the estimate is mostly a difference of responses. */
  private static final double NOTABLE_AMPLIFICATION = 10;

  /** Beyond this share of runs among a sample's rows, the sample adds little to them. */
  private static final double NOTABLE_SHARE = 0.5;

  /** The mean of the observed values of a response, with the messages about it. */
  public record Outcome(
      InputSpace space,
      KernelChoice choice,
      String response,
      double[] observed,
      Integral integral,
      List<String> warnings) {}

  public Outcome run(JobContext context) {
    String response = inputs.roles().observed();
    if (inputs.roles().observed(runs.columns()).size() > 1) {
      throw new InputException(
          "integrate takes one --observed column: name the other responses in --ignore");
    }
    double[] observed =
        RunTables.observed(
            runs,
            response,
            "A mean needs a response at every run; assess --skip-failed takes failed runs.");
    InputSpace space = inputs.resolve(List.of(runs.columns()), context);
    RunTables.requireNoInput(runs, response, space);
    Points points = space.read(runs, context);
    KernelChoice choice = space.kernel(kernels);
    Distribution where = space.distribution();
    context.warnIfSlow();
    context.stage("weighting " + Words.count(points.size(), "run"));
    Integral integral = choice.quadrature(where).integrate(points, observed);
    List<String> warnings =
        context.messagesOf(() -> check(where, points, observed, integral, context));
    return new Outcome(space, choice, response, observed, integral, warnings);
  }

  /** Returns the sum of the absolute weights. */
  public static double amplification(Integral integral) {
    return Arrays.stream(integral.weights()).map(Math::abs).sum();
  }

  private static void check(
      Distribution where, Points points, double[] observed, Integral integral, JobContext context) {
    Overlap.ofRuns(where, points, "the runs").ifPresent(context::warn);
    DominantRows.amongValues(observed, "response", DominantRows.rowsOf("the runs"))
        .ifPresent(context::warn);
    double share = NodeRunOverlap.share(points, where);
    if (share > NOTABLE_SHARE) {
      context.warn(
          Code.RUNS_ARE_THE_SAMPLE,
          Math.round(100 * share)
              + "% of the distribution's rows are runs: the interval is for the mean over those"
              + " very rows, and too narrow for whatever they are a sample of");
    }
    DoubleSummaryStatistics range = Arrays.stream(observed).summaryStatistics();
    if (range.getMin() == range.getMax()) {
      context.warn(
          Code.CONSTANT_RESPONSE,
          "the observed values are all equal, so they show no error to estimate");
    } else if (integral.mean() < range.getMin() || integral.mean() > range.getMax()) {
      context.warn(
          Code.EXTRAPOLATION,
          "the mean lies outside the observed values, so it is an extrapolation:"
              + " check that the runs cover the distribution");
    }
    if (integral.nugget() == 0 && Repeats.merged(points).disagree(observed)) {
      context.warn(
          Code.REPEATS_DIFFER,
          "runs at the same point differ, and without a nugget they are averaged:"
              + " --nugget fit counts that noise in the standard deviation");
    }
    if (amplification(integral) > NOTABLE_AMPLIFICATION) {
      context.warn(
          Code.LARGE_WEIGHTS,
          "the absolute weights sum to %s, which magnifies any error in the observed values:"
                  .formatted(Words.figure(amplification(integral)))
              + " a rougher kernel, a nugget or more even points would lower it");
    }
    List<Integer> unbounded = Tails.unbounded(where);
    if (!unbounded.isEmpty()) {
      String message =
          "an input is unbounded: if the response keeps growing beyond the outermost runs,"
              + " the interval can be too narrow";
      context.warn(new CodedWarning(Code.UNBOUNDED_INPUT, unbounded, names -> message));
    }
  }
}
