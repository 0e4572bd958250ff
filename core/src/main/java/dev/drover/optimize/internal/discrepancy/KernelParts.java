package dev.drover.optimize.internal.discrepancy;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.criteria.internal.discrepancy.Univariate;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.CurveKernel;
import dev.drover.kernel.internal.TileKernel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A kernel taken apart into functions of one variable: its factors, or its profile. But for an
 * {@link Anchor}, their slopes are central differences, good to ten digits, so that every family
 * has them. An instance serves one thread.
 */
public final class KernelParts {
  /** Half the width of a central difference, in length scales. */
  private static final double STEP = 1e-5;

  private final Kernel kernel;
  private final List<Optional<Anchor>> anchors;
  private final boolean separable;
  private final double[] lengths;
  private final TileKernel[] factors;
  private final double[][] tile = new double[1][STRIP];
  private final double[] point = new double[1];
  private final double[] strip = new double[STRIP];
  private final double[] scratch = new double[STRIP];

  /** Takes a kernel that is bounded. */
  public KernelParts(Kernel kernel, int dimension) {
    this.kernel = kernel;
    anchors = IntStream.range(0, dimension).mapToObj(kernel::factor).map(Anchor::of).toList();
    separable = CurveKernel.of(kernel, dimension).isSeparable();
    lengths = new double[dimension];
    Arrays.setAll(lengths, j -> kernel.factor(j).lengthScales()[0]);
    factors = new TileKernel[dimension];
    Arrays.setAll(factors, j -> TileKernel.of(kernel.factor(j), 1));
  }

  /**
   * Returns whether the {@link #pairs} leave out the terms |x|ˢ + |y|ˢ of an isotropic Brownian
   * kernel. They cancel in the MMD of any weights that sum to one.
   */
  public boolean dropsAnchor() {
    return !separable && anchors.get(0).isPresent();
  }

  /** Returns the term of a point with itself. */
  public PointFunction diagonal() {
    if (anchors.stream().allMatch(Optional::isEmpty)) {
      return new PointFunction.Constant(1);
    }
    if (dropsAnchor()) {
      return new PointFunction.Constant(0);
    }
    Univariate[] variances = new Univariate[lengths.length];
    Arrays.setAll(
        variances, j -> anchors.get(j).map(anchor -> anchor.plus(anchor)).orElseGet(One::new));
    return new PointFunction.Product(variances);
  }

  /** Returns the kernel between a point and so many rows. */
  public Pairs pairs(int rows) {
    if (separable) {
      return new ProductPairs(new Factors(new double[rows]), rows);
    }
    if (dropsAnchor()) {
      double[] rates = Arrays.stream(lengths).map(l -> 1 / (l * l)).toArray();
      return new RadialPairs(
          new RadialPairs.Distance(kernel.exponent().orElseThrow()), rates, rows);
    }
    double[] metric = Arrays.stream(lengths).map(l -> lengths[0] * lengths[0] / (l * l)).toArray();
    return new RadialPairs(new Radial(new double[rows], new double[rows]), metric, rows);
  }

  private void evaluate(int input, double x, double[] others, double[] out) {
    point[0] = x;
    for (int first = 0; first < others.length; first += STRIP) {
      int count = Math.min(STRIP, others.length - first);
      System.arraycopy(others, first, tile[0], 0, count);
      factors[input].values(tile, count, point, strip, scratch);
      System.arraycopy(strip, 0, out, first, count);
    }
  }

  private void differentiate(int input, double x, double[] others, double[] spare, double[] out) {
    double above = x + STEP * lengths[input];
    double below = x - STEP * lengths[input];
    evaluate(input, above, others, out);
    evaluate(input, below, others, spare);
    double inverse = 1 / (above - below);
    for (int k = 0; k < out.length; k++) {
      out[k] = (out[k] - spare[k]) * inverse;
    }
  }

  /** A stationary factor between a value and itself. */
  private record One() implements Univariate {
    @Override
    public double value(double x) {
      return 1;
    }

    @Override
    public double slope(double x) {
      return 0;
    }
  }

  private final class Factors implements ProductPairs.Factor {
    private final double[] spare;

    Factors(double[] spare) {
      this.spare = spare;
    }

    @Override
    public void values(int input, double x, double[] column, double[] out) {
      evaluate(input, x, column, out);
      for (int k = 0; k < out.length; k++) {
        out[k] += ProductPairs.FLOOR;
      }
    }

    @Override
    public void slopes(int input, double x, double[] column, double[] out) {
      Anchor anchor = anchors.get(input).orElse(null);
      if (anchor == null) {
        differentiate(input, x, column, spare, out);
      } else {
        double own = anchor.slope(x);
        Arrays.setAll(out, k -> own - anchor.slope(x - column[k]));
      }
    }
  }

  /** An isotropic kernel, as that of the first input between 0 and the distance. */
  private final class Radial implements RadialPairs.Profile {
    private final double[] distances;
    private final double[] spare;

    Radial(double[] distances, double[] spare) {
      this.distances = distances;
      this.spare = spare;
    }

    @Override
    public void values(double[] squares, double[] out) {
      evaluate(0, 0, roots(squares), out);
    }

    @Override
    public void slopes(double[] squares, double[] out) {
      differentiate(0, 0, roots(squares), spare, out);
      for (int k = 0; k < out.length; k++) {
        out[k] = distances[k] > 0 ? -out[k] / (2 * distances[k]) : 0;
      }
    }

    private double[] roots(double[] squares) {
      for (int k = 0; k < squares.length; k++) {
        distances[k] = Math.sqrt(Math.abs(squares[k]));
      }
      return distances;
    }
  }
}
