package com.example;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.functions.Dimensions;
import dev.drover.functions.FunctionFamily;
import dev.drover.functions.TestFunction;
import java.util.List;

/** How far the tip of a beam sags, from its load and its length. */
public final class Beam implements FunctionFamily {
  @Override
  public String name() {
    return "beam";
  }

  @Override
  public Dimensions dimensions() {
    return Dimensions.exactly(2);
  }

  @Override
  public Distribution distribution(int dimension) {
    return Distribution.of(List.of(Marginal.normal(100, 10), Marginal.uniform(1, 2)));
  }

  @Override
  public TestFunction draw(int dimension, long seed) {
    return TestFunction.of(x -> x[0] * x[1] * x[1] * x[1] / 3000);
  }
}
