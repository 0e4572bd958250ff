package dev.drover.kriging.internal;

import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.linalg.internal.DoubleDoubles;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Integrals over the unit cube of the product Matérn 3/2 kernel around some points, from the closed
 * forms in Appendix B of Pronzato and Rendas (2021). At long length scales, the sums in which they
 * are used cancel by 20 digits and more. So unlike the {@link Overlaps} they are in {@link
 * DoubleDoubles}, and come with an estimate of their {@linkplain #error error}.
 */
public final class CubeIntegrals {
  /** At greater rates the recurrence of the moments loses its digits. */
  private static final double MAX_RATE = 40;

  private final List<Input> inputs;
  private final int size;

  private CubeIntegrals(List<Input> inputs, int size) {
    this.inputs = inputs;
    this.size = size;
  }

  /**
   * Prepares the integrals around points of the cube, if the kernel is that one and not too short.
   */
  public static Optional<CubeIntegrals> of(Kernel kernel, Points points) {
    if (!kernel.equals(Kernel.matern32(kernel.lengthScales()))) {
      return Optional.empty();
    }
    StationaryKernel bound = StationaryKernel.of(kernel, points.dimension());
    return IntStream.range(0, points.dimension()).anyMatch(j -> bound.rate(j) > MAX_RATE)
        ? Optional.empty()
        : Optional.of(
            new CubeIntegrals(
                IntStream.range(0, points.dimension())
                    .mapToObj(j -> new Input(bound.rate(j), Tiles.of(points).column(j)))
                    .toList(),
                points.size()));
  }

  /**
   * Estimates the rounding error in the integral of (Σ wᵢ K(x, xᵢ))², given Σ wᵢ². An overlap is a
   * difference of terms that are larger by up to (1 + rate)³ / rate.
   */
  public double error(double squaredWeights) {
    return DoubleDoubles.ROUNDING
        * squaredWeights
        * inputs.stream().mapToDouble(input -> Math.pow(1 + input.rate, 3) / input.rate).sum();
  }

  /** Returns ∫ K(x, xₖ) K(x, xᵢ) dx for one point k, and each point i up to k. */
  public DoubleDoubles overlaps(int point) {
    DoubleDoubles below = DoubleDoubles.filled(point + 1, 0);
    DoubleDoubles above = DoubleDoubles.filled(point + 1, 0);
    return product(point + 1, j -> inputs.get(j).overlaps(point, below.clear(), above.clear()));
  }

  /** Returns ∫ K(x, xᵢ)² dx for each point. */
  public DoubleDoubles squares() {
    return product(size, j -> inputs.get(j).squares());
  }

  /**
   * Returns, for the powers p of a monomial, ∫ Π (2 xⱼ − 1)^pⱼ K(x, xᵢ) dx for each point.
   *
   * @param degree the highest power that will be asked for
   */
  public Function<int[], DoubleDoubles> moments(int degree) {
    List<DoubleDoubles[]> moments = inputs.stream().map(input -> input.moments(degree)).toList();
    return powers -> product(size, j -> moments.get(j)[powers[j]]);
  }

  private DoubleDoubles product(int count, IntFunction<DoubleDoubles> factor) {
    DoubleDoubles product = DoubleDoubles.filled(count, 1);
    for (int j = 0; j < inputs.size(); j++) {
      product.multiply(factor.apply(j));
    }
    return product;
  }

  /**
   * One input, in the unit s = rate · x. The overlap of two points s ≤ u is that on the whole line,
   * P(u − s) exp(s − u) with P(t) = (15 + 15 t + 6 t² + t³) / 6, less a tail beyond each end, and
   * all over the rate. Each part is a short sum of products of a function of s and one of u, so no
   * exponential is taken for a pair.
   */
  private static final class Input {
    private final double rate;
    private final double[] x;

    /** Taylor's terms of P around u: (−s)ᵏ exp(s) / k!, and the k-th derivative times exp(−u). */
    private final List<DoubleDoubles> lower;

    private final List<DoubleDoubles> upper;

    /**
     * The tail below 0 is exp(−s − u) ((3/2 + s) (3/2 + u) / 2 + 1/8), and the other its mirror
     * image.
     */
    private final List<DoubleDoubles> tails;

    private final List<DoubleDoubles> weightedTails;

    Input(double rate, double[] x) {
      this.rate = rate;
      this.x = x;
      DoubleDoubles s = DoubleDoubles.of(x).times(rate);
      DoubleDoubles mirrored = s.times(-1).plus(rate);
      DoubleDoubles rising = s.exp();
      DoubleDoubles falling = s.times(-1).exp();
      DoubleDoubles fallingFromEnd =
          DoubleDoubles.filled(x.length, 0).addProduct(DoubleDoubles.of(-rate).exp(), 0, rising);
      DoubleDoubles scaled = falling.over(rate);
      DoubleDoubles square = s.times(s);
      lower =
          List.of(
              rising,
              rising.times(s).times(-1),
              rising.times(square).over(2),
              rising.times(square).times(s).over(-6));
      upper =
          List.of(
              scaled.times(s.plus(6).times(s).plus(15).times(s).plus(15).over(6)),
              scaled.times(s.plus(4).times(s).plus(5).over(2)),
              scaled.times(s.plus(2)),
              scaled);
      tails =
          List.of(
              falling.times(s.plus(1.5)), falling.over(2),
              fallingFromEnd.times(mirrored.plus(1.5)), fallingFromEnd.over(2));
      weightedTails = tails.stream().map(tail -> tail.over(-2 * rate)).toList();
    }

    /** Takes two vectors of zeros to work in. */
    DoubleDoubles overlaps(int point, DoubleDoubles below, DoubleDoubles above) {
      for (int k = 0; k < lower.size(); k++) {
        below.addProduct(upper.get(k), point, lower.get(k));
        above.addProduct(lower.get(k), point, upper.get(k));
      }
      DoubleDoubles overlaps = below.takeAbove(x, x[point], above);
      for (int k = 0; k < tails.size(); k++) {
        overlaps.addProduct(weightedTails.get(k), point, tails.get(k));
      }
      return overlaps;
    }

    DoubleDoubles squares() {
      DoubleDoubles squares = DoubleDoubles.filled(x.length, 2.5).over(rate);
      for (int k = 0; k < tails.size(); k++) {
        squares = squares.plus(weightedTails.get(k).times(tails.get(k)));
      }
      return squares;
    }

    /**
     * Returns the moments by power. In z = 2 x − 1, what lies above z mirrors what lies below −z.
     */
    DoubleDoubles[] moments(int degree) {
      DoubleDoubles z = DoubleDoubles.of(x).times(2).plus(-1);
      DoubleDoubles[] below = momentsBelow(z, degree);
      DoubleDoubles[] above = momentsBelow(z.times(-1), degree);
      DoubleDoubles[] moments = new DoubleDoubles[degree + 1];
      Arrays.setAll(moments, n -> below[n].plus(n % 2 == 0 ? 1 : -1, above[n]).over(2));
      return moments;
    }

    /**
     * Returns ∫ wⁿ (1 + t) exp(−t) dw from −1 to z, with t = ρ (z − w) and ρ half the rate. Without
     * the factor 1 + t, integration by parts gives n Aₙ₋₁ = zⁿ − (−1)ⁿ exp(−ρ (z + 1)) − ρ Aₙ. Run
     * downwards from far enough, that forgets its start.
     */
    private DoubleDoubles[] momentsBelow(DoubleDoubles z, int degree) {
      double rho = rate / 2;
      List<DoubleDoubles> powers = new ArrayList<>(List.of(DoubleDoubles.filled(x.length, 1)));
      for (double remembered = 1; remembered > DoubleDoubles.ROUNDING; ) {
        remembered *= powers.size() > degree + 1 ? rho / powers.size() : 1;
        powers.add(powers.get(powers.size() - 1).times(z));
      }
      DoubleDoubles atEnd = z.plus(1).times(-rho).exp();
      DoubleDoubles signs = DoubleDoubles.of(-1, 1);
      DoubleDoubles minusRho = DoubleDoubles.of(-rho);
      DoubleDoubles[] moments = new DoubleDoubles[degree + 1];
      DoubleDoubles higher = DoubleDoubles.filled(x.length, 0);
      for (int n = powers.size() - 1; n > 0; n--) {
        DoubleDoubles plain =
            powers.get(n).addProduct(signs, n % 2, atEnd).addProduct(minusRho, 0, higher).over(n);
        if (n <= moments.length) {
          moments[n - 1] = plain.times(z.times(rho).plus(1)).plus(-rho, higher);
        }
        higher = plain;
      }
      return moments;
    }
  }
}
