package dev.drover.assess.internal.field;

import dev.drover.assess.internal.posterior.LogStudentPosterior;
import dev.drover.points.Points;

/**
 * What is known of a quantity, the error or the response, over the distribution and along the steps
 * of a curve.
 */
public sealed interface Field permits EmulatedField, TestedField {
  /** Returns its mean. */
  Spread mean(double level);

  /** Returns the mean of its size. */
  Spread meanSize(double level);

  /** Returns the size below which a probability lies. */
  Spread quantileOfSize(double probability, double level);

  /** Returns the share on which its size is above a bound. */
  Spread shareBeyond(double bound, double level);

  /** Returns the share on which it is above a threshold. */
  Spread shareAbove(double threshold, double level);

  /** Returns the points that stand for the distribution. */
  Points nodes();

  /** Returns the points of the test runs that count. */
  Points tests();

  /**
   * Returns its mean square in a part of the distribution, or its variance there if it is a
   * response.
   *
   * @param nodes the rows of the nodes in that part, of which there are some
   * @param tests those of the test runs
   */
  LogStudentPosterior meanSquareOver(int[] nodes, int[] tests);

  /** Returns the same at one step, over the whole distribution. */
  LogStudentPosterior meanSquareAt(int step);
}
