package dev.drover.optimize.internal.variance;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.internal.Definition;
import dev.drover.criteria.internal.Definition.Proxy;
import dev.drover.criteria.internal.geometry.ScaledUnits;
import dev.drover.criteria.internal.variance.ConditionedModel;
import dev.drover.criteria.internal.variance.ProcessModel;
import dev.drover.criteria.internal.variance.VarianceField;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.NodeMeans;
import dev.drover.distribution.internal.Nodes;
import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.linalg.internal.Memory;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One run of a sequential rule of kriging, on distinct candidates. It serves one thread. */
public final class GreedyKriging {
  /** With so much noise, the variance stays above rounding however smooth the kernel is. */
  private static final double MIN_NUGGET = 1e-10;

  private static final double KEPT_SHARE_OF_HEAP = 0.25;
  private static final int MIN_NODES = 1 << 12;
  private static final int NODES_PER_POINT = 8;

  private final Criterion criterion;
  private final ProcessModel model;
  private final Points candidates;
  private final Points nodes;
  private final BitSet taken = new BitSet();
  private Points design;
  private @Nullable ErrorCovariances errors;

  /** A candidate, and the variance that it had. */
  public record Pick(int row, double variance) {}

  /** Takes points in the user's units, and a model in scaled ones. */
  public GreedyKriging(
      Criterion criterion,
      ProcessModel model,
      Distribution distribution,
      Points train,
      Points candidates,
      int size) {
    this.criterion = criterion;
    this.model = model.withNoise(MIN_NUGGET);
    this.candidates = ScaledUnits.place(distribution, candidates);
    design = ScaledUnits.place(distribution, train);
    long total = (long) train.size() + size;
    int wanted = (int) Math.min(NodeMeans.MAX_NODES, Math.max(MIN_NODES, NODES_PER_POINT * total));
    nodes = ScaledUnits.place(distribution, Nodes.atMost(distribution, wanted));
    Memory.require(
        Double.BYTES * (total + 1.0) * (candidates.size() + 2.0 * nodes.size()),
        "kriging %s candidates from %s points".formatted(candidates.size(), total),
        "use fewer candidates or a larger heap");
  }

  /** Picks the next candidate. */
  public Pick next() {
    Pick pick = design.size() == 0 ? first() : later();
    taken.set(pick.row);
    design = design.concat(candidates.rows(pick.row));
    if (errors != null) {
      errors.observe(pick.row);
    }
    return pick;
  }

  /**
   * One point x leaves an IMSE of 1 − mean C(x, ·)² with a known mean, and of 2 − 2 mean C(x, ·)
   * with an unknown one.
   */
  private Pick first() {
    StationaryKernel kernel = StationaryKernel.of(model.kernel(), nodes.dimension());
    double[] gains =
        criterion == Criterion.IMSE
            ? errors().gains()
            : kernel.expansion(
                Tiles.of(candidates), Tiles.of(nodes), Vectors.filled(nodes.size(), 1));
    boolean known = model.hasKnownMean();
    return new Pick(greatest(gains), known ? 1 : Double.POSITIVE_INFINITY);
  }

  private Pick later() {
    if (criterion == Criterion.MODIFIED_VARIANCE) {
      // While the modified variance is infinite everywhere, the plain one decides.
      ConditionedModel equations = equations();
      Optional<VarianceField> modified = VarianceField.modified(equations);
      double[] variances = modified.orElseGet(() -> VarianceField.of(equations)).at(candidates);
      int row = greatest(variances);
      return new Pick(row, modified.isPresent() ? variances[row] : Double.POSITIVE_INFINITY);
    }
    double[] variances = errors().variances();
    int row =
        greatest(Definition.of(criterion).proxy() == Proxy.IMSE ? errors().gains() : variances);
    return new Pick(row, Math.max(0, variances[row]));
  }

  private ConditionedModel equations() {
    return ConditionedModel.of(model, design).orElseThrow();
  }

  private ErrorCovariances errors() {
    if (errors == null) {
      errors =
          new ErrorCovariances(
              equations(),
              candidates,
              Definition.of(criterion).proxy() == Proxy.IMSE ? nodes : nodes.range(0, 0),
              KEPT_SHARE_OF_HEAP * Runtime.getRuntime().maxMemory());
    }
    return errors;
  }

  private int greatest(double[] values) {
    int best = taken.nextClearBit(0);
    for (int row = best; row < values.length; row = taken.nextClearBit(row + 1)) {
      best = values[row] > values[best] ? row : best;
    }
    return best;
  }
}
