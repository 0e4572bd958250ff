package dev.drover.relaxation;

import dev.drover.points.Points;
import dev.drover.relaxation.internal.Merging;
import dev.drover.relaxation.internal.Regression;
import java.util.Arrays;

/** The design measure that minimises Ψ, with the proof of it. Instances are immutable. */
public final class OptimalMeasure {
  private final LinearModel model;
  private final Measure measure;
  private final Regression onSupport;
  private final double criterion;
  private final double gap;
  private final int iterations;

  OptimalMeasure(
      LinearModel model, Points candidates, Regression problem, Regression.Solution solution) {
    double[] weights = solution.weights();
    int[] support = Regression.support(weights);
    this.model = model;
    measure =
        Measure.of(
            candidates.rows(support),
            Arrays.stream(support).mapToDouble(x -> weights[x]).toArray());
    onSupport = problem.on(support);
    criterion = problem.value(weights);
    gap = Regression.gap(weights, problem.sensitivities(weights));
    iterations = solution.iterations();
  }

  /** Returns the model whose criterion it minimises. */
  public LinearModel model() {
    return model;
  }

  /** Returns the support, in the order of the candidates, with its weights. */
  public Measure measure() {
    return measure;
  }

  /** Returns Ψ. */
  public double criterion() {
    return criterion;
  }

  /**
   * Returns the certificate (7.1): no measure on the candidates has a Ψ lower by more than this.
   */
  public double gap() {
    return gap;
  }

  /** Returns the number of Newton steps or vertex exchanges. */
  public int iterations() {
    return iterations;
  }

  /** Merges the support by Algorithm 1, in a time that grows with the cube of its size. */
  public Extraction extract() {
    return new Extraction(measure, criterion, Merging.run(onSupport, measure.weights()));
  }
}
