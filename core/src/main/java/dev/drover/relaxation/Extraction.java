package dev.drover.relaxation;

import dev.drover.relaxation.internal.Merging.Merger;
import dev.drover.relaxation.internal.Regression;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The measures through which Algorithm 1 passes: at each step, one support point gives all its
 * weight to another, in the way that raises Ψ least. Instances are immutable.
 */
public final class Extraction {
  /** A rise of Ψ counts as a jump only against the earlier rises plus this share of Ψ. */
  private static final double NEGLIGIBLE = 0.01;

  /** A measure whose Ψ is higher than the least by this share is past the jump. */
  private static final double TOO_HIGH = 0.05;

  private final Measure optimal;
  private final double least;
  private final List<Merger> mergers;

  Extraction(Measure optimal, double least, List<Merger> mergers) {
    this.optimal = optimal;
    this.least = least;
    this.mergers = List.copyOf(mergers);
  }

  /** Returns the size of the optimal measure's support. */
  public int largestSize() {
    return optimal.size();
  }

  /** Returns the size at which the merging ends: 1, unless a trend needs more points. */
  public int smallestSize() {
    return optimal.size() - mergers.size();
  }

  /**
   * Returns the ψ of the measure that has so many points left.
   *
   * @throws IllegalArgumentException if no measure has that size
   */
  public double criterion(int size) {
    int steps = steps(size);
    return steps == 0 ? least : mergers.get(steps - 1).value();
  }

  /**
   * Returns the measure that has so many points left. Its points are the extracted design.
   *
   * @throws IllegalArgumentException if no measure has that size
   */
  public Measure measure(int size) {
    double[] weights = optimal.weights();
    for (Merger merger : mergers.subList(0, steps(size))) {
      weights[merger.to()] += weights[merger.from()];
      weights[merger.from()] = 0;
    }
    return Measure.of(
        optimal.points().rows(Regression.support(weights)),
        Arrays.stream(weights).filter(weight -> weight > 0).toArray());
  }

  /** Returns the size just before ψ jumps: where its next rise most exceeds all earlier ones. */
  public int suggestedSize() {
    return IntStream.rangeClosed(smallestSize() + 1, largestSize())
        .filter(size -> criterion(size) <= (1 + TOO_HIGH) * least)
        .boxed()
        .max(Comparator.comparingDouble(this::jump))
        .orElse(largestSize());
  }

  private double jump(int size) {
    return (criterion(size - 1) - criterion(size)) / (criterion(size) - (1 - NEGLIGIBLE) * least);
  }

  private int steps(int size) {
    if (size < smallestSize() || size > largestSize()) {
      throw new IllegalArgumentException(
          "the size must be from %s to %s, not %s".formatted(smallestSize(), largestSize(), size));
    }
    return largestSize() - size;
  }
}
