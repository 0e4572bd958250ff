package dev.drover.kernel;

import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.points.Points;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;

/**
 * A correlation between points that falls with their distance: the measure of likeness on which
 * herding, kriging and the weights all rest.
 *
 * <pre>{@code
 * Kernel usual = Kernel.matern32(0.3);                    // one length scale for all inputs
 * Kernel round = Kernel.matern52(0.2, 0.5).isotropic();   // one for each of two inputs
 * }</pre>
 *
 * <p>A length scale is always a length, never its inverse. Instances are immutable.
 */
public final class Kernel implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final double SHORTEST = 1e-100;
  private static final double LONGEST = 1e100;

  /** How the correlation falls with r, the distance in length scales. */
  public enum Family {
    /** exp(−r): continuous, nowhere smooth. */
    MATERN12,
    /** (1 + √3 r) exp(−√3 r): once differentiable. */
    MATERN32,
    /** (1 + √5 r + 5 r² / 3) exp(−√5 r): twice differentiable. */
    MATERN52,
    /** exp(−r² / 2): infinitely smooth. */
    GAUSSIAN
  }

  /** How the inputs combine. */
  public enum Form {
    /** The product of one correlation for each input. */
    PRODUCT,
    /** One correlation, of the Euclidean distance. */
    ISOTROPIC
  }

  private final Family family;
  private final Form form;
  private final double[] lengthScales;

  private Kernel(Family family, Form form, double[] lengthScales) {
    this.family = Objects.requireNonNull(family, "family");
    this.form = Objects.requireNonNull(form, "form");
    this.lengthScales = lengthScales;
  }

  /**
   * Returns a kernel with one length scale for all inputs, or one for each.
   *
   * @throws IllegalArgumentException if there is no length scale, or one is not positive and finite
   */
  public static Kernel of(Family family, Form form, double... lengthScales) {
    if (lengthScales.length == 0) {
      throw new IllegalArgumentException("a kernel needs at least one length scale");
    }
    for (double length : lengthScales) {
      if (!(length >= SHORTEST && length <= LONGEST)) {
        throw new IllegalArgumentException(
            "a length scale must be positive, from %s to %s, not %s"
                .formatted(SHORTEST, LONGEST, length));
      }
    }
    return new Kernel(family, form, lengthScales.clone());
  }

  /** Returns the product Matérn 1/2 kernel. */
  public static Kernel matern12(double... lengthScales) {
    return of(Family.MATERN12, Form.PRODUCT, lengthScales);
  }

  /** Returns the product Matérn 3/2 kernel, (12) in Pronzato and Rendas (2021). */
  public static Kernel matern32(double... lengthScales) {
    return of(Family.MATERN32, Form.PRODUCT, lengthScales);
  }

  /** Returns the product Matérn 5/2 kernel. */
  public static Kernel matern52(double... lengthScales) {
    return of(Family.MATERN52, Form.PRODUCT, lengthScales);
  }

  /** Returns the Gaussian kernel, whose two forms are the same function. */
  public static Kernel gaussian(double... lengthScales) {
    return of(Family.GAUSSIAN, Form.PRODUCT, lengthScales);
  }

  /** Returns size^(−1/dimension), the spacing of an even design and a good scale for herding. */
  public static double spacing(int size, int dimension) {
    if (size < 1 || dimension < 1) {
      throw new IllegalArgumentException(
          "size and dimension must be at least 1, not %s and %s".formatted(size, dimension));
    }
    return StrictMath.pow(size, -1.0 / dimension);
  }

  /** Returns this kernel in isotropic form. */
  public Kernel isotropic() {
    return new Kernel(family, Form.ISOTROPIC, lengthScales);
  }

  /**
   * Returns this kernel with each input's length scale multiplied by that input's scale. With the
   * scales of a distribution, that takes it from scaled units to those of the points.
   *
   * @throws IllegalArgumentException if the length scales do not suit so many inputs, or a product
   *     is no valid length scale
   */
  public Kernel scaledBy(double[] scales) {
    StationaryKernel.of(this, scales.length);
    if (Arrays.stream(scales).allMatch(scale -> scale == 1)) {
      return this;
    }
    double[] scaled = new double[scales.length];
    Arrays.setAll(scaled, j -> scales[j] * lengthScales[lengthScales.length == 1 ? 0 : j]);
    return of(family, form, scaled);
  }

  /** Returns the family. */
  public Family family() {
    return family;
  }

  /** Returns the form. */
  public Form form() {
    return form;
  }

  /** Returns the length scales as they were given: one, or one for each input. */
  public double[] lengthScales() {
    return lengthScales.clone();
  }

  /** Returns the correlation between two points. */
  public double value(double[] x, double[] y) {
    Points both = Points.of(x, y);
    return StationaryKernel.of(this, x.length).values(both.tiles(), y)[0];
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Kernel kernel
        && family == kernel.family
        && form == kernel.form
        && Arrays.equals(lengthScales, kernel.lengthScales);
  }

  @Override
  public int hashCode() {
    return Objects.hash(family, form, Arrays.hashCode(lengthScales));
  }

  @Override
  public String toString() {
    return form + " " + family + " " + Arrays.toString(lengthScales);
  }
}
