package dev.drover.kriging.internal.fit;

import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the few inputs of many that a response depends on. They are taken one by one, while each
 * makes the data more likely by more than the best of so many idle ones would.
 */
public final class ActiveInputs {
  /**
   * Up to so many inputs, a length scale for each finds the idle ones well enough, if the rows
   * allow it.
   */
  private static final int FEW = 10;

  /**
   * So it does with this many rows for each, where screening would drop the weak inputs of noisy
   * data.
   */
  private static final int AMPLE_ROWS = 16;

  /** Up to so many are not screened even if the rows do not. */
  private static final int VERY_FEW = 5;

  private static final int MAX_ACTIVE = 12;
  private static final int MAX_ROWS = 160;
  private static final int MAX_INPUTS = 150;

  /** A search ends after so many inputs in a row have gained nothing. */
  private static final int PATIENCE = 2;

  /** The logarithm of the length scale from which the fit to all inputs starts. */
  private static final double LONG = 0.5;

  private final Observations data;
  private final int dimension;

  /** Some inputs in the order of their choice, with their fit. */
  private record Choice(int[] inputs, InteractionFit.Found fit) {
    /** No input leaves everything to the noise. */
    static final Choice NONE =
        new Choice(
            new int[0], new InteractionFit.Found(new double[] {0, 1}, Double.POSITIVE_INFINITY));

    int[] with(int input) {
      return IntStream.concat(Arrays.stream(inputs), IntStream.of(input)).toArray();
    }
  }

  private ActiveInputs(Observations data) {
    this.data = data;
    this.dimension = data.points().dimension();
  }

  /**
   * Returns them in ascending order, if they are at most half of the inputs, and explain centred
   * values better than all do.
   */
  public static Optional<int[]> of(Observations centred) {
    int dimension = centred.points().dimension();
    int affordable = InteractionFit.affordableLengths(centred.size());
    int few = dimension <= affordable ? Math.max(FEW, centred.size() / AMPLE_ROWS) : VERY_FEW;
    return dimension <= few || dimension > MAX_INPUTS || affordable < 1
        ? Optional.empty()
        : new ActiveInputs(centred.atMost(MAX_ROWS)).search();
  }

  /**
   * One fit to all inputs sees those that matter only together. Trying each in turn sees those with
   * a wavy effect.
   */
  private Optional<int[]> search() {
    double[] lengths = InteractionFit.screening(data).search(LONG).parameters();
    int[] ranked = Vectors.sortedBy(IntStream.range(0, dimension), j -> lengths[j]).toArray();
    Choice best =
        Stream.of(grow(chosen -> ranked[chosen.inputs.length]), grow(this::likeliestNext))
            .min(Comparator.comparingDouble(this::cost))
            .orElseThrow();
    // As in Akaike's criterion, each further length scale flatters the fit to all inputs by 1.
    int further =
        dimension <= InteractionFit.affordableLengths(data.size())
            ? dimension - best.inputs.length
            : 0;
    return cost(best) < fit(IntStream.range(0, dimension).toArray()).search().loss() + further
        ? Optional.of(Arrays.stream(best.inputs).sorted().toArray())
        : Optional.empty();
  }

  private Choice grow(ToIntFunction<Choice> next) {
    int most =
        Math.min(
            MAX_ACTIVE, Math.min(dimension / 2, InteractionFit.affordableLengths(data.size())));
    Choice best = Choice.NONE;
    Choice latest = best;
    while (latest.inputs.length < Math.min(most, best.inputs.length + PATIENCE)) {
      int[] inputs = latest.with(next.applyAsInt(latest));
      latest = new Choice(inputs, fit(inputs).search());
      best = cost(latest) < cost(best) ? latest : best;
    }
    return best;
  }

  private int likeliestNext(Choice chosen) {
    return Vectors.argMin(
        IntStream.range(0, dimension)
            .mapToDouble(
                j ->
                    Arrays.stream(chosen.inputs).anyMatch(taken -> taken == j)
                        ? Double.POSITIVE_INFINITY
                        : fit(chosen.with(j)).lossBeside(chosen.fit))
            .toArray());
  }

  private double cost(Choice choice) {
    return choice.fit.loss() + choice.inputs.length * StrictMath.log(dimension);
  }

  private InteractionFit fit(int[] inputs) {
    return InteractionFit.of(Kernel.Family.GAUSSIAN, data.inputs(inputs), List.of());
  }
}
