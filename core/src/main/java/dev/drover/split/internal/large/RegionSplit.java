package dev.drover.split.internal.large;

import dev.drover.Workers;
import dev.drover.internal.Shards;
import dev.drover.points.internal.Seeds;
import dev.drover.split.EnergyDistance;
import dev.drover.split.internal.SplitFigures;
import dev.drover.split.internal.SplitMethod;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The split of a large table, of which no JVM holds more than a sample or a region.
 *
 * <p>The sample sets the coordinates and cuts the regions. The rows go to their regions, each of
 * which is split as a small table is, and the picks come back to the shards that the rows are in.
 * Nothing depends on those shards.
 */
public final class RegionSplit {
  private static final int SAMPLED_CELLS = 1 << 22;
  private static final int MAX_USUAL_SAMPLE = 1 << 16;
  private static final int SAMPLED_PER_REGION = 64;
  private static final int LEAST_PER_REGION = 4;

  private final RowBlock sample;
  private final RowCoding coding;
  private final int regions;
  private final int strata;
  private final Chosen totals;
  private final Shards<Marked> marked;

  /** What is asked for. */
  public record Settings(SplitMethod method, long seed, int testSize) implements Serializable {}

  /** A block, and which of its rows are for testing. */
  public record Marked(RowBlock rows, BitSet test) {
    /** Returns their ids, if those are small. */
    public BitSet testIds() {
      BitSet ids = new BitSet();
      test.stream().forEach(row -> ids.set(Math.toIntExact(rows.ids()[row])));
      return ids;
    }
  }

  /**
   * Picks on their way back to a shard. The first shard also gets the counts.
   *
   * @param keys the ids of rows, or the labels of groups
   */
  record Chosen(long[] keys, int cells, int groups) implements Serializable {
    static Chosen joined(Stream<Chosen> parts) {
      List<Chosen> all = parts.toList();
      long[] keys = RowBlock.concat(all.stream().map(Chosen::keys));
      Arrays.sort(keys);
      return new Chosen(
          keys,
          all.stream().mapToInt(Chosen::cells).sum(),
          all.stream().mapToInt(Chosen::groups).sum());
    }
  }

  /**
   * Chooses the test rows of a table with so many rows. The workers split the cells of a region, if
   * that is in this JVM.
   */
  public static RegionSplit of(
      Shards<RowBlock> blocks, int rows, TableLayout layout, Settings settings, Workers workers) {
    return new RegionSplit(blocks, rows, layout, settings, workers);
  }

  private RegionSplit(
      Shards<RowBlock> blocks, int rows, TableLayout layout, Settings settings, Workers workers) {
    regions = layout.regions(rows);
    sample = sample(blocks, sampleSize(regions, layout.width()) / (double) rows);
    coding =
        new RowCoding(
            sample,
            ColumnSurvey.of(blocks, layout),
            layout,
            settings.method.isBalanced() && !layout.isGrouped());
    settings.method.requireDimension(coding.space(sample).dimension());
    RegionWork work = new RegionWork(coding, layout, settings, workers);
    Regions<?> units =
        layout.isGrouped()
            ? new GroupRegions(work, blocks, sample, rows)
            : new RowRegions(work, blocks, sample, regions);
    strata = units.quotas().strata();
    Shards<Chosen> chosen =
        units
            .picks(blocks)
            .exchange(
                blocks.count(), (region, picks) -> picks, (shard, picks) -> Chosen.joined(picks));
    totals =
        chosen.reduce(
            one -> new Chosen(new long[0], one.cells, one.groups),
            (one, other) -> Chosen.joined(Stream.of(one, other)));
    marked = mark(blocks, chosen, layout);
  }

  /** More rows for a region make its size more even, but the driver has to hold them. */
  private static int sampleSize(int regions, int width) {
    int wanted = Math.max(MAX_USUAL_SAMPLE, SAMPLED_PER_REGION * regions);
    return Math.max(LEAST_PER_REGION * regions, Math.min(wanted, SAMPLED_CELLS / width));
  }

  private static RowBlock sample(Shards<RowBlock> blocks, double share) {
    long seed = Seeds.derive(0, "sample");
    return RowBlock.joined(
            List.of(
                blocks.<RowBlock[]>reduce(
                    block ->
                        new RowBlock[] {
                          block.rows(
                              IntStream.range(0, block.size())
                                  .filter(row -> Seeds.uniform(seed, block.ids()[row]) < share)
                                  .toArray())
                        },
                    (some, others) ->
                        Stream.concat(Arrays.stream(some), Arrays.stream(others))
                            .toArray(RowBlock[]::new))))
        .sorted();
  }

  private static Shards<Marked> mark(
      Shards<RowBlock> blocks, Shards<Chosen> chosen, TableLayout layout) {
    return blocks.with(
        chosen,
        (block, picks) -> {
          long[] keys = layout.isGrouped() ? block.columns()[layout.width() - 1] : block.ids();
          BitSet test = new BitSet();
          IntStream.range(0, keys.length)
              .filter(row -> Arrays.binarySearch(picks.keys, keys[row]) >= 0)
              .forEach(test::set);
          return new Marked(block, test);
        });
  }

  /** Returns the blocks, in their own shards and order, with their marks. */
  public Shards<Marked> marked() {
    return marked;
  }

  /** Returns whether an input makes any two rows of the sample unlike. */
  public boolean hasInfluence(int input) {
    return coding.hasInfluence(sample, input);
  }

  /** Returns the number of strata. */
  public int strata() {
    return strata;
  }

  /** Returns the number of cells, over all regions. */
  public int cells() {
    return totals.cells;
  }

  /** Returns the number of groups, or else of rows. */
  public int groups() {
    return totals.groups;
  }

  private LineCounts lines() {
    return LineCounts.of(marked, coding, coding.space(sample).dimension());
  }

  /** Goes through the rows again, for the energy distance alone. */
  public EnergyDistance energy() {
    return lines().energy().published();
  }

  /** Goes through the rows again, to measure the split. */
  public SplitFigures figures() {
    LineCounts lines = lines();
    TwinCounts twins = TwinCounts.of(marked, coding, regions);
    return new SplitFigures(
        lines.rows(),
        lines.testRows(),
        strata,
        cells(),
        groups(),
        twins.count(),
        twins.expected(lines.testRows(), lines.rows()),
        lines.energy().published());
  }
}
