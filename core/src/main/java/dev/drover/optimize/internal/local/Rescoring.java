package dev.drover.optimize.internal.local;

import java.util.function.ToDoubleFunction;

/** Follows any loss by evaluating all of it at each trial. */
public final class Rescoring extends ChangeTracker {
  private final ToDoubleFunction<MutableDesign> loss;
  private double value;
  private double trial;

  public Rescoring(MutableDesign layout, ToDoubleFunction<MutableDesign> loss) {
    super(layout);
    this.loss = loss;
    this.value = loss.applyAsDouble(layout);
  }

  @Override
  public double value() {
    return value;
  }

  @Override
  protected double changed() {
    trial = loss.applyAsDouble(layout);
    return trial;
  }

  @Override
  protected void keep() {
    value = trial;
  }
}
