package dev.drover.select.internal.rule;

import java.util.List;

/**
 * The state of a selection rule: a design with weights. It is immutable, so a guess at the next
 * picks can be tried out and dropped.
 *
 * <p>Under a conditional kernel the best pick may be a training point, where the kernel is zero.
 * Such an <em>idle</em> pick adds no point and only takes weight from the others; see Section 3.2
 * of Pronzato and Rendas (2021).
 *
 * @param <M> the implementing class
 */
public interface RuleState<M extends RuleState<M>> {
  /** Returns this state as its own type, which a wildcard hides. */
  @SuppressWarnings("unchecked")
  default M self() {
    return (M) this;
  }

  /** Returns the state after picking a site. */
  M after(double[] site);

  /** Returns the score that a candidate must not exceed to beat an idle pick, or infinity. */
  double idleScore();

  /** Returns the state after an idle pick. */
  M afterIdlePick();

  /** Returns how to score the candidates under each of some consecutive states. */
  Scoring scoring(List<M> steps);

  /** Returns about how many kernel values a step of its own costs for each candidate. */
  int stepCost();

  /** Returns the weights of the starting design, then of the picks. */
  double[] weights();

  /** Returns whether the point with this index in {@link #weights} has left the design again. */
  boolean hasDropped(int index);

  /** Returns the squared discrepancy, less the constant energy of the distribution. */
  double excess();

  /** Returns the largest share that was added to a diagonal entry of a matrix. */
  double jitter();
}
