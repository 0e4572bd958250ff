package dev.drover.kriging.internal;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.kernel.internal.family.Curve;
import dev.drover.kernel.internal.family.Matern;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.IncompleteGamma;

/** The integrals ∫ K(x, xᵢ) K(x, xₖ) dμ(x), for a product kernel and a uniform distribution. */
public final class Overlaps {
  private final List<Input> inputs;

  /** One input's factor, on the unit interval. */
  private interface Input {
    double between(int first, int second);
  }

  private Overlaps(List<Input> inputs) {
    this.inputs = inputs;
  }

  /** Returns the overlaps of some distinct points, if they have a closed form. */
  public static Optional<Overlaps> of(Kernel given, Distribution distribution, Points points) {
    StationaryKernel kernel = StationaryKernel.of(given, points.dimension());
    if (!Distributions.isUniform(distribution)
        || !kernel.isSeparable()
        || !StationaryKernel.isTuned(given)) {
      return Optional.empty();
    }
    Tiles unit = Tiles.of(distribution.probabilities(points));

    return Optional.of(
        new Overlaps(
            IntStream.range(0, distribution.dimension())
                .<Input>mapToObj(
                    j -> {
                      double width = distribution.upper(j) - distribution.lower(j);
                      double rate = kernel.rate(j) * width;
                      return Curve.of(given) instanceof Matern matern
                          ? new MaternInput(matern, rate, unit.column(j))
                          : new GaussianInput(rate, unit.column(j));
                    })
                .toList()));
  }

  double between(int first, int second) {
    double product = 1;
    for (Input input : inputs) {
      product *= input.between(first, second);
    }
    return product;
  }

  /** Two Gaussians multiply to a narrower one around their midpoint. */
  private record GaussianInput(double rate, double[] x) implements Input {
    @Override
    public double between(int first, int second) {
      double gap = rate * (x[first] - x[second]);
      double middle = (x[first] + x[second]) / 2;
      double narrower = Math.sqrt(2) * rate;
      double mass = Erf.value(narrower * middle) + Erf.value(narrower * (1 - middle));
      return StrictMath.exp(-gap * gap / 2) * mass * Math.sqrt(Math.PI) / (2 * narrower);
    }
  }

  /**
   * With P the profile's polynomial and δ the gap, the integrand is exp(−δ) times P(t) P(δ − t)
   * between the two points, and times P(t) P(δ + t) exp(−2t) beyond either.
   */
  private static final class MaternInput implements Input {
    private static final double WIDEST_GAP = 700;

    private final double linear;
    private final double quadratic;
    private final double rate;
    private final double[] x;
    private final double[][] below;
    private final double[][] above;

    MaternInput(Matern profile, double rate, double[] x) {
      this.linear = profile.linear();
      this.quadratic = profile.quadratic();
      this.rate = rate;
      this.x = x;
      below = Arrays.stream(x).mapToObj(at -> moments(rate * at)).toArray(double[][]::new);
      above = Arrays.stream(x).mapToObj(at -> moments(rate * (1 - at))).toArray(double[][]::new);
    }

    /** Returns the integrals of tᵏ P(t) exp(−2t) from 0 to {@code end}, for k = 0, 1 and 2. */
    private double[] moments(double end) {
      double[] plain = new double[5];
      Arrays.setAll(plain, k -> IncompleteGamma.Lower.value(k + 1, 2 * end) / (2 << k));
      double[] moments = new double[3];
      Arrays.setAll(moments, k -> plain[k] + linear * plain[k + 1] + quadratic * plain[k + 2]);
      return moments;
    }

    @Override
    public double between(int first, int second) {
      double gap = rate * Math.abs(x[first] - x[second]);
      if (gap > WIDEST_GAP) {
        return 0;
      }
      double[] left = below[x[first] < x[second] ? first : second];
      double[] right = above[x[first] < x[second] ? second : first];
      double outer =
          (1 + gap * (linear + gap * quadratic)) * (left[0] + right[0])
              + (linear + 2 * quadratic * gap) * (left[1] + right[1])
              + quadratic * (left[2] + right[2]);
      double tail =
          4 * quadratic + linear * linear + gap * quadratic * (linear + gap * quadratic / 5);
      double inner = gap * (1 + gap * (linear + gap * tail / 6));
      return StrictMath.exp(-gap) * (outer + inner) / rate;
    }
  }
}
