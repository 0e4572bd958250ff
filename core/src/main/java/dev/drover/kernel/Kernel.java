package dev.drover.kernel;

import dev.drover.internal.Registry;
import dev.drover.kernel.internal.Suitability;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.kernel.internal.family.Brownian;
import dev.drover.kernel.internal.family.Cauchy;
import dev.drover.kernel.internal.family.Curve;
import dev.drover.kernel.internal.family.Gaussian;
import dev.drover.kernel.internal.family.Logarithmic;
import dev.drover.kernel.internal.family.Matern;
import dev.drover.kernel.internal.family.RationalQuadratic;
import dev.drover.kernel.internal.family.Riesz;
import dev.drover.kernel.internal.family.ShiftedRiesz;
import dev.drover.kernel.internal.family.Triangular;
import dev.drover.kernel.internal.family.Wendland;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The measure of likeness between points on which herding, kriging and the weights all rest. Most
 * kernels are correlations that fall with distance.
 *
 * <pre>{@code
 * Kernel usual = Kernel.matern32(0.3);                    // one length scale for all inputs
 * Kernel round = Kernel.matern52(0.2, 0.5).isotropic();   // one for each of two inputs
 * Kernel sharp = Kernel.of(Family.RIESZ, Form.PRODUCT, 1).withExponent(0.25);
 * Kernel mixed = Kernel.product(Kernel.gaussian(0.5), Kernel.matern12(0.1));
 * }</pre>
 *
 * <p>The families hold all ten kernels of Table 3.1 in Pronzato and Zhigljavsky (2020). Not every
 * kernel suits every purpose: see {@link #has}.
 *
 * <p>A length scale is always a length, never its inverse. Instances are immutable.
 *
 * <p>For a length scale ℓ, rows 1 and 6 of Table 3.1 have θ = 1 / ℓ, and row 2 has θ = √3 / ℓ. Row
 * 3 is the Cauchy kernel with ε = ℓ². Rows 4 and 5 are the shifted Riesz kernel with ε = ℓ, and s =
 * 1 or 1/2. These three are divided by their value at 0 here, which changes no design and no
 * weight. Rows 9 and 10 are the Brownian kernel with s = 1 or 1/2.
 */
public final class Kernel implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final double SHORTEST = 1e-100;
  private static final double LONGEST = 1e100;
  private static final double MIN_EXPONENT = 1e-6;

  /** How the kernel falls with r, the distance in length scales. */
  public enum Family {
    /** exp(−r): continuous, nowhere smooth. */
    MATERN12(Matern.ONE_HALF),
    /** (1 + √3 r) exp(−√3 r): once differentiable. */
    MATERN32(Matern.THREE_HALVES),
    /** (1 + √5 r + 5 r² / 3) exp(−√5 r): twice differentiable. */
    MATERN52(Matern.FIVE_HALVES),
    /** exp(−r² / 2): infinitely smooth. */
    GAUSSIAN(new Gaussian()),
    /** 1 / (1 + r²): infinitely smooth, with a heavy tail. */
    CAUCHY(new Cauchy()),
    /** (1 + r)^−s, with an exponent s below 16 that is 1 unless given. */
    SHIFTED_RIESZ(new ShiftedRiesz(1)),
    /** 1 − r, and 0 from r = 1 on. */
    TRIANGULAR(new Triangular()),
    /** (1 − r)⁴ (1 + 4r), and 0 from r = 1 on: once differentiable, with a compact support. */
    WENDLAND(new Wendland()),
    /** r^−s, with an exponent s below 1 that is 1/2 unless given: singular. */
    RIESZ(new Riesz(0.5)),
    /** −log r: singular. */
    LOGARITHMIC(new Logarithmic()),
    /**
     * |x|^s + |y|^s − r^s, with x and y in length scales from 0, and an exponent s below 2 that is
     * 1 unless given: fractional Brownian motion, which is not stationary.
     */
    BROWNIAN(new Brownian(1)),
    /**
     * (1 + r² / 2s)^−s, with an exponent s below 16 that is 1 unless given: a mixture of Gaussians.
     */
    RATIONAL_QUADRATIC(new RationalQuadratic(1));

    Family(Curve curve) {
      Curve.FAMILIES.define(this, curve);
    }
  }

  /** What a method may need of a kernel. One that has all three is a correlation. */
  public enum Property {
    /** It is finite between a point and itself, so that a design has a finite energy. */
    BOUNDED,
    /** No signed measure has a negative energy. A kernel that is also bounded is a covariance. */
    POSITIVE_DEFINITE,
    /** It depends on the difference of the points alone. If it is bounded, it is then 1 at 0. */
    STATIONARY
  }

  /** How the inputs combine. */
  public enum Form {
    /** The product of one kernel for each input. */
    PRODUCT,
    /** One kernel, of the Euclidean distance. */
    ISOTROPIC
  }

  /** A family with its exponent, which is 0 if it has none. */
  private record Member(Family family, double exponent) implements Serializable {
    boolean hasExponent() {
      return exponent != 0;
    }

    Member withExponent(double other) {
      if (!(Curve.FAMILIES.of(family) instanceof Curve.WithExponent curve)) {
        return this;
      }
      if (!(other >= MIN_EXPONENT && other < curve.exponentBound())) {
        throw new IllegalArgumentException(
            "the exponent of the %s kernel must be at least %s and below %s, not %s"
                .formatted(Registry.label(family), MIN_EXPONENT, curve.exponentBound(), other));
      }
      return new Member(family, other);
    }

    @Override
    public String toString() {
      return hasExponent() ? family + "(" + exponent + ")" : family.toString();
    }
  }

  /** One for all inputs, or one for each if they differ. */
  private final List<Member> members;

  private final Form form;
  private final double[] lengthScales;

  private Kernel(List<Member> members, Form form, double[] lengthScales) {
    this.members = members;
    this.form = Objects.requireNonNull(form, "form");
    this.lengthScales = lengthScales;
  }

  /**
   * Returns a kernel with one length scale for all inputs, or one for each.
   *
   * @throws IllegalArgumentException if there is no length scale, or one is not positive and finite
   */
  public static Kernel of(Family family, Form form, double... lengthScales) {
    Curve usual = Curve.FAMILIES.of(Objects.requireNonNull(family, "family"));
    double exponent = usual instanceof Curve.WithExponent curve ? curve.exponent() : 0;
    return new Kernel(List.of(new Member(family, exponent)), form, checked(lengthScales));
  }

  /**
   * Returns the tensor product (3.18) of one kernel for each input, in order.
   *
   * @throws IllegalArgumentException if there is none, or one has several length scales
   */
  public static Kernel product(Kernel... factors) {
    double[] lengths = new double[factors.length];
    for (int j = 0; j < factors.length; j++) {
      Suitability.requireDimension(factors[j], 1);
      lengths[j] = factors[j].lengthScales[0];
    }
    List<Member> members = Arrays.stream(factors).map(factor -> factor.members.get(0)).toList();
    return new Kernel(shortest(members), Form.PRODUCT, checked(lengths));
  }

  private static List<Member> shortest(List<Member> members) {
    return members.stream().distinct().count() == 1 ? List.of(members.get(0)) : members;
  }

  private static double[] checked(double[] lengthScales) {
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
    return lengthScales.clone();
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

  /**
   * Returns size^(−1/dimension), the spacing of an even design and a good scale for herding.
   *
   * @param size the number of points in the unit cube
   * @throws IllegalArgumentException unless both are at least 1
   */
  public static double spacing(int size, int dimension) {
    if (size < 1 || dimension < 1) {
      throw new IllegalArgumentException(
          "size and dimension must be at least 1, not %s and %s".formatted(size, dimension));
    }
    return StrictMath.pow(size, -1.0 / dimension);
  }

  /**
   * Returns this kernel in isotropic form.
   *
   * @throws IllegalArgumentException if it {@link #isMixed}
   */
  public Kernel isotropic() {
    if (isMixed()) {
      throw new IllegalArgumentException("a product of different kernels has no isotropic form");
    }
    return new Kernel(members, Form.ISOTROPIC, lengthScales);
  }

  /**
   * Returns this kernel with other length scales: one for all inputs, or one for each.
   *
   * @throws IllegalArgumentException if there is none, or one is not positive and finite
   */
  public Kernel withLengthScales(double... others) {
    return new Kernel(members, form, checked(others));
  }

  /**
   * Returns this kernel with another exponent in each factor that has one.
   *
   * @throws IllegalArgumentException if none has, or it is outside the range of a {@link Family}
   */
  public Kernel withExponent(double exponent) {
    if (members.stream().noneMatch(Member::hasExponent)) {
      throw new IllegalArgumentException(
          "the %s kernel has no exponent".formatted(Registry.label(members.get(0).family)));
    }
    List<Member> changed = members.stream().map(member -> member.withExponent(exponent)).toList();
    return new Kernel(shortest(changed), form, lengthScales);
  }

  /**
   * Returns this kernel with each input's length scale multiplied by that input's scale. With the
   * scales of a distribution, that takes it from scaled units to those of the points.
   *
   * @throws IllegalArgumentException if the length scales do not suit so many inputs, or a product
   *     is no valid length scale
   */
  public Kernel scaledBy(double[] scales) {
    Suitability.requireDimension(this, scales.length);
    if (Arrays.stream(scales).allMatch(scale -> scale == 1)) {
      return this;
    }
    double[] scaled = new double[scales.length];
    Arrays.setAll(scaled, j -> scales[j] * lengthScales[lengthScales.length == 1 ? 0 : j]);
    return withLengthScales(scaled);
  }

  /** Returns whether the kernel has a property in so many dimensions. */
  public boolean has(Property property, int dimension) {
    return Suitability.objection(this, property, dimension).isEmpty();
  }

  /** Returns whether this is a product of factors that differ in family or exponent. */
  public boolean isMixed() {
    return members.size() > 1;
  }

  /** Returns the factor of each input if the kernel {@link #isMixed}, and otherwise just itself. */
  public List<Kernel> factors() {
    return isMixed()
        ? IntStream.range(0, members.size()).mapToObj(this::factor).toList()
        : List.of(this);
  }

  /** Returns the kernel along one input, counted from 0. */
  public Kernel factor(int input) {
    double length = lengthScales[lengthScales.length == 1 ? 0 : input];
    return new Kernel(
        List.of(members.get(isMixed() ? input : 0)), Form.PRODUCT, new double[] {length});
  }

  /**
   * Returns the family.
   *
   * @throws IllegalStateException if the kernel {@link #isMixed}
   */
  public Family family() {
    return member().family();
  }

  /**
   * Returns the exponent, if the family has one.
   *
   * @throws IllegalStateException if the kernel {@link #isMixed}
   */
  public OptionalDouble exponent() {
    return member().hasExponent() ? OptionalDouble.of(member().exponent()) : OptionalDouble.empty();
  }

  private Member member() {
    if (isMixed()) {
      throw new IllegalStateException("the factors of " + this + " differ: ask each of them");
    }
    return members.get(0);
  }

  /** Returns the form. */
  public Form form() {
    return form;
  }

  /** Returns the length scales as they were given: one, or one for each input. */
  public double[] lengthScales() {
    return lengthScales.clone();
  }

  /**
   * Returns the value between two points, which a singular kernel may make infinite.
   *
   * @throws IllegalArgumentException if they differ in dimension, or the length scales do not suit
   *     it
   */
  public double value(double[] x, double[] y) {
    Points both = Points.of(x, y);
    return TileKernel.of(this, x.length).values(Tiles.of(both), y)[0];
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Kernel kernel
        && members.equals(kernel.members)
        && form == kernel.form
        && Arrays.equals(lengthScales, kernel.lengthScales);
  }

  @Override
  public int hashCode() {
    return Objects.hash(members, form, Arrays.hashCode(lengthScales));
  }

  @Override
  public String toString() {
    return form
        + " "
        + (isMixed() ? members : members.get(0))
        + " "
        + Arrays.toString(lengthScales);
  }
}
