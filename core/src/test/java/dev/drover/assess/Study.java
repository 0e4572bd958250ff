package dev.drover.assess;

import dev.drover.distribution.Distribution;
import dev.drover.functions.TestFunction;
import dev.drover.kernel.Kernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.models.ModelFamily;
import dev.drover.models.Surrogate;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import dev.drover.select.Herding;
import java.util.Arrays;

/** A model of a known function, with its runs, which may be noisy. */
record Study(
    Distribution distribution,
    TestFunction function,
    TestFunction model,
    double noise,
    Residuals train,
    Residuals test) {
  static final Distribution SQUARE = Distribution.unitCube(2);
  static final ErrorModel FITTED = ErrorModel.fitted(Kernel.matern32(1));
  static final TestFunction SMOOTH = TestFunction.of(x -> Math.sin(5 * x[0]) * Math.exp(x[1]));

  /** Trains on Sobol' points in the unit square, and tests on random ones. */
  static Study of(
      TestFunction function, String family, int size, int tests, double noise, long seed) {
    return of(
        SQUARE,
        function,
        family,
        SQUARE.sequence(seed).first(size),
        SQUARE.randomSequence(seed).first(tests),
        noise,
        seed);
  }

  /** Trains on Sobol' points, and tests on 20 herded ones. */
  static Study herded(
      Distribution inputs, TestFunction function, String family, int size, long seed) {
    Points train = inputs.sequence(seed).first(size);
    return of(inputs, function, family, train, herd(inputs, train), 0, seed);
  }

  static Points herd(Distribution inputs, Points train) {
    Kernel kernel = Kernel.matern32(Kernel.spacing(train.size(), train.dimension()));
    return Herding.of(kernel, inputs).after(train).select(inputs.sequence(-3).first(4096), 20);
  }

  static Study of(
      Distribution inputs,
      TestFunction function,
      String family,
      Points train,
      Points test,
      double noise,
      long seed) {
    var random = Seeds.generator(seed);
    TestFunction observed =
        points ->
            Arrays.stream(function.values(points))
                .map(y -> y + noise * random.nextGaussian())
                .toArray();
    double[] responses = observed.values(train);
    Surrogate model = Surrogate.of(ModelFamily.named(family), train, responses);
    return new Study(
        inputs,
        function,
        model::predict,
        noise,
        Residuals.of(train, responses, model.predict(train)),
        Residuals.of(test, observed.values(test), model.predict(test)));
  }

  private Points reference() {
    return distribution.sequence(-1).first(1 << 14);
  }

  double variance() {
    return Vectors.variance(function.values(reference())) + noise * noise;
  }

  double ise() {
    double[] errors =
        Vectors.linear(1, function.values(reference()), -1, model.values(reference()));
    return Vectors.meanSquare(errors) + noise * noise;
  }

  double q2() {
    return 1 - ise() / variance();
  }

  /** Returns the mean squared gap between the response and the mean training response. */
  double aboutTrainingMean() {
    double mean = Vectors.mean(train.observed());
    return Vectors.meanSquare(
            Arrays.stream(function.values(reference())).map(y -> y - mean).toArray())
        + noise * noise;
  }

  Predictions predictions() {
    Points sample = distribution.sequence(-2).first(1024);
    return Predictions.of(sample, model.values(sample));
  }

  Assessment assess() {
    return Assessment.of(train, test, distribution);
  }

  Assessment assess(Predictions predictions) {
    return Assessment.of(train, test, distribution, FITTED, predictions);
  }

  Study testedBy(Residuals other) {
    return new Study(distribution, function, model, noise, train, other);
  }
}
