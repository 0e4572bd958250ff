package dev.drover.validate.internal;

import dev.drover.Warning;
import dev.drover.Workers;
import dev.drover.assess.Assessment;
import dev.drover.assess.Decision;
import dev.drover.assess.FailedRuns;
import dev.drover.assess.internal.posterior.LogStudentPosterior;
import dev.drover.assess.internal.runs.Evidence;
import dev.drover.assess.internal.runs.RunSet;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Nodes;
import dev.drover.distribution.internal.Tails;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Picks a batch of points among those of the predictions, has them run and assesses, until that
 * decides, the interval is narrow enough or the budget is spent.
 *
 * <p>Each look at the requirements takes the share of the risk of a wrong decision that its new
 * runs have of the budget. By Bonferroni's inequality, all looks together then risk no more than
 * one would at the full level.
 *
 * @param start the evidence before any test run, with predictions
 */
public record Loop(Evidence start, List<Question> questions, Settings settings) {
  /**
   * With fewer test runs, nothing checks the interval, and only the end of the budget is a look
   * that counts.
   */
  static final int MIN_TESTS = 5;

  /** If so many first runs all fail, the simulator is broken. */
  private static final int HOPELESS = 3;

  static final int MIN_TRAINING = 4;

  /** The model is evaluated at so many points, and at more if the error can hide in a tail. */
  private static final int NODES = 1 << 13;

  private static final int NODES_WITH_TAILS = 1 << 15;

  /**
   * Long curves get fewer points, so that there are about so many values, but no fewer points than
   * the next.
   */
  private static final int MAX_VALUES = 1 << 18;

  private static final int MIN_NODES = 1 << 10;

  /**
   * How a validation goes.
   *
   * @param budget the most runs, failed ones included
   * @param width the length of the interval for the root mean squared error, as a share of its
   *     estimate, that is enough: 0 for none
   */
  public record Settings(int budget, int batch, boolean adaptive, double level, double width) {
    public static final Settings USUAL =
        new Settings(40, 5, true, LogStudentPosterior.USUAL_LEVEL, 0);
    private static final int MAX_BUDGET = 10_000;
    public static final int MAX_BATCH = 1_000;

    /** Refuses a value outside its range. */
    public Settings {
      require(
          budget >= 1 && budget <= MAX_BUDGET,
          "the budget must be from 1 to %s runs, not %s".formatted(MAX_BUDGET, budget));
      require(
          batch >= 1 && batch <= MAX_BATCH,
          "a batch must have from 1 to %s runs, not %s".formatted(MAX_BATCH, batch));
      require(level > 0 && level < 1, "the level must be between 0 and 1, not " + level);
      require(
          width >= 0 && Double.isFinite(width),
          "the width must be a share of the estimate, such as 0.2, not " + width);
    }
  }

  /** Follows a validation. */
  public interface Progress {
    /** Takes a doubt about the training runs or the predictions, before any run is paid for. */
    default void warn(Warning warning) {}

    default void looked(Look look) {}
  }

  /** Where the runs are made, and perhaps kept. */
  public interface Simulator {
    /**
     * Returns the runs at some rows of the predictions, unless some are yet to come. Each call
     * repeats the rows of the one before.
     */
    Optional<RunSet> runs(int[] rows);

    /**
     * Returns the rows of a batch: those that an earlier attempt has picked for it, or else new
     * ones.
     */
    default int[] batch(int number, Supplier<int[]> pick) {
      return pick.get();
    }

    /** Returns how many runs earlier attempts have paid for. They all count. */
    default int stored() {
      return 0;
    }
  }

  /**
   * The end.
   *
   * @param evidence with the test runs of the last batch that is complete
   * @param rows those of the predictions at which they were run
   */
  public record Outcome(
      Stop stop,
      Evidence evidence,
      int[] rows,
      List<Look> history,
      List<Assessment> results,
      Optional<FailedRuns> failures) {
    /** Returns the last look, of which there must be one. */
    public Look last() {
      return history.get(history.size() - 1);
    }
  }

  /** Why a validation has ended. */
  public enum Stop {
    DECIDED,
    WIDTH,
    BUDGET,
    /** No candidate is left that is new, and unlikely to fail. */
    CANDIDATES,
    /** The first runs have all failed. */
    FAILURES,
    /** The simulator has yet to give some results. */
    WAITING
  }

  /** Returns the points at which a model of curves with so many steps is to be evaluated. */
  public static Points sample(Distribution distribution, int steps, long seed) {
    int wanted =
        Tails.unbounded(distribution).isEmpty() && distribution.sample().isEmpty()
            ? NODES
            : NODES_WITH_TAILS;
    int count = Math.max(MIN_NODES, Math.min(wanted, Integer.highestOneBit(MAX_VALUES / steps)));
    return distribution
        .sequence(Seeds.derive(seed, "sample"))
        .first(Math.min(count, Nodes.count(distribution).orElse(count)));
  }

  /** Refuses training runs that are too few to fit an emulator. */
  public static void requireEnough(Points train, String name) {
    require(
        train.distinctRows().length >= MIN_TRAINING,
        "%s must have at least %s distinct points with a response, for an emulator to be fitted"
            .formatted(name, MIN_TRAINING));
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  /** Runs the loop. */
  public Outcome run(Simulator simulator, Workers workers, Progress progress) {
    int budget = Math.max(settings.budget, simulator.stored());
    List<Look> history = new ArrayList<>();
    Knowledge known = Knowledge.of(start, questions);
    known.warnings().forEach(progress::warn);
    int[] rows = {};
    int counted = 0;
    Optional<Stop> stop = Optional.empty();
    for (int number = 1; stop.isEmpty(); number++) {
      Knowledge before = known;
      int[] batch =
          simulator.batch(
              number,
              () ->
                  pick(
                      before,
                      1 - (1 - settings.level) * Math.min(1, (double) settings.batch / budget),
                      workers));
      int[] next =
          IntStream.concat(Arrays.stream(rows), Arrays.stream(batch)).limit(budget).toArray();
      Optional<RunSet> tests = batch.length == 0 ? Optional.empty() : simulator.runs(next);
      if (tests.isEmpty()) {
        stop = Optional.of(batch.length == 0 ? Stop.CANDIDATES : Stop.WAITING);
        break;
      }
      rows = next;
      known = Knowledge.of(start.with(tests.get().adaptive(settings.adaptive)), questions);
      if (tests.get().size() == 0) {
        stop = Optional.of(Stop.FAILURES).filter(any -> next.length >= Math.min(HOPELESS, budget));
        continue;
      }
      boolean counts = tests.get().size() >= MIN_TESTS || rows.length == budget;
      Look look =
          Look.at(known, settings.level, counts ? (double) (rows.length - counted) / budget : 0);
      counted = counts ? rows.length : counted;
      history.add(look);
      progress.looked(look);
      stop = rows.length < simulator.stored() || !counts ? Optional.empty() : stop(look, budget);
    }
    return new Outcome(
        stop.orElseThrow(), known.evidence(), rows, history, known.results(), known.failures());
  }

  private Optional<Stop> stop(Look look, int budget) {
    if (look.decision().filter(decision -> decision != Decision.UNDECIDED).isPresent()) {
      return Optional.of(Stop.DECIDED);
    }
    if (look.width() < settings.width) {
      return Optional.of(Stop.WIDTH);
    }
    return look.runs() == budget ? Optional.of(Stop.BUDGET) : Optional.empty();
  }

  /**
   * A batch is picked whole even if the budget cuts it short, so that a larger budget goes on as if
   * it had been given at once.
   */
  private int[] pick(Knowledge known, double level, Workers workers) {
    Points pool = Objects.requireNonNull(start.sample()).points();
    return settings.adaptive
        ? new AdaptiveDesign(known, level).amongPredictions(pool, settings.batch, workers)
        : known.herd(
            known.eligible(pool, IntStream.range(0, pool.size()).toArray()), settings.batch);
  }
}
