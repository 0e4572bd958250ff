package dev.drover.assess.internal.posterior;

import dev.drover.assess.internal.posterior.PredictionPoints.Patch;
import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Means of the nearest training responses: imitations of models that no smooth process follows. */
final class NeighbourMeans {
  private static final int MAX_NEIGHBOURS = 10;

  /** A neighbour's weight is its distance to the power of 0, −1 or −2. */
  private static final int POWERS = 3;

  /** Squared distances closer than this share tie, and go to the lowest row, in any units. */
  private static final double TIE = 1e-9;

  private static final double MIN_SQUARE = 1e-100;

  private NeighbourMeans() {}

  /**
   * Returns, at the test runs and nodes, the two means that are most like the model's predictions
   * at the test runs.
   */
  static List<double[]> likest(Runs runs, PredictionPoints sites, double[] scales) {
    double[][] means = new double[POWERS * MAX_NEIGHBOURS][sites.size()];
    double[] rates = Arrays.stream(scales).map(scale -> 1 / scale).toArray();
    for (Patch patch : sites.patches()) {
      int[] rows = Arrays.stream(patch.known()).filter(row -> row < runs.trainSize()).toArray();
      double[][] train = runs.points().rows(rows).toArray();
      double[] responses = Arrays.stream(rows).mapToDouble(row -> runs.responses()[row]).toArray();
      for (int row : patch.own()) {
        if (row >= runs.trainSize()) {
          fill(means, row, squaredDistances(train, runs.points().row(row), rates), responses);
        }
      }
      for (int node : patch.nodes()) {
        double[] squares = squaredDistances(train, sites.nodes().row(node), rates);
        fill(means, runs.size() + node, squares, responses);
      }
    }
    double[] predicted = runs.atTests(runs.predicted());
    return Arrays.stream(means)
        .sorted(
            Comparator.comparingDouble(
                mean -> Vectors.meanSquare(Vectors.difference(predicted, runs.atTests(mean)))))
        .limit(2)
        .toList();
  }

  private static double[] squaredDistances(double[][] train, double[] point, double[] rates) {
    double[] squares = new double[train.length];
    for (int i = 0; i < squares.length; i++) {
      for (int j = 0; j < point.length; j++) {
        double gap = (train[i][j] - point[j]) * rates[j];
        squares[i] += gap * gap;
      }
    }
    return squares;
  }

  /** Writes every mean at one site, using up its squared distances. */
  private static void fill(double[][] means, int site, double[] squares, double[] responses) {
    double[] sums = new double[POWERS];
    double[] totals = new double[POWERS];
    for (int k = 0; k < MAX_NEIGHBOURS && squares.length > 0; k++) {
      int nearest = 0;
      for (int i = 1; i < squares.length; i++) {
        nearest = squares[i] < (1 - TIE) * squares[nearest] ? i : nearest;
      }
      double closeness = 1 / Math.sqrt(Math.max(MIN_SQUARE, squares[nearest]));
      double weight = k < squares.length ? 1 : 0;
      for (int power = 0; power < POWERS; power++) {
        sums[power] += weight * responses[nearest];
        totals[power] += weight;
        means[k * POWERS + power][site] = sums[power] / totals[power];
        weight *= closeness;
      }
      squares[nearest] = Double.POSITIVE_INFINITY;
    }
  }
}
