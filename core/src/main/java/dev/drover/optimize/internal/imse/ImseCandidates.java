package dev.drover.optimize.internal.imse;

import dev.drover.Workers;
import dev.drover.distribution.Distribution;
import dev.drover.points.PointSequence;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import dev.drover.relaxation.internal.Exchange;
import dev.drover.relaxation.internal.Exchange.Result;
import dev.drover.relaxation.internal.ExchangeScan;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The candidates of a search for a low IMSE. Exchanges see only a working set of them. Where there
 * are more, scans price every one against the best design so far, and the best form the next set.
 */
final class ImseCandidates {
  /** A search that visits every node in each exchange has a smaller working set. */
  private static final int MAX_WORKING_BY_NODES = 1100;

  /** Points that will leave their candidates need only so many each. */
  private static final int PER_FREE_POINT = 24;

  private static final int MIN_WORKING = 1 << 9;

  /** The multiplications that the overlaps of a working set may take. */
  private static final double OVERLAP_WORK = 1.5e10;

  /** The arithmetic of all scans with their working sets, in about nanoseconds. */
  private static final double SCAN_WORK = 2e10;

  private static final int MAX_ROUNDS = 6;

  /** The first temperature of the cooler of a round's two searches. */
  private static final double HEAT = 0.005;

  /** A round that gains less than this share of the IMSE is the last. */
  private static final double MIN_GAIN = 1e-5;

  private final ImseProblem imse;

  /** Absent if the points may lie anywhere. */
  private final @Nullable Points pool;

  private final int working;

  ImseCandidates(ImseProblem imse, @Nullable Points offered) {
    this.imse = imse;
    pool = offered == null ? null : imse.problem().goal().fresh(offered);
    double most =
        imse.resolution().resolvesOverlaps()
            ? Math.min(
                Exchange.MAX_CANDIDATES, Math.sqrt(2 * OVERLAP_WORK / imse.model().overlapCost()))
            : MAX_WORKING_BY_NODES;
    double wanted =
        pool != null ? most : Math.min(most, Math.max(MIN_WORKING, PER_FREE_POINT * imse.size()));
    working =
        (int)
            Math.min(
                Math.max(wanted, 2.0 * imse.size()),
                pool != null ? pool.size() : Integer.MAX_VALUE);
  }

  /** Returns the size of a working set. */
  int working() {
    return working;
  }

  /** Returns the arithmetic of a sweep of annealing, in about nanoseconds. */
  double sweepCost() {
    double perSite = 5 + 0.4 * (imse.model().fixed().size() + imse.size());
    double nodes = imse.resolution().resolvesOverlaps() ? 0 : nodes();
    return (double) imse.size() * working * (perSite + nodes);
  }

  private double nodes() {
    return imse.resolution().resolvesOverlaps()
        ? imse.model().overlapCost()
        : Math.min(Exchange.MAX_NODES, imse.model().measure().size());
  }

  /** Returns so many representative candidates, or all if there are no more. */
  Points some(int count, long seed) {
    if (pool != null && pool.size() <= count) {
      return pool;
    }
    // Points that will move anyway gain nothing from a finer relaxation.
    int most = pool != null ? count : Math.max(working, Exchange.MAX_CANDIDATES);
    return imse.problem().goal().fresh(order(seed).first(Math.min(count, most)));
  }

  private PointSequence order(long seed) {
    Distribution source =
        pool != null ? Distribution.ofSample(pool) : imse.problem().goal().distribution();
    return source.sequence(Seeds.derive(seed, "candidates"));
  }

  /** Improves a design by the candidates that its working set lacked, while the budget lasts. */
  Result polish(Result start, int sweeps, long seed, Workers workers) {
    if (pool == null || pool.size() <= working) {
      return start;
    }
    double total = imse.model().fixed().size() + imse.size();
    double each = nodes() * (8 + 0.1 * total) + 0.5 * total * total;
    int scanned = (int) Math.min(pool.size(), Math.max(2.0 * working, SCAN_WORK / 2 / each));
    double round = scanned * each + 0.05 * nodes() * working * working + 2 * sweeps * sweepCost();
    PointSequence order = order(seed);
    Result best = start;
    for (int number = 0; number < Math.max(2, Math.min(MAX_ROUNDS, SCAN_WORK / round)); number++) {
      Points candidates =
          scanned == pool.size() ? pool : order.range(working + (long) number * scanned, scanned);
      Points design = best.points();
      Exchange exchange =
          Exchange.of(
              imse.model(),
              design.concat(shortlist(design, candidates, workers)),
              imse.resolution());
      long stream = Seeds.derive(Seeds.derive(seed, "scans"), number);
      Result next =
          workers
              .map(
                  2,
                  n ->
                      exchange.anneal(
                          design, sweeps, HEAT * (n + 1), Seeds.generator(Seeds.derive(stream, n))))
              .stream()
              .min(Comparator.comparingDouble(Result::imse))
              .orElseThrow();
      boolean gained = next.imse() < (1 - MIN_GAIN) * best.imse();
      best = next.imse() < best.imse() ? next : best;
      if (!gained && scanned == pool.size()) {
        break;
      }
    }
    return best;
  }

  private Points shortlist(Points design, Points candidates, Workers workers) {
    return new ExchangeScan(imse.model(), design, candidates, imse.resolution())
        .best(working, workers);
  }
}
