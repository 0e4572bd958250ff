package dev.drover.optimize.internal.variance;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.criteria.internal.variance.ConditionedModel;
import dev.drover.criteria.internal.variance.ProcessModel;
import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The covariances of the errors of kriging among candidates and nodes, as candidates are observed
 * one by one. They are C(x, y) + g(x) · g(y) − a(x) · a(y), as in a {@link ConditionedModel}, and
 * each observation adds one entry to a.
 *
 * <p>Those between candidates and nodes are kept as far as memory allows, and otherwise formed anew
 * by the same operations in the same order. So neither the heap nor the cores change a result.
 */
final class ErrorCovariances {

  private final StationaryKernel kernel;
  private final double nugget;
  private final int terms;
  private final Embedding candidates;
  private final Embedding nodes;

  /** By tile of candidates, for the first few, and then by node. */
  private final double[][][] kept;

  /** How many entries of g and a those have taken in. */
  private int absorbed;

  /** Some points, each with g and then a, as strips for each tile. */
  private static final class Embedding {
    private final Tiles tiles;
    private final double[][][] entries;
    private final double[][] variances;

    Embedding(ConditionedModel equations, Points points) {
      tiles = Tiles.of(points);
      entries = new double[tiles.tileCount()][][];
      variances = new double[tiles.tileCount()][];
      IntStream.range(0, entries.length).parallel().forEach(t -> embed(equations, t));
    }

    private void embed(ConditionedModel equations, int t) {
      int count = tiles.count(t);
      double[][] explained = equations.process().covariances(tiles.tile(t), count);
      double[][] trend = equations.process().terms(tiles.tile(t));
      equations.process().system().whiten(explained, trend, count);
      entries[t] = Stream.of(trend, explained).flatMap(Arrays::stream).toArray(double[][]::new);
      variances[t] = Vectors.filled(STRIP, 1);
      for (int k = 0; k < entries[t].length; k++) {
        addSquares(k < trend.length ? 1 : -1, entries[t][k], variances[t]);
      }
    }

    double[] entriesOf(int row) {
      return Arrays.stream(entries[row / STRIP]).mapToDouble(strip -> strip[row % STRIP]).toArray();
    }

    void append(int t, double[] strip) {
      entries[t] = Arrays.copyOf(entries[t], entries[t].length + 1);
      entries[t][entries[t].length - 1] = strip;
      addSquares(-1, strip, variances[t]);
    }

    private static void addSquares(double sign, double[] x, double[] sum) {
      for (int i = 0; i < STRIP; i++) {
        sum[i] += sign * x[i] * x[i];
      }
    }
  }

  /** Takes the number of bytes in which it may keep covariances. */
  ErrorCovariances(ConditionedModel equations, Points candidates, Points nodes, double memory) {
    ProcessModel model = equations.model();
    kernel = StationaryKernel.of(model.kernel(), candidates.dimension());
    nugget = model.nugget();
    terms = model.terms(candidates.dimension());
    this.candidates = new Embedding(equations, candidates);
    this.nodes = new Embedding(equations, nodes);
    double perTile = (double) Double.BYTES * STRIP * Math.max(1, nodes.size());

    kept =
        new double[(int) Math.min(memory / perTile, Tiles.of(candidates).tileCount())][nodes.size()]
            [];
  }

  /** Returns the variance at each candidate. */
  double[] variances() {
    return flatten(candidates.variances);
  }

  /** Returns by how much each candidate would lower the sum of the variances at the nodes. */
  double[] gains() {
    double[][] rows =
        IntStream.range(0, nodes.tiles.size()).mapToObj(nodes.tiles::row).toArray(double[][]::new);
    double[][] entries =
        IntStream.range(0, rows.length).mapToObj(nodes::entriesOf).toArray(double[][]::new);
    double[][] gains =
        IntStream.range(0, candidates.entries.length)
            .parallel()
            .mapToObj(t -> gains(t, rows, entries))
            .toArray(double[][]::new);
    absorbed = entries[0].length;
    return flatten(gains);
  }

  private double[] gains(int t, double[][] rows, double[][] entries) {
    double[] gains = new double[STRIP];
    double[] spare = new double[STRIP];
    double[] scratch = new double[STRIP];
    int count = candidates.tiles.count(t);
    for (int z = 0; z < rows.length; z++) {
      boolean known = t < kept.length && kept[t][z] != null;
      if (t < kept.length && !known) {
        kept[t][z] = new double[STRIP];
      }
      double[] strip = t < kept.length ? kept[t][z] : spare;
      if (!known) {
        kernel.values(candidates.tiles.tile(t), count, rows[z], strip, scratch);
      }
      condition(candidates, t, entries[z], known ? absorbed : 0, strip);
      Loops.get().addProduct(strip, strip, count, gains);
    }
    double[] variances = candidates.variances[t];
    Arrays.setAll(gains, i -> gains[i] / (Math.max(0, variances[i]) + nugget));
    return gains;
  }

  /** Takes in the observation of a candidate. */
  void observe(int row) {
    double[] point = candidates.tiles.row(row);
    double[] own = candidates.entriesOf(row);
    double variance = Math.max(0, candidates.variances[row / STRIP][row % STRIP]) + nugget;
    for (Embedding points : List.of(candidates, nodes)) {
      IntStream.range(0, points.entries.length)
          .parallel()
          .forEach(
              t -> {
                double[] strip = new double[STRIP];
                kernel.values(
                    points.tiles.tile(t), points.tiles.count(t), point, strip, new double[STRIP]);
                condition(points, t, own, 0, strip);
                points.append(t, Vectors.scaled(1 / Math.sqrt(variance), strip));
              });
    }
  }

  /** Adds to a strip of covariances with one point what its entries from one on contribute. */
  private void condition(Embedding points, int t, double[] entries, int from, double[] strip) {
    int count = points.tiles.count(t);
    int split = Math.max(from, terms);
    Loops loops = Loops.get();
    loops.addCombination(1, entries, from, points.entries[t], from, split - from, count, strip);
    loops.addCombination(
        -1, entries, split, points.entries[t], split, entries.length - split, count, strip);
  }

  private double[] flatten(double[][] strips) {
    double[] values = new double[candidates.tiles.size()];
    Arrays.setAll(values, i -> strips[i / STRIP][i % STRIP]);
    return values;
  }
}
