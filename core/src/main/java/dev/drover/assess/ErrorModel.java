package dev.drover.assess;

import dev.drover.assess.internal.Resolvable;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.Kriging;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.function.BiFunction;

/** The Gaussian process that an {@link Assessment} assumes for the model's error. */
public final class ErrorModel {
  private final BiFunction<Residuals, Distribution, Resolvable> conditioning;

  private ErrorModel(BiFunction<Residuals, Distribution, Resolvable> conditioning) {
    this.conditioning = conditioning;
  }

  /** Returns the process with the given kernel. */
  public static ErrorModel of(Kernel kernel) {
    return new ErrorModel(
        (train, distribution) -> Resolvable.exactly(kernel, train.points(), distribution));
  }

  /**
   * Returns the process whose length scale is fitted to the observed training responses by
   * leave-one-out, as in Section 5.2 of Pronzato and Rendas (2021). If that scale is too long for
   * double precision, it is shortened until it is not.
   */
  public static ErrorModel fitted(Kernel.Family family, Kernel.Form form) {
    return new ErrorModel(
        (train, distribution) -> {
          // A repeated run would predict its twin perfectly at any length scale.
          int[] rows = train.points().distinctRows();
          Points points = train.points().rows(rows);
          double[] observed = train.observed();
          double[] responses = Arrays.stream(rows).mapToDouble(i -> observed[i]).toArray();
          Kernel kernel = Kriging.fit(family, form, points, responses).kernel();
          return Resolvable.atMost(kernel, points, distribution);
        });
  }

  Resolvable conditionedOn(Residuals train, Distribution distribution) {
    return conditioning.apply(train, distribution);
  }
}
