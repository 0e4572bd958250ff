package dev.drover.select.internal;

import dev.drover.NumericalException;
import dev.drover.points.internal.Tiles;
import dev.drover.select.internal.block.Block;
import dev.drover.select.internal.block.Candidate;
import dev.drover.select.internal.block.Scan;
import dev.drover.select.internal.block.ScanResult;
import dev.drover.select.internal.rule.Objective;
import dev.drover.select.internal.rule.RuleState;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;

/**
 * Runs any rule against any pool, several picks to a round, with exactly the picks of the one-step
 * algorithm.
 *
 * <p>A round costs a trip to the executors or a pass through main memory, either of which dwarfs
 * the arithmetic of one step. So the driver first <em>guesses</em> the next picks, by running the
 * rule on a shortlist from the round before. One scan of the pool then finds the true winner of
 * every guessed step. The guesses stand up to the first that is wrong, and there the true winner
 * takes its place. Guesses thus decide how many rounds are needed, and never what is picked.
 *
 * @param <M> the rule's kind of measure
 */
public final class Selector<M extends RuleState<M>> {
  private static final int MIN_GUESSES = 4;
  private static final int MAX_GUESSES = 256;
  private static final int SHORTEST_SHORTLIST = 1536;
  private static final int ROWS_PER_SHORTLISTED = 32;

  /** The numbers in a shortlist, which bounds the driver's memory whatever the pool's size. */
  private static final int MAX_SHORTLISTED_NUMBERS = 1 << 20;

  /**
   * A longer list saves rounds but costs the driver time, which pays as the tasks of a round grow.
   */
  private static final int USUAL_SHORTLISTED_NUMBERS = 1 << 18;

  private static final int SHORTLISTED_NUMBERS_PER_TASK = 1 << 13;

  /** A local step that works through no more bytes than this runs from the processor's cache. */
  private static final double CHEAP_STEP_BYTES = 1 << 24;

  /** Vertex exchange may drop points; this bounds its picks for each point asked for. */
  private static final int MAX_PICKS_PER_POINT = 100;

  private final Objective objective;
  private final Pool pool;
  private final int size;
  private final ShortlistHistory shortlists;
  private final List<Candidate> verified = new ArrayList<>();
  private boolean guessesStood;
  private int horizon = MIN_GUESSES;
  private int growth = 1;
  private int rounds;

  /** The finished selection, and the number of scans of the pool that it took. */
  public record Outcome(SelectionState<?> last, int rounds) {}

  private Selector(Objective objective, Pool pool, int size) {
    this.objective = objective;
    this.pool = pool;
    this.size = size;
    this.shortlists = new ShortlistHistory(objective);
  }

  /** Picks until the design is full, and reports its size after each round. */
  public static <M extends RuleState<M>> Outcome run(
      Objective objective,
      Pool pool,
      int size,
      RuleState<M> first,
      Tiles train,
      IntConsumer progress) {
    SelectionState<M> start = SelectionState.initial(first.self(), train);
    return new Selector<M>(objective, pool, size)
        .run(start, pool.journal().earlier(), progress)
        .or(
            () -> {
              pool.journal().discard();
              return new Selector<M>(objective, pool, size).run(start, List.of(), progress);
            })
        .orElseThrow();
  }

  /**
   * Goes on from the winners of an earlier attempt. The last of them is found anew, and if it or
   * its score then differs, they were another problem's and nothing is returned.
   */
  private Optional<Outcome> run(
      SelectionState<M> start, List<Candidate> earlier, IntConsumer progress) {
    SelectionState<M> state = start;
    for (Candidate winner : earlier.subList(0, Math.max(0, earlier.size() - 1))) {
      state = state.after(winner);
      verified.add(winner);
    }
    try (Pool.Session session = pool.open(objective)) {
      while (!isFull(state)) {
        session.expect((double) state.kept().count() / size);
        List<SelectionState<M>> steps = guessAfter(state);
        ScanResult result =
            session.scan(
                SelectionState.scan(steps, rounds, guessesStood, shortlistShare(session, state)));
        if (rounds == 0
            && !earlier.isEmpty()
            && !result.winners().get(0).repeats(earlier.get(earlier.size() - 1))) {
          return Optional.empty();
        }
        state = verify(steps, result);
        rounds++;
        pool.journal().note(verified);
        progress.accept((int) state.kept().count());
      }
    }
    return Optional.of(new Outcome(state, rounds));
  }

  private boolean isFull(SelectionState<M> state) {
    return state.rows().length >= size && state.kept().count() == size;
  }

  private double shortlistShare(Pool.Session session, SelectionState<M> state) {
    double rows = (double) pool.size();
    double stepBytes = Block.bytes(objective, rows) * state.measure().stepCost();
    if (session.tasks() == 0 && stepBytes <= CHEAP_STEP_BYTES) {
      return 0;
    }
    double wanted = Math.max(SHORTEST_SHORTLIST, rows / ROWS_PER_SHORTLISTED);
    double numbers =
        Math.min(
            MAX_SHORTLISTED_NUMBERS,
            Math.max(
                USUAL_SHORTLISTED_NUMBERS,
                (double) SHORTLISTED_NUMBERS_PER_TASK * session.tasks()));
    return Math.min(1, Math.min(wanted, numbers / objective.width()) / rows);
  }

  /** Returns the state and those that would follow if the shortlist held every winner. */
  private List<SelectionState<M>> guessAfter(SelectionState<M> state) {
    List<SelectionState<M>> steps = new ArrayList<>(List.of(state));
    if (shortlists.isEmpty()) {
      return steps;
    }
    try {
      Candidate best = shortlists.best(alone(state));
      Function<Scan, Candidate> guesser = shortlists.guesser();
      for (SelectionState<M> last = state; best.exists(); best = guesser.apply(alone(last))) {
        last = last.after(best);
        if (isFull(last)) {
          break;
        }
        steps.add(last);
        if (steps.size() > horizon) {
          break;
        }
      }
    } catch (NumericalException e) {
      // The guess may have been wrong. If it was right, the verified step fails in the same way.
      return steps;
    }
    return steps;
  }

  private Scan alone(SelectionState<M> step) {
    return SelectionState.scan(List.of(step), rounds, false, 0);
  }

  private SelectionState<M> verify(List<SelectionState<M>> steps, ScanResult result) {
    List<Candidate> winners = result.winners();
    int guesses = steps.size() - 1;
    int right = 0;
    while (right < guesses && steps.get(right).leadsTo(steps.get(right + 1), winners.get(right))) {
      right++;
    }
    guessesStood = right == guesses;
    // A wrong guess wastes the round's arithmetic, and too few guesses waste rounds.
    int wanted = guessesStood ? horizon + growth : (horizon + right) / 2;
    horizon = Math.max(MIN_GUESSES, Math.min(wanted, MAX_GUESSES));
    growth = guessesStood ? Math.min(2 * growth, horizon / 2) : 1;
    shortlists.add(result.shortlists());

    SelectionState<M> state = steps.get(right);
    if (!winners.get(right).exists()) {
      throw new IllegalArgumentException(
          "the candidates ran out after %s of %s points:".formatted(state.kept().count(), size)
              + (objective.isSingular()
                  ? " the rest share a coordinate with a training point or an earlier pick,"
                      + " where a singular kernel is infinite"
                  : " the rest repeat a training point or an earlier pick"));
    }
    if (state.rows().length > (long) MAX_PICKS_PER_POINT * (size + state.startSize())) {
      throw new NumericalException(
          "vertex exchange drops points as fast as it adds them, at %s of %s:"
                  .formatted(state.kept().count(), size)
              + " use a shorter length scale or ask for fewer points");
    }
    verified.addAll(winners.subList(0, right + 1));
    return state.after(winners.get(right));
  }
}
