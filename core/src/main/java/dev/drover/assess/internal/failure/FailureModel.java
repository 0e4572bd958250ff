package dev.drover.assess.internal.failure;

import dev.drover.distribution.internal.Coordinates;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * The probability that a run succeeds: a mean over the {@link ProbitProcess}es that make the
 * outcomes most probable. They differ in their inputs, in how far the boundary bends, and in how
 * sharp it is. One has no input, and stands for failures by chance alone.
 *
 * <p>The candidates are chosen on at most 192 runs. The four most probable are then fitted to at
 * most 768, and averaged.
 */
public final class FailureModel implements Serializable {
  private static final long serialVersionUID = 1L;

  /** In scaled units: from a boundary that is nearly a plane to one around a small patch. */
  private static final double[] LENGTHS = {4, 1.2, 0.4};

  private static final double[] BLURS = {0.03, 0.4};
  private static final int MAX_SELECTED = 6;
  private static final int MAX_AVERAGED = 4;
  private static final double MIN_WEIGHT = 0.03;
  private static final int SEARCHED_ROWS = 192;
  private static final int MAX_ROWS = 768;

  /**
   * The variance of the process overstates the error on evenly spread runs, and is lowered to this
   * share. Chosen by trial.
   */
  private static final double CALIBRATION = 0.85;

  private final double[] scales;
  private final List<ProbitProcess> processes;
  private final double[] weights;

  private record Candidate(int[] inputs, double length, double blur, double logPosterior) {}

  private FailureModel(double[] scales, List<ProbitProcess> processes, double[] weights) {
    this.scales = scales;
    this.processes = processes;
    this.weights = weights;
  }

  /** Fits the model to runs with the value 1 for a success and −1 for a failure. */
  public static FailureModel of(Observations outcomes, double[] scales) {
    Observations runs = new Observations(scaled(outcomes.points(), scales), outcomes.values());
    List<Candidate> ranked =
        search(runs.atMost(SEARCHED_ROWS)).stream()
            .sorted(Comparator.comparingDouble(candidate -> -candidate.logPosterior))
            .toList();
    ToDoubleFunction<Candidate> odds =
        candidate -> StrictMath.exp(candidate.logPosterior - ranked.get(0).logPosterior);
    List<Candidate> kept =
        ranked.stream()
            .limit(MAX_AVERAGED)
            .filter(candidate -> odds.applyAsDouble(candidate) >= MIN_WEIGHT)
            .toList();
    double[] weights = kept.stream().mapToDouble(odds).toArray();
    return new FailureModel(
        scales,
        kept.stream()
            .map(
                each ->
                    ProbitProcess.of(runs.atMost(MAX_ROWS), each.inputs, each.length, each.blur))
            .toList(),
        Vectors.scaled(1 / Vectors.sum(weights), weights));
  }

  private static Points scaled(Points points, double[] scales) {
    return Coordinates.map(points, j -> x -> x / scales[j]);
  }

  /** Tries no input and all, and adds one input at a time for as long as that pays. */
  private static List<Candidate> search(Observations runs) {
    int dimension = runs.points().dimension();
    List<Candidate> all = new ArrayList<>(List.of(candidate(runs, new int[0], 1, 1)));
    all.addAll(shapes(runs, IntStream.range(0, dimension).toArray()));
    Candidate best = all.get(0);
    for (int count = 1; count < dimension && count <= MAX_SELECTED; count++) {
      int[] chosen = best.inputs;
      // The inputs that are still missing blur the boundary.
      int[] inputs =
          best(IntStream.range(0, dimension)
                  .filter(j -> Arrays.binarySearch(chosen, j) < 0)
                  .mapToObj(
                      j ->
                          IntStream.concat(Arrays.stream(chosen), IntStream.of(j))
                              .sorted()
                              .toArray())
                  .map(more -> candidate(runs, more, LENGTHS[1], BLURS[1]))
                  .toList())
              .inputs;
      List<Candidate> tried = shapes(runs, inputs);
      all.addAll(tried);
      if (count > 1 && best(tried).logPosterior <= best.logPosterior) {
        break;
      }
      best = best(tried);
    }
    return all;
  }

  private static Candidate best(List<Candidate> candidates) {
    return Collections.max(candidates, Comparator.comparingDouble(Candidate::logPosterior));
  }

  private static List<Candidate> shapes(Observations runs, int[] inputs) {
    return Arrays.stream(LENGTHS)
        .boxed()
        .flatMap(
            length -> Arrays.stream(BLURS).mapToObj(blur -> candidate(runs, inputs, length, blur)))
        .toList();
  }

  /** Every number of inputs is equally likely beforehand, and every choice of so many. */
  private static Candidate candidate(Observations runs, int[] inputs, double length, double blur) {
    double choices =
        CombinatoricsUtils.binomialCoefficientLog(runs.points().dimension(), inputs.length);
    return new Candidate(
        inputs, length, blur, ProbitProcess.of(runs, inputs, length, blur).logEvidence() - choices);
  }

  /** Returns the probability that a run succeeds at each point. */
  public double[] probabilities(Points points) {
    Points placed = scaled(points, scales);
    return Matrices.combination(
        weights,
        processes.stream().map(each -> each.probabilities(placed)).toArray(double[][]::new));
  }

  /**
   * Returns the variance of the sum of some values, each times the probability of a success at its
   * point.
   */
  public double varianceOfSum(Points points, double[] values) {
    Points placed = scaled(points, scales);
    double[] sums =
        processes.stream()
            .mapToDouble(each -> Vectors.dot(values, each.probabilities(placed)))
            .toArray();
    double mean = Vectors.dot(weights, sums);
    double[] variances = new double[sums.length];
    Arrays.setAll(
        variances,
        k ->
            CALIBRATION * processes.get(k).varianceOfSum(placed, values)
                + (sums[k] - mean) * (sums[k] - mean));
    return Vectors.dot(weights, variances);
  }

  /** Returns the inputs that the most probable process depends on. */
  public int[] inputs() {
    return processes.get(0).inputs().clone();
  }
}
