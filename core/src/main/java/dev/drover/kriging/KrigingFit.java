package dev.drover.kriging;

import dev.drover.NumericalException;
import dev.drover.distribution.internal.Coordinates;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.Observations;
import dev.drover.kriging.internal.fit.HyperparameterSearch;
import dev.drover.kriging.internal.fit.HyperparameterSearch.Fit;
import dev.drover.kriging.internal.fit.LatticeSearch.Axis;
import dev.drover.kriging.internal.fit.Nuggets;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;

/**
 * A way to fit a {@link Kriging} model to data in any units.
 *
 * <pre>{@code
 * Kriging model =
 *     KrigingFit.of(Kernel.matern52(1))
 *         .with(Trend.LINEAR)
 *         .with(LengthScales.PER_INPUT)
 *         .withFittedNugget()
 *         .fit(train, responses);
 * }</pre>
 *
 * <p>By default the trend is constant, the length scale shared, the goal the likelihood and the
 * nugget 0. Each input is measured against √12 of its standard deviations, and the parameters are
 * searched in steps of 9%, so the fit does not depend on the units of the inputs or the response.
 * The fitted kernel is in the units of the inputs.
 *
 * <p>A row that copies another counts once. Without a nugget, the responses at a repeated point are
 * averaged. Beyond 512 rows the parameters are fitted on a fixed random subset of that size, and
 * the model then uses every row. Instances are immutable.
 */
public final class KrigingFit {
  private static final int MAX_ROWS = 512;

  /** What the parameters optimise. */
  public enum Goal {
    /** The greatest {@link Kriging#logLikelihood}. */
    LIKELIHOOD,
    /** The least {@link Kriging#leaveOneOutError}. */
    LEAVE_ONE_OUT
  }

  /** How many length scales there are. */
  public enum LengthScales {
    /** One, as a multiple of the spread of each input. */
    SHARED,
    /** One for each input. An input without effect gets a very long one. */
    PER_INPUT
  }

  private final Kernel shape;
  private final Trend trend;
  private final Goal goal;
  private final LengthScales lengthScales;
  private final Axis nugget;

  private KrigingFit(Kernel shape, Trend trend, Goal goal, LengthScales lengthScales, Axis nugget) {
    this.shape = shape;
    this.trend = trend;
    this.goal = goal;
    this.lengthScales = lengthScales;
    this.nugget = nugget;
  }

  /** Returns the default fit of a kernel, whose own length scales are ignored. */
  public static KrigingFit of(Kernel shape) {
    return new KrigingFit(
        shape.withLengthScales(1),
        Trend.CONSTANT,
        Goal.LIKELIHOOD,
        LengthScales.SHARED,
        Axis.fixed(0));
  }

  /** Returns this fit with another trend. */
  public KrigingFit with(Trend other) {
    return new KrigingFit(shape, other, goal, lengthScales, nugget);
  }

  /** Returns this fit with another goal. */
  public KrigingFit by(Goal other) {
    return new KrigingFit(shape, trend, other, lengthScales, nugget);
  }

  /** Returns this fit with a shared length scale, or with one for each input. */
  public KrigingFit with(LengthScales other) {
    return new KrigingFit(shape, trend, goal, other, nugget);
  }

  /**
   * Returns this fit with a given {@link Kriging#nugget}.
   *
   * @param value the variance of the noise, as a multiple of that of the process
   * @throws IllegalArgumentException if it is negative or not finite
   */
  public KrigingFit withNugget(double value) {
    return new KrigingFit(shape, trend, goal, lengthScales, Axis.fixed(Nuggets.checked(value)));
  }

  /** Returns this fit with the nugget among its parameters. */
  public KrigingFit withFittedNugget() {
    return new KrigingFit(shape, trend, goal, lengthScales, Nuggets.SEARCHED);
  }

  /**
   * Returns the fitted model.
   *
   * @throws IllegalArgumentException unless each point has a finite response, and there are two
   *     more distinct points than the trend has terms
   * @throws NumericalException if the kernel matrix will not factorise
   */
  public Kriging fit(Points train, double[] responses) {
    Observations all =
        new Observations(train, Vectors.checkedCopy(responses, train.size(), "responses"));
    int needed = trend == Trend.LINEAR ? train.dimension() + 3 : 3;
    int distinct = train.distinctRows().length;
    if (distinct < needed) {
      throw new IllegalArgumentException(
          "this fit needs at least %s distinct training points, not %s"
              .formatted(needed, distinct));
    }
    Observations data = distinct(all);
    double[] spreads = Coordinates.spreads(train);
    Observations sample =
        distinct(all.withExactCopies()).atMost(Math.max(MAX_ROWS, 2 * needed)).normalised();
    HyperparameterSearch search =
        new HyperparameterSearch(
            shape, (kernel, noise) -> loss(model(kernel.scaledBy(spreads), noise, sample)));
    Fit best = search.shared(nugget);
    if (lengthScales == LengthScales.PER_INPUT) {
      double shared = best.kernel().lengthScales()[0];
      Fit found = search.perInput(nugget, spreads.length, shared, best.nugget());
      // A short shared length may mean that none fits, and the likelihood is flat around it.
      best =
          shared < 1
              ? found.unlessBeaten(search.perInput(nugget, spreads.length, 1, best.nugget()), 0)
              : found;
    }
    return model(best.kernel().scaledBy(spreads), best.nugget(), data);
  }

  private Observations distinct(Observations all) {
    Observations data = all.rows(all.originalRows());
    return nugget.high() == 0 ? data.averaged() : data;
  }

  private Kriging model(Kernel kernel, double noise, Observations data) {
    return new Kriging(kernel, trend, noise, data.points(), data.values());
  }

  /**
   * Where the trend alone explains the responses, what is left is rounding, and decides nothing.
   */
  private double loss(Kriging model) {
    if (model.processVariance() < 1e-24) {
      return Double.POSITIVE_INFINITY;
    }
    return switch (goal) {
      case LIKELIHOOD -> -model.logLikelihood();
      case LEAVE_ONE_OUT -> model.points().size() * StrictMath.log(model.leaveOneOutError()) / 2;
    };
  }
}
