package dev.drover.select.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.NumericalException;
import dev.drover.linalg.internal.Loops;
import dev.drover.points.internal.Tiles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive candidates of one selection, with their {@link RunningSums}: a partition on Spark, or
 * one thread's share in this JVM. Where a {@link Screen} can rule out most rows, only the others
 * are scored exactly.
 */
public final class Block {
  private final Objective objective;
  private final Tiles sites;
  private final Visited visited;
  private final RunningSums<double[][]> sums;
  private @Nullable Screen screen;
  private boolean screenTried;

  /** Takes rows that {@link Objective#sites} has prepared. */
  public Block(Objective objective, Tiles sites) {
    this(objective, sites, new Visited(objective.distribution().dimension()));
  }

  /** Takes rows whose running sums already hold some terms. */
  Block(Objective objective, Tiles sites, double[][] sums, int terms) {
    this(objective, sites);
    this.sums.set(sums, terms);
    this.screenTried = true;
  }

  private Block(Objective objective, Tiles sites, Visited visited) {
    this.objective = objective;
    this.sites = sites;
    this.visited = visited;
    this.sums = new RunningSums<>(() -> new double[sites.tileCount()][STRIP]);
  }

  /** Returns the bytes that a block with so many rows takes. */
  public static double bytes(Objective objective, double rows) {
    double arrayHeaders = 1.02;
    int width = objective.width();
    int extra = Screen.suits(objective) ? Float.BYTES * (width + 1) : 2 * Double.BYTES;
    return arrayHeaders * (Double.BYTES * width + extra) * rows;
  }

  /** Answers a scan, with rows counted from the start of this block. */
  public synchronized Findings scan(Scan scan) {
    visited.follow(scan);
    if (scan.scoring() instanceof JournalScoring scoring) {
      if (!screenTried) {
        screen = Screen.of(objective, sites).orElse(null);
        screenTried = true;
      }
      Screen.Result result =
          screen == null ? null : screen.sift(scan, scoring, visited).orElse(null);
      if (result != null) {
        return new Findings(winnersAmong(result.contenders(), scan), result.shortlists());
      }
      screen = null;
    }
    return scanExactly(scan, scan.shortlistShare());
  }

  private List<Candidate> winnersAmong(int[] rows, Scan scan) {
    Block few = new Block(objective, Tiles.of(sites.asPoints().rows(rows)), visited);
    List<Candidate> winners = new ArrayList<>(few.scanExactly(scan, 0).winners());
    winners.replaceAll(
        best ->
            best.exists()
                ? new Candidate(rows[(int) best.row()], best.score(), best.site())
                : best);
    return winners;
  }

  private Findings scanExactly(Scan scan, double shortlistShare) {
    RunningSums.Start<double[][]> start = sums.begin(scan);
    Scoring.TileScorer scorer = scan.scoring().open(objective, start.terms());
    double[][] settled = start.sums();
    double[][] guessed = scan.steps() > 1 ? sums.spare() : settled;
    Search search =
        new Search(scan, new LowestRows(shortlistShare, sites.size(), Double.POSITIVE_INFINITY));
    for (int t = 0; t < sites.tileCount(); t++) {
      search.tile = t;
      scorer.score(sites.tile(t), sites.count(t), settled[t], guessed[t], search);
    }
    sums.end(scan);
    return new Findings(
        search.winners,
        search.lowest.toShortlists(
            sites, row -> settled[row / STRIP][row % STRIP], scan.scoring().settledTerms()));
  }

  /** Keeps the best rows of one scan. Most tiles hold no winner, and cost one vector minimum. */
  private final class Search implements Scoring.Receiver {
    private final List<Candidate> winners;
    private final LowestRows lowest;
    private final double[] bestScores = new double[STRIP];
    private final int firstTelling;
    private int tile;

    Search(Scan scan, LowestRows lowest) {
      this.winners = new ArrayList<>(Collections.nCopies(scan.steps(), Candidate.NONE));
      this.firstTelling = Prospects.firstTellingStep(scan);
      this.lowest = lowest;
    }

    @Override
    public void accept(int step, double[] scores) {
      int count = sites.count(tile);
      double least = Loops.get().least(scores, count);
      boolean allRuledOut = least == Double.POSITIVE_INFINITY && objective.isSingular();
      if (!Double.isFinite(least) && !allRuledOut) {
        throw new NumericalException("a candidate's score is " + least);
      }
      if (least < winners.get(step).score()) {
        findWinner(step, scores, count);
      }
      if (lowest.isWanted() && step >= firstTelling) {
        Loops.get().minimum(scores, step == firstTelling ? scores : bestScores, count, bestScores);
        for (int i = 0; step == winners.size() - 1 && i < count; i++) {
          lowest.offer(tile * STRIP + i, bestScores[i]);
        }
      }
    }

    private void findWinner(int step, double[] scores, int count) {
      double best = winners.get(step).score();
      for (int i = 0; i < count; i++) {
        if (scores[i] < best) {
          double[] site = sites.row(tile * STRIP + i);
          if (visited.isFree(site, step)) {
            best = scores[i];
            winners.set(step, new Candidate(tile * (long) STRIP + i, best, site));
          }
        }
      }
    }
  }
}
