package dev.drover.select.internal.block;

import static dev.drover.linalg.internal.CoarseLoop.GROUP;

import dev.drover.kernel.Kernel;
import dev.drover.linalg.internal.CoarseLoop;
import dev.drover.linalg.internal.LoopsChoice;
import dev.drover.points.internal.Tiles;
import dev.drover.select.internal.rule.Objective;
import dev.drover.select.internal.rule.StepState;
import dev.drover.select.internal.rule.WeightUpdateLog;
import dev.drover.select.internal.rule.WeightUpdateScoring;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Follows a block's scores in single precision, with a bound on their error, to tell the few rows
 * that could win a step from the many that cannot.
 *
 * <p>If every coarse score is within e of the true one, the winner's is at most 2 e above the
 * lowest. So the picks stay exactly those of double precision. It serves the default kernel, the
 * product Matérn 3/2, under the rules that keep a {@link WeightUpdateLog}. It needs the vector
 * module, and at most {@value CoarseLoop#MAX_DIMENSION} inputs.
 */
final class Screen {

  private static final int MIN_ROWS = 1 << 13;

  /** Fewer rows than these seldom repay the warm-up of the Vector API. */
  private static final int MIN_ROWS_FOR_WARM_UP = 1 << 17;

  /** Scoring the contenders exactly may cost as much as so many passes over the block. */
  private static final int MAX_PASSES = 4;

  /** Work below this many kernel values is not worth giving up for. */
  private static final int NEGLIGIBLE_WORK = 1 << 20;

  private final BlockSites sites;
  private final int potentialColumn;
  private final CoarseSites coarse;
  private final CoarseLoop loop;
  private final RunningSums<Scores> sums;

  /** The largest magnitude that a score has had. */
  private float largest;

  /** The updates of the last scan that were only guessed. */
  private List<CoarseUpdate> guesses = List.of();

  private double openingBar = Double.POSITIVE_INFINITY;

  /** The rows, in ascending order, among which every step's winner is. */
  record Result(int[] contenders, List<Shortlist> shortlists) {}

  /** Σ wᵢ K(x, zᵢ) − mass · P(x) at each row, which unlike the sum alone stays small. */
  private static final class Scores {
    final float[] values;
    double mass;
    double error;

    Scores(int groups) {
      values = new float[Math.multiplyExact(groups, GROUP)];
    }
  }

  private Screen(Objective.Plain objective, BlockSites sites, CoarseLoop loop) {
    this.sites = sites;
    this.potentialColumn = objective.potentialColumn();
    this.coarse = new CoarseSites(objective, sites);
    this.loop = loop;
    this.sums = new RunningSums<>(() -> new Scores(coarse.groups()));
  }

  static boolean suits(Objective objective, double rows) {
    return rows >= MIN_ROWS
        && objective instanceof Objective.Plain plain
        && plain.rule() instanceof StepState.Step
        && objective.distribution().dimension() <= CoarseLoop.MAX_DIMENSION
        && plain.given().equals(Kernel.matern32(plain.given().lengthScales()));
  }

  /** Returns a screen for some sites, if they are many and single precision can tell them apart. */
  static Optional<Screen> of(Objective objective, BlockSites sites) {
    if (sites.size() >= MIN_ROWS_FOR_WARM_UP) {
      LoopsChoice.stopWaiting();
    }
    if (!suits(objective, sites.size()) || LoopsChoice.isWaiting()) {
      return Optional.empty();
    }
    return CoarseLoop.create()
        .map(loop -> new Screen((Objective.Plain) objective, sites, loop))
        .filter(screen -> screen.coarse.kernelError() < 1e-4);
  }

  /** Returns the contenders of a scan, or nothing once the bound lets too many rows through. */
  Optional<Result> sift(Scan scan, WeightUpdateScoring scoring, Visited visited) {
    List<CoarseUpdate> updates = new ArrayList<>(retreat(scan, scoring));
    RunningSums.Start<Scores> start = sums.begin(scan);
    Scores settled = start.sums();
    Scores guessed = scan.steps() > 1 ? sums.spare() : settled;
    updates.addAll(CoarseUpdate.of(scoring, coarse, start.terms(), settled.mass));
    guesses = updates.stream().filter(update -> update.step() > 0).toList();
    int last = scan.steps() - 1;
    ErrorBound settledError = ErrorBound.after(settled.error, updates, 0, coarse.kernelError());
    ErrorBound lastError = ErrorBound.after(settled.error, updates, last, coarse.kernelError());
    Contenders contenders = new Contenders(sites, visited, scan.steps());
    LowestRows lowest = new LowestRows(scan.shortlistShare(), sites.size(), openingBar);
    CoarsePass pass = new CoarsePass(loop, coarse, updates, contenders, lastError, largest);
    for (int group = 0; group < coarse.groups(); group++) {
      pass.advance(group, settled.values, guessed.values);
      if (contenders.overflowed()) {
        return Optional.empty();
      }
      if (lowest.isWanted()) {
        pass.offer(group, sites.size(), lowest);
      }
    }
    largest = pass.largest();
    guessed.error = lastError.at(largest);
    guessed.mass = scoring.masses()[last];
    settled.error = settledError.at(largest);
    settled.mass = scoring.masses()[0];
    sums.end(scan);
    openingBar = lowest.likelyBar();

    int[] rows = contenders.within(2 * guessed.error);
    if ((double) rows.length * scoring.guessedTerms()
        > MAX_PASSES * (double) sites.size() + NEGLIGIBLE_WORK) {
      return Optional.empty();
    }
    return Optional.of(
        new Result(rows, shortlists(lowest.rows(), settled, scoring.settledTerms())));
  }

  private List<Shortlist> shortlists(int[] rows, Scores settled, int terms) {
    Tiles listed = sites.rows(rows);
    double[] listedSums = listed.column(potentialColumn);
    for (int i = 0; i < rows.length; i++) {
      listedSums[i] = settled.values[rows[i]] + settled.mass * listedSums[i];
    }
    return Shortlist.of(rows, listed, listedSums, terms);
  }

  /**
   * After a wrong guess, taking out the wrong terms may be less work than adding the right ones
   * again. If so, this goes on from the guessed sums, and returns the updates that mend them.
   */
  private List<CoarseUpdate> retreat(Scan scan, WeightUpdateScoring scoring) {
    if (scan.guessesStood() || !sums.holdsGuessesBefore(scan)) {
      return List.of();
    }
    int before = sums.settledTerms();
    int comparable = Math.min(guesses.size(), scoring.settledTerms() - before);
    List<CoarseUpdate> actual = CoarseUpdate.of(scoring, coarse, before, 0);
    int right = 0;
    while (right < comparable && guesses.get(right).addsTheSameAs(actual.get(right))) {
      right++;
    }
    List<CoarseUpdate> wrong = guesses.subList(right, guesses.size());
    if (wrong.size() >= right || wrong.stream().anyMatch(update -> update.keep() != 1)) {
      return List.of();
    }
    sums.adoptGuesses(before + right);
    return wrong.stream().map(CoarseUpdate::undone).toList();
  }
}
