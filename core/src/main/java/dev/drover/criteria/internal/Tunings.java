package dev.drover.criteria.internal;

import dev.drover.criteria.Scorer;
import dev.drover.criteria.Tuning;
import dev.drover.distribution.Distribution;
import dev.drover.internal.Registry;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.Trend;
import dev.drover.kriging.internal.fit.Nuggets;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;

/**
 * What a user may set in the criteria, besides the kernel.
 *
 * @param tunings those that were given
 * @param trend the one that is unknown, in the criteria that have such
 */
public record Tunings(Map<Tuning, Double> tunings, Trend trend, double nugget)
    implements Serializable {
  /** Nothing set. */
  public static final Tunings DEFAULT = new Tunings(Map.of(), Trend.CONSTANT, 0);

  /** Sets a tuning, after checking its range. */
  public Tunings with(Tuning tuning, double value) {
    Range range = range(tuning);
    if (!range.holds.test(value)) {
      String name = Registry.label(tuning).replace('-', ' ');
      throw new IllegalArgumentException(
          "the %s must be %s, not %s".formatted(name, range.text, value));
    }
    Map<Tuning, Double> changed = new HashMap<>(tunings);
    changed.put(tuning, value);
    return new Tunings(Map.copyOf(changed), trend, nugget);
  }

  /** Sets the trend, which must have something to estimate. */
  public Tunings with(Trend other) {
    if (other == Trend.SAMPLE_MEAN) {
      throw new IllegalArgumentException(
          "the unknown trend must be constant or linear: a known mean has criteria of its own");
    }
    return new Tunings(tunings, Objects.requireNonNull(other, "trend"), nugget);
  }

  /** Sets the nugget, after checking its range. */
  public Tunings withNugget(double value) {
    return new Tunings(tunings, trend, Nuggets.checked(value));
  }

  private record Range(String text, DoublePredicate holds) {}

  private static Range range(Tuning tuning) {
    return switch (tuning) {
      case POWER -> new Range("at least 0", x -> x >= 0);
      case NODE_POWER -> new Range("positive", x -> x > 0);
      case GRID -> new Range("a whole number of at least 2", x -> x >= 2 && x % 1 == 0);
      case ENTROPY_ORDER -> new Range("positive and finite", x -> x > 0 && Double.isFinite(x));
      case BANDWIDTH -> new Range("from 1e-100 to 1e100", x -> x >= 1e-100 && x <= 1e100);
      case PROJECTION_WEIGHT -> new Range("between 0 and 1, both excluded", x -> x > 0 && x < 1);
      case TREND_WEIGHT -> new Range("from 0 to 1", x -> x >= 0 && x <= 1);
    };
  }

  /** Returns the value of a tuning for so many points and inputs. The grid may have none. */
  public OptionalDouble value(Tuning tuning, int size, int dimension) {
    Double given = tunings.get(tuning);
    if (given != null) {
      return OptionalDouble.of(given);
    }
    return switch (tuning) {
      case POWER -> OptionalDouble.of(50);
      case NODE_POWER -> value(Tuning.POWER, size, dimension);
      case GRID -> OptionalDouble.empty();
      case ENTROPY_ORDER -> OptionalDouble.of(1);
      case BANDWIDTH -> OptionalDouble.of(Kernel.spacing(size, dimension + 4) / Math.sqrt(12));
      case PROJECTION_WEIGHT, TREND_WEIGHT -> OptionalDouble.of(0.5);
    };
  }

  /** Returns a scorer with these settings. */
  public Scorer scorer(Kernel kernel, Distribution distribution) {
    Scorer scorer = Scorer.of(kernel, distribution).with(trend).withNugget(nugget);
    for (Map.Entry<Tuning, Double> given : tunings.entrySet()) {
      scorer = scorer.with(given.getKey(), given.getValue());
    }
    return scorer;
  }
}
