package dev.drover.select.internal;

import dev.drover.NumericalException;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.select.internal.block.Candidate;
import dev.drover.select.internal.block.Scan;
import dev.drover.select.internal.rule.RuleState;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A selection between two steps: the rule's measure and the picks that led to it. Immutable.
 *
 * @param <M> the rule's kind of measure
 * @param startSize the number of points that the measure had before the first pick
 * @param visited the training points, then the picks
 * @param rows the pool's row of each pick
 * @param excesses {@link RuleState#excess} after each pick
 * @param idleRun the number of idle picks since the last real one
 */
public record SelectionState<M extends RuleState<M>>(
    M measure, int startSize, Tiles visited, long[] rows, double[] excesses, int idleRun) {
  private static final int LONGEST_IDLE_RUN = 100_000;

  /** Returns the state before the first pick. */
  public static <M extends RuleState<M>> SelectionState<M> initial(M measure, Tiles train) {
    return new SelectionState<>(
        measure, measure.weights().length, train, new long[0], new double[0], 0);
  }

  /** Returns the scan that finds the winner after each of some consecutive states. */
  static <M extends RuleState<M>> Scan scan(
      List<SelectionState<M>> steps, int round, boolean guessesStood, double shortlistShare) {
    return new Scan(
        steps.get(0).measure.scoring(steps.stream().map(SelectionState::measure).toList()),
        steps.get(steps.size() - 1).visited,
        steps.stream().mapToInt(step -> step.visited.size()).toArray(),
        round,
        guessesStood,
        shortlistShare);
  }

  /** Returns all the picks, also those that have left the design again. */
  public Points picks() {
    return visited.asPoints().range(visited.size() - rows.length, rows.length);
  }

  /** Returns the indices of the picks that are still in the design. */
  public IntStream kept() {
    return IntStream.range(0, rows.length).filter(i -> !measure.hasDropped(startSize + i));
  }

  /** Returns the state after the step that this candidate has won among the candidates. */
  SelectionState<M> after(Candidate winner) {
    if (losesToIdle(winner)) {
      if (idleRun == LONGEST_IDLE_RUN) {
        throw new NumericalException(
            "no candidate is worth any weight under the conditional kernel:"
                + " offer candidates farther from the training points");
      }
      return new SelectionState<>(
          measure.afterIdlePick(), startSize, visited, rows, excesses, idleRun + 1);
    }
    M next = measure.after(winner.site());
    long[] longer = Arrays.copyOf(rows, rows.length + 1);
    longer[rows.length] = winner.row();
    return new SelectionState<>(
        next,
        startSize,
        visited.withRow(winner.site()),
        longer,
        Vectors.concat(excesses, next.excess()),
        0);
  }

  /** Returns whether {@code next}, a state one step on, is the one that this winner leads to. */
  boolean leadsTo(SelectionState<M> next, Candidate winner) {
    boolean nextIsIdle = next.idleRun > 0;
    return losesToIdle(winner) ? nextIsIdle : !nextIsIdle && next.rows[rows.length] == winner.row();
  }

  private boolean losesToIdle(Candidate winner) {
    return measure.idleScore() < winner.score();
  }
}
