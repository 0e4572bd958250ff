package dev.drover.quadrature.internal;

import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.kriging.internal.LatticeSearch;
import dev.drover.kriging.internal.LatticeSearch.Axis;
import dev.drover.kriging.internal.LatticeSearch.Minimum;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;

/**
 * Fits the length scales and the nugget of a quadrature by restricted maximum likelihood.
 *
 * <p>It starts from the simplest model, with one length scale and no noise. A nugget, or a length
 * scale for each input, must earn its place by the Bayesian information criterion: a fit that
 * follows the data too closely would make the standard deviation too small.
 */
public final class ModelFit {
  private static final int MOST_ROWS = 400;
  private static final int MOST_SEPARATE_INPUTS = 32;
  private static final int ROWS_PER_LENGTH = 4;
  private static final Axis NUGGETS = new Axis(0x1p-42, 0x1p6, 5);

  private final Kernel shape;
  private final double[] scales;
  private final Observations data;
  private final TrendBasis trend;

  /** A kernel in scaled units, and the variance of the noise as a multiple of the kernel's. */
  public record Model(Kernel kernel, double nugget) {}

  /** Prepares fits of a kernel whose length scales are multiples of the scales. */
  public ModelFit(Kernel shape, double[] scales, Observations all, IntFunction<TrendBasis> trend) {
    this.shape = shape;
    this.scales = scales;
    this.data = all.atMost(MOST_ROWS);
    this.trend = trend.apply(data.size());
  }

  /** Keeps the kernel as it is, and fits the nugget. */
  public Model nugget() {
    return new Model(shape, search(List.of(), OptionalDouble.empty()).parameters()[0]);
  }

  /** Fits the length scales, and the nugget unless it is given. */
  public Model lengthScales(OptionalDouble nugget) {
    Minimum best = search(List.of(LatticeSearch.LENGTHS), nugget);
    int inputs = scales.length;
    if (inputs > 1 && inputs <= MOST_SEPARATE_INPUTS && data.size() >= ROWS_PER_LENGTH * inputs) {
      double noise = best.parameters()[0];
      Minimum separate =
          separate(nugget.isEmpty() && noise > 0 ? NUGGETS : Axis.fixed(noise), best);
      if (nugget.isEmpty() && noise > 0) {
        // What one length scale had to call noise, several may explain.
        separate = better(separate(Axis.fixed(0), best), separate, 1);
      }
      best = better(best, separate, inputs - 1);
    }
    return new Model(kernel(best.parameters()), best.parameters()[0]);
  }

  private Minimum search(List<Axis> lengths, OptionalDouble nugget) {
    Minimum simple =
        LatticeSearch.minimise(axes(Axis.fixed(nugget.orElse(0)), lengths), this::loss);
    return nugget.isPresent()
        ? simple
        : better(simple, LatticeSearch.minimise(axes(NUGGETS, lengths), this::loss), 1);
  }

  private Minimum separate(Axis nugget, Minimum shared) {
    double[] start = Vectors.filled(scales.length + 1, shared.parameters()[1]);
    start[0] = shared.parameters()[0];
    List<Axis> lengths = Collections.nCopies(scales.length, LatticeSearch.LENGTHS);
    return LatticeSearch.refine(axes(nugget, lengths), start, this::loss);
  }

  private Minimum better(Minimum simple, Minimum richer, int moreParameters) {
    double price = moreParameters * StrictMath.log(data.size()) / 2;
    return richer.loss() + price < simple.loss() ? richer : simple;
  }

  private static List<Axis> axes(Axis nugget, List<Axis> lengths) {
    List<Axis> axes = new ArrayList<>(List.of(nugget));
    axes.addAll(lengths);
    return axes;
  }

  /** The parameters are the nugget, and then any length scales. */
  private Kernel kernel(double[] parameters) {
    return parameters.length == 1
        ? shape
        : shape.withLengthScales(Arrays.copyOfRange(parameters, 1, parameters.length));
  }

  private double loss(double[] parameters) {
    Points points = data.points();
    TileKernel kernel = TileKernel.of(kernel(parameters).scaledBy(scales), scales.length);
    double loss =
        new BestWeights(kernel.matrix(Tiles.of(points)), trend, parameters[0]).loss(data.values());
    // A subset may be constant although the whole is not. It then prefers no parameters.
    return Double.isFinite(loss) ? loss : 0;
  }
}
