package dev.drover.assess.internal.field;

import dev.drover.assess.Assessment;
import dev.drover.assess.internal.posterior.Emulation.Posterior;
import dev.drover.assess.internal.posterior.Gap;
import dev.drover.assess.internal.posterior.LogStudentPosterior;
import dev.drover.assess.internal.posterior.Runs;
import dev.drover.distribution.Distribution;
import dev.drover.internal.Wrapping;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The posteriors of the {@link Components} of a curve, and what they say together. For a single
 * response that is what its one component says.
 */
public final class CurvePosterior {
  /** Defined by {@link Assessment}. */
  public static final Wrapping<Assessment, CurvePosterior> IN_ASSESSMENT =
      new Wrapping<>(Assessment.class);

  /**
   * Adaptive points leave this share of the standard error where the emulator is all but exact, and
   * all of it where the next share of the ISE is unpredicted. Both were chosen by trial.
   */
  private static final double ADAPTIVE_ERROR = 0.4;

  private static final double UNPREDICTED = 0.7;

  private final Components components;
  private final List<Posterior> parts;
  private final Runs runs;
  private final Distribution distribution;
  private final Curves errorRemainder;
  private final Curves responseRemainder;
  private final LogStudentPosterior ise;
  private final LogStudentPosterior variance;

  /**
   * Joins posteriors over the same nodes.
   *
   * @param runs those of the first component
   * @param responses at each row of the test table, as are the errors and the blocks
   */
  public CurvePosterior(
      Components components,
      List<Posterior> parts,
      Runs runs,
      Distribution distribution,
      Curves responses,
      Curves errors,
      int[] blocks) {
    this.components = components;
    this.parts = parts;
    this.runs = runs;
    this.distribution = distribution;
    this.errorRemainder = components.remainder(errors);
    this.responseRemainder = components.remainder(responses.minus(components.centre()));
    this.ise = sum(Posterior::ise, errorRemainder, blocks);
    this.variance = sum(Posterior::variance, responseRemainder, blocks);
  }

  /** What the components leave counts as it is at the test runs. */
  private LogStudentPosterior sum(
      Function<Posterior, LogStudentPosterior> part, Curves remainder, int[] blocks) {
    if (remainder.steps() == 1) {
      return part.apply(parts.get(0));
    }
    LogStudentPosterior rest =
        LogStudentPosterior.ofSum(
            Vectors.filled(blocks.length, 1.0 / blocks.length),
            remainder.meanSquares(),
            runs.testSize(),
            blocks);
    return LogStudentPosterior.sum(
        Stream.concat(parts.stream().map(part), Stream.of(rest)).toList());
  }

  /** Returns the posterior of the component with the largest errors. */
  public Posterior leading() {
    return parts.get(0);
  }

  /** Returns that of each component. */
  public List<Posterior> parts() {
    return parts;
  }

  public Components components() {
    return components;
  }

  public LogStudentPosterior ise() {
    return ise;
  }

  /**
   * Returns it for test points that were picked to lower its variance. The usual variance takes
   * them to be spread evenly, and is too large as far as the emulator can be trusted.
   */
  public LogStudentPosterior iseAtAdaptivePoints() {
    double predicted =
        parts.stream().mapToDouble(part -> Vectors.meanSquare(part.errors().means())).sum();
    double unpredicted = ise.median() > 0 ? Math.max(0, 1 - predicted / ise.median()) : 1;
    double distrust =
        Math.max(
            leading().emulator().contradiction(),
            Math.min(1, Math.sqrt(unpredicted / UNPREDICTED)));
    return ise.narrowedTo(ADAPTIVE_ERROR + (1 - ADAPTIVE_ERROR) * distrust);
  }

  /** Returns the posterior of the variance of the response, as a mean over the steps. */
  public LogStudentPosterior variance() {
    return variance;
  }

  /** Returns the share of the squared test errors that is predicted from the other runs. */
  public double predictedShare() {
    return mean(Posterior::predictedShare, Posterior::ise, ise);
  }

  /** Returns the same for the variance of the responses. */
  public double explainedShare() {
    return mean(Posterior::explainedShare, Posterior::variance, variance);
  }

  private double mean(
      ToDoubleFunction<Posterior> share,
      Function<Posterior, LogStudentPosterior> size,
      LogStudentPosterior all) {
    return all.median() == 0
        ? share.applyAsDouble(leading())
        : parts.stream()
            .mapToDouble(
                part -> share.applyAsDouble(part) * (size.apply(part).median() / all.median()))
            .sum();
  }

  /** Returns the mean response at each step. */
  public double[] meanResponse() {
    return Vectors.linear(
        1,
        Matrices.combination(
            parts.stream().mapToDouble(Posterior::meanResponse).toArray(), components.basis()),
        1,
        components.centre());
  }

  /** Returns the error, scaled to a posterior of the ISE. */
  public Field errors(LogStudentPosterior total) {
    return field(Posterior::errors, errorRemainder, null, total);
  }

  public Field responses() {
    return field(Posterior::responses, responseRemainder, meanResponse(), variance);
  }

  private Field field(
      Function<Posterior, Gap> gap,
      Curves remainder,
      double @Nullable [] offset,
      LogStudentPosterior total) {
    return new EmulatedField(
        new EmulatedField.Domain(distribution, leading().map().nodes()),
        runs.testPoints(),
        components,
        parts.stream().map(gap).toList(),
        remainder.rows(runs.testRows()),
        offset,
        total);
  }

  /**
   * Returns the share of the distribution on which the model, as far as it is known, predicts more
   * than a threshold.
   */
  public double predictedShareAbove(double threshold) {
    double[] values =
        Sites.of(leading().map().nodes().size(), errorRemainder.steps())
            .values(
                components.centre(),
                components.basis(),
                parts.stream().map(Posterior::predictions).toArray(double[][]::new));
    return (double) Arrays.stream(values).filter(value -> value > threshold).count()
        / values.length;
  }

  /** Returns the share of the variance of the response that some inputs have a part in. */
  public double importance(int[] inputs) {
    return variance.median() == 0
        ? 0
        : Math.min(
            1,
            parts.stream().mapToDouble(part -> part.effects().total(inputs)).sum()
                / variance.median());
  }
}
