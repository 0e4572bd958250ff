package dev.drover.optimize.internal;

import dev.drover.optimize.internal.local.MutableDesign;
import dev.drover.optimize.internal.local.Rescoring;
import dev.drover.optimize.internal.local.SmoothLoss;
import dev.drover.optimize.internal.local.Tracker;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * How one criterion is lowered. An instance serves one restart.
 *
 * <p>Costs are counts of arithmetic, from the sizes alone, in a unit of about a nanosecond.
 *
 * @param stages smooth losses, each closer to the criterion and harder to lower than the one before
 * @param stepCost the cost of evaluating the dearest stage
 * @param exchanges the loss that annealing follows
 * @param latinShare how much of a free search's budget first goes to annealing a Latin hypercube
 * @param finishShare how much of the budget goes to annealing on the criterion itself at the end,
 *     where the other losses only resemble it
 */
record Recipe(
    List<Stage> stages,
    double stepCost,
    Exchanges exchanges,
    double latinShare,
    double finishShare) {
  /**
   * A smooth loss, which may adapt itself to the design from which a descent starts.
   *
   * @param share the cost of an evaluation, in steps
   */
  record Stage(Function<MutableDesign, SmoothLoss> loss, double share) {
    static Stage of(SmoothLoss loss) {
      return new Stage(layout -> loss, 1);
    }

    SmoothLoss at(MutableDesign layout) {
      return loss.apply(layout);
    }
  }

  /** A loss for annealing, with the cost of a trial of either kind. */
  record Exchanges(Function<MutableDesign, Tracker> tracker, double swapCost, double moveCost) {
    static Exchanges rescoring(ToDoubleFunction<MutableDesign> loss, double cost) {
      return new Exchanges(layout -> new Rescoring(layout, loss), cost, cost);
    }
  }

  Recipe finishing(double share, double scoreCost) {
    return new Recipe(stages, Math.max(stepCost, scoreCost), exchanges, latinShare, share);
  }
}
