package dev.drover.optimize.internal.variance;

import dev.drover.criteria.internal.variance.ConditionedModel;
import dev.drover.criteria.internal.variance.ProcessModel;
import dev.drover.criteria.internal.variance.VarianceField;
import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Memory;
import dev.drover.linalg.internal.Vectors;
import dev.drover.optimize.internal.local.ChangeTracker;
import dev.drover.optimize.internal.local.MutableDesign;
import dev.drover.optimize.internal.local.RunningInverse;
import dev.drover.optimize.internal.local.TrialInverse;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;

/**
 * Follows a {@link VarianceNorm} for a known or a constant mean, at O(n) for each node and trial.
 * With A the inverse of the kernel matrix and c a node's correlations, the variance is 1 − cᵀ A c,
 * plus (1 − 1ᵀ A c)² / 1ᵀ A 1 if the mean is unknown. So each rank-one term of A moves it at once.
 */
public final class VarianceTracker extends ChangeTracker {
  /** Rounding is cleared after so many accepted trials for each row. */
  private static final int REFRESH = 32;

  private final ProcessModel model;
  private final StationaryKernel kernel;
  private final Points nodes;
  private final int power;
  private final RunningInverse inverse;
  private State state;
  private State trial;
  private long accepted;

  /** The correlations by row and then node, and at each node 1 − cᵀ A c and 1 − 1ᵀ A c. */
  private record State(double[][] correlations, double[] known, double[] bias, double value) {}

  public VarianceTracker(MutableDesign layout, ProcessModel model, Points nodes, int power) {
    super(layout);
    Memory.require(
        2.0 * Double.BYTES * layout.size() * nodes.size(),
        "the correlations of " + layout.size() + " points",
        "use fewer points or a larger heap");
    this.model = model;
    this.nodes = nodes;
    this.power = power;
    kernel = StationaryKernel.of(model.kernel(), layout.dimension());
    inverse = new RunningInverse(layout.size(), Determinants.kernelRows(model, layout));
    state = fresh();
    trial = state;
  }

  private State fresh() {
    double[][] correlations = new double[layout.size()][];
    Arrays.setAll(correlations, this::correlations);

    double[] variances =
        VarianceField.of(ConditionedModel.withKnownMean(model, layout.points(0))).at(nodes);
    double[] explained = Matrices.combination(inverse.columnSums(), correlations);
    double[] bias = Arrays.stream(explained).map(share -> 1 - share).toArray();
    return state(correlations, variances, bias, inverse.sum());
  }

  private double[] correlations(int row) {
    return kernel.values(Tiles.of(nodes), layout.point(row));
  }

  private State state(double[][] correlations, double[] known, double[] bias, double precision) {
    double[] variances =
        model.hasKnownMean()
            ? known
            : Vectors.linear(1, known, 1 / precision, Vectors.product(bias, bias));
    return new State(correlations, known, bias, VarianceNorm.norm(variances, power));
  }

  @Override
  public double value() {
    return state.value;
  }

  @Override
  protected double changed() {
    if (!inverse.attempt(change)) {
      return Double.POSITIVE_INFINITY;
    }
    double[][] moved = state.correlations.clone();
    for (int c = 0; c < change.count(); c++) {
      moved[change.row(c)] = correlations(change.row(c));
    }
    double[] known = state.known.clone();
    double[] bias = state.bias.clone();
    for (int t = 0; t < inverse.terms().size(); t++) {
      TrialInverse.Term term = inverse.terms().get(t);
      double[] along =
          Matrices.combination(term.x(), t < change.count() ? state.correlations : moved);
      double weight = term.weight();
      double mass = weight * Vectors.sum(term.x());
      for (int z = 0; z < known.length; z++) {
        known[z] -= weight * along[z] * along[z];
        bias[z] -= mass * along[z];
      }
    }
    trial = state(moved, known, bias, inverse.trialSum());
    return trial.value > 0 ? trial.value : Double.POSITIVE_INFINITY;
  }

  @Override
  protected void keep() {
    boolean drifted = inverse.keep(change);
    state = drifted || ++accepted % ((long) REFRESH * layout.size()) == 0 ? fresh() : trial;
  }
}
