package dev.drover.select.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.linalg.NumericalException;
import dev.drover.linalg.internal.Loops;
import dev.drover.points.internal.PointKey;
import dev.drover.points.internal.Tiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;

/**
 * Consecutive candidates of one selection, with their running sums: a partition on Spark, or one
 * thread's share in this JVM.
 *
 * <p>The sums are a cache of the scans seen so far. A scan that is ahead brings them up to date.
 * One that is behind, as a straggling task's may be, starts them again, and so does any scan after
 * one that broke off.
 */
public final class Block {
  private static final int BROKEN = Integer.MAX_VALUE;

  private final Objective objective;
  private final Tiles sites;
  private final double[][] sums;
  private final Set<PointKey> visited = new HashSet<>();
  private int appliedTerms;
  private int visitedCount;

  /** Takes rows that {@link Objective#sites} has prepared. */
  public Block(Objective objective, Tiles sites) {
    this.objective = objective;
    this.sites = sites;
    this.sums = new double[sites.tileCount()][STRIP];
  }

  /** Returns the bytes that a block with so many rows takes. */
  public static double bytes(Objective objective, double rows) {
    double arrayHeaders = 1.02;
    return arrayHeaders * Double.BYTES * (objective.width() + 1) * rows;
  }

  /** Answers a scan, with rows counted from the start of this block. */
  public synchronized Findings scan(Scan scan) {
    Scoring scoring = scan.scoring();
    if (appliedTerms > scoring.settledTerms() || visitedCount > scan.visitedCounts()[0]) {
      Arrays.stream(sums).forEach(strip -> Arrays.fill(strip, 0));
      visited.clear();
      appliedTerms = 0;
      visitedCount = 0;
    }
    Scoring.TileScorer scorer = scoring.open(objective, appliedTerms);
    appliedTerms = BROKEN;
    for (; visitedCount < scan.visitedCounts()[0]; visitedCount++) {
      visited.add(key(scan.visited().row(visitedCount)));
    }
    Search search = new Search(scan);
    for (; search.tile < sites.tileCount(); search.tile++) {
      scorer.score(sites.tile(search.tile), sites.count(search.tile), sums[search.tile], search);
    }
    appliedTerms = scoring.settledTerms();
    return search.findings();
  }

  private PointKey key(double[] site) {
    return new PointKey(site, objective.distribution().dimension());
  }

  private record Entry(int row, double score) {}

  /** Keeps the best rows of one scan. Most tiles hold none, and cost one vector minimum. */
  private final class Search implements Scoring.Receiver {
    private final Scan scan;
    private final Map<PointKey, Integer> guessed = new HashMap<>();
    private final List<Candidate> winners;
    private final int shortlistSize;
    private final PriorityQueue<Entry> shortlist =
        new PriorityQueue<>(Comparator.comparingDouble(Entry::score).reversed());
    private double shortlistBar = Double.POSITIVE_INFINITY;
    private int tile;

    Search(Scan scan) {
      this.scan = scan;
      this.winners = new ArrayList<>(Collections.nCopies(scan.steps(), Candidate.NONE));
      this.shortlistSize = (int) Math.ceil(scan.shortlistShare() * sites.size());
      for (int i = visitedCount; i < scan.visited().size(); i++) {
        guessed.putIfAbsent(key(scan.visited().row(i)), i);
      }
    }

    @Override
    public void accept(int step, double[] scores) {
      int count = sites.count(tile);
      double least = Loops.get().least(scores, count);
      if (!Double.isFinite(least)) {
        throw new NumericalException("a candidate's score is " + least);
      }
      if (least < winners.get(step).score()) {
        findWinner(step, scores, count);
      }
      if (step == scan.steps() - 1 && shortlistSize > 0 && least < shortlistBar) {
        extendShortlist(scores, count);
      }
    }

    private void findWinner(int step, double[] scores, int count) {
      double best = winners.get(step).score();
      for (int i = 0; i < count; i++) {
        if (scores[i] < best) {
          double[] site = sites.row(tile * STRIP + i);
          if (isFree(key(site), step)) {
            best = scores[i];
            winners.set(step, new Candidate(tile * (long) STRIP + i, best, site));
          }
        }
      }
    }

    private boolean isFree(PointKey key, int step) {
      return !visited.contains(key)
          && guessed.getOrDefault(key, Integer.MAX_VALUE) >= scan.visitedCounts()[step];
    }

    private void extendShortlist(double[] scores, int count) {
      for (int i = 0; i < count; i++) {
        if (scores[i] < shortlistBar) {
          shortlist.add(new Entry(tile * STRIP + i, scores[i]));
          if (shortlist.size() > shortlistSize) {
            shortlistBar = shortlist.remove().score();
          }
        }
      }
    }

    Findings findings() {
      return new Findings(
          winners,
          shortlist.stream()
              .map(entry -> new Candidate(entry.row, entry.score, sites.row(entry.row)))
              .toList());
    }
  }
}
