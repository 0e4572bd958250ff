package dev.drover.split.internal;

import dev.drover.Workers;
import dev.drover.internal.Wrapping;
import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.points.internal.Seeds;
import dev.drover.select.Rule;
import dev.drover.split.Splitter;
import dev.drover.split.TestSize;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How the test rows of a cell are chosen.
 *
 * @param rule what makes the first selection; null to draw it at random
 * @param isBalanced whether that draw is a balanced one
 * @param sweeps the most passes of swaps that follow
 */
public record SplitMethod(@Nullable Rule rule, boolean isBalanced, int sweeps)
    implements Serializable {
  /** Defined by {@link Splitter}. */
  public static final Wrapping<Splitter, SplitMethod> IN_SPLITTER = new Wrapping<>(Splitter.class);

  /** Defined by {@link TestSize}; use {@link #testRows}. */
  public static final Wrapping<TestSize, IntUnaryOperator> TEST_ROWS =
      new Wrapping<>(TestSize.class);

  private static final int LARGEST_WHOLE = 1 << 14;
  private static final int CELL_ROWS = 1 << 11;

  /** Bounds the coordinates that are laid out for the workers at one time. */
  private static final int BATCH_COORDINATES = 1 << 23;

  /** The points that were picked, and the number of cells that they came from. */
  public record Picks(BitSet test, int cells) {}

  /** Returns whether the inputs play no part. */
  public boolean isPlainDraw() {
    return rule == null && !isBalanced && sweeps == 0;
  }

  /** Refuses more coordinates than a kernel takes, if they play a part. */
  public void requireDimension(int dimension) {
    if (!isPlainDraw() && dimension > StationaryKernel.MAX_DIMENSION) {
      throw new IllegalArgumentException(
          "the inputs take %s coordinates, and a split has at most %s: leave some columns out"
              .formatted(dimension, StationaryKernel.MAX_DIMENSION));
    }
  }

  /** Meets the quotas of a table, cell by cell. */
  public Picks pick(Space space, Categories copies, RowRegion table, long seed, Workers workers) {
    int rows = space.size();
    BitSet test = new BitSet(rows);
    if (isPlainDraw() || space.dimension() == 0) {
      Arrays.stream(table.draw()).forEach(test::set);
      return new Picks(test, 1);
    }
    requireDimension(space.dimension());
    List<RowRegion> regions =
        table.cut(space, copies, rows <= LARGEST_WHOLE ? 1 : (rows - 1) / CELL_ROWS + 1);
    int batch = Math.max(1, BATCH_COORDINATES / CELL_ROWS / space.dimension());
    for (int first = 0; first < regions.size(); first += batch) {
      List<SplitCell> cells =
          IntStream.range(first, Math.min(first + batch, regions.size()))
              .parallel()
              .mapToObj(i -> regions.get(i).toCell(space, copies, this, Seeds.derive(seed, i)))
              .toList();
      (cells.size() == 1 ? Workers.cores() : workers)
          .map(cells, SplitCell::testRows)
          .forEach(picked -> Arrays.stream(picked).forEach(test::set));
    }
    return new Picks(test, regions.size());
  }

  /** Picks so many points, with each stratum's share. */
  public Picks pick(
      Space space, Categories copies, Categories strata, int count, long seed, Workers workers) {
    return pick(
        space, copies, RowRegion.of(strata, count, Seeds.derive(seed, "strata")), seed, workers);
  }

  /**
   * Returns how many of so many rows are for testing, and refuses a size that leaves either part
   * empty.
   */
  public static int testRows(TestSize size, int rows) {
    return TEST_ROWS.unwrap(size).applyAsInt(rows);
  }
}
