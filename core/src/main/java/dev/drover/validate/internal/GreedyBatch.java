package dev.drover.validate.internal;

import dev.drover.Workers;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Picks the candidates with the largest sum of some {@link Gain}s, one after another. Each block of
 * candidates picks a whole batch by itself, and the picks of all then compete, as in Mirzasoleiman
 * et al. (2013). The blocks are fixed, so the result is the same wherever they are scored.
 */
record GreedyBatch(List<Gain> gains, int size) implements Serializable {
  private static final int BLOCK = 512;

  /**
   * Some candidates.
   *
   * @param rows their numbers among all
   * @param worths a factor on the gain of each
   */
  record Block(Points points, int[] rows, double[] worths) implements Serializable {
    Block only(int[] kept) {
      return new Block(
          points.rows(kept),
          Arrays.stream(kept).map(k -> rows[k]).toArray(),
          Matrices.entries(worths, kept));
    }
  }

  /** Returns the rows of the picks, in their order. */
  int[] pick(Points candidates, double[] worths, Workers workers) {
    Block all = new Block(candidates, IntStream.range(0, worths.length).toArray(), worths);
    int length = Math.max(BLOCK, 4 * size);
    int[] rows = all.rows;
    for (Workers scorers = workers; size > 0; scorers = Workers.cores()) {
      int[] left = rows;
      int count = (left.length + length - 1) / length;
      List<Block> blocks =
          IntStream.range(0, count)
              .mapToObj(
                  b ->
                      all.only(
                          Arrays.copyOfRange(
                              left,
                              (int) ((long) b * left.length / count),
                              (int) ((b + 1L) * left.length / count))))
              .toList();
      rows = scorers.map(blocks, this::pick).stream().flatMapToInt(Arrays::stream).toArray();
      if (count == 1) {
        return rows;
      }
    }
    return new int[0];
  }

  private int[] pick(Block block) {
    List<Gain.Scores> scores = gains.stream().map(gain -> gain.new Scores(block.points)).toList();
    int[] picks = new int[Math.min(size, block.rows.length)];
    boolean[] taken = new boolean[block.rows.length];
    double[] totals = new double[taken.length];
    for (int k = 0; k < picks.length; k++) {
      Arrays.setAll(
          totals,
          c ->
              taken[c]
                  ? -1
                  : block.worths[c] * scores.stream().mapToDouble(each -> each.of(c)).sum());
      int best = Vectors.argMax(totals);
      taken[best] = true;
      picks[k] = block.rows[best];
      scores.forEach(each -> each.pick(best));
    }
    return picks;
  }
}
