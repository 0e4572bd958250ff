package dev.drover.select.internal.block;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.NumericalException;
import dev.drover.linalg.internal.Loops;
import dev.drover.points.internal.Tiles;
import dev.drover.select.internal.rule.Objective;
import dev.drover.select.internal.rule.Scoring;
import dev.drover.select.internal.rule.WeightUpdateScoring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive candidates of one selection, with their {@link RunningSums}: a partition on Spark, or
 * one thread's share in this JVM. Where a {@link Screen} can rule out most rows, only the others
 * are scored exactly.
 */
public final class Block {
  private final Objective objective;
  private final Visited visited;
  private final RunningSums<double[][]> sums;
  private BlockSites source;
  private @Nullable Screen screen;

  private Block(Objective objective, BlockSites source, Visited visited) {
    this.objective = objective;
    this.source = source;
    this.visited = visited;
    this.sums = new RunningSums<>(() -> new double[(source.size() + STRIP - 1) / STRIP][STRIP]);
  }

  /** Prepares some candidates, and takes most of its memory at once, for Spark to count. */
  public static Block of(Objective objective, CandidateRange share) {
    BlockSites sites = BlockSites.of(objective, share);
    Optional<Screen> screen = Screen.of(objective, sites);
    Visited visited = new Visited(objective.distribution().dimension());
    Block block = new Block(objective, screen.isPresent() ? sites : sites.kept(), visited);
    block.screen = screen.orElse(null);
    return block;
  }

  /** Returns a block of sites whose running sums already hold some terms. */
  static Block withSums(Objective objective, Tiles sites, double[][] sums, int terms) {
    return new Block(
            objective,
            new BlockSites.Kept(sites),
            new Visited(objective.distribution().dimension()))
        .from(sums, terms);
  }

  /** Returns a block that goes on from this one's sums, and leaves them as they are. */
  public Block copy() {
    double[][] copied = Arrays.stream(sums.settled()).map(double[]::clone).toArray(double[][]::new);
    return new Block(objective, source, visited.copy()).from(copied, sums.settledTerms());
  }

  private Block from(double[][] start, int terms) {
    sums.set(start, terms);
    return this;
  }

  /** Returns the most bytes that a block with so many rows takes. */
  public static double bytes(Objective objective, double rows) {
    double arrayHeaders = 1.02;
    int width = objective.width();
    int extra = Screen.suits(objective, rows) ? Float.BYTES * (width + 1) : 2 * Double.BYTES;
    return arrayHeaders * (Double.BYTES * width + extra) * rows;
  }

  /** Answers a scan, with rows counted from the start of this block. */
  public synchronized ScanResult scan(Scan scan) {
    visited.follow(scan);
    if (screen != null && scan.scoring() instanceof WeightUpdateScoring scoring) {
      Screen.Result result = screen.sift(scan, scoring, visited).orElse(null);
      if (result != null) {
        return new ScanResult(winnersAmong(result.contenders(), scan), result.shortlists());
      }
      screen = null;
    }
    return scanExactly(scan, scan.shortlistShare());
  }

  private List<Candidate> winnersAmong(int[] rows, Scan scan) {
    Block few = new Block(objective, new BlockSites.Kept(source.rows(rows)), visited);
    return few.scanExactly(scan, 0).winners().stream()
        .map(best -> best.renumbered(row -> rows[(int) row]))
        .toList();
  }

  private ScanResult scanExactly(Scan scan, double shortlistShare) {
    BlockSites.Kept kept = source.kept();
    Tiles sites = kept.sites();
    source = kept;
    RunningSums.Start<double[][]> start = sums.begin(scan);
    Scoring.TileScorer scorer = scan.scoring().open(objective, start.terms());
    double[][] settled = start.sums();
    double[][] guessed = scan.steps() > 1 ? sums.spare() : settled;
    Search search =
        new Search(
            sites, scan, new LowestRows(shortlistShare, sites.size(), Double.POSITIVE_INFINITY));
    for (int t = 0; t < sites.tileCount(); t++) {
      search.tile = t;
      scorer.score(sites.tile(t), sites.count(t), settled[t], guessed[t], search);
    }
    sums.end(scan);
    int[] rows = search.lowest.rows();
    double[] listed =
        Arrays.stream(rows).mapToDouble(row -> settled[row / STRIP][row % STRIP]).toArray();
    return new ScanResult(
        search.winners,
        Shortlist.of(rows, sites.rows(rows), listed, scan.scoring().settledTerms()));
  }

  /** Keeps the best rows of one scan. Most tiles hold no winner, and cost one vector minimum. */
  private final class Search implements Scoring.Receiver {
    private final Tiles sites;
    private final List<Candidate> winners;
    private final LowestRows lowest;
    private final double[] bestScores = new double[STRIP];
    private final int firstTelling;
    private int tile;

    Search(Tiles sites, Scan scan, LowestRows lowest) {
      this.sites = sites;
      this.winners = new ArrayList<>(Collections.nCopies(scan.steps(), Candidate.NONE));
      // Any step may be the last to stand, but the gaps of the early ones are filled by then.
      this.firstTelling = (scan.steps() - 1) / 2;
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
