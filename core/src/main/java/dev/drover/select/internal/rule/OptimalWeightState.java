package dev.drover.select.internal.rule;

import dev.drover.linalg.internal.GrowingCholesky;
import dev.drover.linalg.internal.Memory;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.List;

/**
 * The rules that give the whole design its optimal weights after each pick.
 *
 * <p>With L Lᵀ the design's kernel matrix and p its potentials, the weights are L⁻ᵀ (L⁻¹ p + λ L⁻¹
 * 1). The multiplier λ makes them sum to one, as in (11) of Pronzato and Rendas (2021); without
 * that constraint it is 0, as in (13). An idle pick lifts the constraint, because the idle point
 * takes up whatever weight is left.
 *
 * @param constrained whether the weights must sum to one
 * @param potentials L⁻¹ p
 * @param ones L⁻¹ 1
 * @param inverseRows the rows of L⁻¹, which quadrature alone needs
 */
public record OptimalWeightState(
    Kind rule,
    Objective objective,
    boolean constrained,
    Tiles sites,
    GrowingCholesky factor,
    double[] potentials,
    double[] ones,
    double[][] inverseRows)
    implements RuleState<OptimalWeightState> {
  /** Stands for the diagonal where a Brownian kernel vanishes, with the whole row and potential. */
  private static final double NO_VARIANCE = 1e-100;

  /** Which weights are optimal, and what picks the next point. */
  public enum Kind implements SelectionRule {
    MIN_NORM,
    FREE_WEIGHTS,
    QUADRATURE;

    /**
     * Starts from the optimal weights, if the matrices of the finished design will fit in memory.
     */
    @Override
    public OptimalWeightState start(Objective objective, Tiles sites, int picks) {
      long points = (long) sites.size() + picks;
      // Quadrature also holds the inverse factor, and a serialised copy of that to broadcast.
      Memory.require(
          (this == QUADRATURE ? 3 : 1) * Double.BYTES / 2.0 * points * points,
          "the optimal weights of " + points + " points",
          "use fewer points, a larger heap, or plain herding");
      OptimalWeightState state =
          new OptimalWeightState(
              this,
              objective,
              this != FREE_WEIGHTS,
              sites.range(0, 0),
              GrowingCholesky.EMPTY,
              new double[0],
              new double[0],
              new double[0][]);
      for (int i = 0; i < sites.size(); i++) {
        state = state.after(sites.row(i));
      }
      return state;
    }

    @Override
    public boolean keepsEqualWeights() {
      return false;
    }
  }

  @Override
  public OptimalWeightState after(double[] site) {
    Tiles longer = sites.withRow(site);
    double[] column = objective.kernel().values(longer, site);
    if (column[sites.size()] == 0 && !objective.hasIdlePoints()) {
      column[sites.size()] = NO_VARIANCE;
    }
    GrowingCholesky grown = factor.with(column);
    double[][] rows = inverseRows;
    if (rule == Kind.QUADRATURE) {
      rows = Arrays.copyOf(inverseRows, longer.size());
      rows[sites.size()] = grown.lastInverseRow();
    }
    return new OptimalWeightState(
        rule,
        objective,
        constrained,
        longer,
        grown,
        grown.extendForward(potentials, site[objective.potentialColumn()]),
        grown.extendForward(ones, 1),
        rows);
  }

  @Override
  public double idleScore() {
    if (!constrained || !objective.hasIdlePoints()) {
      return Double.POSITIVE_INFINITY;
    }
    return rule == Kind.QUADRATURE ? -constraintCost() : 0;
  }

  @Override
  public OptimalWeightState afterIdlePick() {
    return new OptimalWeightState(
        rule, objective, false, sites, factor, potentials, ones, inverseRows);
  }

  @Override
  public Scoring scoring(List<OptimalWeightState> steps) {
    OptimalWeightState last = steps.get(steps.size() - 1);
    if (rule != Kind.QUADRATURE) {
      return new WeightScoring(
          last.sites, steps.stream().map(OptimalWeightState::weights).toArray(double[][]::new));
    }
    return new QuadratureScoring(
        last.sites,
        last.inverseRows,
        steps.stream().map(OptimalWeightState::quadratureStep).toList());
  }

  private QuadratureScoring.Step quadratureStep() {
    double[] meanWeights = constrained ? factor.backward(ones) : new double[0];
    return new QuadratureScoring.Step(
        weights(), constrained, multiplier(), meanWeights, Vectors.dot(ones, ones));
  }

  @Override
  public int stepCost() {
    return sites.size();
  }

  @Override
  public double[] weights() {
    return factor.backward(Vectors.linear(1, potentials, multiplier(), ones));
  }

  @Override
  public boolean hasDropped(int index) {
    return false;
  }

  @Override
  public double excess() {
    return constraintCost() - Vectors.dot(potentials, potentials);
  }

  @Override
  public double jitter() {
    return factor.jitter();
  }

  private double multiplier() {
    return constrained && sites.size() > 0
        ? (1 - Vectors.dot(ones, potentials)) / Vectors.dot(ones, ones)
        : 0;
  }

  /** Returns how much the constraint adds to the squared discrepancy. */
  private double constraintCost() {
    double multiplier = multiplier();
    return multiplier * multiplier * Vectors.dot(ones, ones);
  }
}
