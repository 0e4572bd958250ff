package dev.drover.criteria.internal;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Tuning;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.Suitability;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** What each criterion reads, and what it asks of the kernel. */
public final class Traits {
  private static final Set<Criterion> BEYOND_SPACE_FILLING =
      EnumSet.range(Criterion.MAX_VARIANCE, Criterion.MODIFIED_VARIANCE);

  private Traits() {}

  /** Returns its name as a user writes it. */
  public static String name(Criterion criterion) {
    return criterion.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * Returns whether it is one of the criteria of a kriging model in Sections 4 and 5 of Pronzato
   * and Müller (2012). These alone read the nugget, and some prefer close points to spread ones.
   */
  public static boolean isBeyondSpaceFilling(Criterion criterion) {
    return BEYOND_SPACE_FILLING.contains(criterion);
  }

  /** Returns whether it is the mean of a kriging variance. */
  public static boolean isImse(Criterion criterion) {
    return criterion == Criterion.IMSE || criterion == Criterion.IMSE_UNKNOWN_MEAN;
  }

  /** Returns whether it factorises the kernel matrix, which takes n³ time and n² memory. */
  public static boolean factorises(Criterion criterion) {
    return switch (criterion) {
      case QUADRATURE, FREE_WEIGHTS, IMSE, IMSE_UNKNOWN_MEAN -> true;
      case VARIANCE_BOUND, VARIANCE_BOUND_UNKNOWN_MEAN -> false;
      default -> isBeyondSpaceFilling(criterion);
    };
  }

  /** Returns whether it has an unknown trend. */
  public static boolean usesTrend(Criterion criterion) {
    return switch (criterion) {
      case IMSE_UNKNOWN_MEAN,
          MAX_VARIANCE_UNKNOWN_MEAN,
          VARIANCE_BOUND_UNKNOWN_MEAN,
          TREND_INFORMATION,
          COMPOUND,
          MODIFIED_VARIANCE ->
          true;
      default -> false;
    };
  }

  /** Returns whether a tuning decides its value. */
  public static boolean uses(Criterion criterion, Tuning tuning) {
    return switch (criterion) {
      case PHI_Q, PHI_NEAREST -> tuning == Tuning.POWER;
      case REGULARISED_MINIMAX ->
          tuning == Tuning.POWER || tuning == Tuning.NODE_POWER || tuning == Tuning.GRID;
      case KERNEL_ENTROPY -> tuning == Tuning.ENTROPY_ORDER || tuning == Tuning.BANDWIDTH;
      case NEAREST_ENTROPY, TREE_ENTROPY -> tuning == Tuning.ENTROPY_ORDER;
      case PROJECTION -> tuning == Tuning.POWER || tuning == Tuning.PROJECTION_WEIGHT;
      case COMPOUND -> tuning == Tuning.TREND_WEIGHT;
      default -> false;
    };
  }

  /**
   * Checks that a kernel suits a criterion in so many dimensions.
   *
   * @throws IllegalArgumentException with the reason, if it does not
   */
  public static void requireSuitable(Criterion criterion, Kernel kernel, int dimension) {
    String purpose = "the criterion " + name(criterion);
    if (criterion.usesKernel()) {
      Suitability.require(
          kernel, dimension, purpose, Kernel.Property.BOUNDED, Kernel.Property.POSITIVE_DEFINITE);
    }
    if (criterion.usesKernel() && criterion != Criterion.MMD) {
      Suitability.require(kernel, dimension, purpose, Kernel.Property.STATIONARY);
    }
  }
}
