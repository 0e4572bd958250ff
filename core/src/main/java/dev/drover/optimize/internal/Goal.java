package dev.drover.optimize.internal;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Score;
import dev.drover.criteria.Scorer;
import dev.drover.criteria.Tuning;
import dev.drover.criteria.internal.ProcessModel;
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
    Map<Tuning, Double> parameters,
    Points train)
    implements Serializable {
  /** Sets the kernel. */
  public Goal with(Kernel kernel) {
    return new Goal(criterion, distribution, kernel, parameters, train);
  }

  /** Sets the criterion. */
  Goal with(Criterion other) {
    return new Goal(other, distribution, givenKernel, parameters, train);
  }

  /** Sets a parameter. */
  public Goal with(Tuning parameter, double value) {
    Map<Tuning, Double> changed = new HashMap<>(parameters);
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
    for (Map.Entry<Tuning, Double> entry : parameters.entrySet()) {
      scorer = scorer.with(entry.getKey(), entry.getValue());
    }
    return scorer;
  }

  double parameter(Tuning parameter, int size) {
    return scorer(size).parameter(parameter, train.size() + size).orElseThrow();
  }

  /** Returns the process that a criterion of kriging assumes. */
  ProcessModel model(int size) {
    return ProcessModel.of(criterion, kernel(size), parameter -> parameter(parameter, size));
  }

  boolean isSample() {
    return distribution.sample().isPresent();
  }

  /** Returns the coordinates in which the scorer takes this criterion. */
  Chart chart() {
    Chart scaled = new Chart.Scaled(distribution);
    Chart probabilities = new Chart.Probabilities(distribution);
    return switch (criterion) {
      case CENTRED_L2, WRAP_AROUND_L2, STAR_L2 -> probabilities;
      case ENERGY_DISTANCE -> scaled;
      case VARIANCE_BOUND, VARIANCE_BOUND_UNKNOWN_MEAN -> isSample() ? scaled : probabilities;
      default -> {
        if (criterion.isBeyondSpaceFilling() && !isSample()) {
          yield new Chart.Confined(distribution);
        }
        yield criterion.usesKernel() || isSample() ? scaled : probabilities;
      }
    };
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
    return switch (criterion) {
      case TREND_INFORMATION, KERNEL_INFORMATION, COMPOUND -> 1 / value;
      // The entropies have either sign.
      default -> value > 0 ? 1 / (1 + value) : 1 - value;
    };
  }
}
