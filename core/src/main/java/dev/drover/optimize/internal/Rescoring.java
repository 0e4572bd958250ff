package dev.drover.optimize.internal;

import java.util.function.ToDoubleFunction;

/** Follows any loss by evaluating all of it at each trial. */
final class Rescoring extends ChangeTracker {
  private final ToDoubleFunction<Layout> loss;
  private double value;
  private double trial;

  Rescoring(Layout layout, ToDoubleFunction<Layout> loss) {
    super(layout);
    this.loss = loss;
    this.value = loss.applyAsDouble(layout);
  }

  @Override
  public double value() {
    return value;
  }

  @Override
  double changed() {
    trial = loss.applyAsDouble(layout);
    return trial;
  }

  @Override
  void keep() {
    value = trial;
  }
}
