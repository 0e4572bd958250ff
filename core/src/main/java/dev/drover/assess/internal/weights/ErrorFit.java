package dev.drover.assess.internal.weights;

import dev.drover.assess.ErrorModel;
import dev.drover.assess.internal.ResidualData;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Coordinates;
import dev.drover.distribution.internal.Distributions;
import dev.drover.internal.Wrapping;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.Suitability;
import dev.drover.kriging.Kriging;
import dev.drover.kriging.KrigingFit;
import dev.drover.kriging.Trend;
import dev.drover.kriging.internal.Observations;
import dev.drover.kriging.internal.fit.HyperparameterSearch;
import dev.drover.kriging.internal.fit.HyperparameterSearch.Fit;
import dev.drover.kriging.internal.fit.Interpolator;
import dev.drover.kriging.internal.fit.LatticeSearch.Axis;
import dev.drover.kriging.internal.fit.Nuggets;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * The content of an {@link ErrorModel}, and the fitting of whatever that leaves open.
 *
 * @param nugget empty if it is fitted
 */
public record ErrorFit(Lengths lengths, OptionalDouble nugget) {
  /** Defined by {@link ErrorModel}; use {@link #of}. */
  public static final Wrapping<ErrorModel, ErrorFit> IN_MODEL = new Wrapping<>(ErrorModel.class);

  /**
   * The gain in log-likelihood that decides: a likelihood ratio of about 150. It is set by
   * judgement, well above the 2 of a 5% test, since a rough function alone often gains a little.
   */
  private static final double CLEAR_GAIN = 5;

  /** Where the length scales come from. */
  public sealed interface Lengths {}

  /** They are the kernel's own. */
  public record Given(Kernel kernel) implements Lengths {}

  /** One is fitted for all inputs. */
  public record Shared(Kernel kernel) implements Lengths {}

  /** They are those of a kriging model. */
  public record Kriged(KrigingFit fit) implements Lengths {}

  /** Returns the content of a model. */
  public static ErrorFit of(ErrorModel model) {
    return IN_MODEL.unwrap(model);
  }

  /**
   * Returns the kriging model of some responses with the kernel and nugget that this process would
   * have if that model were assessed. Copied rows count once, and without a nugget the responses at
   * a repeated point are averaged.
   *
   * @throws IllegalArgumentException unless each point has a finite response, and there are enough
   *     to fit what is not given
   */
  public Kriging kriging(Points train, double[] responses, Distribution distribution) {
    Distributions.requireContains(distribution, train, "the training points");
    Observations given =
        new Observations(train, Vectors.checkedCopy(responses, train.size(), "responses"));
    if (lengths instanceof Kriged kriged) {
      return kriged.fit.fit(train, responses);
    }
    Observations exact = given.withExactCopies();
    Observations data = exact.rows(exact.originalRows());
    Observations zeros = new Observations(data.points(), new double[data.size()]);
    ErrorParameters found = parameters(new ResidualData(data, zeros, data.rows()), distribution);
    data = found.nugget() == 0 ? data.averaged() : data;
    return Kriging.of(
        found.kernel().scaledBy(distribution.scales()),
        Trend.SAMPLE_MEAN,
        found.nugget(),
        data.points(),
        data.values());
  }

  /** Returns whether the length scales are given, and not fitted. */
  public boolean hasGivenLengths() {
    return lengths instanceof Given;
  }

  /** Returns the kernel and nugget that suit a model's errors. */
  public ErrorParameters parameters(ResidualData residuals, Distribution distribution) {
    double[] scales = distribution.scales();
    // An interpolator of designed runs is taken to be right about there being no noise.
    boolean mayBeAllNoise = !residuals.interpolates() || distribution.sample().isPresent();
    if (lengths instanceof Shared shared) {
      return fitShared(suitable(shared.kernel, scales), residuals, scales, mayBeAllNoise);
    }
    Kernel kernel =
        lengths instanceof Kriged kriged
            ? krige(kriged.fit, residuals.signal(), scales)
            : suitable(((Given) lengths).kernel, scales);
    double noise =
        nugget.orElseGet(
            () -> mostLikely(mayBeAllNoise, search(kernel, residuals, scales)::nugget).nugget());
    return new ErrorParameters(kernel, noise, lengths instanceof Kriged);
  }

  private static Kernel suitable(Kernel kernel, double[] scales) {
    Suitability.require(kernel, scales.length, "the model of the errors", Kernel.Property.values());
    return kernel;
  }

  /** Returns a kernel that is in the units of the points, in scaled units. */
  public static Kernel inScaledUnits(Kernel kernel, double[] scales) {
    return kernel.scaledBy(Arrays.stream(scales).map(scale -> 1 / scale).toArray());
  }

  private static Kernel krige(KrigingFit fit, Observations signal, double[] scales) {
    return inScaledUnits(fit.fit(signal.points(), signal.values()).kernel(), scales);
  }

  private ErrorParameters fitShared(
      Kernel shape, ResidualData residuals, double[] scales, boolean mayBeAllNoise) {
    Fit best = mostLikely(mayBeAllNoise, search(shape, residuals, scales)::shared);
    Observations responses = residuals.responses().averaged();
    boolean asInThePaper =
        best.nugget() == 0
            && residuals.interpolates()
            && responses.size() >= 3
            && responses.size() <= ErrorLikelihood.MAX_WHOLE;
    Kernel kernel =
        asInThePaper
            ? Interpolator.fit(
                    shape,
                    Coordinates.map(responses.points(), j -> x -> x * (1 / scales[j])),
                    responses.values())
                .kernel()
            : best.kernel();
    return new ErrorParameters(kernel, best.nugget(), true);
  }

  /** Searches among the nuggets that are worth comparing, and returns the most likely fit. */
  private Fit mostLikely(boolean mayBeAllNoise, Function<Axis, Fit> search) {
    Fit fixed = search.apply(Axis.fixed(nugget.orElse(0)));
    if (nugget.isPresent()) {
      return fixed;
    }
    Fit best = fixed.unlessBeaten(search.apply(Nuggets.SEARCHED), CLEAR_GAIN);
    // A very short length scale mimics noise. Errors without clear correlation are called noise.
    return mayBeAllNoise && best.equals(fixed)
        ? search.apply(Axis.fixed(Nuggets.SEARCHED.high())).unlessBeaten(fixed, CLEAR_GAIN)
        : best;
  }

  private static HyperparameterSearch search(
      Kernel shape, ResidualData residuals, double[] scales) {
    return new HyperparameterSearch(shape, new ErrorLikelihood(residuals, scales)::loss);
  }
}
