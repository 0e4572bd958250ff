package dev.drover.assess;

import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.linalg.NumericalException;
import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;

/**
 * How good a model is: its integrated squared error (ISE) and Q², estimated from a few test runs.
 *
 * <pre>{@code
 * Residuals train = Residuals.of(trainPoints, trainObserved, trainPredicted);
 * Residuals test = Residuals.of(testPoints, testObserved, testPredicted);
 * Assessment result = Assessment.of(train, test, Distribution.unitCube(3));
 * double ise = result.estimate(result.recommended()).ise();
 * }</pre>
 *
 * <p>The plain mean of the squared test residuals overstates the ISE when the test points fill the
 * holes of the training design. The weighted estimate corrects that, for a model that interpolates
 * its training responses. {@link #recommended} says which to trust, and {@link #reason} why.
 */
public final class Assessment {
  /**
   * Training residuals count as zero up to this share of the test residuals, in root mean square.
   */
  private static final double INTERPOLATION_TOLERANCE = 0.05;

  private final TestWeights weights;
  private final Estimate plain;
  private final Estimate weighted;
  private final Verdict verdict;

  private record Verdict(Estimator estimator, String reason) {}

  private Assessment(Residuals train, Residuals test, TestWeights weights) {
    double[] squares = Vectors.product(test.values(), test.values());
    double variance = variance(test.observed());
    this.weights = weights;
    this.plain = new Estimate(Vectors.mean(squares), variance);
    this.weighted = new Estimate(Vectors.dot(weights.values(), squares), variance);
    boolean underflows =
        plain.ise() < Double.MIN_NORMAL && Arrays.stream(test.values()).anyMatch(r -> r != 0);
    if (underflows || !Double.isFinite(plain.ise() + weighted.ise() + variance)) {
      throw new NumericalException(
          "the squared responses are beyond the range of double precision: change their units");
    }
    this.verdict = judge(train, squares);
  }

  /** Assesses with a product Matérn 3/2 kernel whose length scale is fitted. */
  public static Assessment of(Residuals train, Residuals test, Distribution distribution) {
    return of(
        train, test, distribution, ErrorModel.fitted(Kernel.Family.MATERN32, Kernel.Form.PRODUCT));
  }

  /**
   * Assesses with the given model of the errors.
   *
   * @throws IllegalArgumentException if there are too few points, or one lies outside the
   *     distribution
   * @throws NumericalException if a given length scale is too long for double precision
   */
  public static Assessment of(
      Residuals train, Residuals test, Distribution distribution, ErrorModel model) {
    distribution.requireContains(train.points(), "the training points");
    distribution.requireContains(test.points(), "the test points");
    if (train.points().size() == 0 || test.points().size() == 0) {
      throw new IllegalArgumentException("an assessment needs both training and test points");
    }
    return new Assessment(
        train,
        test,
        new TestWeights(model.conditionedOn(train, distribution), test.points(), distribution));
  }

  /** Returns exactly 0 for equal values, whose computed mean may differ from them by rounding. */
  private static double variance(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == values[0])
        ? 0
        : Vectors.meanSquare(Vectors.centred(values));
  }

  private Verdict judge(Residuals train, double[] squares) {
    if (Math.sqrt(Vectors.meanSquare(train.values()))
        > INTERPOLATION_TOLERANCE * Math.sqrt(plain.ise())) {
      return new Verdict(
          Estimator.PLAIN,
          "The model does not interpolate its training responses, which the weights assume.");
    }
    if (weights.pointsOnTraining() == squares.length) {
      return new Verdict(
          Estimator.PLAIN,
          "Every test point is a training point, so neither estimate tells of the error between them.");
    }
    if (weighted.ise() < 0 || weighted.ise() > Arrays.stream(squares).max().orElseThrow()) {
      return new Verdict(
          Estimator.PLAIN,
          "The weighted ISE lies outside the range of the squared test errors, so the kernel does not describe them.");
    }
    return new Verdict(
        Estimator.WEIGHTED,
        "The model interpolates, and the weights allow for how far each test point is from the training points.");
  }

  /** Returns one of the estimates. */
  public Estimate estimate(Estimator estimator) {
    return switch (estimator) {
      case PLAIN -> plain;
      case WEIGHTED -> weighted;
    };
  }

  /** Returns the estimator to trust for these data. */
  public Estimator recommended() {
    return verdict.estimator;
  }

  /** Returns the reason for the recommendation, as a sentence. */
  public String reason() {
    return verdict.reason;
  }

  /** Returns the weights of the test points, with the kernel that gave them. */
  public TestWeights weights() {
    return weights;
  }
}
