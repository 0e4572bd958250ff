package dev.drover.models;

import dev.drover.kernel.Kernel;
import dev.drover.kriging.Kriging;
import dev.drover.kriging.KrigingFit;
import dev.drover.kriging.KrigingFit.Goal;
import dev.drover.kriging.KrigingFit.LengthScales;
import dev.drover.kriging.Trend;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** A family that comes with Drover. */
record BuiltInModel(String name, BiFunction<Points, double[], Predictor> method)
    implements ModelFamily {
  static final List<ModelFamily> ALL =
      List.of(
          // Pronzato and Rendas (2021), Section 5.2.
          kriging(
              "kriging",
              KrigingFit.of(Kernel.matern32(1)).with(Trend.SAMPLE_MEAN).by(Goal.LEAVE_ONE_OUT)),
          // Fekhari et al. (2022), Section 4.1.
          kriging(
              "kriging-anisotropic",
              KrigingFit.of(Kernel.matern52(1).isotropic()).with(LengthScales.PER_INPUT)),
          kriging("kriging-nugget", KrigingFit.of(Kernel.matern52(1)).withFittedNugget()),
          standardised("radial-basis", RadialBasis::new),
          standardised("linear", (train, responses) -> new Polynomial(1, train, responses)),
          standardised("polynomial", Polynomial::ofBestDegree),
          standardised("partial-least-squares", PartialLeastSquares::fit),
          standardised("nearest-neighbour", (train, values) -> new Neighbours(1, train, values)),
          standardised("five-neighbours", (train, values) -> new Neighbours(5, train, values)),
          new BuiltInModel("tree", Tree::fit),
          new BuiltInModel("forest", Forest::new));

  private static ModelFamily standardised(
      String name, BiFunction<Points, double[], Predictor> method) {
    return new BuiltInModel(name, (train, responses) -> new Standardised(train, responses, method));
  }

  private static ModelFamily kriging(String name, KrigingFit fit) {
    return new BuiltInModel(
        name, (train, responses) -> new Kriged(fit.fit(train, responses), responses));
  }

  @Override
  public Predictor fit(Points train, double[] responses) {
    return method.apply(train, responses);
  }

  @Override
  public String toString() {
    return name;
  }

  record Kriged(Kriging model, double[] responses) implements Predictor {
    @Override
    public double[] predict(Points points) {
      return model.predict(points);
    }

    /** The fit merges repeated rows, and its residuals then belong to other rows than ours. */
    @Override
    public Optional<double[]> leaveOneOut() {
      return Optional.of(model.leaveOneOutResiduals())
          .filter(residuals -> residuals.length == responses.length)
          .map(residuals -> Vectors.difference(responses, residuals));
    }
  }
}
