package dev.drover.relaxation.internal;

import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.List;

/** Algorithm 1 of Gauthier and Pronzato (2017), with updates of rank one: O(m³) for m points. */
public final class Merging {
  /** Everything is computed afresh whenever the support has shrunk by this share. */
  private static final double ROUND = 1 / 16.0;

  /** The weight of one point goes to another, after which Ψ has the given value. */
  public record Merger(int from, int to, double value) {}

  private final double[] weights;
  private final double[][] variances;
  private final double[][] sensitivities;
  private double value;

  private Merging(Regression problem, double[] weights) {
    this.weights = weights;
    Regression.Pairs pairs = problem.pairs(weights);
    variances = pairs.variances();
    sensitivities = pairs.sensitivities();
    value = problem.value(weights);
  }

  /** Merges until one point is left, or until any merger would leave the trend undetermined. */
  public static List<Merger> run(Regression problem, double[] start) {
    double[] weights = start.clone();
    List<Merger> mergers = new ArrayList<>();
    for (int[] left = Regression.support(weights);
        left.length > 1;
        left = Regression.support(weights)) {
      Merging round = new Merging(problem.on(left), Matrices.entries(weights, left));
      for (int step = 0; step < ROUND * left.length; step++) {
        Merger best = round.best();
        if (!Double.isFinite(best.value)) {
          return mergers;
        }
        round.apply(best);
        if (step + 1 >= ROUND * left.length && !problem.on(left).isDetermined(round.weights)) {
          return mergers;
        }
        weights[left[best.to]] += weights[left[best.from]];
        weights[left[best.from]] = 0;
        mergers.add(new Merger(left[best.from], left[best.to], best.value));
      }
    }
    return mergers;
  }

  private Merger best() {
    int[] support = Regression.support(weights);
    double[] ownVariances = new double[weights.length];
    double[] ownSensitivities = new double[weights.length];
    for (int u : support) {
      ownVariances[u] = variances[u][u];
      ownSensitivities[u] = sensitivities[u][u];
    }
    int from = 0;
    int to = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int u : support) {
      for (int v : support) {
        double gain =
            Transfer.of(
                    ownVariances[u],
                    variances[u][v],
                    ownVariances[v],
                    ownSensitivities[u],
                    sensitivities[u][v],
                    ownSensitivities[v])
                .gain(weights[u]);
        if (gain > most && u != v) {
          most = gain;
          from = u;
          to = v;
        }
      }
    }
    return new Merger(from, to, value - most);
  }

  private void apply(Merger merger) {
    double weight = weights[merger.from];
    add(merger.to, weight);
    add(merger.from, -weight);
    value = merger.value;
  }

  private void add(int point, double weight) {
    double[] shared = variances[point].clone();
    double share = weight / (1 + weight * shared[point]);
    double[] pull =
        Vectors.linear(
            share * share * sensitivities[point][point] / 2, shared, -share, sensitivities[point]);
    weights[point] += weight;
    for (int u : Regression.support(weights)) {
      Matrices.addScaled(-share * shared[u], shared, variances[u]);
      Matrices.addScaled(shared[u], pull, pull[u], shared, sensitivities[u]);
    }
  }
}
