package dev.drover.campaign.internal.papers;

import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.ConditionalKernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.Optional;

/**
 * A kernel and its conditional kernel, at a length scale that double precision can resolve.
 *
 * <p>On a very smooth function, leave-one-out favours length scales so long that the variance left
 * between the training points drowns in rounding. Only ratios of variances matter to the weights,
 * and those settle as the length scale grows, so a shorter one serves.
 */
record Resolvable(Kernel kernel, ConditionalKernel covariance) {
  private static final double SHRINKAGE = 0.7;
  private static final int MAX_ATTEMPTS = 40;

  /** Shortens the length scales of a fitted kernel as far as needed, and usually not at all. */
  static Resolvable atMost(Kernel fitted, Points train, Distribution distribution) {
    Kernel kernel = fitted;
    for (int attempt = 1; attempt < MAX_ATTEMPTS; attempt++) {
      Optional<ConditionalKernel> covariance =
          ConditionalKernel.attempt(kernel, train, distribution);
      if (covariance.isPresent()) {
        return new Resolvable(kernel, covariance.get());
      }
      kernel = kernel.withLengthScales(Vectors.scaled(SHRINKAGE, kernel.lengthScales()));
    }
    return new Resolvable(kernel, ConditionalKernel.of(kernel, train, distribution));
  }
}
