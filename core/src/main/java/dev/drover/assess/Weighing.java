package dev.drover.assess;

import dev.drover.assess.Assessment.Stage;
import dev.drover.assess.internal.ErrorFit;
import dev.drover.assess.internal.ErrorProcess;
import dev.drover.assess.internal.Evidence;
import dev.drover.assess.internal.OffsetNodes;
import dev.drover.assess.internal.Weighting;
import dev.drover.distribution.Distribution;
import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The papers' part of an {@link Assessment}: the weights, and all that follows from them. */
final class Weighing {
  /** Up to here the {@link #growth} has every size, and from here each is a quarter larger. */
  private static final int EVERY_SIZE = 32;

  private final Residuals test;
  private final Distribution distribution;
  private final double[] squares;
  private final Evidence evidence;
  private final ErrorProcess process;
  private final Weighting weighting;
  private final TestWeights weights;
  private final Baseline baseline;

  Weighing(Residuals train, Residuals test, Distribution distribution, ErrorModel model) {
    double[] errors = test.values();
    this.test = test;
    this.distribution = distribution;
    this.squares = Vectors.product(errors, errors);
    this.evidence = Evidence.of(train.responses(), train.values(), test.responses(), errors);
    this.process =
        ErrorProcess.of(
            ErrorFit.of(model).parameters(evidence, distribution),
            evidence.train().points(),
            test.points(),
            distribution);
    double[] residuals = evidence.train().averaged().values();
    this.weighting =
        Weighting.of(
            process,
            process.standardised(residuals, residuals),
            new double[errors.length],
            OffsetNodes.of(distribution),
            sizes(errors.length));
    this.weights = new TestWeights(process, weighting, errors.length);
    this.baseline = new Baseline(train, test, evidence, process);
  }

  private static int[] sizes(int all) {
    return IntStream.concat(
            IntStream.iterate(
                1, size -> size < all, size -> size + (size < EVERY_SIZE ? 1 : size / 4)),
            IntStream.of(all))
        .toArray();
  }

  TestWeights weights() {
    return weights;
  }

  Baseline baseline() {
    return baseline;
  }

  boolean interpolates() {
    return evidence.interpolates();
  }

  /** Returns whether the training runs determine, or simply are, all the test runs. */
  boolean isBlind() {
    return weights.pointsOnTraining() == squares.length || evidence.test().size() == 0;
  }

  List<Stage> growth() {
    return Arrays.stream(sizes(squares.length))
        .mapToObj(
            size ->
                new Stage(
                    size,
                    Vectors.mean(Arrays.copyOf(squares, size)),
                    Vectors.dot(weighting.weights(size), squares)))
        .toList();
  }

  /** Chooses between the plain and the weighted estimate. */
  Verdict verdict() {
    double[] errors = process.standardised(test.values(), evidence.train().averaged().values());
    return Verdict.contradiction(evidence, squares, weights)
        .orElseGet(
            () ->
                Verdict.byGain(
                    interpolates() && process.nugget() == 0,
                    weighting.foreseenShare(errors),
                    weighting,
                    test.points(),
                    distribution));
  }
}
