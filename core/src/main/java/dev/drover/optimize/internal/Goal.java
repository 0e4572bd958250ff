package dev.drover.optimize.internal;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Parameter;
import dev.drover.criteria.Score;
import dev.drover.criteria.Scorer;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What makes one design better than another, in the user's units. */
public record Goal(
    Criterion criterion,
    Distribution distribution,
    @Nullable Kernel givenKernel,
    Map<Parameter, Double> parameters,
    Points train)
    implements Serializable {
  /** Sets the kernel. */
  public Goal with(Kernel kernel) {
    return new Goal(criterion, distribution, kernel, parameters, train);
  }

  /** Sets a parameter. */
  public Goal with(Parameter parameter, double value) {
    Map<Parameter, Double> changed = new HashMap<>(parameters);
    changed.put(parameter, parameter.checked(value));
    return new Goal(criterion, distribution, givenKernel, Map.copyOf(changed), train);
  }

  /** Sets the training points. */
  public Goal after(Points points) {
    return new Goal(criterion, distribution, givenKernel, parameters, points);
  }

  /** Returns the kernel for so many new points. */
  Kernel kernel(int size) {
    int points = train.size() > 0 ? train.size() : size;
    return givenKernel != null
        ? givenKernel
        : Kernel.matern32(Kernel.spacing(points, distribution.dimension()));
  }

  Scorer scorer(int size) {
    Scorer scorer = Scorer.of(kernel(size), distribution);
    for (Map.Entry<Parameter, Double> entry : parameters.entrySet()) {
      scorer = scorer.with(entry.getKey(), entry.getValue());
    }
    return scorer;
  }

  boolean isSample() {
    return distribution.sample().isPresent();
  }

  /** Returns the coordinates in which the scorer takes this criterion. */
  Chart chart() {
    boolean scaled =
        switch (criterion) {
          case CENTRED_L2, WRAP_AROUND_L2, STAR_L2 -> false;
          case ENERGY_DISTANCE -> true;
          default -> criterion.usesKernel() || isSample();
        };
    return scaled ? new Chart.Scaled(distribution) : new Chart.Probabilities(distribution);
  }

  /** Returns a positive number that falls as the score improves, infinite if it has no value. */
  double loss(Score score) {
    if (score.finiteValue().isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    double value = score.value();
    if (criterion.better() == Criterion.Better.LOWER) {
      return value;
    }
    // The entropies have either sign.
    return value > 0 ? 1 / (1 + value) : 1 - value;
  }
}
