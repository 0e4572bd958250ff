package dev.drover.select.internal.block;

import static dev.drover.select.internal.block.CoarseSites.UNIT_ROUNDOFF;

import java.util.List;

/** Bounds the error of coarse scores, given the largest magnitude that any has had on the way. */
record ErrorBound(double fixed, double perMagnitude) {
  /** Returns the bound at a step, for scores that go through some updates with a first error. */
  static ErrorBound after(double error, List<CoarseUpdate> updates, int step, double kernelError) {
    double fixed = error;
    double perMagnitude = 0;
    for (CoarseUpdate update : updates) {
      if (update.step() <= step) {
        double amount = Math.abs(update.amount());
        fixed += kernelError * amount + 4 * UNIT_ROUNDOFF * (amount + Math.abs(update.drift()));
        perMagnitude += 2 * UNIT_ROUNDOFF;
      }
    }
    return new ErrorBound(fixed, perMagnitude);
  }

  double at(double magnitude) {
    return fixed + perMagnitude * magnitude;
  }
}
