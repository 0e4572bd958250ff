package dev.drover.assess.internal.posterior;

import dev.drover.assess.internal.SpatialCells;
import dev.drover.assess.internal.SpatialCells.Cell;
import dev.drover.distribution.internal.Coordinates;
import dev.drover.kriging.internal.EmulatorPrior;
import dev.drover.kriging.internal.GaussianProcess.Prediction;
import dev.drover.kriging.internal.Observations;
import dev.drover.points.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The places where a posterior needs predictions: each run, with its block left out, and then the
 * nodes of the integral. Beyond {@value #MAX_WHOLE} runs, space is cut into {@link SpatialCells},
 * and a prediction knows only the runs in and around its cell.
 */
final class PredictionPoints {
  static final int MAX_WHOLE = 640;
  static final int NEIGHBOURS = 320;

  private static final int CELL_SIZE = 160;

  private final Points runs;
  private final int[] blocks;
  private final Points nodes;
  private final List<Patch> patches = new ArrayList<>();

  /** The rows, ascending, of the runs known in a cell, of those inside it, and of its nodes. */
  record Patch(int[] known, int[] own, int[] nodes) {}

  PredictionPoints(Points runs, int[] blocks, Points nodes) {
    this.runs = runs;
    this.blocks = blocks;
    this.nodes = nodes;
    if (runs.size() <= MAX_WHOLE) {
      patches.add(new Patch(all(runs), all(runs), all(nodes)));
      return;
    }
    SpatialCells cells =
        new SpatialCells(
            runs, Points.empty(runs.dimension()), Coordinates.spreads(runs), CELL_SIZE);
    for (Cell cell : cells.all()) {
      int[] own = cell.rowsOf(runs);
      patches.add(
          new Patch(union(cells.neighbours(cell, NEIGHBOURS), own), own, cell.rowsOf(nodes)));
    }
  }

  private static int[] all(Points points) {
    return IntStream.range(0, points.size()).toArray();
  }

  /** Runs on the border of a cell tie with those inside, and may have taken their places. */
  private static int[] union(int[] some, int[] others) {
    int[] both = Arrays.copyOf(some, some.length + others.length);
    System.arraycopy(others, 0, both, some.length, others.length);
    return Arrays.stream(both).distinct().sorted().toArray();
  }

  int size() {
    return runs.size() + nodes.size();
  }

  Points nodes() {
    return nodes;
  }

  List<Patch> patches() {
    return patches;
  }

  /** Returns the prediction at every site of each array of values at the runs. */
  Prediction predict(EmulatorPrior prior, double[]... values) {
    if (patches.size() == 1) {
      return prior.predict(runs, values, blocks, nodes);
    }
    Prediction whole = new Prediction(new double[values.length][size()], new double[size()]);
    for (Patch patch : patches) {
      double[][] known = new double[values.length][];
      Arrays.setAll(known, v -> new Observations(runs, values[v]).rows(patch.known).values());
      Prediction part =
          prior.predict(
              runs.rows(patch.known),
              known,
              Arrays.stream(patch.known).map(row -> blocks[row]).toArray(),
              nodes.rows(patch.nodes));
      for (int row : patch.own) {
        copy(part, Arrays.binarySearch(patch.known, row), whole, row);
      }
      for (int i = 0; i < patch.nodes.length; i++) {
        copy(part, patch.known.length + i, whole, runs.size() + patch.nodes[i]);
      }
    }
    return whole;
  }

  private static void copy(Prediction part, int from, Prediction whole, int to) {
    whole.variances()[to] = part.variances()[from];
    for (int v = 0; v < part.means().length; v++) {
      whole.means()[v][to] = part.means()[v][from];
    }
  }
}
