package dev.drover.optimize.internal.discrepancy;

import dev.drover.linalg.internal.Vectors;
import dev.drover.optimize.internal.local.ChangeTracker;
import dev.drover.optimize.internal.local.MutableDesign;
import dev.drover.optimize.internal.local.RunningInverse;
import dev.drover.optimize.internal.local.SmoothLoss;
import dev.drover.optimize.internal.local.Tracker;
import java.util.Arrays;

/**
 * The variance s² of Bayesian quadrature, as 1 / (1ᵀ K̃⁻¹ 1) with the reduced kernel K̃(x, y) =
 * K(x, y) − P(x) − P(y) + E: Section 4.1.2 of Pronzato and Zhigljavsky (2020).
 *
 * <p>It is the squared discrepancy under the best weights that sum to one, so its gradient is that
 * of the discrepancy with those weights held still.
 */
public record QuadratureVariance(DiscrepancyTerms energy) implements SmoothLoss {
  /** Added to the diagonal throughout: a jitter that came and went would make the loss jump. */
  private static final double NUGGET = 1e-11;

  @Override
  public double evaluate(MutableDesign layout, double[][] gradient) {
    double[] potentials = potentials(layout);
    double[] solved =
        RunningInverse.factor(layout.size(), row -> reduced(layout, row, potentials))
            .solve(Vectors.filled(layout.size(), 1));
    double variance = 1 / Vectors.sum(solved);
    energy.addGradient(layout, Vectors.scaled(variance, solved), gradient);
    return variance;
  }

  private double[] potentials(MutableDesign layout) {
    double[] potentials = new double[layout.size()];
    Arrays.setAll(potentials, i -> energy.potential().value(layout.point(i)));
    return potentials;
  }

  /** Returns a row of K̃. */
  private double[] reduced(MutableDesign layout, int row, double[] potentials) {
    double[] point = layout.point(row);
    double[] states = new double[layout.size()];
    energy.pairs().states(layout, point, states);
    double[] values = energy.pairs().terms(states, new double[layout.size()]);
    values[row] = energy.diagonal().value(point) * (1 + NUGGET);
    for (int k = 0; k < values.length; k++) {
      values[k] += energy.constant() - (potentials[row] + potentials[k]);
    }
    return values;
  }

  public Tracker track(MutableDesign layout) {
    return new Running(layout);
  }

  /** Follows the inverse of K̃. */
  private final class Running extends ChangeTracker {
    private final RunningInverse inverse;
    private double[] potentials;
    private double[] trialPotentials;
    private double value;
    private double trial;

    Running(MutableDesign layout) {
      super(layout);
      potentials = potentials(layout);
      trialPotentials = potentials;
      inverse = new RunningInverse(layout.size(), row -> reduced(layout, row, trialPotentials));
      value = 1 / inverse.sum();
    }

    @Override
    public double value() {
      return value;
    }

    @Override
    protected double changed() {
      trialPotentials = potentials.clone();
      for (int c = 0; c < change.count(); c++) {
        trialPotentials[change.row(c)] = energy.potential().value(layout.point(change.row(c)));
      }
      trial = inverse.attempt(change) ? 1 / inverse.trialSum() : 0;
      return trial > 0 ? trial : Double.POSITIVE_INFINITY;
    }

    @Override
    protected void keep() {
      potentials = trialPotentials;
      value = inverse.keep(change) ? 1 / inverse.sum() : trial;
    }
  }
}
