package dev.drover.models.internal;

import dev.drover.kriging.internal.Observations;
import dev.drover.models.ModelFamily;
import dev.drover.models.Surrogate;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Leave-one-out without a shortcut. */
public final class Refitting {
  private Refitting() {}

  /** Predicts each response by repeating the whole fit, tuning included, without its row. */
  public static double[] leaveOneOut(ModelFamily family, Observations data) {
    double[] predictions = new double[data.size()];
    Arrays.setAll(
        predictions, row -> without(row, family, data).predict(data.points().rows(row))[0]);
    return predictions;
  }

  private static Surrogate without(int row, ModelFamily family, Observations data) {
    Observations rest = data.rows(IntStream.range(0, data.size()).filter(i -> i != row).toArray());
    return Surrogate.of(family, rest.points(), rest.values());
  }
}
