package dev.drover.distribution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.drover.distribution.Law.Name;
import dev.drover.internal.Registry;
import dev.drover.kernel.internal.family.Curve;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The distribution of one input, in that input's own units.
 *
 * <pre>{@code
 * Distribution river =
 *     Distribution.of(
 *         List.of(
 *             Marginal.gumbel(1013, 558).truncated(500, 3000),
 *             Marginal.normal(30, 8).truncated(15, Double.POSITIVE_INFINITY),
 *             Marginal.triangular(49, 50, 51)));
 * }</pre>
 *
 * <p>Every method throws an {@link IllegalArgumentException} for a parameter outside its range.
 * Instances are immutable.
 */
public final class Marginal implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final double SMALLEST = 1e-100;
  private static final double LARGEST = 1e100;
  private static final double LARGEST_SHAPE = 1e6;

  private final Law law;
  private final double location;
  private final double scale;
  private final double lower;
  private final double upper;

  /** Made again on an executor. It is immutable, so a race only repeats the work. */
  private transient @Nullable Shape shape;

  private Marginal(Law law, double location, double scale, double lower, double upper) {
    this.law = law;
    this.location = location;
    this.scale = scale;
    this.lower = lower;
    this.upper = upper;
  }

  /** Returns the uniform distribution between two bounds. */
  public static Marginal uniform(double lower, double upper) {
    return bounded(Law.of(Name.UNIFORM), lower, upper);
  }

  /** Returns the normal distribution, with a density in proportion to exp(−(x − mean)² / 2 sd²). */
  public static Marginal normal(double mean, double standardDeviation) {
    return unbounded(
        Name.NORMAL, finite("mean", mean), positive("standard deviation", standardDeviation));
  }

  /**
   * Returns the distribution whose natural logarithm is normal, with a mean from −200 to 200 and a
   * standard deviation from 10⁻⁶ to 5.
   */
  public static Marginal logNormal(double logMean, double logStandardDeviation) {
    within("mean of the logarithm", logMean, -200, 200);
    within("standard deviation of the logarithm", logStandardDeviation, 1 / LARGEST_SHAPE, 5);
    Law law = Law.of(Name.LOG_NORMAL, logStandardDeviation);
    return new Marginal(law, 0, StrictMath.exp(logMean), 0, POSITIVE_INFINITY);
  }

  /** Returns the distribution whose density rises in a line to the mode, and falls in another. */
  public static Marginal triangular(double lower, double mode, double upper) {
    Marginal triangle =
        bounded(Law.of(Name.TRIANGULAR, (mode - lower) / (upper - lower)), lower, upper);
    within("mode", mode, lower, upper);
    return triangle;
  }

  /** Returns the beta distribution between two bounds, with shapes from 0.01 to 10⁶. */
  public static Marginal beta(double alpha, double beta, double lower, double upper) {
    within("shape alpha", alpha, 0.01, LARGEST_SHAPE);
    within("shape beta", beta, 0.01, LARGEST_SHAPE);
    return bounded(Law.of(Name.BETA, alpha, beta), lower, upper);
  }

  /**
   * Returns the Weibull distribution, which exceeds x with probability exp(−(x / scale)^shape). The
   * shape is from 0.1 to 10⁶, and 1 gives the exponential distribution.
   */
  public static Marginal weibull(double shape, double scale) {
    Law law = Law.of(Name.WEIBULL, within("shape", shape, 0.1, LARGEST_SHAPE));
    return new Marginal(law, 0, positive("scale", scale), 0, POSITIVE_INFINITY);
  }

  /**
   * Returns the Gumbel distribution of maxima, which is below x with probability exp(−exp(−(x −
   * location) / scale)).
   */
  public static Marginal gumbel(double location, double scale) {
    return unbounded(Name.GUMBEL, finite("location", location), positive("scale", scale));
  }

  /**
   * Returns this distribution given that it lies between two bounds, either of which may be
   * infinite. They must keep a probability of at least 10⁻²⁰⁰.
   */
  public Marginal truncated(double lower, double upper) {
    requireOrdered(lower, upper);
    double from = Math.max(lower, this.lower);
    double to = Math.min(upper, this.upper);
    if (from >= to) {
      throw new IllegalArgumentException(
          "the truncation from %s to %s keeps nothing of the range from %s to %s"
              .formatted(lower, upper, this.lower, this.upper));
    }
    if (isUniform()) {
      return uniform(from, to);
    }
    // A bound that stays keeps its exact place: beside a singular end, one ulp holds probability.
    Law narrower =
        law.between(
            from == this.lower ? law.lower() : standardised(from),
            to == this.upper ? law.upper() : standardised(to));
    Marginal truncated = new Marginal(narrower, location, scale, from, to);
    positive("spread that the truncation leaves", truncated.spread());
    return truncated;
  }

  /** Returns the distribution of this input plus an offset, such as a Weibull threshold. */
  public Marginal shifted(double offset) {
    finite("offset", offset);
    requireOrdered(lower + offset, upper + offset);
    return new Marginal(law, location + offset, scale, lower + offset, upper + offset);
  }

  /** Returns the least possible value, which may be infinite. */
  public double lower() {
    return lower;
  }

  /** Returns the greatest possible value, which may be infinite. */
  public double upper() {
    return upper;
  }

  @Override
  public String toString() {
    return "%s%s with location %s and scale %s, from %s to %s"
        .formatted(
            Registry.label(law.name()),
            law.parameters().length == 0 ? "" : Arrays.toString(law.parameters()),
            location,
            scale,
            lower,
            upper);
  }

  boolean isUniform() {
    return law.name() == Name.UNIFORM;
  }

  boolean isUnitInterval() {
    return isUniform() && lower == 0 && upper == 1;
  }

  /** Returns √12 standard deviations. */
  double spread() {
    return scale * shape().spread();
  }

  /** Returns the probability of a value below x. */
  public double probability(double x) {
    if (Double.isNaN(x)) {
      throw new IllegalArgumentException("NaN has no probability");
    }
    return shape().probability(standardised(x));
  }

  /**
   * Returns the value below which this probability lies, which must be neither 0 nor 1.
   *
   * @return x with {@code probability(x)} equal to it
   */
  public double quantile(double probability) {
    if (!(probability > 0 && probability < 1)) {
      throw new IllegalArgumentException(
          "the probability must be between 0 and 1, not " + probability);
    }
    return Math.max(lower, Math.min(location + scale * shape().quantile(probability), upper));
  }

  /** Returns whether there is a {@link #factor}. */
  boolean integrates(Curve curve) {
    return curve instanceof Curve.Smooth || (isUniform() && curve instanceof Curve.Integrable);
  }

  /** Returns the integrals of a kernel with this rate, which take standardised values. */
  Factor factor(Curve curve, double rate) {
    double standardRate = Math.max(SMALLEST, Math.min(rate * scale, LARGEST));
    return curve.isAnchored() && curve instanceof Curve.Integrable stationary
        ? new UnitInterval.Anchored(
            new UnitInterval.ClosedForm(stationary, standardRate), -location / scale)
        : shape().factor(curve, standardRate);
  }

  double standardised(double x) {
    return Math.max(law.lower(), Math.min((x - location) / scale, law.upper()));
  }

  private Shape shape() {
    Shape known = shape;
    if (known == null) {
      known = law.shape();
      shape = known;
    }
    return known;
  }

  private static Marginal bounded(Law law, double lower, double upper) {
    requireOrdered(finite("lower bound", lower), finite("upper bound", upper));
    return new Marginal(law, lower, positive("width", upper - lower), lower, upper);
  }

  private static Marginal unbounded(Name name, double location, double scale) {
    return new Marginal(Law.of(name), location, scale, NEGATIVE_INFINITY, POSITIVE_INFINITY);
  }

  private static void requireOrdered(double lower, double upper) {
    if (!(lower < upper)) {
      throw new IllegalArgumentException(
          "the lower bound must be below the upper one, but they are %s and %s"
              .formatted(lower, upper));
    }
  }

  private static double finite(String name, double value) {
    return within(name, value, -LARGEST, LARGEST);
  }

  private static double positive(String name, double value) {
    if (!(value > 0)) {
      throw new IllegalArgumentException("the %s must be positive, not %s".formatted(name, value));
    }
    return within(name, value, SMALLEST, LARGEST);
  }

  private static double within(String name, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException(
          "the %s must be from %s to %s, not %s".formatted(name, least, most, value));
    }
    return value;
  }
}
