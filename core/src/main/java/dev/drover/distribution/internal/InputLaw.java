package dev.drover.distribution.internal;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.linalg.internal.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The distribution of one input of any kind. The factories refuse parameters as a {@link Marginal}
 * does.
 */
public sealed interface InputLaw extends Serializable {
  /** Returns the value below which a probability lies, which is neither 0 nor 1. */
  double quantile(double probability);

  /** Returns the least and the greatest value. */
  Range bounds();

  Coding coding();

  /** Returns the distribution of the one coordinate, if that is continuous. */
  default Optional<Marginal> continuous() {
    return Optional.empty();
  }

  /** Returns √12 standard deviations of a coordinate that is no mark. */
  default double spread() {
    return continuous().map(marginal -> Distribution.of(List.of(marginal)).scales()[0]).orElse(1.0);
  }

  /** A real number. */
  record Real(Marginal marginal) implements InputLaw {
    @Override
    public double quantile(double probability) {
      return marginal.quantile(probability);
    }

    @Override
    public Range bounds() {
      return new Range(marginal.lower(), marginal.upper());
    }

    @Override
    public Coding coding() {
      return new Coding.Plain();
    }

    @Override
    public Optional<Marginal> continuous() {
      return Optional.of(marginal);
    }
  }

  /** A number whose logarithm is uniform. */
  record LogUniform(Coding.Logarithm coding, Marginal logarithm) implements InputLaw {
    public static LogUniform of(double lower, double upper) {
      if (!(lower > 0 && lower < upper && Double.isFinite(upper))) {
        throw new IllegalArgumentException(
            "the bounds must be above 0 and in ascending order, but they are %s and %s"
                .formatted(lower, upper));
      }
      return new LogUniform(
          new Coding.Logarithm(lower, upper),
          Marginal.uniform(StrictMath.log(lower), StrictMath.log(upper)));
    }

    @Override
    public double quantile(double probability) {
      return coding.value(new double[] {logarithm.quantile(probability)}, 0);
    }

    @Override
    public Range bounds() {
      return new Range(coding.lower(), coding.upper());
    }

    @Override
    public Optional<Marginal> continuous() {
      return Optional.of(logarithm);
    }
  }

  /** Each whole number from one bound to the other, with the same probability. */
  record Whole(long lower, long upper) implements InputLaw {
    private static final double LARGEST = 1e15;

    public static Whole of(double lower, double upper) {
      if (!DoubleStream.of(lower, upper)
              .allMatch(bound -> bound == Math.rint(bound) && Math.abs(bound) <= LARGEST)
          || lower > upper) {
        throw new IllegalArgumentException(
            "the bounds must be whole numbers of up to 15 digits, in ascending order, but they are %s and %s"
                .formatted(lower, upper));
      }
      return new Whole((long) lower, (long) upper);
    }

    private double count() {
      return upper - lower + 1.0;
    }

    @Override
    public double quantile(double probability) {
      return lower + Math.min(count() - 1, Math.floor(probability * count()));
    }

    @Override
    public Range bounds() {
      return new Range((double) lower, (double) upper);
    }

    @Override
    public Coding coding() {
      return new Coding.Plain();
    }

    @Override
    public double spread() {
      return Math.max(1, Math.sqrt(count() * count() - 1));
    }
  }

  /**
   * The index of a category.
   *
   * @param cumulative the probability of each category and those before it
   */
  record Categorical(double[] cumulative) implements InputLaw {
    /** Probabilities that are rounded, as 0.33 is thrice, may miss a sum of 1 by this much. */
    private static final double ROUNDING = 0.0101;

    public static Categorical of(double... probabilities) {
      double sum = Vectors.sum(probabilities);
      if (!Arrays.stream(probabilities).allMatch(p -> p >= 0) || !(Math.abs(sum - 1) <= ROUNDING)) {
        throw new IllegalArgumentException(
            "the probabilities must not be negative and must sum to 1, but they are %s"
                .formatted(Arrays.toString(probabilities)));
      }
      double[] cumulative = probabilities.clone();
      for (int level = 1; level < cumulative.length; level++) {
        cumulative[level] += cumulative[level - 1];
      }
      return new Categorical(Arrays.stream(cumulative).map(below -> below / sum).toArray());
    }

    @Override
    public double quantile(double probability) {
      int level = 0;
      while (level < cumulative.length - 1 && cumulative[level] <= probability) {
        level++;
      }
      return level;
    }

    @Override
    public Range bounds() {
      return new Range(0, cumulative.length - 1);
    }

    @Override
    public Coding coding() {
      return Coding.Levels.of(cumulative.length);
    }
  }
}
