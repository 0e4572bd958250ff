package dev.drover.assess;

import dev.drover.assess.internal.Evidence;
import dev.drover.assess.internal.Likelihood;
import dev.drover.assess.internal.Parameters;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.Suitability;
import dev.drover.kriging.Kriging;
import dev.drover.kriging.KrigingFit;
import dev.drover.kriging.Trend;
import dev.drover.kriging.internal.LatticeSearch;
import dev.drover.kriging.internal.LatticeSearch.Axis;
import dev.drover.kriging.internal.LatticeSearch.Minimum;
import dev.drover.kriging.internal.Nuggets;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/**
 * The Gaussian process that an {@link Assessment} assumes for the model's error: a kernel, with
 * length scales in the scaled units of the distribution, and a nugget.
 *
 * <pre>{@code
 * ErrorModel.fitted(Family.MATERN32, Form.PRODUCT);        // the default: all is fitted
 * ErrorModel.of(Kernel.matern32(0.3));                     // nothing is, and there is no noise
 * ErrorModel.of(Kernel.matern32(0.3)).withFittedNugget();
 * }</pre>
 *
 * <p>The <em>nugget</em> is the variance of the noise in a response, as a multiple of the variance
 * of the process, so it has no units. A fitted nugget is the most likely one given the training and
 * test residuals together, and 0 unless they are far more likely with it than without, or show no
 * clear correlation at all. Instances are immutable.
 */
public final class ErrorModel {
  /** The gain in log-likelihood that decides. A rough function alone often gains a little. */
  private static final double CLEAR_GAIN = 5;

  private final Lengths lengths;
  private final OptionalDouble nugget;

  /** Where the length scales come from. */
  private sealed interface Lengths {
    /** Returns the kernel, perhaps with other length scales than it will have. */
    Kernel kernel();
  }

  private record Given(Kernel kernel) implements Lengths {}

  private record Shared(Kernel kernel) implements Lengths {}

  private record Kriged(KrigingFit fit) implements Lengths {
    @Override
    public Kernel kernel() {
      return fit.shape();
    }
  }

  private ErrorModel(Lengths lengths, OptionalDouble nugget) {
    this.lengths = lengths;
    this.nugget = nugget;
  }

  /** Returns the process with the given kernel and no nugget. */
  public static ErrorModel of(Kernel kernel) {
    return new ErrorModel(new Given(kernel), OptionalDouble.of(0));
  }

  /**
   * Returns the process with one fitted length scale and a fitted nugget.
   *
   * <p>For a model that interpolates up to 512 responses without noise, the length scale is fitted
   * to them by leave-one-out, as in Section 5.2 of Pronzato and Rendas (2021). Otherwise it is the
   * most likely one, like the nugget. If it is too long for double precision, it is shortened until
   * it is not.
   */
  public static ErrorModel fitted(Kernel.Family family, Kernel.Form form) {
    return fitted(Kernel.of(family, form, 1));
  }

  /** Does the same for any kernel, whose own length scales are ignored. */
  public static ErrorModel fitted(Kernel shape) {
    return new ErrorModel(new Shared(shape), OptionalDouble.empty());
  }

  /**
   * Returns the process with a fitted nugget, and the kernel of a kriging model. That is fitted to
   * the training residuals or, if the assessed model interpolates, to the training responses.
   */
  public static ErrorModel fitted(KrigingFit fit) {
    return new ErrorModel(new Kriged(fit), OptionalDouble.empty());
  }

  /**
   * Returns this process with the given nugget.
   *
   * @throws IllegalArgumentException if it is negative or not finite
   */
  public ErrorModel withNugget(double value) {
    return new ErrorModel(lengths, OptionalDouble.of(Nuggets.checked(value)));
  }

  /** Returns this process with a fitted nugget. */
  public ErrorModel withFittedNugget() {
    return new ErrorModel(lengths, OptionalDouble.empty());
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
    distribution.requireContains(train, "the training points");
    Observations given =
        new Observations(train, Vectors.checkedCopy(responses, train.size(), "responses"));
    if (lengths instanceof Kriged kriged) {
      return kriged.fit.fit(train, responses);
    }
    Observations data = given.rows(given.originalRows());
    Observations zeros = new Observations(data.points(), new double[data.size()]);
    Parameters found = parameters(new Evidence(data, zeros, data.rows()), distribution);
    data = found.nugget() == 0 ? data.averaged() : data;
    return Kriging.of(
        found.kernel().scaledBy(distribution.scales()),
        Trend.SAMPLE_MEAN,
        found.nugget(),
        data.points(),
        data.values());
  }

  /** Returns whether the length scales are given, and not fitted. */
  boolean hasGivenLengths() {
    return lengths instanceof Given;
  }

  Parameters parameters(Evidence evidence, Distribution distribution) {
    double[] scales = distribution.scales();
    Suitability.require(
        lengths.kernel(), scales.length, "the model of the errors", Kernel.Property.values());
    // An interpolator of designed runs is taken to be right about there being no noise.
    boolean mayBeAllNoise = !evidence.interpolates() || distribution.sample().isPresent();
    if (lengths instanceof Shared shared) {
      return fitShared(shared, evidence, scales, mayBeAllNoise);
    }
    Kernel kernel =
        lengths instanceof Kriged kriged
            ? krige(kriged.fit, evidence.signal(), scales)
            : lengths.kernel();
    double noise =
        nugget.orElseGet(
            () -> {
              Likelihood likelihood = new Likelihood(evidence, scales);
              return mostLikely(
                  mayBeAllNoise, Axis.fixed(1), both -> likelihood.loss(kernel, both[0]))[0];
            });
    return new Parameters(kernel, noise, lengths instanceof Kriged);
  }

  private static Kernel krige(KrigingFit fit, Observations signal, double[] scales) {
    return fit.fit(signal.points(), signal.values())
        .kernel()
        .scaledBy(Arrays.stream(scales).map(scale -> 1 / scale).toArray());
  }

  private Parameters fitShared(
      Shared shape, Evidence evidence, double[] scales, boolean mayBeAllNoise) {
    Likelihood likelihood = new Likelihood(evidence, scales);
    double[] best =
        mostLikely(
            mayBeAllNoise,
            LatticeSearch.LENGTHS,
            both -> likelihood.loss(shape.kernel.withLengthScales(both[1]), both[0]));
    Observations responses = evidence.responses().averaged();
    boolean asInThePaper =
        best[0] == 0
            && evidence.interpolates()
            && responses.size() >= 3
            && responses.size() <= Likelihood.MOST_WHOLE;
    Kernel kernel =
        asInThePaper
            ? Kriging.fit(shape.kernel, scaled(responses.points(), scales), responses.values())
                .kernel()
            : shape.kernel.withLengthScales(best[1]);
    return new Parameters(kernel, best[0], true);
  }

  /** Returns the nugget and the length scale that minimise a loss of the two. */
  private double[] mostLikely(boolean mayBeAllNoise, Axis length, ToDoubleFunction<double[]> loss) {
    Minimum fixed = LatticeSearch.minimise(List.of(Axis.fixed(nugget.orElse(0)), length), loss);
    if (nugget.isPresent()) {
      return fixed.parameters();
    }
    Minimum free = LatticeSearch.minimise(List.of(Nuggets.SEARCHED, length), loss);
    if (free.loss() < fixed.loss() - CLEAR_GAIN) {
      return free.parameters();
    }
    if (!mayBeAllNoise) {
      return fixed.parameters();
    }
    // A very short length scale mimics noise. Errors without clear correlation are called noise.
    Minimum noise =
        LatticeSearch.minimise(List.of(Axis.fixed(Nuggets.SEARCHED.high()), length), loss);
    return (fixed.loss() < noise.loss() - CLEAR_GAIN ? fixed : noise).parameters();
  }

  private static Points scaled(Points points, double[] scales) {
    double[] inverses = Arrays.stream(scales).map(scale -> 1 / scale).toArray();
    return Points.of(
        Arrays.stream(points.toArray())
            .map(row -> Vectors.product(row, inverses))
            .toArray(double[][]::new));
  }
}
