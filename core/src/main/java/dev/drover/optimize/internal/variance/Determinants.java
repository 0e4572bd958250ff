package dev.drover.optimize.internal.variance;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.criteria.internal.variance.Adjoint;
import dev.drover.criteria.internal.variance.ConditionedModel;
import dev.drover.criteria.internal.variance.Fisher;
import dev.drover.criteria.internal.variance.ProcessModel;
import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.optimize.internal.local.ChangeTracker;
import dev.drover.optimize.internal.local.MutableDesign;
import dev.drover.optimize.internal.local.RunningInverse;
import dev.drover.optimize.internal.local.SmoothLoss;
import dev.drover.optimize.internal.local.Tracker;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The losses of the criteria that are determinants. */
public final class Determinants {
  private Determinants() {}

  /** Returns the rows of the kernel matrix of a layout, as it stands when they are asked for. */
  static IntFunction<double[]> kernelRows(ProcessModel model, MutableDesign layout) {
    StationaryKernel kernel = StationaryKernel.of(model.kernel(), layout.dimension());
    double[][] tile = new double[layout.dimension()][STRIP];
    double[] strip = new double[STRIP];
    double[] scratch = new double[STRIP];
    return row -> {
      double[] point = layout.point(row);
      double[] values = new double[layout.size()];
      for (int first = 0; first < values.length; first += STRIP) {
        int count = Math.min(STRIP, values.length - first);
        for (int j = 0; j < tile.length; j++) {
          System.arraycopy(layout.column(j), first, tile[j], 0, count);
        }
        kernel.values(tile, count, point, strip, scratch);
        System.arraycopy(strip, 0, values, first, count);
      }
      values[row] += model.nugget();
      return values;
    };
  }

  /** Twice the entropy that correlation takes from the observations: −log det K / (1 + nugget)ⁿ. */
  public record Redundancy(ProcessModel model) implements SmoothLoss {
    @Override
    public double evaluate(MutableDesign layout, double[][] gradient) {
      ConditionedModel equations = ConditionedModel.of(model, layout.points(0)).orElseThrow();
      Adjoint adjoint = new Adjoint(equations, gradient);
      adjoint.addLogDeterminant(-1);
      adjoint.finish();
      return loss(equations.process().logDeterminant(), layout);
    }

    private double loss(double logDeterminant, MutableDesign layout) {
      return layout.size() * StrictMath.log1p(model.nugget()) - logDeterminant;
    }

    public Tracker track(MutableDesign layout) {
      RunningInverse inverse = new RunningInverse(layout.size(), kernelRows(model, layout));
      return new ChangeTracker(layout) {
        @Override
        public double value() {
          return loss(inverse.logDeterminant(), layout);
        }

        @Override
        protected double changed() {
          return inverse.attempt(change)
              ? loss(inverse.trialLogDeterminant(), layout)
              : Double.POSITIVE_INFINITY;
        }

        @Override
        protected void keep() {
          inverse.keep(change);
        }
      };
    }
  }

  /**
   * One over the compound criterion (28) of Pronzato and Müller (2012), under a root that keeps it
   * within range however many parameters there are.
   *
   * @param weight that of the information on the trend
   */
  public record Ignorance(ProcessModel model, double weight) implements SmoothLoss {
    @Override
    public double evaluate(MutableDesign layout, double[][] gradient) {
      return loss(layout, gradient);
    }

    @Override
    public double value(MutableDesign layout) {
      return loss(layout, null);
    }

    private double loss(MutableDesign layout, double @Nullable [][] gradient) {
      ConditionedModel equations = ConditionedModel.of(model, layout.points(0)).orElse(null);
      Optional<Fisher.Regular> information =
          equations != null && weight < 1 ? Fisher.of(equations).regular() : Optional.empty();
      if (equations == null || (weight < 1 && information.isEmpty())) {
        return Double.POSITIVE_INFINITY;
      }
      double order =
          weight * model.terms(layout.dimension())
              + (1 - weight) * model.kernel().lengthScales().length;
      double logarithm =
          weight * equations.logTrendInformation()
              + (1 - weight) * information.map(Fisher.Regular::logDeterminant).orElse(0.0);
      double loss = StrictMath.exp(-logarithm / order);
      if (gradient != null) {
        Adjoint adjoint = new Adjoint(equations, gradient);
        adjoint.addLogTrendInformation(-loss / order * weight);
        information.ifPresent(
            each -> each.addLogDeterminant(-loss / order * (1 - weight), adjoint));
        adjoint.finish();
      }
      return loss;
    }
  }
}
