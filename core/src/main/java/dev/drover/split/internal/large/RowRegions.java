package dev.drover.split.internal.large;

import dev.drover.internal.Shards;
import dev.drover.points.internal.Seeds;
import dev.drover.split.internal.Categories;
import dev.drover.split.internal.RowRegion;
import dev.drover.split.internal.Space;
import dev.drover.split.internal.SplitMethod.Picks;
import dev.drover.split.internal.large.RegionSplit.Chosen;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Regions of neighbouring rows. */
final class RowRegions implements Regions<RowBlock> {
  private static final long serialVersionUID = 1L;

  private final RegionWork work;
  private final RegionTree tree;
  private final int count;
  private final Quotas quotas;

  RowRegions(RegionWork work, Shards<RowBlock> blocks, RowBlock sample, int count) {
    RegionTree grown = RegionTree.of(withAnAxis(work.coding.space(sample)), sample.ids(), count);
    this.work = work;
    this.tree = grown;
    this.count = count;
    this.quotas =
        work.quotas(
            blocks.reduce(
                block -> Quotas.Counts.of(work.coding.strata(block), regions(work, grown, block)),
                Quotas.Counts::plus));
  }

  private static Space withAnAxis(Space space) {
    return space.dimension() > 0 ? space : space.with(List.of(row -> 0));
  }

  private static int[] regions(RegionWork work, RegionTree tree, RowBlock block) {
    Space space = withAnAxis(work.coding.space(block));
    long[] points = space.hashes();
    return IntStream.range(0, block.size())
        .map(row -> tree.region(space, row, points[row], block.ids()[row]))
        .toArray();
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public Quotas quotas() {
    return quotas;
  }

  /** The rows go with their shard as a last column. */
  @Override
  public Map<Integer, RowBlock> send(int shard, RowBlock block) {
    long[][] columns = Arrays.copyOf(block.columns(), work.layout.width() + 1);
    columns[work.layout.width()] = new long[block.size()];
    Arrays.fill(columns[work.layout.width()], shard);
    RowBlock addressed = new RowBlock(block.ids(), columns);
    Map<Integer, RowBlock> parcels = new HashMap<>();
    RowBlock.rowsBy(regions(work, tree, block))
        .forEach((region, rows) -> parcels.put(region, addressed.rows(rows)));
    return parcels;
  }

  @Override
  public Map<Integer, Chosen> split(int region, Stream<RowBlock> parcels) {
    List<RowBlock> all = parcels.toList();
    if (all.isEmpty()) {
      return Map.of();
    }
    RowBlock rows = RowBlock.joined(all).sorted();
    Space space = work.coding.space(rows);
    Categories strata = Categories.of(work.coding.strata(rows));
    long seed = work.seed(region);
    Picks picks =
        work.settings
            .method()
            .pick(
                work.joint(space, strata),
                space.copies(),
                RowRegion.of(
                    strata,
                    level -> quotas.of(strata.labelOf(level), region),
                    Seeds.derive(seed, "strata")),
                seed,
                work.workers());
    Map<Integer, LongStream.Builder> ids = new HashMap<>();
    picks.test().stream()
        .forEach(
            row ->
                ids.computeIfAbsent(
                        (int) rows.columns()[work.layout.width()][row],
                        none -> LongStream.builder())
                    .add(rows.ids()[row]));
    return Regions.messages(ids, picks.cells(), rows.size());
  }
}
