package dev.drover.assess;

import dev.drover.assess.internal.ErrorProcess;
import dev.drover.assess.internal.Evidence;
import dev.drover.assess.internal.Quadrature;
import dev.drover.assess.internal.Weighting;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.NumericalException;
import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
 * holes of the training design. The weighted estimate corrects that, by an {@link ErrorModel} that
 * knows where the errors should be large. The model need not interpolate, the responses may be
 * noisy, and points may repeat. {@link #recommended} says which estimate to trust, and {@link
 * #reason} why.
 */
public final class Assessment {
  /** Up to here the {@link #growth} has every size, and from here each is a quarter larger. */
  private static final int EVERY_SIZE = 32;

  private final TestWeights weights;
  private final Estimate plain;
  private final Estimate weighted;
  private final double meanAbsoluteError;
  private final boolean interpolates;
  private final List<Stage> growth;
  private final Verdict verdict;

  /** The estimates of the ISE from the first {@code size} test points. */
  public record Stage(int size, double plain, double weighted) {}

  private Assessment(
      Residuals train,
      Residuals test,
      Distribution distribution,
      ErrorModel model,
      @Nullable Predictions predictions) {
    requireUsable(train, test, distribution);
    double[] errors = test.values();
    double[] squares = Vectors.product(errors, errors);
    Evidence evidence =
        Evidence.of(
            new Observations(train.points(), train.observed()),
            train.values(),
            new Observations(test.points(), test.observed()),
            errors);
    ErrorProcess process =
        ErrorProcess.of(
            model.parameters(evidence, distribution),
            evidence.train().points(),
            test.points(),
            distribution);
    double[] residuals = evidence.train().averaged().values();
    int[] sizes = sizes(errors.length);
    Weighting weighting =
        Weighting.of(
            process,
            process.standardised(residuals, residuals),
            new double[errors.length],
            Quadrature.of(distribution),
            sizes);
    Baseline baseline = new Baseline(train, test, evidence, process);
    double variance = variance(test.observed());

    this.weights = new TestWeights(process, weighting, errors.length);
    this.plain = new Estimate(Vectors.mean(squares), variance, baseline.plain());
    this.weighted =
        new Estimate(
            Vectors.dot(weights.values(), squares),
            variance,
            predictions == null ? baseline.weighted(distribution) : baseline.weighted(predictions));
    this.meanAbsoluteError = Vectors.mean(Arrays.stream(errors).map(Math::abs).toArray());
    this.interpolates = evidence.interpolates();
    this.growth =
        Arrays.stream(sizes)
            .mapToObj(
                size ->
                    new Stage(
                        size,
                        Vectors.mean(Arrays.copyOf(squares, size)),
                        Vectors.dot(weighting.weights(size), squares)))
            .toList();
    double foreseen = weighting.foreseenShare(process.standardised(errors, residuals));
    this.verdict =
        Verdict.objection(train.points(), squares, weights, distribution)
            .or(() -> Verdict.contradiction(evidence, process.nugget()))
            .orElseGet(
                () ->
                    Verdict.byGain(
                        interpolates && process.nugget() == 0,
                        foreseen,
                        weighting,
                        test.points(),
                        distribution));
  }

  /** Assesses with a product Matérn 3/2 kernel, whose length scale and nugget are fitted. */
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
    return new Assessment(train, test, distribution, model, null);
  }

  /**
   * Assesses with the model's predictions over the distribution as well. They serve the weighted
   * {@link Estimate#q2AboutTrainingMean}, for which the kriging of the training responses otherwise
   * stands in.
   */
  public static Assessment of(
      Residuals train,
      Residuals test,
      Distribution distribution,
      ErrorModel model,
      Predictions predictions) {
    distribution.requireContains(predictions.points(), "the points of the predictions");
    return new Assessment(train, test, distribution, model, predictions);
  }

  private static void requireUsable(Residuals train, Residuals test, Distribution distribution) {
    distribution.requireContains(train.points(), "the training points");
    distribution.requireContains(test.points(), "the test points");
    if (train.points().size() == 0 || test.points().size() == 0) {
      throw new IllegalArgumentException("an assessment needs both training and test points");
    }
    for (double[] values :
        List.of(train.observed(), train.values(), test.observed(), test.values())) {
      // The margin is for sums of squares, and for their products with an inverse kernel matrix.
      double largest = Arrays.stream(values).map(Math::abs).max().orElseThrow();
      if (largest > 1e140 || (largest > 0 && largest < 1e-140)) {
        throw new NumericalException(
            "the squared responses are beyond the range of double precision: change their units");
      }
    }
  }

  private static int[] sizes(int all) {
    return IntStream.concat(
            IntStream.iterate(
                1, size -> size < all, size -> size + (size < EVERY_SIZE ? 1 : size / 4)),
            IntStream.of(all))
        .toArray();
  }

  /** Returns exactly 0 for equal values, whose computed mean may differ from them by rounding. */
  private static double variance(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == values[0])
        ? 0
        : Vectors.meanSquare(Vectors.centred(values));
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
    return verdict.estimator();
  }

  /** Returns the reason for the recommendation, as a sentence. */
  public String reason() {
    return verdict.reason();
  }

  /** Returns the plain mean of the absolute test residuals. The weights are made for squares. */
  public double meanAbsoluteError() {
    return meanAbsoluteError;
  }

  /**
   * Returns whether the training residuals count as zero, which they do up to 5% of the test
   * residuals in root mean square, and 25% in median size.
   */
  public boolean interpolates() {
    return interpolates;
  }

  /** Returns the weights of the test points, with the kernel and nugget that gave them. */
  public TestWeights weights() {
    return weights;
  }

  /**
   * Returns the estimates as the test set grows, in the order of its rows: at every size up to 32,
   * then in steps of a quarter, and last for all of it. The kernel and nugget are the final ones.
   */
  public List<Stage> growth() {
    return growth;
  }
}
