package dev.drover.kriging.internal.fit;

import dev.drover.kernel.Kernel;
import dev.drover.kriging.Trend;
import dev.drover.kriging.internal.Observations;
import dev.drover.kriging.internal.Responses;
import dev.drover.points.Points;
import java.util.Optional;
import java.util.OptionalDouble;

/** Fits the kernel of an adaptive rule to the responses. */
public final class ResponseFit {
  private static final int MIN_POINTS = 4;

  private ResponseFit() {}

  /** Returns why no kernel can be fitted to some runs, if none can. */
  public static Optional<String> obstacle(Points points, double[] observed) {
    if (points.distinctRows().length < MIN_POINTS) {
      return Optional.of("that needs at least %s distinct points".formatted(MIN_POINTS));
    }
    return Responses.of(observed).unit() == 0
        ? Optional.of("the responses are all equal")
        : Optional.empty();
  }

  /** Returns the length scales in scaled units, with the nugget as it was given or else fitted. */
  public static Hyperparameters of(
      Kernel shape, double[] scales, Points points, double[] observed, OptionalDouble nugget) {
    Observations all =
        new Observations(points, Responses.of(observed).standardised()).withExactCopies();
    Observations data = nugget.orElse(1) > 0 ? all.rows(all.originalRows()) : all.averaged();
    return new RestrictedLikelihoodFit(shape, Trend.CONSTANT, scales, data).lengthScales(nugget);
  }
}
