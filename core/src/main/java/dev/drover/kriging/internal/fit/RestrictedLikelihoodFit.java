package dev.drover.kriging.internal.fit;

import dev.drover.kernel.Kernel;
import dev.drover.kriging.Trend;
import dev.drover.kriging.internal.BlueSolver;
import dev.drover.kriging.internal.Observations;
import dev.drover.kriging.internal.fit.HyperparameterSearch.Fit;
import dev.drover.kriging.internal.fit.LatticeSearch.Axis;
import java.util.OptionalDouble;

/**
 * Fits the length scales and the nugget by restricted maximum likelihood.
 *
 * <p>It starts from the simplest model, with one length scale and no noise. A nugget, or a length
 * scale for each input, must earn its place by the Bayesian information criterion: a fit that
 * follows the data too closely would make the standard deviation too small.
 */
public final class RestrictedLikelihoodFit {
  private static final int MAX_ROWS = 400;
  private static final int MAX_SEPARATE_INPUTS = 32;
  private static final int ROWS_PER_LENGTH = 4;
  private static final Axis NUGGETS = new Axis(0x1p-42, 0x1p6, 5);

  private final HyperparameterSearch search;
  private final int inputs;
  private final int size;

  /** Prepares fits of a kernel whose length scales are multiples of the scales. */
  public RestrictedLikelihoodFit(Kernel shape, Trend trend, double[] scales, Observations all) {
    Observations data = all.atMost(MAX_ROWS);
    inputs = scales.length;
    size = data.size();
    search =
        new HyperparameterSearch(
            shape,
            (kernel, nugget) ->
                BlueSolver.of(kernel.scaledBy(scales), nugget, trend, data.points())
                    .likelihood(data.values())
                    .loss());
  }

  /** Keeps the kernel as it is, and fits the nugget. */
  public Hyperparameters nugget() {
    Fit best = search.nugget(Axis.fixed(0)).unlessBeaten(search.nugget(NUGGETS), price(1));
    return new Hyperparameters(best.kernel(), best.nugget());
  }

  /** Fits the length scales, and the nugget unless it is given. */
  public Hyperparameters lengthScales(OptionalDouble nugget) {
    Fit best = search.shared(Axis.fixed(nugget.orElse(0)));
    if (nugget.isEmpty()) {
      best = best.unlessBeaten(search.shared(NUGGETS), price(1));
    }
    if (inputs > 1 && inputs <= MAX_SEPARATE_INPUTS && size >= ROWS_PER_LENGTH * inputs) {
      // What one length scale had to call noise, several may explain.
      Fit separate =
          nugget.isEmpty() && best.nugget() > 0
              ? perInput(Axis.fixed(0), best).unlessBeaten(perInput(NUGGETS, best), price(1))
              : perInput(Axis.fixed(best.nugget()), best);
      best = best.unlessBeaten(separate, price(inputs - 1));
    }
    return new Hyperparameters(best.kernel(), best.nugget());
  }

  private Fit perInput(Axis nuggets, Fit shared) {
    return search.perInput(nuggets, inputs, shared.kernel().lengthScales()[0], shared.nugget());
  }

  private double price(int parameters) {
    return parameters * StrictMath.log(size) / 2;
  }
}
