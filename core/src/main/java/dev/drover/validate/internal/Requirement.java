package dev.drover.validate.internal;

import dev.drover.assess.Assessment;
import dev.drover.assess.Decision;
import dev.drover.assess.IntervalEstimate;

/** What a model must achieve for one response. */
public sealed interface Requirement {
  /** Returns what has to be known to decide it. */
  Quantity quantity();

  /**
   * Decides by the interval at a level.
   *
   * @param more as if so many further test runs had left the estimate where it is
   */
  Decision decide(Assessment result, double level, int more);

  /** Q² is at least so much. */
  record Q2(double least) implements Requirement {
    @Override
    public Quantity quantity() {
      return new Quantity.Ise();
    }

    @Override
    public Decision decide(Assessment result, double level, int more) {
      return result.forecast(level, more).decide(least);
    }
  }

  /** The root mean squared error is at most so much. */
  record Rmse(double most) implements Requirement {
    @Override
    public Quantity quantity() {
      return new Quantity.Ise();
    }

    @Override
    public Decision decide(Assessment result, double level, int more) {
      return result.forecast(level, more).decideRmse(most);
    }
  }

  /** A share is at most so much. It has no forecast, and so counts as it is now. */
  record Share(Quantity.Share quantity, double most) implements Requirement {
    public IntervalEstimate estimate(Assessment result, double level) {
      return quantity.estimate(result.errors(level));
    }

    @Override
    public Decision decide(Assessment result, double level, int more) {
      IntervalEstimate share = estimate(result, level);
      return share.high() <= most
          ? Decision.PASS
          : share.low() > most ? Decision.FAIL : Decision.UNDECIDED;
    }
  }
}
