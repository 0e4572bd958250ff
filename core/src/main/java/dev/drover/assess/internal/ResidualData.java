package dev.drover.assess.internal;

import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;

/**
 * What is known of a model's errors. A row that copies the point and response of an earlier one,
 * training rows first, is left out.
 *
 * @param responses the observed training responses
 * @param train the training residuals, which are exactly 0 if the model interpolates
 * @param test the test residuals
 */
public record ResidualData(Observations responses, Observations train, Observations test) {
  /**
   * Training residuals count as zero up to this share of the test residuals, in root mean square.
   */
  private static final double INTERPOLATION_TOLERANCE = 0.05;

  /**
   * The same for the medians, so that one huge test error cannot make all others look like zero.
   */
  private static final double MEDIAN_TOLERANCE = 0.25;

  private static final double SWAP_TOLERANCE = 1e-3;

  /** Takes the observed responses and the residuals of both sets. */
  public static ResidualData of(
      Observations train, double[] trainResiduals, Observations test, double[] testResiduals) {
    int size = train.size();
    int[] originals = train.concat(test).originalRows();
    int[] trainRows = Arrays.stream(originals).filter(i -> i < size).toArray();
    int[] testRows = Arrays.stream(originals).filter(i -> i >= size).map(i -> i - size).toArray();
    boolean interpolates =
        isBelow(trainResiduals, testResiduals, INTERPOLATION_TOLERANCE, MEDIAN_TOLERANCE);
    return new ResidualData(
        train.rows(trainRows),
        new Observations(train.points(), interpolates ? new double[size] : trainResiduals)
            .rows(trainRows),
        new Observations(test.points(), testResiduals).rows(testRows));
  }

  /**
   * Returns whether the test residuals are next to nothing beside the training residuals, as no
   * model's are on new runs.
   */
  public static boolean looksSwapped(double[] trainResiduals, double[] testResiduals) {
    return Vectors.meanSquare(trainResiduals) > 0
        && isBelow(testResiduals, trainResiduals, SWAP_TOLERANCE, SWAP_TOLERANCE);
  }

  private static boolean isBelow(
      double[] small, double[] large, double inRootMeanSquare, double inMedian) {
    return Math.sqrt(Vectors.meanSquare(small))
            <= inRootMeanSquare * Math.sqrt(Vectors.meanSquare(large))
        && medianSize(small) <= inMedian * medianSize(large);
  }

  public static double medianSize(double[] residuals) {
    return Arrays.stream(residuals).map(Math::abs).sorted().toArray()[residuals.length / 2];
  }

  /** Returns whether some test point was run again with another response, which proves noise. */
  public boolean testRepeatsDiffer() {
    return test.points().distinctRows().length < test.size();
  }

  /** Returns whether the model reproduces its training responses. */
  public boolean interpolates() {
    return Arrays.stream(train.values()).allMatch(residual -> residual == 0);
  }

  /**
   * Returns the training values that show how rough the error is: the residuals, or where those are
   * zero the responses, since the error of an interpolator is what it fails to predict of them.
   */
  public Observations signal() {
    return interpolates() ? responses : train;
  }
}
