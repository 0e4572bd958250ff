package dev.drover.assess;

import dev.drover.distribution.Distribution;
import dev.drover.functions.TestFunction;
import dev.drover.kernel.Kernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.models.ModelFamily;
import dev.drover.models.Surrogate;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import java.util.Arrays;

/** A model of a known function on the unit square, with random test points and perhaps noise. */
record Study(
    TestFunction function, TestFunction model, double noise, Residuals train, Residuals test) {
  static final Distribution SQUARE = Distribution.unitCube(2);
  static final ErrorModel FITTED = ErrorModel.fitted(Kernel.matern32(1));
  static final TestFunction SMOOTH = TestFunction.of(x -> Math.sin(5 * x[0]) * Math.exp(x[1]));

  private static final Points REFERENCE = SQUARE.sequence(-1).first(1 << 14);
  private static final Points SAMPLE = SQUARE.sequence(-2).first(1024);

  static Study of(
      TestFunction function, String family, int size, int tests, double noise, long seed) {
    var random = Seeds.generator(seed);
    TestFunction observed =
        points ->
            Arrays.stream(function.values(points))
                .map(y -> y + noise * random.nextGaussian())
                .toArray();
    Points train = SQUARE.sequence(seed).first(size);
    Points test = SQUARE.randomSequence(seed).first(tests);
    double[] responses = observed.values(train);
    Surrogate model = Surrogate.of(ModelFamily.named(family), train, responses);
    return new Study(
        function,
        model::predict,
        noise,
        Residuals.of(train, responses, model.predict(train)),
        Residuals.of(test, observed.values(test), model.predict(test)));
  }

  double ise() {
    double[] errors = Vectors.linear(1, function.values(REFERENCE), -1, model.values(REFERENCE));
    return Vectors.meanSquare(errors) + noise * noise;
  }

  double q2() {
    return 1
        - ise() / (Vectors.meanSquare(Vectors.centred(function.values(REFERENCE))) + noise * noise);
  }

  /** Returns the mean squared gap between the response and the mean training response. */
  double aboutTrainingMean() {
    double mean = Vectors.mean(train.observed());
    return Vectors.meanSquare(
            Arrays.stream(function.values(REFERENCE)).map(y -> y - mean).toArray())
        + noise * noise;
  }

  Predictions predictions() {
    return Predictions.of(SAMPLE, model.values(SAMPLE));
  }

  Assessment assess() {
    return Assessment.of(train, test, SQUARE);
  }

  Assessment assess(Predictions predictions) {
    return Assessment.of(train, test, SQUARE, FITTED, predictions);
  }

  Study testedBy(Residuals other) {
    return new Study(function, model, noise, train, other);
  }
}
