package dev.drover.kernel.internal;

import dev.drover.kernel.Kernel;
import dev.drover.kernel.Kernel.Form;
import dev.drover.kernel.internal.family.Curve;
import dev.drover.kernel.internal.family.Gaussian;
import dev.drover.kernel.internal.family.Matern;
import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A correlation bound to a dimension: a {@link Kernel} with every {@link Kernel.Property}. For the
 * Matérn and Gaussian families, a value costs one exponential, whatever the dimension.
 */
public final class StationaryKernel implements TileKernel {
  /**
   * The largest dimension. Up to here a product kernel is below 10⁻¹⁵ wherever its exponent passes
   * the point at which {@link Loops#decay} gives 0.
   */
  public static final int MAX_DIMENSION = 2000;

  private static final long serialVersionUID = 1L;
  private static final double[] ONES = Vectors.filled(Loops.STRIP, 1);

  private final CurveKernel curves;

  private final Form form;

  /** The one curve of all inputs, if the tuned loops know it. */
  private final @Nullable Curve tuned;

  private final double[] rates;

  private StationaryKernel(Kernel kernel, int dimension) {
    curves = CurveKernel.of(kernel, dimension);

    form = kernel.form();
    tuned = isTuned(kernel) ? curves.curve(0) : null;
    rates = new double[dimension];
    Arrays.setAll(rates, curves::rate);
  }

  /** Binds a kernel to a dimension, which must suit it. Any other than a correlation is refused. */
  public static StationaryKernel of(Kernel kernel, int dimension) {
    Suitability.require(
        kernel, dimension, "a model of a stationary process", Kernel.Property.values());
    return new StationaryKernel(kernel, dimension);
  }

  /** Returns whether all inputs have one Matérn family, or all the Gaussian. */
  public static boolean isTuned(Kernel kernel) {
    return !kernel.isMixed()
        && (Curve.of(kernel) instanceof Matern || Curve.of(kernel) instanceof Gaussian);
  }

  /** Checks that a kernel can take so many inputs. */
  public static void requireDimension(int dimension) {
    if (dimension < 1 || dimension > MAX_DIMENSION) {
      throw new IllegalArgumentException(
          "the dimension must be from 1 to %s, not %s".formatted(MAX_DIMENSION, dimension));
    }
  }

  /** Returns the factor that turns a distance along one input into the t of its curve. */
  public double rate(int input) {
    return rates[input];
  }

  /** Returns whether this kernel is a product of one factor for each input. */
  public boolean isSeparable() {
    return curves.isSeparable();
  }

  @Override
  public void values(double[][] tile, int count, double[] point, double[] out, double[] scratch) {
    values(Loops.get(), tile, count, point, out, scratch);
  }

  /** Evaluates with the given loops, so that the implementations can be compared. */
  public void values(
      Loops loops, double[][] tile, int count, double[] point, double[] out, double[] scratch) {
    if (tuned == null) {
      curves.values(tile, count, point, out, scratch);
      return;
    }
    if (!(tuned instanceof Matern profile)) {
      loops.squaredDistances(tile, count, point, rates, out);
      loops.decay(ONES, out, count, out);
      return;
    }
    if (form == Form.ISOTROPIC) {
      loops.squaredDistances(tile, count, point, rates, out);
      loops.squareRoot(out, count, out);
      loops.polynomial(1, profile.linear(), profile.quadratic(), out, count, scratch);
    } else if (profile == Matern.THREE_HALVES) {
      loops.linearFactors(tile, count, point, rates, out, scratch);
    } else {
      loops.quadraticFactors(
          tile, count, point, rates, profile.linear(), profile.quadratic(), out, scratch);
    }
    loops.decay(scratch, out, count, out);
  }
}
