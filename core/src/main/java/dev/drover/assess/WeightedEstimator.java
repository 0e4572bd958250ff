package dev.drover.assess;

import dev.drover.assess.Assessment.Stage;
import dev.drover.assess.internal.ResidualData;
import dev.drover.assess.internal.weights.ErrorFit;
import dev.drover.assess.internal.weights.ErrorProcess;
import dev.drover.assess.internal.weights.OffsetNodes;
import dev.drover.assess.internal.weights.WeightSolver;
import dev.drover.distribution.Distribution;
import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The papers' part of an {@link Assessment}: the weights, and all that follows from them. */
final class WeightedEstimator {
  /** Up to here the {@link #growth} has every size, and from here each is a quarter larger. */
  private static final int EVERY_SIZE = 32;

  private final Residuals test;
  private final Distribution distribution;
  private final double[] squares;
  private final ResidualData data;
  private final ErrorProcess process;
  private final WeightSolver solver;
  private final TestWeights weights;
  private final Baseline baseline;

  /**
   * Takes the squares to weight apart: those of whole curves get the weights of their leading
   * component.
   */
  WeightedEstimator(
      Residuals train,
      Residuals test,
      double[] squares,
      Distribution distribution,
      ErrorModel model) {
    double[] errors = test.values();
    this.test = test;
    this.distribution = distribution;
    this.squares = squares;
    this.data = ResidualData.of(train.responses(), train.values(), test.responses(), errors);
    this.process =
        ErrorProcess.of(
            ErrorFit.of(model).parameters(data, distribution),
            data.train().points(),
            test.points(),
            distribution);
    double[] residuals = data.train().averaged().values();
    this.solver =
        WeightSolver.of(
            process,
            process.standardised(residuals, residuals),
            new double[errors.length],
            OffsetNodes.of(distribution),
            sizes(errors.length));
    this.weights = new TestWeights(process, solver, errors.length);
    this.baseline = new Baseline(train, test, data, process);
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

  /** Returns the weighted ISE of always predicting the mean training response. */
  double baseline(@Nullable Predictions predictions) {
    return predictions == null ? baseline.weighted(distribution) : baseline.weighted(predictions);
  }

  boolean interpolates() {
    return data.interpolates();
  }

  /** Returns whether the training runs determine, or simply are, all the test runs. */
  boolean isBlind() {
    return weights.pointsOnTraining() == squares.length || data.test().size() == 0;
  }

  List<Stage> growth() {
    return Arrays.stream(sizes(squares.length))
        .mapToObj(
            size ->
                new Stage(
                    size,
                    Vectors.mean(Arrays.copyOf(squares, size)),
                    Vectors.dot(solver.weights(size), squares)))
        .toList();
  }

  /** Chooses between the plain and the weighted estimate. */
  Verdict verdict() {
    double[] errors = process.standardised(test.values(), data.train().averaged().values());
    return Verdict.contradiction(data, squares, weights)
        .orElseGet(
            () ->
                Verdict.byGain(
                    interpolates() && process.nugget() == 0,
                    solver.predictedShare(errors),
                    solver,
                    test.points(),
                    distribution));
  }
}
