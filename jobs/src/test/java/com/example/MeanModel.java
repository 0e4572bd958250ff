package com.example;

import dev.drover.models.ModelFamily;
import dev.drover.models.Predictor;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The model that predicts the mean training response everywhere. */
public final class MeanModel implements ModelFamily {
  @Override
  public String name() {
    return "mean";
  }

  @Override
  public Predictor fit(Points train, double[] responses) {
    double mean = Arrays.stream(responses).average().orElseThrow();
    return points -> DoubleStream.generate(() -> mean).limit(points.size()).toArray();
  }
}
