package dev.drover.models;

import dev.drover.distribution.internal.Coordinates;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * A model that sees each input with mean 0 and variance 1 over the training rows. It sees an input
 * that is constant there as 0 everywhere, since nothing is known of its effect.
 */
final class Standardised implements Predictor {
  private final double[] means;
  private final double[] factors;
  private final Predictor model;

  Standardised(Points train, double[] responses, BiFunction<Points, double[], Predictor> method) {
    means = new double[train.dimension()];
    factors = new double[train.dimension()];
    for (int j = 0; j < means.length; j++) {
      double[] column = Tiles.of(train).column(j);
      means[j] = Vectors.mean(column);
      factors[j] = inverseDeviation(column);
    }
    model = method.apply(apply(train), responses);
  }

  /** Returns one over the standard deviation, or 0 if all values are equal. */
  static double inverseDeviation(double[] values) {
    return Observations.isConstant(values) ? 0 : 1 / Math.sqrt(Vectors.variance(values));
  }

  private Points apply(Points points) {
    return Coordinates.map(points, j -> x -> (x - means[j]) * factors[j]);
  }

  @Override
  public double[] predict(Points points) {
    return model.predict(apply(points));
  }

  @Override
  public Optional<double[]> leaveOneOut() {
    return model.leaveOneOut();
  }
}
